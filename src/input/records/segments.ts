// Tables that hold several segments, such as lines of business.
import type { Finding, InputError } from "../../model/findings/findings.js";
import { addOption, msg, offer, theOption } from "../../model/findings/phrase.js";
import { listed } from "../../model/lists.js";
import type { Grid } from "../cells/grid.js";
import { type Header, plainText, roleOf } from "./columns.js";

/** The columns that may hold the segment, starting with those whose name says so. */
function candidates(header: Header): number[] {
  const roles = ["claim", "origin", "period", "valuation", "incurred", "amount", "exposure"] as const;
  const used = [...roles.flatMap((role) => header.columns(role)), ...header.valuations.map(({ column }) => column)];
  const others = header.named.filter(
    (column) => !used.includes(column) && (roleOf(header.cells[column]) ?? "segment") === "segment",
  );
  return [...new Set([...header.columns("segment"), ...others])];
}

/** A column's different values, as first written. */
function valuesIn(grid: Grid, rows: readonly number[], column: number): string[] {
  const values = new Map<string, string>();
  for (const cell of new Set(rows.map((row) => grid.cell(row, column)))) {
    const key = plainText(cell);
    if (key !== "" && !values.has(key)) values.set(key, String(cell).trim());
  }
  return [...values.values()];
}

/**
 * The rows of option `segment`: a value, or `column:value`, or several of them for several columns.
 *
 * @param mayBeWhole whether a table with no segment column is taken as that segment's own
 */
export function chosenRows(grid: Grid, header: Header, rows: number[], mayBeWhole: boolean): number[] {
  const { segment } = grid.options;
  if (segment === undefined) return rows;
  const columns = candidates(header);
  const find = (text: string): { column: number; value: string } | undefined => {
    const holding = (among: number[], value: string): number[] =>
      among.filter((column) => rows.some((row) => plainText(grid.cell(row, column)) === value));
    const [, name = "", after = ""] = /^([^:]+):(.*)$/.exec(text) ?? [];
    const [stated] = name ? holding(header.called(name), plainText(after)) : [];
    if (stated !== undefined) return { column: stated, value: plainText(after) };
    const value = plainText(text);
    const [named] = holding(header.columns("segment"), value);
    const [column, rival] = named === undefined ? holding(columns, value) : [named];
    if (rival === undefined) return column === undefined ? undefined : { column, value };
    const both = `"${header.cells[column]}" and "${header.cells[rival]}"`;
    const problem = msg`${both} both hold "${text}". Name the column, as in ${offer("segment", `${header.cells[column]}:${text}`)}.`;
    throw grid.faultAt("ambiguous-column", [header.row, rival], problem);
  };

  const whole = find(segment);
  let chosen = rows;
  for (const text of whole ? [segment] : segment.split(",").map((part) => part.trim())) {
    const found = whole ?? find(text);
    if (!found) {
      if (mayBeWhole && !header.has("segment")) continue;
      throw unknownSegment(grid, header, rows, text);
    }
    const { column, value } = found;
    const blank = rows.find((row) => plainText(grid.cell(row, column)) === "");
    if (blank !== undefined) throw grid.faultAt("bad-label", [blank, column], "the segment is missing. Fill it in.");
    chosen = chosen.filter((row) => plainText(grid.cell(row, column)) === value);
  }
  if (chosen.length > 0) return chosen;
  throw grid.fault("unknown-segment", msg`no row has all of "${segment}". Correct ${theOption("segment")}.`);
}

function unknownSegment(grid: Grid, header: Header, rows: number[], text: string): InputError {
  const column = segmentColumn(grid, header, rows);
  const fix =
    column === undefined
      ? msg`Remove ${theOption("segment")}, or name its column with ${theOption("columns", "segment:NAME")}.`
      : msg`Give ${theOption("segment")} a value of the column "${String(header.cells[column])}": ${listed(valuesIn(grid, rows, column))}.`;
  return grid.faultAt("unknown-segment", [header.row, column ?? 0], msg`no row is of segment "${text}". ${fix}`);
}

/** The column that is named as the segment's or, failing that, the first with text that rows share. */
export function segmentColumn(grid: Grid, header: Header, rows: readonly number[]): number | undefined {
  const isShared = (column: number): boolean =>
    grid.text(rows[0], column) !== undefined && valuesIn(grid, rows, column).length <= rows.length / 2;
  return header.columns("segment")[0] ?? candidates(header).find(isShared);
}

/** For two rows that should be one: the refusal that names the column which tells them apart, if one does. */
export function segmentsFault(
  grid: Grid,
  header: Header,
  rows: readonly number[],
  pair: [number, number],
): InputError | undefined {
  const distinct = rows.filter((row, k) => row !== rows[k - 1]);
  const isNamed = (column: number): boolean => header.columns("segment").includes(column);
  for (const column of candidates(header)) {
    const [first, second] = pair.map((row) => plainText(grid.cell(row, column)));
    if (first === second || first === "" || second === "") continue;
    const values = valuesIn(grid, distinct, column);
    if (!isNamed(column) && values.length > distinct.length / 2) continue;
    const name = String(header.cells[column]).trim();
    const earlier = grid.options.segment === undefined ? "" : `${grid.options.segment}, `;
    const choice = `${earlier}${isNamed(column) || grid.text(pair[0], column) ? "" : `${name}:`}${values[0]}`;
    const problem = `the column "${name}" holds ${values.length} segments: ${listed(values)}.`;
    return grid.faultAt(
      "several-segments",
      [header.row, column],
      msg`${problem} Choose one, as in ${theOption("segment", choice)}.`,
    );
  }
  return undefined;
}

/** Says which segment was read, or that a listing's segments were taken together. */
export function segmentNotes(grid: Grid, header: Header, rows: readonly number[]): Finding[] {
  const { segment } = grid.options;
  if (segment !== undefined) return [grid.finding("segment-read", undefined, `only segment ${segment} is read.`)];
  const [column] = header.columns("segment");
  const values = column === undefined ? [] : valuesIn(grid, rows, column);
  if (values.length < 2) return [];
  const problem = `the column "${header.cells[column]}" holds ${values.length} segments, which are taken together: ${listed(values)}.`;
  const fix = msg`To read one, ${addOption("segment", values[0])}.`;
  return [grid.finding("segments-together", [header.row, column], msg`${problem} ${fix}`)];
}
