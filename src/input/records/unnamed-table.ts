import { msg, theOption } from "../../model/findings/phrase.js";
import { readAxis } from "../../model/labels/axis.js";
import { dateReadings } from "../../model/labels/date-text.js";
import { commonGap, indices } from "../../model/lists.js";
import type { Grid } from "../cells/grid.js";
import { findHeaderIn, type Header } from "./columns.js";

const SAMPLE_ROWS = 2000;

/** Refuses what has the shape of a long table but not its names, and would otherwise be read as a triangle. */
export function refuseUnnamedTable(grid: Grid): void {
  if (grid.areLabelsStated) return;
  const isWords = ({ cells, named }: Header): boolean =>
    named.length > 2 && named.filter((column) => !/\d/.test(String(cells[column]))).length > named.length / 2;
  const header = findHeaderIn(grid, (each) => isWords(each) && keyColumns(grid, each).length > 1);
  if (!header) return;
  const keys = keyColumns(grid, header);
  const origin =
    header.columns("origin")[0] ?? keys.find((key) => !header.match("period", "valuation")?.columns.includes(key));
  const time = header.match("period", "valuation")?.columns[0] ?? keys.find((key) => key !== origin)!;
  const lacking = [
    ...(header.has("origin") ? [] : [["origin", origin] as const]),
    ...(header.has("period", "valuation") ? [] : [["period", time] as const]),
  ];
  if (lacking.length === 0) return;
  const problem = `this looks like a long table, but no column is known as its ${lacking.map(([role]) => role).join(" or its ")}.`;
  const option = lacking.map(([role, column]) => `${role}:${String(header.cells[column]).trim()}`).join(", ");
  throw grid.faultAt(
    "missing-column",
    [header.row, lacking[0][1]],
    msg`${problem} Name the columns, as in ${theOption("columns", option)}.`,
  );
}

/** The columns whose few labels in time come again and again. A triangle has none: each origin has one row. */
function keyColumns(grid: Grid, { row: top, named }: Header): number[] {
  const rows = indices(top + 1, Math.min(grid.height, top + SAMPLE_ROWS)).filter(
    (row) => named.filter((column) => /[1-9]/.test(String(grid.cell(row, column)))).length > 1,
  );
  const distinct = (column: number): (string | number)[] =>
    [...new Set(rows.map((row) => grid.cell(row, column)))].map((cell) =>
      typeof cell === "number" ? cell : String(cell),
    );
  if (rows.length < 5 || distinct(named[0]).length === rows.length) return [];
  return named.filter((column) => {
    const labels = distinct(column);
    if (labels.length < 2 || labels.length > 0.7 * rows.length) return false;
    if (labels.every((label) => dateReadings(String(label)))) return true;
    const { order, calendar } = readAxis(labels);
    if (!order || calendar) return Boolean(order);
    const span = Math.max(...order) - Math.min(...order);
    return order.every(Number.isInteger) && span === commonGap(order) * (order.length - 1);
  });
}
