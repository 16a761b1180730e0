import { ZERO_SHARE } from "../data/book.js";
import type { Estimates, Parameters } from "./estimates.js";
import type { Judgement } from "./judgement.js";

export type LastVariance = "zero" | "mack";

export interface Rules {
  judgement: Judgement;
  lastVariance: LastVariance;
}

/** Completes the plain estimates: periods with too few cells, Δ = 1 but for rounding, and selected variances. */
export function applyRules({ judgement, lastVariance }: Rules, parameters: Parameters, width: number): void {
  for (const ratio of ["rate", "decay"] as const) {
    const { mean, variance, count } = parameters[ratio];
    const selected = judgement.selected[ratio];
    for (let j = 0; j * width < mean.length; j++) {
      const [from, to] = [j * width, (j + 1) * width];
      const [selectedMean, selectedVariance] = [selected.mean[j], selected.variance[j]];
      if (selectedMean != null) for (let at = from; at < to; at++) if (count[at] === 0) mean[at] = selectedMean;
      if (ratio === "decay") for (let at = from; at < to; at++) if (Math.abs(1 - mean[at]) <= ZERO_SHARE) mean[at] = 1;
      if (selectedVariance != null) variance.fill(selectedVariance, from, to);
      else if (lastVariance === "mack" && j >= 2) extrapolate(parameters[ratio], from, width, ratio === "decay");
    }
  }
}

/** Mack's rule (1993) for a period with a single cell, from the two periods before it. */
function extrapolate({ mean, variance, count }: Estimates, from: number, width: number, isDecay: boolean): void {
  for (let at = from; at < from + width; at++) {
    // A mean that is selected where there is no cell needs a variance as much as one from a single cell.
    const isLone = count[at] === 1 || (count[at] === 0 && mean[at] !== 0);
    if (!isLone || (isDecay && mean[at] === 1)) continue;
    const last = variance[at - width];
    const earlier = variance[at - 2 * width];
    variance[at] = earlier === 0 ? 0 : Math.min((last * last) / earlier, last, earlier);
  }
}
