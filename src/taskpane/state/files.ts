import { findBook } from "../../input/files/find-book.js";
import type { Sheet } from "../../input/files/read-file.js";
import { parseOptions } from "../../input/options.js";
import type { InputRange } from "../../input/range.js";
import { isReadingOption } from "../../options/options.js";
import type { ReadingOptions } from "../../options/reading.js";
import { findHeader } from "../../input/records/columns.js";
import { InputError } from "../../model/findings.js";
import type { Settings } from "../../excel/settings.js";
import type { BySlot, Slot } from "../../input/slots.js";
import { optionsText } from "./draft.js";

export const FILE_TYPES = ".csv,.tsv,.txt,.xlsx,.xlsm";

export interface OpenedFile {
  name: string;
  bytes: Uint8Array;
}

/** The readers of files load only when they are needed. */
const readers = (): Promise<typeof import("../../input/files/read-file.js")> =>
  import(/* webpackChunkName: "files" */ "../../input/files/read-file.js");

export async function opened(files: readonly File[]): Promise<OpenedFile[]> {
  const { checkFileSize } = await readers();
  for (const { name, size } of files) checkFileSize(name, size);
  return Promise.all(files.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })));
}

export function readingOptions({ options }: Settings): string {
  return optionsText(options, (name) => name !== undefined && isReadingOption(name));
}

export const optionsOf = (settings: Settings): ReadingOptions => parseOptions(readingOptions(settings));

async function sheetsIn(files: readonly OpenedFile[], settings: Settings): Promise<Sheet[]> {
  const { readFile } = await readers();
  const sheets: Sheet[] = [];
  for (const { name, bytes } of files) sheets.push(...(await readFile(name, bytes, optionsOf(settings))));
  return sheets;
}

const isNamed = (slot: Slot, { name }: Sheet): boolean =>
  name
    .replace(/\.\w+$/, "")
    .trim()
    .toLowerCase() === slot;

export async function pastedRange(text: string, settings: Settings): Promise<InputRange> {
  return (await readers()).readPasted(text, optionsOf(settings));
}

/** The one range in a file, or the sheet of a workbook that is named after the slot. */
export async function rangeIn(file: OpenedFile, slot: Slot, settings: Settings): Promise<InputRange> {
  const sheets = await sheetsIn([file], settings);
  const sheet = sheets.length === 1 ? sheets[0] : sheets.find((each) => isNamed(slot, each));
  if (!sheet)
    throw new InputError(`${file.name} has several sheets. Name the right one “${slot}”, or paste its cells.`);
  return sheet.range;
}

/** A whole book or, if the settings say so, a listing with or without its exposure. */
export async function rangesIn(files: readonly OpenedFile[], settings: Settings): Promise<BySlot<InputRange>> {
  const sheets = await sheetsIn(files, settings);
  if (!settings.listing) {
    const claims =
      sheets.length <= 2 && sheets.find(({ range }) => findHeader(range.cells, (header) => header.isListing));
    if (claims) throw new InputError(`“${claims.name}” lists claims. Choose Claim listing, and open it again.`);
    const { newClaims, decrease, exposure } = findBook(sheets, optionsOf(settings));
    return { new: newClaims, decrease, exposure };
  }
  const exposure = sheets.find((sheet) => isNamed("exposure", sheet));
  const others = sheets.filter((sheet) => sheet !== exposure);
  const listing = others.length === 1 ? others[0] : others.find((sheet) => isNamed("listing", sheet));
  if (others.length > 0 && !listing) {
    throw new InputError("Several tables could be the listing. Name the files or sheets “listing” and “exposure”.");
  }
  return { ...(listing && { listing: listing.range }), ...(exposure && { exposure: exposure.range }) };
}
