import type { InputRange } from "../../input/range.js";
import type { BookPart } from "../../model/book.js";
import { InputError } from "../../model/findings.js";
import { type ByPart, PARTS } from "../parts.js";
import { inWorkbook } from "./batch.js";
import { readTarget, resolve, type Target } from "./references.js";

const MOST_CELLS = 400_000;

/**
 * The three ranges are kept as hidden names, since Excel itself saves those and moves them with inserted rows and
 * renamed sheets. Workbooks hold these names for ever: do not change them.
 */
const HIDDEN_NAMES: ByPart<string> = {
  new: "_Schnieper_New",
  decrease: "_Schnieper_Decrease",
  exposure: "_Schnieper_Exposure",
};

/** One of the book's ranges: its cells, or why they cannot be read. Empty if none has been chosen. */
export interface Link {
  target?: Target;
  range?: InputRange;
  problem?: string;
}

/** Replaces the links of the parts given; null removes one. */
export function saveLinks(references: Partial<ByPart<string | null>>): Promise<void> {
  return inWorkbook(async (context) => {
    const { names } = context.workbook;
    for (const part of PARTS) {
      const reference = references[part];
      if (reference === undefined) continue;
      const old = names.getItemOrNullObject(HIDDEN_NAMES[part]);
      await context.sync();
      if (!old.isNullObject) old.delete();
      if (reference !== null) names.add(HIDDEN_NAMES[part], `=${reference}`).visible = false;
    }
    await context.sync();
  });
}

export function readLinks(): Promise<ByPart<Link>> {
  return inWorkbook(async (context) => ({
    new: await readLink(context, "new"),
    decrease: await readLink(context, "decrease"),
    exposure: await readLink(context, "exposure"),
  }));
}

async function readLink(context: Excel.RequestContext, part: BookPart): Promise<Link> {
  const name = context.workbook.names.getItemOrNullObject(HIDDEN_NAMES[part]).load("formula");
  await context.sync();
  if (name.isNullObject) return {};
  const target = await resolve(context, name.formula);
  if (!target) return { problem: "These cells were deleted, or their formula has no result yet. Choose them again." };
  try {
    return { target, range: await readTarget(context, target, MOST_CELLS) };
  } catch (error) {
    if (error instanceof InputError) return { target, problem: error.message };
    throw error;
  }
}

/** Calls back whenever the ranges may have changed: by typing, by a calculation, or with the loss of a sheet. */
export function watchWorkbook(listener: () => void): Promise<void> {
  return inWorkbook(async (context) => {
    const { worksheets } = context.workbook;
    const handler = async (): Promise<void> => listener();
    worksheets.onChanged.add(handler);
    worksheets.onCalculated.add(handler);
    worksheets.onDeleted.add(handler);
    await context.sync();
  });
}
