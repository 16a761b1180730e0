import type { BookPart, DataKind } from "../model/data/book.js";

export type ByPart<Value> = Record<BookPart, Value>;

/** A place in the pane for one of the user's ranges. It is named as the formulas' argument is. */
export type Slot = BookPart | "incurred" | "listing" | "index" | "paid" | "discount";
export type BySlot<Value> = Partial<Record<Slot, Value>>;

export const PARTS: readonly BookPart[] = ["new", "decrease", "exposure"];

export const SLOT_TITLES: Record<Slot, string> = {
  new: "New claims (N)",
  decrease: "Decrease on known claims (D)",
  exposure: "Exposure (E)",
  incurred: "Cumulative triangle",
  listing: "Claim listing",
  index: "Claims index",
  paid: "Paid triangle",
  discount: "Discount curve",
};

const SLOTS: Record<DataKind, readonly Slot[]> = {
  split: PARTS,
  single: ["incurred", "exposure"],
  listing: ["listing", "exposure"],
};

export const DATA_KINDS = Object.keys(SLOTS) as readonly DataKind[];
/** The kinds that tell new claims from known ones, as Schnieper's model needs. */
export const SPLIT_KINDS: readonly DataKind[] = ["split", "listing"];

export function slotsFor(kind: DataKind = "split"): readonly Slot[] {
  return SLOTS[kind];
}

export function isOptional(slot: Slot, kind: DataKind | undefined): boolean {
  return ["index", "paid", "discount"].includes(slot) || (kind === "single" && slot === "exposure");
}

export function byPart<Value>(value: (part: BookPart) => Value): ByPart<Value> {
  return { new: value("new"), decrease: value("decrease"), exposure: value("exposure") };
}

export function entriesOf<Value>(values: BySlot<Value>): [Slot, Value][] {
  return Object.entries(values) as [Slot, Value][];
}
