import type { Book } from "../../model/data/book.js";
import type { Fit, Targets } from "../../model/estimation/fit.js";
import type { RandomStream } from "../../random/stream.js";
import type { Row } from "../rows.js";
import type { SamplerName } from "../sampler/sampler.js";

/** What happened in a replicate's first step, as bits. */
export const SMALL_CLAIM_RATIO = 1;
export const NEGATIVE_NEW = 2;
export const EXCESS_DECREASE = 4;
export const EVENT_PATTERNS = 8;

/**
 * A two-step bootstrap of a block of replicates. `redraw` is the first step; the other members draw the future under
 * its parameters.
 */
export interface Bootstrap {
  readonly width: number;
  /** Draws the observed triangles again and re-estimates from them. Adds the bits above to `events`. */
  redraw(random: RandomStream, events: Uint8Array): void;
  /** Replaces one cell's opening amounts by C − D. */
  keep(random: RandomStream, period: number, amounts: Row): void;
  /** Adds one cell's N. */
  addNewClaims(random: RandomStream, period: number, exposure: number, amounts: Row): void;
  /** Takes each target's C from its age to the end of the last period. */
  toUltimate(random: RandomStream, targets: Targets, amounts: Row[]): void;
}

/** What the user chose that a method may draw by. */
export interface MethodChoices {
  /** E[Z], or undefined for X̂/5. Asking may throw, so a method asks only if it needs it. */
  meanClaim(): number | undefined;
  claimRatio?: number;
  sampler: SamplerName;
}

/** A bootstrap's declaration. Its `Settings` are plain data, since they travel to workers and name a run in the cache. */
export interface BootstrapMethod<Settings extends object = object> {
  /** In results. */
  title: string;
  /** In the pane's list. */
  label: string;
  /** Its amounts can fall below 0. */
  drawsBelowZero?: boolean;
  /** Refuses a fit that the method cannot draw from, and settles what its draws depend on. */
  prepare(book: Book, fit: Fit, choices: MethodChoices): Settings;
  create(fit: Fit, settings: Settings, width: number): Bootstrap;
}

/** `toUltimate` for a bootstrap that has no short cut. */
export function cellByCell(
  bootstrap: Bootstrap,
  periodCount: number,
  random: RandomStream,
  { age, exposure }: Targets,
  amounts: Row[],
): void {
  for (let i = 0; i < age.length; i++) {
    for (let j = age[i]; j < periodCount; j++) {
      bootstrap.keep(random, j, amounts[i]);
      bootstrap.addNewClaims(random, j, exposure[i], amounts[i]);
    }
  }
}
