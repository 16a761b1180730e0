import { refusal } from "../../model/findings/findings.js";
import type { ReadingOptions } from "../../options/reading.js";
import { checkLimit, MOST_FILE_BYTES } from "../limits.js";
import type { InputRange } from "../range.js";
import { startsWith } from "./decode.js";
import { readDelimited } from "./delimited.js";
import { withoutEnding } from "./separator.js";
import type { Sheet } from "./sheet-builder.js";
import { framed, parseWindow, WHOLE } from "./window.js";

export type { Sheet };

/** Lets a caller refuse a file before loading it. */
export function checkFileSize(name: string, bytes: number): void {
  checkLimit(
    name,
    Math.ceil(bytes / 1e6),
    MOST_FILE_BYTES / 1e6,
    "MB",
    "Remove the rows and columns that are not needed.",
  );
}

/**
 * The sheets of an xlsx workbook, or a CSV or TSV file as one sheet. The content decides which, not the name.
 *
 * @param reference gives just this sheet, address, defined name or table
 */
export async function readFile(
  name: string,
  bytes: Uint8Array,
  options: ReadingOptions = {},
  reference?: string,
): Promise<Sheet[]> {
  checkFileSize(name, bytes.length);
  if (startsWith(bytes, 0x50, 0x4b, 3, 4)) return (await import("./xlsx.js")).readXlsx(name, bytes, options, reference);
  if (startsWith(bytes, 0xd0, 0xcf, 0x11, 0xe0)) {
    const problem = `${name} is an old .xls workbook, or has a password. Save it as xlsx without one, or as CSV.`;
    throw refusal("bad-file", problem);
  }
  const window = reference === undefined ? WHOLE : parseWindow(reference);
  if (!window) {
    const fix = `Give an address, as in ${name}#A1:K11, or the file alone.`;
    throw refusal("missing-sheet", `${name} is a text file, so it has no sheet or name "${reference}". ${fix}`);
  }
  return [{ name: withoutEnding(name), range: framed(readDelimited(name, bytes, options, window), window) }];
}

/** Cells copied from a spreadsheet, or the text of a CSV file. */
export function readPasted(text: string, options: ReadingOptions = {}): InputRange {
  checkFileSize("The pasted text", text.length);
  const { cells, source } = readDelimited("pasted.tsv", new TextEncoder().encode(text), options);
  return { cells, source: { kind: "file", file: "pasted text", row: source?.row } };
}
