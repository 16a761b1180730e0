import type { Cell, Table } from "../tables/table.js";

/** A table's row, by header. */
export type Row = Record<string, Cell>;

/** The rows under the header. Asking for `headers` that the table lacks is a fault in our code, not in the data. */
export function rowsOf(table: Table, ...headers: string[]): Row[] {
  const missing = headers.find((header) => !table[0].includes(header));
  if (missing) throw new Error(`No column "${missing}" among ${table[0].join(", ")}.`);
  return table.slice(1).map((row) => Object.fromEntries(table[0].map((header, k) => [header, row[k]])));
}

/** The value of an item in a table of items and values; "" if it has none. */
export function itemOf(table: Table, item: string): Cell {
  return table.find(([name]) => name === item)?.[1] ?? "";
}

export function isNumber(cell: Cell | undefined): cell is number {
  return typeof cell === "number";
}

/** A column's values without repeats, in order of first appearance. */
export function distinct(rows: readonly Row[], header: string): Cell[] {
  return [...new Set(rows.map((row) => row[header]))];
}
