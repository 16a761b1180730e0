// Scores predicted distributions against actual outcomes.
import { sum } from "../../model/lists.js";

/** One book's outcome, set against its replicates. */
export interface Mark {
  /** The share of replicates below the outcome. Ties count half. */
  percentile: number;
  /** The scaled continuous ranked probability score. Lower is better, and width for its own sake loses. */
  score: number;
}

/** The shares of outcomes beyond the 0.5%, 5%, 95% and 99.5% quantiles. */
export interface Shares {
  below005: number;
  below05: number;
  above95: number;
  above995: number;
  /** The Kolmogorov–Smirnov distance of the percentiles from uniform. */
  ks: number;
}

/** Those shares, and the mean score. */
export type Tally = Shares & { score: number };

/** Amounts are taken as rounded to this, which keeps the score of a distribution with no spread finite. */
const UNIT = 1;

/**
 * The score is E|X − y| / s + log(s) / 2, with s = E|X − X'| + 1. It sorts the replicates in place.
 *
 * @param rounding A replicate this near the outcome ties with it.
 */
export function markOf(replicates: Float64Array, outcome: number, rounding: number = 0): Mark {
  const count = replicates.sort().length;
  let [below, miss, gaps] = [0, 0, 0];
  for (let r = 0; r < count; r++) {
    const excess = replicates[r] - outcome;
    if (excess <= rounding) below += excess < -rounding ? 1 : 0.5;
    miss += Math.abs(excess);
    gaps += excess * (2 * r - count + 1);
  }
  const spread = (2 * gaps) / count ** 2 + UNIT;
  return { percentile: below / count, score: miss / count / spread + Math.log(spread) / 2 };
}

export function tallyOf(marks: readonly Mark[]): Tally {
  const score = sum(marks, (mark) => mark.score) / marks.length;
  return { ...sharesOf(marks.map(({ percentile }) => percentile)), score };
}

export function sharesOf(given: readonly number[]): Shares {
  const count = given.length;
  const percentiles = Float64Array.from(given).sort();
  const share = (test: (percentile: number) => boolean): number => percentiles.filter(test).length / count;
  return {
    below005: share((p) => p < 0.005),
    below05: share((p) => p < 0.05),
    above95: share((p) => p > 0.95),
    above995: share((p) => p > 0.995),
    ks: percentiles.reduce((most, p, k) => Math.max(most, (k + 1) / count - p, p - k / count), 0),
  };
}
