import { InputError } from "../../model/findings/findings.js";
import type { Table } from "../../formulas/table.js";
import { inWorkbook, locate, onSheet, rangeAt, readCells, type SheetArea } from "./batch.js";
import { writeValues } from "./write-sheet.js";

export async function activeCell(): Promise<SheetArea> {
  const cell = await inWorkbook((context) => locate(context, context.workbook.getActiveCell()));
  if (!cell) throw new InputError("No cell is selected. Select the cell where the result should start.");
  return cell;
}

/** Counts the cells that hold anything, even a formula that shows nothing or a part of another's spill. */
export async function countFilled(area: SheetArea): Promise<number> {
  const cells = await inWorkbook((context) => readCells(context, area));
  return cells.flat().filter((cell) => cell !== null).length;
}

export function touchesTable(area: SheetArea): Promise<boolean> {
  return onSheet(area.sheet, async (context, sheet) => {
    const count = rangeAt(sheet, area).getTables(false).getCount();
    await context.sync();
    // eslint-disable-next-line office-addins/load-object-before-read -- a ClientResult needs a sync, but no load
    return count.value > 0;
  });
}

/** Empties an area, then writes a table into it, or a formula that spills over it. */
export function overwrite(area: SheetArea, content: Table | string, formats: string[][]): Promise<void> {
  return onSheet(area.sheet, async (context, sheet) => {
    const range = rangeAt(sheet, area);
    range.clear("Contents");
    // In a cell that is formatted as text, a formula would stay text.
    range.numberFormat = formats;
    if (typeof content === "string") range.getCell(0, 0).formulas = [[content]];
    else await writeValues(context, sheet, area, content);
    await context.sync();
  });
}
