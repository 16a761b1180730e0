import { readBook } from "../../input/read-book.js";
import { byPart, type ByPart, PARTS } from "../../input/slots.js";
import { ifValid, InputError } from "../../model/findings/findings.js";
import type { ReadingOptions } from "../../options/reading.js";
import { absoluteAddress, type Area, areaAt, readable } from "../sheets/area.js";
import { findAreas, type Search } from "../sheets/find-areas.js";
import { inWorkbook, locate, type SheetArea } from "./batch.js";
import { readTarget, type Target, targetOf } from "./references.js";

/** Finds the book on the active sheet or, failing that, on three sheets named new, decrease and exposure. */
export function findTargets(options: ReadingOptions): Promise<{ targets: ByPart<Target>; doubts: string[] }> {
  const fit: Search["fit"] = (book) =>
    !!ifValid(() => readBook({ cells: book.new }, { cells: book.decrease }, { cells: book.exposure }, options));
  return inWorkbook(async (context) => {
    const used = await usedArea(context, context.workbook.worksheets.getActiveWorksheet());
    if (used) {
      const placed = ({ row, column, rows, columns }: Area): SheetArea => ({
        sheet: used.sheet,
        ...areaAt(used.row + row, used.column + column, rows, columns),
      });
      const addressOf = (area: Area): string => readable(absoluteAddress(placed(area)));
      const found = findAreas((await readTarget(context, targetOf(used))).cells, { options, fit, addressOf });
      if (found) return { targets: byPart((part) => targetOf(placed(found.areas[part]))), doubts: found.doubts };
    }
    const targets = {} as ByPart<Target>;
    for (const part of PARTS) {
      const sheet = context.workbook.worksheets.getItemOrNullObject(part);
      await context.sync();
      const area = !sheet.isNullObject && (await usedArea(context, sheet));
      if (!area) {
        const fix = "Select each range yourself, or write New, Decrease and Exposure above them.";
        throw new InputError(`Two triangles with their exposure were not found on this sheet. ${fix}`);
      }
      targets[part] = targetOf(area);
    }
    return { targets, doubts: [] };
  });
}

function usedArea(context: Excel.RequestContext, sheet: Excel.Worksheet): Promise<SheetArea | undefined> {
  return locate(context, sheet.getUsedRangeOrNullObject(true));
}
