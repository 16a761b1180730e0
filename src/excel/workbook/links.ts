import type { InputRange } from "../../input/range.js";
import { type BySlot, entriesOf, type Slot } from "../../input/slots.js";
import { asInputError } from "../../model/findings/findings.js";
import { inWorkbook, type SheetArea } from "./batch.js";
import { adjoining, readTarget, resolve, type Target, trimmed } from "./references.js";

/**
 * The ranges are kept as hidden names, since Excel itself saves those and moves them with inserted rows and
 * renamed sheets. Saved workbooks hold these names, such as _Schnieper_New, so never change the rule or rename an input.
 */
const nameOfSlot = (slot: Slot): string => `_Schnieper_${slot[0].toUpperCase()}${slot.slice(1)}`;

/** One of the user's ranges: its cells, or why they cannot be read. Only one in the workbook has a target. */
export interface Link {
  target?: Target;
  range?: InputRange;
  problem?: string;
  /** Filled cells at its bottom or right edge, which may be data that were added later. */
  adjoining?: SheetArea[];
}

/** Keeps a target in a hidden name, or without one removes the name. The next sync or the end of the batch sends it. */
export async function saveName(context: Excel.RequestContext, name: string, target?: Target): Promise<void> {
  const old = await findName(context, name);
  if (!target) return old?.delete();
  // Excel may garble a table's specifier in a name (office-js issue 740), so it is left out.
  const formula = `=${target.lines ?? target.reference.replace(/\[#All\]$/, "")}`;
  if (old) old.formula = formula;
  else context.workbook.names.add(name, formula).visible = false;
}

/** Replaces the links of the slots given; undefined removes one. */
export function saveLinks(targets: BySlot<Target | undefined>): Promise<void> {
  return inWorkbook(async (context) => {
    for (const [slot, target] of entriesOf(targets)) await saveName(context, nameOfSlot(slot), target);
    await context.sync();
  });
}

/** The slots are read side by side, since each takes several round trips. */
export async function readLinks(slots: readonly Slot[]): Promise<BySlot<Link>> {
  const links = await Promise.all(slots.map((slot) => inWorkbook((context) => readLink(context, slot))));
  return Object.fromEntries(slots.flatMap((slot, k) => (links[k] ? [[slot, links[k]]] : [])));
}

/** Where a slot's range lies now, without reading its cells. */
export function linkedTarget(slot: Slot): Promise<Target | undefined> {
  return inWorkbook(async (context) => {
    const name = await findName(context, nameOfSlot(slot));
    return name && storedTarget(context, name);
  });
}

async function findName(context: Excel.RequestContext, text: string): Promise<Excel.NamedItem | undefined> {
  const name = context.workbook.names.getItemOrNullObject(text).load("formula");
  await context.sync();
  return name.isNullObject ? undefined : name;
}

export async function storedTarget(context: Excel.RequestContext, name: Excel.NamedItem): Promise<Target | undefined> {
  // The formula may come in the user's language (office-js issue 2834). Then only its cells are known.
  return (await resolve(context, name.formula, "workbook")) ?? trimmed(context, name.getRangeOrNullObject());
}

async function readLink(context: Excel.RequestContext, slot: Slot): Promise<Link | undefined> {
  const name = await findName(context, nameOfSlot(slot));
  if (!name) return undefined;
  const target = await storedTarget(context, name);
  if (!target) return { problem: "These cells were deleted, or their formula has no result yet. Choose them again." };
  try {
    return { target, range: await readTarget(context, target), adjoining: await adjoining(context, target) };
  } catch (error) {
    return { target, problem: asInputError(error).message };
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
