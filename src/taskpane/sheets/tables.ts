import { cellKind, excelFormat } from "../../report/format.js";
import type { Table } from "../../tables/table.js";
import { type Area, areaAt } from "./area.js";
import type { SheetPlan } from "./plan.js";

/** Excel's number format for each cell of a formula's result. A lone number below 1 is a rate. */
export function formatsOf(table: Table, decimals: number): string[][] {
  if (table.length === 1)
    return [table[0].map((cell) => excelFormat(Math.abs(+cell) < 1 ? "general" : "amount", decimals))];
  return table.map((row, i) => row.map((_, k) => excelFormat(cellKind(table, i, k), decimals)));
}

/** Dresses the cells where a table stands or will spill. A spilled one may grow by `spareRows`. */
export function dressTable(plan: SheetPlan, area: Area, table: Table, decimals: number, spareRows: number = 0): void {
  const formats = formatsOf(table, decimals);
  const { row, column, rows, columns } = area;
  if (rows === 1) {
    plan.format(row, column, formats);
    plan.style(area, "figure");
    return;
  }
  const listsItems = ["Item", "Kind"].includes(String(table[0][0]));
  const grown = Array.from({ length: listsItems ? 0 : spareRows }, () => formats[rows - 1]);
  plan.format(row, column, [...formats, ...grown]);
  plan.style({ ...area, rows: 1 }, "header");
  const rule = table[0].indexOf("Last variance");
  if (rule > 0) plan.style(areaAt(row, column + rule, rows), "right");
  plan.style(areaAt(row, column, rows + spareRows, listsItems ? columns : 1), "left");
  if (table[rows - 1][0] !== "Total") return;
  if (spareRows > 0) plan.movingTotals.push(areaAt(row + 1, column, rows - 1 + spareRows, columns));
  else plan.style(areaAt(row + rows - 1, column, 1, columns), "total");
}
