import type { Targets } from "../../model/fit.js";
import type { RandomStream } from "../../random/stream.js";

/** What happened in a replicate's first step, as bits. */
export const SMALL_CLAIM_RATIO = 1;
export const NEGATIVE_NEW = 2;
export const EXCESS_DECREASE = 4;
export const EVENT_PATTERNS = 8;

/** A two-step bootstrap. `redraw` is the first step; the other members draw the future under its parameters. */
export interface Bootstrap {
  /** Draws the observed triangles again and re-estimates from them. Returns the bits above. */
  redraw(random: RandomStream): number;
  newClaims(random: RandomStream, period: number, exposure: number): number;
  /** C − D for one cell. */
  kept(random: RandomStream, period: number, opening: number): number;
  /** Each target's C at the end of the last period. */
  ultimates(random: RandomStream, targets: Targets, into: Float64Array): void;
}
