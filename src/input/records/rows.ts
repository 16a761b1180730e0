import type { Label } from "../../model/data/book.js";
import { type Axis, readAxis } from "../../model/labels/axis.js";
import type { Grid, Position } from "../cells/grid.js";
import { checkLimit, checkListingSize } from "../limits.js";
import type { InputCell } from "../range.js";
import { isTotal } from "../triangles/label-lines.js";
import type { Header } from "./columns.js";
import { chosenRows } from "./segments.js";

/** More than the days of a century. */
const MOST_LABELS = 40_000;

/**
 * The rows of a table that hold a record: not empty rows, totals, footnotes or the header printed again. With option
 * `segment`, only those of that segment.
 *
 * @param keys the columns that say what a record is about; the first is the origin
 */
export function recordRows(grid: Grid, header: Header, keys: number[], amount: number): number[] {
  checkListingSize(grid.argument, grid.height - header.row - 1, "rows");
  const isEmpty = (row: number, column: number): boolean => grid.figure(row, column) === 0;
  const hasDigit = (cell: InputCell): boolean => (typeof cell === "string" ? /\d/.test(cell) : Boolean(cell));
  const { named } = header;
  // A claim may be named "Total", or be a "total loss", but then its row has all its keys.
  const isTotalRow = (row: number, filled: number): boolean =>
    (filled <= 1 ? named : filled < keys.length ? keys : []).some((column) => isTotal(grid.text(row, column)));
  const rows: number[] = [];
  for (let row = header.row + 1; row < grid.height; row++) {
    if (!keys.every((column) => hasDigit(grid.cell(row, column)))) {
      const filled = keys.filter((column) => !isEmpty(row, column));
      if (filled.length === 0 && isEmpty(row, amount)) continue;
      if (isTotalRow(row, filled.length)) continue;
      if (keys.every((column) => grid.cell(row, column) === grid.cell(header.row, column))) continue;
      const isRemark = filled.length === 1 && / .* /.test(grid.text(row, filled[0]) ?? "");
      if (isRemark && isEmpty(row, amount)) continue;
    }
    rows.push(row);
  }
  if (rows.length === 0)
    throw grid.faultAt("no-data", [header.row, keys[0]], "no rows follow the header. Select them too.");
  return chosenRows(grid, header, rows, grid.argument === "exposure");
}

/** A column with few distinct labels, each read once. */
export interface LabelColumn {
  column: number;
  axis: Axis;
  /** For each record, the index of its label in `axis`. */
  of: Int32Array;
  /** For each label, the first row that has it. */
  firstRow: number[];
  /** Where the labels head columns of their own, the column of each. */
  columns?: number[];
}

/** The first cell that has a label. */
export function labelCell({ column, columns, firstRow }: LabelColumn, label: number): Position {
  return [firstRow[label], columns?.[label] ?? column];
}

/** The cell that holds a record's label. */
export function cellOf({ column, columns, of }: LabelColumn, rows: readonly number[], record: number): Position {
  return [rows[record], columns?.[of[record]] ?? column];
}

export function readLabelColumn(grid: Grid, rows: readonly number[], column: number, noun: string): LabelColumn {
  const byCell = new Map<InputCell, number>();
  const byLabel = new Map<Label, number>();
  const firstRow: number[] = [];
  const of = new Int32Array(rows.length);
  rows.forEach((row, record) => {
    const cell = grid.cell(row, column);
    let index = byCell.get(cell);
    if (index === undefined) {
      let label = grid.label(row, column);
      if (label === 0 && !/\d/.test(String(cell)))
        throw grid.faultAt("bad-label", [row, column], `the ${noun} is missing. Fill it in.`);
      // A time of day is dropped from a serial date.
      if (typeof label === "number" && label > 10_000) label = Math.floor(label);
      index = byLabel.get(label) ?? firstRow.push(row) - 1;
      byLabel.set(label, index);
      if (byCell.size < MOST_LABELS) byCell.set(cell, index);
      checkLimit(grid.argument, byLabel.size, MOST_LABELS, `different ${noun}s or more`, "Check the columns' names.");
    }
    of[record] = index;
  });
  return { column, axis: readAxis([...byLabel.keys()], true), of, firstRow };
}

/** Refuses a column whose labels are not all of one kind, naming the first of the odd ones. */
export function refuseMixed(grid: Grid, labels: LabelColumn, expected: string): never {
  const { axis, of } = labels;
  const kinds = axis.labels.map((label) => {
    const { calendar, length, order } = readAxis([label], true);
    return order && (typeof label !== "number" || calendar || Number.isInteger(label)) ? `${calendar} ${length}` : "";
  });
  const counts = new Map<string, number>();
  for (const index of of) if (kinds[index]) counts.set(kinds[index], (counts.get(kinds[index]) ?? 0) + 1);
  const usual = [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
  const odd = Math.max(
    kinds.findIndex((kind) => kind !== usual),
    0,
  );
  const problem = `"${axis.labels[odd]}" is not ${expected}, written like the rest of its column. Correct it.`;
  throw grid.faultAt("bad-label", labelCell(labels, odd), problem);
}

/** Whether labels have a place in time, and are all calendar periods, all dates or all small whole numbers. */
export function isTimeAxis({ order, calendar }: Axis): boolean {
  if (!order || calendar) return Boolean(order);
  const large = order.filter((value) => value >= 1900).length;
  return order.every(Number.isInteger) && large === 0;
}
