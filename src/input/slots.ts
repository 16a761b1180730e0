import type { BookPart } from "../model/book.js";

export type ByPart<Value> = Record<BookPart, Value>;

/** A place in the pane for one of the user's ranges. It is named as the formulas' argument is. */
export type Slot = BookPart | "listing";
export type BySlot<Value> = Partial<Record<Slot, Value>>;

export const PARTS: readonly BookPart[] = ["new", "decrease", "exposure"];

export const SLOT_TITLES: Record<Slot, string> = {
  new: "New claims (N)",
  decrease: "Decrease on known claims (D)",
  exposure: "Exposure (E)",
  listing: "Claim listing",
};

export function slotsFor(listing: boolean | undefined): readonly Slot[] {
  return listing ? ["listing", "exposure"] : PARTS;
}

export function byPart<Value>(value: (part: BookPart) => Value): ByPart<Value> {
  return { new: value("new"), decrease: value("decrease"), exposure: value("exposure") };
}

export function entriesOf<Value>(values: BySlot<Value>): [Slot, Value][] {
  return Object.entries(values) as [Slot, Value][];
}
