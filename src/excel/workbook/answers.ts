// Reads the results of the formulas that the pane has written.
import type { InputCell } from "../../input/range.js";
import { inWorkbook, readCells, type SheetArea } from "./batch.js";

/** Any other error may be #BUSY! or #GETTING_DATA, in whatever language. */
const FINAL_ERROR = /^#(VALUE!|N\/A|REF!|SPILL!|CALC!|NUM!|DIV\/0!|NULL!)$/;
const PAUSES_MS = [250, 500, 1000, 2000, 4000, 8000, 16_000];

/** #NAME?, which ends with a question mark in other languages too. */
export function isUnknownName(cell: InputCell): boolean {
  return typeof cell === "object" && /^#\S+\?$/.test(cell?.error ?? "");
}

export function isPending(cell: InputCell): boolean {
  return cell === null || (typeof cell === "object" && !FINAL_ERROR.test(cell.error) && !isUnknownName(cell));
}

export async function firstCell(area: SheetArea): Promise<InputCell> {
  const [[cell]] = await inWorkbook((context) => readCells(context, { ...area, rows: 1, columns: 1 }));
  return cell;
}

/** Whether any of these formulas comes back as #NAME? within half a minute. Never rejects. */
export async function anyUnrecognised(formulas: readonly SheetArea[]): Promise<boolean> {
  let waiting = formulas;
  for (const pause of [0, ...PAUSES_MS]) {
    if (waiting.length === 0) break;
    await new Promise((resolve) => setTimeout(resolve, pause));
    // The user may have deleted the sheet by now.
    const cells = await Promise.all(waiting.map(firstCell)).catch((): InputCell[] => waiting.map(() => ""));
    if (cells.some(isUnknownName)) return true;
    waiting = waiting.filter((_, k) => isPending(cells[k]));
  }
  return false;
}
