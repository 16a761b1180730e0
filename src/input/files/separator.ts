import Papa from "papaparse";
import { refusal } from "../../model/findings/findings.js";
import type { ReadingOptions } from "../../options/reading.js";
import { numberReadings } from "../cells/number-text.js";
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
  if (other) return other;
  const lines = sample.split("\n", 200).filter((line) => /\d/.test(line));
  const unusual = unusualSeparator(lines);
  if (unusual) return unusual;
  if (commas > 0 && isOneColumn(name, sample, options)) return NONE;
  if (isPartedBySpaces(lines)) {
    const cause =
      "its columns seem to be parted by spaces, which are no separator: they hide blanks and may part thousands";
    throw refusal("bad-file", `${name}: ${cause}. Save it with commas, semicolons or tabs between the fields.`);
  }
  return commas === 0 ? NONE : ",";
}

function partsNumbers(line: string, separator: string | RegExp): boolean {
  return line.split(separator).filter((field) => numberReadings(field.trim())).length > 1;
}

const inHalf = (lines: string[], test: (line: string) => boolean): boolean =>
  lines.length > 0 && 2 * lines.filter(test).length >= lines.length;

/** A sign that no number or date holds, and that stands between numbers in most lines. */
function unusualSeparator(lines: string[]): string | undefined {
  const signs = new Set(
    lines
      .slice(0, 30)
      .join("")
      .match(/[^\p{L}\p{N}\p{Sc}\p{Pd}\s.,'’"()+−%/\0]/gu),
  );
  return [...signs].slice(0, 20).find((sign) => inHalf(lines, (line) => partsNumbers(line, sign)));
}

/** `120 340 560` may be one number, but not where each line has a group less than the last. */
function isPartedBySpaces(lines: string[]): boolean {
  const groups = lines.map((line) => line.trim().split(/ +/).length);
  const tapers = groups.length > 2 && groups.every((count, k) => k === 0 || count === groups[k - 1] - 1);
  const isRow = (line: string): boolean => partsNumbers(line, / +/) && (tapers || !numberReadings(line.trim()));
  return !lines.some((line) => line.includes(",")) && inHalf(lines, isRow);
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
