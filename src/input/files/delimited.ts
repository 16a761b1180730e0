import Papa from "papaparse";
import { type InputError, refusal } from "../../model/findings/findings.js";
import { trailing } from "../../model/lists.js";
import type { ReadingOptions } from "../../options/reading.js";
import { checkListingSize, MOST_LISTING_ROWS, MOST_TITLE_ROWS } from "../limits.js";
import type { InputRange } from "../range.js";
import { countLines, encodingOf, textPieces } from "./decode.js";
import { findSeparator, preview } from "./separator.js";
import { checkCells, SheetBuilder } from "./sheet-builder.js";
import { TextCells } from "./text-cells.js";
import { WHOLE, type Window } from "./window.js";

const SAMPLE_BYTES = 200_000;
const LONGEST_ROW = 2_000_000;
/** Byte-order marks, Excel's line that names the separator, and empty lines. */
const PREAMBLE = /^\uFEFF*(?:"?sep=([^\n"])"?\n)?\n*/i;
/** Quotation marks would allow a decimal comma in a comma-separated file, so this point may be a thousands separator. */
const QUOTED_THOUSANDS = /"[^"\d,\n]{0,5}[1-9]\d{0,2}\.\d{3}[^"\d,\n]{0,5}"/;

interface TextFile {
  name: string;
  separator: string;
  /** The lines of the preamble, which count in a row's number. */
  skipped: number;
  window: Window;
  pieces(): Iterable<string>;
}

/** Reads text whose fields are separated by commas, semicolons, tabs, bars or another sign. */
export function readDelimited(
  name: string,
  bytes: Uint8Array,
  options: ReadingOptions,
  window: Window = WHOLE,
): InputRange {
  const start = bytes.subarray(0, SAMPLE_BYTES);
  const top = [...textPieces(name, start, encodingOf(start))].join("");
  const [preamble, stated] = PREAMBLE.exec(top)!;
  const sample = top.slice(preamble.length);
  const separator = stated ?? findSeparator(name, sample, options);
  if (bytes.length > SAMPLE_BYTES && window === WHOLE) checkSize(name, bytes, preview(sample, separator), options);

  const encoding = encodingOf(bytes);
  const file: TextFile = {
    name,
    separator,
    window,
    skipped: preamble.split("\n").length - 1,
    *pieces(): Generator<string> {
      let skip = preamble.length;
      for (const piece of textPieces(name, bytes, encoding)) {
        yield piece.slice(skip);
        skip = Math.max(skip - piece.length, 0);
      }
    },
  };
  const commaSeparated = separator === "," && !QUOTED_THOUSANDS.test(sample);
  const read = (hasty: boolean): InputRange | undefined => {
    const texts = new TextCells(options, commaSeparated, hasty);
    const cells = readCells(file, texts, options);
    return cells && { cells, ...(texts.evidence && { decimals: texts.evidence }) };
  };
  const range = read(true) ?? read(false)!;
  if (window === WHOLE) {
    if (range.cells.length === 0) throw refusal("no-data", `${name} is empty. Give a file that holds the figures.`);
    return { ...range, source: { kind: "file", file: name, row: file.skipped } };
  }
  if (range.cells.every((row) => row.every((cell) => cell === null || cell === "")))
    throw refusal("no-data", `${name} has nothing at that address. Give the one that holds the figures.`);
  return { ...range, source: { kind: "file", file: name, row: firstRow(file), column: window.left } };
}

const firstRow = ({ skipped, window }: TextFile): number => Math.max(skipped, window.top);

function* rowsInWindow(file: TextFile): Generator<string[]> {
  const { top, left, bottom, right } = file.window;
  let row = file.skipped;
  for (const fields of rowsOf(file)) {
    if (row > bottom) return;
    if (row++ >= top) yield fields.length > left ? fields.slice(left, right + 1) : [""];
  }
}

/** Refuses at once a file whose lines and first rows show that it is too large. */
function checkSize(name: string, bytes: Uint8Array, first: string[][], options: ReadingOptions): void {
  const top = new SheetBuilder(name, options);
  for (const fields of first.slice(0, MOST_TITLE_ROWS)) top.add(fields);
  const rows = countLines(bytes, 2 * MOST_LISTING_ROWS) - (top.header ? top.header.row + 1 : 0);
  checkListingSize(name, rows, "rows or more");
  const body = first.slice(MOST_TITLE_ROWS, -1);
  const narrowest = body.length > 0 ? Math.min(...body.map(({ length }) => length)) : 1;
  checkCells(name, Math.floor(rows * (top.rowCost || narrowest)));
}

/** Undefined if `cells` converted numbers before the decimal mark was certain. */
function readCells(file: TextFile, cells: TextCells, options: ReadingOptions): InputRange["cells"] | undefined {
  const sheet = new SheetBuilder(file.name, options);
  let headerFields = 0;
  let emptyLines = 0;
  for (const fields of file.window === WHOLE ? rowsOf(file) : rowsInWindow(file)) {
    if (
      headerFields > 0 &&
      fields.length > headerFields &&
      fields.slice(headerFields).some((field) => field.trim() !== "")
    ) {
      const fix = "Put quotation marks round any field that holds a separator.";
      const problem = `it has ${fields.length} fields but the header has ${headerFields}. ${fix}`;
      throw rowFault(file, firstRow(file) - file.skipped + sheet.rows.length, problem);
    }
    sheet.add(
      fields.map((field, column) => {
        if (sheet.uses(column)) return cells.observe(field, column === sheet.claimColumn);
        cells.glance(field);
        return sheet.keeps(column) ? cells.observe(field, true) : null;
      }),
    );
    if (cells.wasHasty) return undefined;
    emptyLines = fields.length === 1 && fields[0].trim() === "" ? emptyLines + 1 : 0;
    const { header, rows } = sheet;
    if (
      header?.row === rows.length - 1 &&
      (header.isListing || header.has("incurred", "amount", "new", "decrease", "increase"))
    )
      headerFields = fields.length;
  }
  sheet.rows.length -= emptyLines;

  const settle = cells.settler();
  for (const row of sheet.rows) {
    row.forEach((cell, column) => {
      if (typeof cell === "string" && column !== sheet.claimColumn) row[column] = settle(cell);
    });
  }
  return sheet.finish();
}

function rowFault({ name, skipped }: TextFile, row: number, problem: string): InputError {
  return refusal("bad-file", `${name} row ${skipped + row + 1}: ${problem}`);
}

function* rowsOf(file: TextFile): Generator<string[]> {
  const unclosed = 'a quotation mark is not closed where its field ends. Close it, or double it ("") within text.';
  let [rest, count] = ["", 0];
  const parse = (isLast: boolean): string[][] => {
    const parser = new Papa.Parser({ delimiter: file.separator, newline: "\n" });
    const { data, errors, meta }: Papa.ParseResult<string[]> = parser.parse(rest, 0, !isLast);
    // A row that is cut short is parsed again with the next piece.
    const broken = errors.find(({ row = 0 }) => isLast || row < data.length);
    if (broken) throw rowFault(file, count + (broken.row ?? 0), unclosed);
    [rest, count] = [rest.slice(meta.cursor), count + data.length];
    if (isLast || rest.length <= LONGEST_ROW) return data;
    throw rowFault(file, count, rest.includes('"') ? unclosed : "it runs on for millions of characters. Give a table.");
  };
  for (const piece of file.pieces()) {
    rest += piece;
    yield* parse(false);
  }
  // Old programs end a file with Ctrl-Z.
  rest = rest.slice(0, rest.length - trailing([...rest.slice(-4)], (character) => character === "\x1a"));
  yield* parse(true);
}
