import Papa from "papaparse";
import { numberReadings } from "../cells/number-text.js";
import type { ReadingOptions } from "../../options/reading.js";
import { roleOf } from "../records/columns.js";
import { likeness, LIKENESS } from "../triangles/label-lines.js";

/** A separator that no text has, for a file of one column. */
const NONE = "\0";

export const withoutEnding = (name: string): string => name.replace(/\.(csv|tsv|tab|txt)$/i, "");

/** The fields of a text's first rows. */
export function preview(sample: string, delimiter: string): string[][] {
  return Papa.parse<string[]>(sample, { delimiter, newline: "\n", preview: 200 }).data;
}

/** A comma may be part of a number, so any other separator that parts half as many rows wins over it. */
export function findSeparator(name: string, sample: string, options: ReadingOptions): string {
  const parted = (delimiter: string): number => preview(sample, delimiter).filter(({ length }) => length > 1).length;
  const commas = parted(",");
  const other = ["\t", ";", "|"].find((delimiter) => parted(delimiter) >= Math.max(commas / 2, 1));
  return other ?? (commas === 0 || isOneColumn(name, sample, options) ? NONE : ",");
}

/** Lines such as `10224,5` are single numbers if something says so, and what precedes the comma is no label. */
function isOneColumn(name: string, sample: string, options: ReadingOptions): boolean {
  const lines = sample.split("\n", 200).filter((line) => line.trim() !== "");
  const numbers = lines.filter((line) => line.includes(",") || numberReadings(line));
  if (!numbers.every((line) => numberReadings(line))) return false;
  if (options.decimal === "comma" || /\.(tsv|tab)$/i.test(name)) return true;
  const isExposure = [withoutEnding(name), lines[0]].some((text) => roleOf(text) === "exposure");
  return isExposure && numbers.length > 2 && likeness(numbers.map((line) => parseFloat(line))) < LIKENESS.usual;
}
