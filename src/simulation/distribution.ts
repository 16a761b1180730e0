import type { FittedLaw } from "../model/laws/fitted-law.js";
import { quantile, quantileError, type Replicates, shareUpTo, tailMean } from "./statistics.js";

/** A loss's distribution, simulated or fitted. */
export interface Distribution extends FittedLaw {
  mean: number;
  deviation: number;
  /** Monte Carlo standard errors, if simulated. A quantile has none when no replicate is expected beyond it. */
  deviationError?: number;
  quantileError?(level: number): number | undefined;
}

export function simulated(replicates: Replicates): Distribution {
  const { mean, deviation, deviationError } = replicates;
  return {
    mean,
    deviation,
    deviationError,
    quantile: (level) => quantile(replicates, level),
    quantileError: (level) => quantileError(replicates, level),
    tailMean: (level) => tailMean(replicates, level),
    probabilityUpTo: (amount) => shareUpTo(replicates, amount),
  };
}
