// The ranges that make up each kind of data.
import type { BookPart, DataKind } from "../model/data/book.js";
import type { Slot } from "./inputs.js";

export type ByPart<Value> = Record<BookPart, Value>;

export type BySlot<Value> = Partial<Record<Slot, Value>>;

export const PARTS: readonly BookPart[] = ["new", "decrease", "exposure"];

const SLOTS: Record<DataKind, readonly Slot[]> = {
  split: PARTS,
  single: ["incurred", "exposure"],
  listing: ["listing", "exposure"],
};

export const DATA_KINDS = Object.keys(SLOTS) as readonly DataKind[];

export function slotsFor(kind: DataKind = "split"): readonly Slot[] {
  return SLOTS[kind];
}

export function isOptional(slot: Slot, kind: DataKind | undefined): boolean {
  return !slotsFor(kind).includes(slot) || (kind === "single" && slot === "exposure");
}

export type { Slot };

export function byPart<Value>(value: (part: BookPart) => Value): ByPart<Value> {
  return { new: value("new"), decrease: value("decrease"), exposure: value("exposure") };
}

export function entriesOf<Value>(values: BySlot<Value>): [Slot, Value][] {
  return Object.entries(values) as [Slot, Value][];
}
