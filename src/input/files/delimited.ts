import Papa from "papaparse";
import { InputError } from "../../model/findings.js";
import { numberReadings } from "../cells/number-text.js";
import { checkLimit, MOST_FILE_CELLS, MOST_LISTING_ROWS, MOST_TITLE_ROWS } from "../limits.js";
import type { InputRange } from "../range.js";
import type { ReadingOptions } from "../reading-options.js";
import { roleOf } from "../records/columns.js";
import { likeness, LIKENESS } from "../triangles/label-lines.js";
import { checkCells, SheetBuilder } from "./sheet-builder.js";
import { TextCells } from "./text-cells.js";

const SAMPLE_LENGTH = 100_000;
/** A separator that no text has, for a file of one column. */
const NONE = "\0";

export const withoutEnding = (name: string): string => name.replace(/\.(csv|tsv|tab|txt)$/i, "");

/** Reads text whose fields are parted by commas, semicolons, tabs or bars. */
export function readDelimited(name: string, whole: string, options: ReadingOptions): InputRange {
  const lines = Math.max(occurrences(whole, "\n"), whole.includes("\n") ? 0 : occurrences(whole, "\r"));
  if (lines > MOST_LISTING_ROWS + MOST_TITLE_ROWS) {
    checkLimit(
      name,
      lines,
      MOST_LISTING_ROWS,
      "rows or more",
      "Leave out old origins, or claims that never reach the layer.",
    );
  }
  const [preamble, stated] = /^\uFEFF*(?:"?sep=(.)"?(?=[\r\n]))?[\r\n]*/i.exec(whole)!;
  const skipped = withLineFeeds(preamble).split("\n").length - 1;
  let end = whole.length;
  while (end > preamble.length && "\r\n \x1a".includes(whole[end - 1])) end--;
  const body = whole.slice(preamble.length, end);
  if (body === "") throw new InputError(`${name} is empty. Give a file that holds the figures.`);

  const sample = withLineFeeds(body.slice(0, SAMPLE_LENGTH));
  const delimiter = stated ?? findDelimiter(name, sample, options);
  const sheet = new SheetBuilder(name);
  const cells = new TextCells(options, delimiter === ",");
  checkSize(name, sample, body.length, lines, delimiter);
  const fault = (problem: string): InputError =>
    new InputError(`${name} row ${skipped + sheet.rows.length + 1}: ${problem}`);
  let headerFields = 0;
  Papa.parse<string[]>(withLineFeeds(body), {
    delimiter,
    newline: "\n",
    // The fast mode splits the whole text into lines at once.
    fastMode: false,
    step({ data: fields, errors }): void {
      if (errors.length > 0)
        throw fault('a quotation mark is not closed where its field ends. Close it, or double it ("") within text.');
      if (
        headerFields > 0 &&
        fields.length > headerFields &&
        fields.slice(headerFields).some((field) => field.trim() !== "")
      ) {
        throw fault(
          `it has ${fields.length} fields but the header has ${headerFields}. Put quotation marks round any field that holds a separator.`,
        );
      }
      sheet.add(
        fields.map((field, column) => {
          if (sheet.keeps(column)) return cells.observe(field, column === sheet.claimColumn);
          cells.glance(field);
          return null;
        }),
      );
      const { header, rows } = sheet;
      if (header?.row === rows.length - 1 && header.has("incurred", "amount", "new", "decrease", "increase"))
        headerFields = fields.length;
    },
  });

  const settle = cells.settler();
  for (const row of sheet.rows) {
    row.forEach((cell, column) => {
      if (typeof cell === "string" && column !== sheet.claimColumn) row[column] = settle(cell);
    });
  }
  return { cells: sheet.finish(), source: { kind: "file", file: name, row: skipped } };
}

function withLineFeeds(text: string): string {
  return text.includes("\r") ? text.replace(/\r\r?\n|\r/g, "\n") : text;
}

/** Stops counting where every limit is passed. */
function occurrences(text: string, sought: string): number {
  let count = 0;
  for (let at = text.indexOf(sought); at >= 0 && count <= MOST_FILE_CELLS; at = text.indexOf(sought, at + 1)) count++;
  return count;
}

function preview(sample: string, delimiter: string): string[][] {
  return Papa.parse<string[]>(sample, { delimiter, newline: "\n", preview: 200, skipEmptyLines: true }).data;
}

/** Refuses at once a file whose first rows show that it has too many cells. */
function checkSize(name: string, sample: string, length: number, lines: number, delimiter: string): void {
  if (length <= sample.length * 2) return;
  const top = new SheetBuilder(name);
  for (const fields of preview(sample, delimiter).slice(0, MOST_TITLE_ROWS)) top.add(fields);
  checkCells(
    name,
    Math.floor(
      top.rowCost > 0
        ? top.rowCost * (lines - MOST_TITLE_ROWS)
        : (occurrences(sample, delimiter) * length) / sample.length / 1.1,
    ),
  );
}

/** A comma may be part of a number, so any other separator that parts half as many rows wins over it. */
function findDelimiter(name: string, sample: string, options: ReadingOptions): string {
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
