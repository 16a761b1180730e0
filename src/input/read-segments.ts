// A portfolio's segments: one long table, or groups of name, new, decrease, exposure and options.
import { checkNames, inSegment, type Segment, segmentOptions } from "../analysis/distribution/portfolio.js";
import { layerTriangles } from "../analysis/pricing/layer.js";
import type { Book } from "../model/data/book.js";
import { type Layer, listingBook } from "../model/data/claims.js";
import { mapFaults, refusal, whereText, withParts } from "../model/findings/findings.js";
import { msg, theOption } from "../model/findings/phrase.js";
import { OPTION_NAMES, type OptionName, OPTIONS, type Options, optionsWhere } from "../options/options.js";
import { Grid } from "./cells/grid.js";
import { readOptions } from "./options.js";
import type { InputRange } from "./range.js";
import { readBook } from "./read-book.js";
import { readHistories } from "./read-histories.js";
import { readIncurred } from "./read-incurred.js";
import { readExposureFor } from "./read-listing.js";
import { findHeader, findHeaderIn, type Header, plainText } from "./records/columns.js";
import { recordRows } from "./records/rows.js";
import { segmentColumn, segmentsFault } from "./records/segments.js";
import { readLayer } from "./run-arguments.js";
import { filledCells, isBlank, locationOf, textOf } from "./setting-cells.js";

type OptionalRange = InputRange | undefined;
type SegmentRows = { name: string; column: number; rows: number[] };

/** The arguments that give one segment. */
export const GROUP = ["name", "new", "decrease", "exposure", "options"] as const;
const FORMS = `Give one long table with a segment column, or for each segment its ${GROUP.join(", ")}.`;

/** A reference to one empty cell counts as an omitted argument. */
function unlessOmitted(range: OptionalRange): OptionalRange {
  return range && (range.cells.flat().length > 1 || !isBlank(range.cells[0]?.[0])) ? range : undefined;
}

/** @param common The portfolio's options, to which each segment's own are added. */
export function readSegments(ranges: readonly OptionalRange[], common: Options = {}): Segment[] {
  const given = ranges.map((range) => (range && range.cells.length > 1 ? range : unlessOmitted(range)));
  if (!given.some(Boolean)) throw refusal("bad-argument", `segments is missing. ${FORMS}`);
  if (!given.slice(1).some(Boolean)) return readTable(given[0]!, common);

  const groups: { name: string; where: string; parts: OptionalRange[] }[] = [];
  for (let at = 0; at < given.length; at += GROUP.length) {
    const [name, ...parts] = given.slice(at, at + GROUP.length);
    if (name || parts.some(Boolean)) groups.push({ ...readName(name, at / GROUP.length + 1), parts });
  }
  const names = groups.map(({ name }) => name);
  checkNames(names, (k) => groups[k].where);
  return groups.map(({ name, parts: [first, second, exposure, own] }) =>
    inSegment(name, () => {
      const given = segmentOptions(common, readOptions(own));
      const options = segmentOptions(chosenSegmentOptions(first, given), given);
      return { name, book: readGroup(first, second, exposure, options), options };
    }),
  );
}

function readName(range: OptionalRange, number: number): { name: string; where: string } {
  const argument = `segments, name ${number}`;
  const [cell, other] = filledCells(argument, range).flat().filter(Boolean);
  if (cell && !other && typeof cell.value !== "object") return { name: cell.text, where: whereText(cell.where) };
  const problem = other ? "it is a range" : cell ? `it holds ${cell.text}` : "it is missing";
  const fix = `Each segment takes five places (${GROUP.join(", ")}): keep the comma of one that is left out.`;
  throw refusal(
    "bad-argument",
    `${cell && (range?.source || !other) ? whereText(cell.where) : argument}: ${problem}, where a name is due. ${fix}`,
  );
}

function readGroup(first: OptionalRange, second: OptionalRange, exposure: OptionalRange, options: Options): Book {
  if (!first) throw refusal("bad-argument", "new is missing. Give N, a cumulative triangle or a claim listing.");
  if (!findHeader(first.cells, (header) => header.hasClaims, options.columns))
    return second ? readBook(first, second, exposure, options) : readIncurred(first, options);
  const claims = layerTriangles(readHistories(first, options), readLayerCells(second), options);
  return listingBook(claims, readExposureFor(claims.origins, exposure, options));
}

/** The priority, and beside or below it the limit. */
function readLayerCells(range: OptionalRange): Layer {
  const cells = range?.cells.flatMap((row, i) => row.map((_, j) => [i, j])) ?? [];
  if (cells.length > 2) {
    const fix = "For a claim listing, give the priority and the limit there, as one or two cells.";
    throw refusal("bad-argument", `decrease holds ${cells.length} cells. ${fix}`);
  }
  const [priority, limit] = cells.map(([i, j]) => cellAlone(range!, i, j));
  return readLayer(priority, limit);
}

function cellAlone({ cells, source }: InputRange, row: number, column: number): InputRange {
  const moved = source && { ...source, row: (source.row ?? 0) + row, column: (source.column ?? 0) + column };
  return { cells: [[cells[row][column] ?? null]], source: moved };
}

/** Splits the rows by segment in one pass, and reads each segment from its own rows. */
function readTable(table: InputRange, common: Options): Segment[] {
  const grid = new Grid("segments", table, common);
  const header = findHeaderIn(grid, (each) => each.isLongTable);
  if (!header) throw grid.fault("missing-column", `no header names an origin and a period. ${FORMS}`);
  if (header.has("claim")) {
    const fix = msg`Give each segment its own group, with its layer, its exposure and ${theOption("segment")}.`;
    throw grid.faultAt("bad-argument", [header.row, header.columns("claim")[0]], msg`this is a claim listing. ${fix}`);
  }
  const [optionsColumn] = header.called("options");
  const parts = rowsBySegment(grid, header, optionsColumn);
  const names = parts.map(({ name }) => name);
  checkNames(names, (k) => locationOf("segments", table, parts[k].rows[0], parts[k].column).text);

  const isSplit = header.has("new", "decrease", "increase");
  const titles = [...Array(header.row + 1).keys()];
  return parts.map(({ name, rows: own }) =>
    inSegment(name, () => {
      const stated = optionsColumn === undefined ? {} : optionsIn(table, own, optionsColumn);
      const options = segmentOptions({ ...common, segment: undefined }, stated);
      const rows = [...titles, ...own];
      const cells = rows.map((row) => table.cells[row].map((cell, column) => (column === optionsColumn ? null : cell)));
      const range = { ...table, cells, rows };
      return { name, book: isSplit ? readBook(range, range, range, options) : readIncurred(range, options), options };
    }),
  );
}

const keyColumns = (grid: Grid, header: Header): number[] => [
  header.column(grid, "origin")!,
  header.column(grid, "period", "valuation")!,
];

/** The rows that hold records: those of the chosen segment, if the options choose one. */
function tableRows(grid: Grid, header: Header, optionsColumn?: number): number[] {
  const keys = keyColumns(grid, header);
  const others = header.named.filter((each) => ![...keys, ...header.columns("segment"), optionsColumn].includes(each));
  const amount = header.match("new", "incurred", "amount", "paid")?.columns[0] ?? others.at(-1) ?? keys[0];
  return recordRows(grid, header, keys, amount);
}

/** In the order of their first rows. */
function rowsBySegment(grid: Grid, header: Header, optionsColumn?: number): SegmentRows[] {
  header.requireStated(grid, "segment");
  const records = tableRows(grid, header, optionsColumn);
  const column = header.column(grid, "segment") ?? segmentColumn(grid, header, records);
  if (column === undefined || column === optionsColumn) {
    const problem = msg`the table has no column "segment". Add one, or name it with ${theOption("columns", "segment:NAME")}.`;
    throw grid.faultAt("missing-column", [header.row, header.named[0]], problem);
  }
  const parts = new Map<string, SegmentRows>();
  for (const row of records) {
    const cell = grid.cell(row, column);
    const key = plainText(cell);
    if (isBlank(cell) || key === "")
      throw grid.faultAt("bad-label", [row, column], "the segment is missing. Fill it in, with a name other than 0.");
    if (!parts.has(key)) parts.set(key, { name: textOf(cell), column, rows: [] });
    parts.get(key)!.rows.push(row);
  }
  return [...parts.values()];
}

/** Reads a segment's options. They may be on one of its rows, or the same on several. */
function optionsIn(table: InputRange, rows: number[], column: number): Options {
  const textAt = (row: number): string => textOf(table.cells[row][column] ?? null);
  const [first, ...others] = rows.filter((row) => !isBlank(table.cells[row][column]));
  if (first === undefined) return {};
  const odd = others.find((row) => textAt(row) !== textAt(first));
  const at = locationOf("options", table, odd ?? first, column);
  const problem = "these differ from those on an earlier row of the segment. Put them all in one cell.";
  if (odd !== undefined) throw refusal("bad-option", `${at.text}: ${problem}`);
  const read = (): Options => readOptions(cellAlone(table, first, column));
  return mapFaults(read, (fault) => withParts(fault, { where: at.text }));
}

const AN_OPTION = new RegExp(`=|^\\s*(${OPTION_NAMES.join("|")})\\b`, "i");

/** What the column "options" of a long table holds for its only segment, or for the one that option `segment` chooses. */
export function chosenSegmentOptions(table: InputRange | undefined, options: Options): Options {
  const header = table && findHeader(table.cells, (each) => each.isLongTable, options.columns);
  const [column] = header?.called("options") ?? [];
  if (!header || column === undefined) return {};
  if (options.segment === undefined && holdsSeveralSegments(table, options)) return {};
  // Outside a portfolio, the column may hold remarks.
  const rows = tableRows(new Grid("segments", table, options), header, column);
  const stating = rows.filter((row) => AN_OPTION.test(textOf(table.cells[row][column] ?? null)));
  return optionsIn(table, stating, column);
}

/** Whether formulas take this option from a segment's column. They leave out those that change a figure's meaning. */
export function isReadByFormulas(ofSegment: Options, name: OptionName): boolean {
  return name in ofSegment && !OPTIONS[name].changesMeaning;
}

/** Adds a chosen segment's options to a formula's. */
export function withChosenSegment(ofSegment: Options, given: Options): Options {
  const applied = optionsWhere(ofSegment, (_, name) => isReadByFormulas(ofSegment, name));
  return segmentOptions(applied, given);
}

/** Whether a long table has several rows for one origin and period, and a column that tells them apart. */
export function holdsSeveralSegments(table: InputRange, options: Options): boolean {
  const header = findHeader(table.cells, (each) => each.isLongTable, options.columns);
  if (!header || header.has("claim") || header.named.length < 4) return false;
  const grid = new Grid("segments", table, options);
  const [keys, rows] = [keyColumns(grid, header), tableRows(grid, header)];
  const firstRows = new Map<string, number>();
  for (const row of rows) {
    const key = keys.map((column) => plainText(grid.cell(row, column))).join("|");
    if (firstRows.has(key)) return segmentsFault(grid, header, rows, [firstRows.get(key)!, row]) !== undefined;
    firstRows.set(key, row);
  }
  return false;
}
