import type { Table } from "../../formulas/table.js";
import { INPUTS } from "../../input/inputs.js";
import { type BySlot, entriesOf } from "../../input/slots.js";
import { InputError } from "../../model/findings/findings.js";
import { absoluteAddress, fitsSheet, overlap, readable } from "../sheets/area.js";
import { inWorkbook, locate, onSheet, rangeAt, readCells, type SheetArea } from "./batch.js";
import type { Link } from "./links.js";
import { isShadowed } from "./references.js";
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

/** @throws InputError if a result cannot go here. `live` is true for a formula, and false for values. */
export async function refuseUnfitPlace(area: SheetArea, links: BySlot<Link>, live: boolean): Promise<void> {
  if (!fitsSheet(area)) throw new InputError("The result would run off the sheet. Select a cell further in.");
  const address = readable(absoluteAddress(area));
  for (const [slot, { target }] of entriesOf(links)) {
    if (live && target && (await isShadowed(target, area.sheet))) {
      const cause = `This sheet has a name “${target.reference}” of its own, which the formula would read`;
      throw new InputError(`${cause} in place of ${INPUTS[slot].label}. Select a cell on another sheet.`);
    }
    if (target?.area.sheet !== area.sheet || !overlap(target.area, area)) continue;
    throw new InputError(`The result needs ${address}, which overlaps ${INPUTS[slot].label}. Select another cell.`);
  }
  if (await touchesTable(area)) {
    throw new InputError(`The result needs ${address}, which overlaps an Excel table. Select a cell outside it.`);
  }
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
