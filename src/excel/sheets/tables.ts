import { cellsOf, type ResultTable, unitAt } from "../../formulas/table.js";
import { excelFormat } from "../../report/format.js";
import { type Area, areaAt } from "./area.js";
import type { SheetPlan } from "./plan.js";

/** The cells that a table takes when its corner is at this one. */
export function areaOf(table: ResultTable, row: number, column: number): Area {
  return areaAt(row, column, cellsOf(table).length, table.columns.length);
}

/** Excel's number format for each cell of a formula's result. */
export function formatsOf(table: ResultTable, decimals: number): string[][] {
  const header = table.shape === "figure" ? [] : [table.columns.map(() => excelFormat("text", decimals))];
  return [...header, ...table.rows.map((row, i) => row.map((_, k) => excelFormat(unitAt(table, i, k), decimals)))];
}

/** Formats the cells that a table fills or will spill into. A spilled one may grow by `spare` rows. */
export function dressTable(plan: SheetPlan, area: Area, table: ResultTable, decimals: number, spare: number = 0): void {
  const formats = formatsOf(table, decimals);
  const { row, column, rows, columns } = area;
  if (table.shape === "figure") {
    plan.format(row, column, formats);
    plan.style(area, "figure");
    return;
  }
  const isList = table.shape === "list";
  const grown = Array.from({ length: isList ? 0 : spare }, () => formats[rows - 1]);
  plan.format(row, column, [...formats, ...grown]);
  plan.style({ ...area, rows: 1 }, "header");
  table.columns.forEach(({ unit }, k) => {
    // A word between columns of figures lines up with them.
    const isAmongFigures = k > 0 && table.columns.slice(k).some((later) => later.unit !== "text");
    if (unit === "text" && isAmongFigures) plan.style(areaAt(row, column + k, rows), "right");
  });
  plan.style(areaAt(row, column, rows + spare, isList ? columns : 1), "left");
  if (table.shape !== "with total") return;
  if (spare > 0) plan.movingTotals.push(areaAt(row + 1, column, rows - 1 + spare, columns));
  else plan.style(areaAt(row + rows - 1, column, 1, columns), "total");
}
