import { InputError } from "../../model/findings/findings.js";
import { byPart, type ByPart, PARTS } from "../../input/slots.js";
import { absoluteAddress, type Area, readable } from "../sheets/area.js";
import { findAreas, type Search } from "../sheets/find-areas.js";
import { inWorkbook, locate, type SheetArea } from "./batch.js";
import { readTarget, type Target, targetOf } from "./references.js";

/** Finds the book on the active sheet or, failing that, on three sheets named new, decrease and exposure. */
export function findTargets(search: Omit<Search, "addressOf">): Promise<{ targets: ByPart<Target>; doubts: string[] }> {
  return inWorkbook(async (context) => {
    const used = await usedArea(context, context.workbook.worksheets.getActiveWorksheet());
    if (used) {
      const { sheet, row, column } = used;
      const onSheet = (area: Area): SheetArea => ({
        ...area,
        sheet,
        row: row + area.row,
        column: column + area.column,
      });
      const addressOf = (area: Area): string => readable(absoluteAddress(onSheet(area)));
      const found = findAreas((await readTarget(context, targetOf(used))).cells, { ...search, addressOf });
      if (found) return { targets: byPart((part) => targetOf(onSheet(found.areas[part]))), doubts: found.doubts };
    }
    const named: Target[] = [];
    for (const part of PARTS) {
      const sheet = context.workbook.worksheets.getItemOrNullObject(part);
      await context.sync();
      const area = !sheet.isNullObject && (await usedArea(context, sheet));
      if (!area) {
        const cure = "Select each range yourself, or write New, Decrease and Exposure above them.";
        throw new InputError(`Two triangles with their exposure were not found on this sheet. ${cure}`);
      }
      named.push(targetOf(area));
    }
    return { targets: byPart((part) => named[PARTS.indexOf(part)]), doubts: [] };
  });
}

function usedArea(context: Excel.RequestContext, sheet: Excel.Worksheet): Promise<SheetArea | undefined> {
  return locate(context, sheet.getUsedRangeOrNullObject(true));
}
