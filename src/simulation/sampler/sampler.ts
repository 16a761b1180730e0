import type { Period } from "../../model/estimation/continuous.js";
import type { Targets } from "../../model/estimation/fit.js";
import type { RandomStream } from "../../random/stream.js";
import type { Row } from "../rows.js";
import { drawKept, drawNewExactly } from "./exact.js";
import { FastSampler } from "./fast.js";

export type SamplerName = "auto" | "exact";

/** Draws from the continuous-time model for a block of replicates, each with periods of its own. */
export interface Sampler {
  readonly isExact: boolean;
  /** Replaces one cell's opening amounts by C − D. */
  keep(random: RandomStream, periods: Period[], amounts: Row): void;
  /** Adds one cell's N. */
  addNewClaims(random: RandomStream, periods: Period[], exposure: number, amounts: Row): void;
  /** Takes each target's C from its age to the end of the last period. */
  toUltimate(random: RandomStream, periods: Period[][], targets: Targets, amounts: Row[]): void;
}

export function createSampler(name: SamplerName, periodCount: number, width: number): Sampler {
  return name === "exact" ? EXACT : new FastSampler(periodCount, width);
}

/** The paper's Method 2: cell by cell, and claim by claim. */
const EXACT: Sampler = {
  isExact: true,
  keep(random, periods, amounts): void {
    for (let r = 0; r < amounts.length; r++) amounts[r] = drawKept(random, periods[r], amounts[r]);
  },
  addNewClaims(random, periods, exposure, amounts): void {
    for (let r = 0; r < amounts.length; r++) amounts[r] += drawNewExactly(random, periods[r], exposure);
  },
  toUltimate(random, periods, { age, exposure }, amounts): void {
    for (let i = 0; i < age.length; i++) {
      for (let j = age[i]; j < periods.length; j++) {
        EXACT.keep(random, periods[j], amounts[i]);
        EXACT.addNewClaims(random, periods[j], exposure[i], amounts[i]);
      }
    }
  },
};
