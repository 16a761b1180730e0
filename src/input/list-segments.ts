import type { ReadingOptions } from "../options/reading.js";
import { Grid } from "./cells/grid.js";
import type { InputRange } from "./range.js";
import { findHeaderIn } from "./records/columns.js";
import { allRecordRows } from "./records/rows.js";
import { segmentColumn, valuesIn } from "./records/segments.js";

export interface Segments {
  /** The name of the column that holds them. */
  column: string;
  /** In the table's order. Each serves as option `segment`. */
  values: string[];
}

/**
 * The segments of a listing, a long table or a table of exposures. Undefined if it has no such column.
 *
 * @throws InputError
 */
export function listSegments(range: InputRange | undefined, options: ReadingOptions = {}): Segments | undefined {
  const grid = new Grid("segments", range, options);
  const header = findHeaderIn(grid, (each) => each.has("origin") && each.named.length > 2);
  if (!header) return undefined;
  header.requireStated(grid, "segment");
  const [origin] = header.columns("origin");
  const rows = allRecordRows(grid, header, [origin], origin);
  const column = segmentColumn(grid, header, rows);
  if (column === undefined) return undefined;
  return { column: String(header.cells[column]).trim(), values: valuesIn(grid, rows, column) };
}
