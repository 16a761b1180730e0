// The warnings on a report sheet. Their formula spills among the workings, where it has room to grow.
import type { ResultTable } from "../../formulas/table.js";
import { areaAt } from "./area.js";
import type { SheetPlan } from "./plan.js";

/** Lines for warnings that a change in the data may bring. */
const SPARE_LINES = 2;
const COLUMNS = 10;

/** The rows that the warnings after the worst take. */
export function furtherLines({ rows }: ResultTable, live: boolean): number {
  return rows.length - 1 + (live ? SPARE_LINES : 0);
}

/** Writes the worst warning, or the all-clear, at row `first`, and the others from row `rest` on. */
export function layWarnings(plan: SheetPlan, table: ResultTable, first: number, rest: number, spill?: string): void {
  for (let k = 0; k <= furtherLines(table, spill !== undefined); k++) {
    const row = k === 0 ? first : rest + k - 1;
    const [rank = "", , message = ""] = table.rows[k] ?? [];
    const line = `INDEX(${spill},${k + 2},1)&": "&INDEX(${spill},${k + 2},3)`;
    // The first line shows it if the formula fails.
    if (spill) plan.formula(row, 0, k === 0 ? `=${line}` : `=IFERROR(${line},"")`);
    else plan.put(row, 0, [[`${rank}: ${message}`]]);
    const area = areaAt(row, 0, 1, COLUMNS);
    plan.merged.push(area);
    // A merged cell's row does not grow by itself.
    plan.style(area, String(message).length > 280 ? "long warning" : "warning");
    if (k === 0) plan.style(area, "strong");
  }
}
