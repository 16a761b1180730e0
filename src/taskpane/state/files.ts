import type { Settings } from "../../excel/settings.js";
import { findData, type FoundData } from "../../input/files/find-data.js";
import type { Sheet } from "../../input/files/read-file.js";
import { parseOptions } from "../../input/options.js";
import type { InputRange } from "../../input/range.js";
import type { Slot } from "../../input/slots.js";
import { InputError } from "../../model/findings/findings.js";
import { isReadingOption } from "../../options/options.js";
import type { ReadingOptions } from "../../options/reading.js";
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

const withoutExtension = (name: string): string => name.replace(/\.\w+$/, "").trim();

export async function pastedRange(text: string, settings: Settings): Promise<InputRange> {
  return (await readers()).readPasted(text, optionsOf(settings));
}

/** The one range in a file, or the sheet of a workbook that is named after the slot. */
export async function rangeIn(file: OpenedFile, slot: Slot, settings: Settings): Promise<InputRange> {
  const sheets = await sheetsIn([file], settings);
  const sheet =
    sheets.length === 1 ? sheets[0] : sheets.find(({ name }) => withoutExtension(name).toLowerCase() === slot);
  if (!sheet)
    throw new InputError(`${file.name} has several sheets. Name the right one “${slot}”, or paste its cells.`);
  return sheet.range;
}

export async function dataIn(files: readonly OpenedFile[], settings: Settings): Promise<FoundData> {
  return findData(await sheetsIn(files, settings), optionsOf(settings));
}
