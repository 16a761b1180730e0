import type { InputRange } from "../../input/range.js";
import { InputError } from "../../model/findings.js";
import { byPart, type ByPart, PARTS } from "../parts.js";
import { findAreas } from "../sheets/find-areas.js";
import { inWorkbook, locate, type SheetArea } from "./batch.js";
import { readTarget, type Target, targetOf } from "./references.js";

/** Finds the book on the active sheet or, failing that, on three sheets named new, decrease and exposure. */
export function findTargets(fit: (book: ByPart<InputRange["cells"]>) => boolean): Promise<ByPart<Target>> {
  return inWorkbook(async (context) => {
    const used = await usedArea(context, context.workbook.worksheets.getActiveWorksheet());
    const areas = used && findAreas((await readTarget(context, targetOf(used))).cells, fit);
    if (used && areas) {
      return byPart((part) => {
        const area = areas[part];
        return targetOf({ ...area, sheet: used.sheet, row: used.row + area.row, column: used.column + area.column });
      });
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
    return byPart((part) => named[PARTS.indexOf(part)]);
  });
}

function usedArea(context: Excel.RequestContext, sheet: Excel.Worksheet): Promise<SheetArea | undefined> {
  return locate(context, sheet.getUsedRangeOrNullObject(true));
}
