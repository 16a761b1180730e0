import { MOST_ORIGINS } from "../../model/data/book.js";
import type { Finding } from "../../model/findings/findings.js";
import { msg, theOption } from "../../model/findings/phrase.js";
import { readAxis } from "../../model/labels/axis.js";
import { indices } from "../../model/lists.js";
import type { Grid, Position } from "../cells/grid.js";
import { checkLimit } from "../limits.js";
import type { Frame, Line } from "../triangles/frame.js";
import { isTotal } from "../triangles/label-lines.js";
import { textsIn } from "../triangles/titles.js";
import { amountColumn, refuseCounts } from "./amount-column.js";
import { findHeaderIn, type Header, type Role, suggestsExposure } from "./columns.js";
import { readOrigins } from "./origins.js";
import { readPeriods, type Records } from "./periods.js";
import { type LabelColumn, readLabelColumn, recordRows } from "./rows.js";
import { segmentNotes, segmentsFault } from "./segments.js";
import { refuseUnnamedTable } from "./unnamed-table.js";

/** The rows of a table with origin and time columns. A period column wins over a valuation column. */
export function readRecords(grid: Grid, header: Header, amount: number, otherKeys: number[] = []): Records {
  header.requireStated(grid, "origin");
  header.requireStated(grid, "period", "valuation");
  const [originColumn, timeColumn] = [header.column(grid, "origin")!, header.column(grid, "period", "valuation")!];
  const rows = recordRows(grid, header, [originColumn, timeColumn, ...otherKeys], amount);
  const named = header.match("period", "valuation")!.role;
  const origin = readLabelColumn(grid, rows, originColumn, "origin");
  const time = readLabelColumn(grid, rows, timeColumn, named);
  // Valuations 12, 24, 36 of origins that are years or dates can only be their ages in months.
  const { calendar, order, unit } = time.axis;
  const areAges = origin.axis.calendar && (unit === 1 || order?.every((age) => age % 3 === 0));
  return { grid, rows, origin, time, byValuation: calendar !== undefined || (named === "valuation" && !areAges) };
}

/** A triangle kept as a row per origin and period. Undefined if the range is no such table. */
export function longFrame(grid: Grid, role: Role): Frame | undefined {
  const header = findHeaderIn(grid, (each) => each.isLongTable && !isCaption(grid, each));
  if (!header) {
    refuseUnnamedTable(grid);
    return undefined;
  }
  const column = amountColumn(grid, header, role);
  const records = readRecords(grid, header, column);
  const { rows, origin, time } = records;
  refuseCounts(grid, header, rows, column, role);
  checkOrigins(grid, origin);
  const inTime = records.byValuation || origin.axis.calendar;
  const periods = readPeriods(records, inTime ? readOrigins(grid, origin, "periods") : undefined, true);
  const count = periods.of.reduce((most, period) => Math.max(most, period + 1), 0);

  const rowOf = origin.firstRow.map(() => new Array<number | undefined>(count));
  rows.forEach((row, record) => {
    const [i, j] = [origin.of[record], periods.of[record]];
    const earlier = rowOf[i][j];
    if (earlier !== undefined) {
      const fix = header.has("claim")
        ? "Make triangles of a claim listing with SCHNIEPER.FROMCLAIMS."
        : "Keep one row for each.";
      const problem = `row ${grid.rowNumber(row)} has the origin and period of row ${grid.rowNumber(earlier)}. ${fix}`;
      const segments = header.has("claim") ? undefined : segmentsFault(grid, header, rows, [earlier, row]);
      throw segments ?? grid.faultAt("duplicate-row", [row, time.column], problem);
    }
    rowOf[i][j] = row;
  });
  const position = (i: number, j: number): Position | undefined =>
    rowOf[i][j] === undefined ? undefined : [rowOf[i][j], column];
  const isEmpty = (row: number | undefined): boolean => row === undefined || grid.figure(row, column) === 0;
  const names = [origin.column, time.column, column].map((each) => `"${grid.cell(header.row, each)}"`).join(", ");
  return {
    grid,
    origins: originLine(
      origin,
      rowOf.map((cells) => cells.every(isEmpty)),
    ),
    periods: {
      empty: indices(0, count).map((j) => rowOf.every((cells) => isEmpty(cells[j]))),
      axis: readAxis(indices(0, count).map(periods.label)),
      labelAt: (j) => [rows[Math.max(periods.of.indexOf(j), 0)], time.column],
    },
    position,
    isTable: true,
    titles: [...textsIn(grid, indices(0, header.row), indices(0, grid.width)), [header.row, column]],
    step: periods.step,
    merit: 0,
    description: `a long table, from the columns ${names}`,
    notes: [...periods.notes, ...segmentNotes(grid, header, rows)],
  };
}

/** "Accident year" and "Development year" may also stand above a triangle, whose columns they do not name. */
function isCaption(grid: Grid, header: Header): boolean {
  const named = new Set(header.named.filter((column) => !isTotal(grid.text(header.row, column))));
  const below = indices(0, grid.width).filter((column) => grid.figure(header.row + 1, column) !== 0);
  return named.size < 3 || below.filter((column) => !named.has(column)).length > 1;
}

function checkOrigins(grid: Grid, { firstRow }: LabelColumn): void {
  checkLimit(grid.argument, firstRow.length, MOST_ORIGINS, "origins", "Group them into longer periods.");
}

function originLine({ axis, column, firstRow }: LabelColumn, empty: boolean[]): Line {
  return { empty, axis, labelAt: (i) => [firstRow[i], column] };
}

/** Exposure as a named column of a wider table, where it may be repeated on each row of its origin. */
export function exposureColumnFrame(grid: Grid): Frame | undefined {
  // A table may also have a column of exposures for each segment.
  const { segment } = grid.options;
  const ofSegment = (each: Header): number | undefined => (segment === undefined ? undefined : each.called(segment)[0]);
  const header = findHeaderIn(
    grid,
    (each) => each.has("origin") && (each.has("exposure") || ofSegment(each) !== undefined),
  );
  if (!header) return undefined;
  header.requireStated(grid, "exposure");
  const [originColumn, column] = [
    header.column(grid, "origin")!,
    ofSegment(header) ?? header.column(grid, "exposure")!,
  ];
  // Two columns alone are read like any labelled exposure, with its totals and spare rows.
  const filled = indices(0, grid.width).filter((each) => grid.figure(header.row, each) !== 0);
  if (filled.length === 2 && column === originColumn + 1) return undefined;
  const rows = recordRows(grid, header, [originColumn], column);
  const origin = readLabelColumn(grid, rows, originColumn, "origin");
  checkOrigins(grid, origin);
  const rowOf = [...origin.firstRow];
  rows.forEach((row, record) => {
    const i = origin.of[record];
    const [kept, value] = [rowOf[i], row].map((each) => grid.figure(each, column));
    if (kept === 0 ? value !== 0 : Number.isNaN(value)) rowOf[i] = row;
    else if (value !== 0 && value !== kept && !Number.isNaN(kept)) {
      const problem = `${value} differs from ${kept} in row ${grid.rowNumber(rowOf[i])}. Give an origin one exposure.`;
      throw (
        segmentsFault(grid, header, rows, [rowOf[i], row]) ??
        grid.faultAt("exposures-differ", [row, column], problem, `origin ${origin.axis.labels[i]}`)
      );
    }
  });
  return {
    grid,
    origins: originLine(
      origin,
      rowOf.map((row) => grid.figure(row, column) === 0),
    ),
    periods: { empty: [false] },
    position: (i) => [rowOf[i], column],
    merit: 0,
    description: `the column "${grid.cell(header.row, column)}" of a table`,
    notes: column === ofSegment(header) ? [] : checkRivals(grid, header, rows, column),
  };
}

/** Refuses a second column that may be the exposure. Only the name "exposure" outranks a premium, with a note. */
function checkRivals(grid: Grid, header: Header, rows: number[], column: number): Finding[] {
  if (header.match("exposure")!.by === "option") return [];
  const name = (each: number): string => String(grid.cell(header.row, each));
  const differs = (other: number): boolean =>
    rows.some((row) => grid.figure(row, other) && grid.figure(row, other) !== grid.figure(row, column));
  const rivals = header.named.filter((other) => other !== column && suggestsExposure(name(other)) && differs(other));
  return rivals.map((other) => {
    const at: Position = [header.row, other];
    if (/exposure/i.test(name(column)) && !/exposure/i.test(name(other)))
      return grid.finding("exposure-column", at, `the exposure is the column "${name(column)}", not "${name(other)}".`);
    const fix = msg`Name the right one, as in ${theOption("columns", header.naming("exposure", column))}.`;
    throw grid.faultAt(
      "ambiguous-column",
      at,
      msg`"${String(name(column))}" and "${String(name(other))}" may each be the exposure. ${fix}`,
    );
  });
}
