import type { Table } from "../tables/table.js";
import type { TableBlock } from "./blocks.js";
import { cellKind, formatCell } from "./format.js";

/** A formula's table, formatted for reading. */
export function tableBlock(title: string, cells: Table, decimals: number): TableBlock {
  const text = cells.map((row, i) => row.map((cell, k) => formatCell(cell, cellKind(cells, i, k), decimals)));
  const numeric = cells[0].map(
    (_, k) => k > 0 && cells[0][0] !== "Item" && cells.some((row, i) => i > 0 && typeof row[k] === "number"),
  );
  const total = cells[0][0] === "Origin" && cells.at(-1)![0] === "Total";
  return { kind: "table", title, cells, text, numeric, total };
}

/** Turns a table of few rows and many columns on its side. */
export function transposed(block: TableBlock): TableBlock {
  const turn = <Value>(rows: Value[][]): Value[][] => rows[0].map((_, k) => rows.map((row) => row[k]));
  return { ...block, cells: turn(block.cells), text: turn(block.text), numeric: block.cells.map((_, k) => k > 0) };
}

export function keepColumns(table: Table, keep: (header: string) => boolean): Table {
  return table.map((row) => row.filter((_, k) => keep(String(table[0][k]))));
}
