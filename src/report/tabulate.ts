import { finite } from "../formulas/evaluate.js";
import { cellsOf, type ResultTable, unitAt } from "../formulas/table.js";
import type { TableBlock } from "./blocks.js";
import { formatCell } from "./format.js";

/** A result, formatted for reading. */
export function tableBlock(title: string, result: ResultTable, decimals: number): TableBlock {
  const table = finite(result);
  const { columns, rows, shape } = table;
  const body = rows.map((row, i) => row.map((cell, k) => formatCell(cell, unitAt(table, i, k), decimals)));
  const numeric = columns.map((_, k) => k > 0 && shape !== "list" && rows.some((row) => typeof row[k] === "number"));
  const text = [columns.map(({ header }) => String(header)), ...body];
  return { kind: "table", title, cells: cellsOf(table), text, numeric, shape };
}

/** Turns a table of few rows and many columns on its side. */
export function transposed(block: TableBlock): TableBlock {
  const turn = <Value>(rows: Value[][]): Value[][] => rows[0].map((_, k) => rows.map((row) => row[k]));
  return { ...block, cells: turn(block.cells), text: turn(block.text), numeric: block.cells.map((_, k) => k > 0) };
}
