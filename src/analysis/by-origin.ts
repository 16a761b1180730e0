import type { Book, Label } from "../model/data/book.js";
import type { Fit } from "../model/estimation/fit.js";
import { sum } from "../model/lists.js";

/** Figures for each origin, oldest first, and for their total. */
export interface ByOrigin<Figures> {
  origins: ({ origin: Label } & Figures)[];
  total: Figures;
}

/** The label of the one origin of a result under `nextExposure`. */
export const NEW_ORIGIN = "New origin";

/** An origin or the total, as the engine knows it. */
export interface Slot {
  latest: number;
  /** Its entry among results that go by the fit's targets and end with the total; undefined if it can no longer move. */
  target: number | undefined;
}

export function byOrigin<Figures>(book: Book, fit: Fit, figuresOf: (slot: Slot) => Figures): ByOrigin<Figures> {
  const { targets, spec } = fit;
  const targetOf = new Map(Array.from(targets.origin, (origin, target) => [origin, target]));
  const slots =
    spec.nextExposure === undefined
      ? book.origins.map((origin, i) => ({ origin, latest: book.incurred[i].at(-1) ?? 0, target: targetOf.get(i) }))
      : [{ origin: NEW_ORIGIN, latest: 0, target: 0 }];
  const latest = sum(slots, (slot) => slot.latest);
  return {
    origins: slots.map((slot) => ({ origin: slot.origin, ...figuresOf(slot) })),
    total: figuresOf({ latest, target: targets.age.length }),
  };
}

/** A slot's entry, which is 0 for an origin that can no longer move, and in an empty list. */
export function entry(values: ArrayLike<number>, { target }: Slot): number {
  return target === undefined ? 0 : (values[target] ?? 0);
}

/** For figures that add up over the origins. */
export function withTotal<Figures extends object>(
  { origins }: Book,
  figuresOf: (origin: number) => Figures,
): ByOrigin<Figures> {
  const rows = origins.map((_, i) => figuresOf(i));
  const sumOf = (name: string): number => sum(rows, (row) => row[name as keyof Figures] as number);
  return {
    origins: rows.map((row, i) => ({ origin: origins[i], ...row })),
    total: Object.fromEntries(Object.keys(rows[0]).map((name) => [name, sumOf(name)])) as Figures,
  };
}
