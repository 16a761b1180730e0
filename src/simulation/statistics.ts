import { countUpTo, rank, type Ranked, sortedGroupOf, valueAt } from "./ranks.js";

/** The replicates of one figure, with what would take a pass over them to find. */
export interface Replicates extends Ranked {
  mean: number;
  deviation: number;
  /** The Monte Carlo standard error of the deviation. */
  deviationError: number;
  /** Entry g is the sum of all values from group g on. */
  upperSums: Float64Array;
}

/** Ranks the values in place, and keeps them. */
export function rankReplicates(values: Float64Array<ArrayBuffer>): Replicates {
  const count = values.length;
  const ranked = rank(values);
  const { starts } = ranked;
  const upperSums = new Float64Array(starts.length);
  for (let g = starts.length - 2; g >= 0; g--) upperSums[g] = upperSums[g + 1] + sum(values, starts[g], starts[g + 1]);
  const least = valueAt(ranked, 0);
  const mean = least === valueAt(ranked, count - 1) ? least : upperSums[0] / count;
  const [squares, fourths] = centralSums(values, mean);
  const deviation = Math.sqrt(squares / (count - 1));
  const varianceOfSquares = Math.max(fourths / count - (squares / count) ** 2, 0);
  const deviationError = deviation > 0 ? Math.sqrt(varianceOfSquares / count) / (2 * deviation) : 0;
  return { ...ranked, mean, deviation, deviationError, upperSums };
}

function sum(values: Float64Array, from: number, to: number): number {
  let total = 0;
  for (let k = from; k < to; k++) total += values[k];
  return total;
}

function centralSums(values: Float64Array, mean: number): [squares: number, fourths: number] {
  let squares = 0;
  let fourths = 0;
  for (let k = 0; k < values.length; k++) {
    const square = (values[k] - mean) * (values[k] - mean);
    squares += square;
    fourths += square * square;
  }
  return [squares, fourths];
}

/** As Excel's PERCENTILE.INC has it. */
export function quantile(replicates: Replicates, level: number): number {
  const last = replicates.values.length - 1;
  const below = Math.floor(last * level);
  const [low, high] = [valueAt(replicates, below), valueAt(replicates, Math.min(below + 1, last))];
  return low + (last * level - below) * (high - low);
}

/**
 * A quantile's Monte Carlo standard error: that of its level, times the slope of the quantiles within two such errors.
 * Undefined where no replicate is expected beyond it, since the extreme replicate says nothing of how far the law goes.
 */
export function quantileError(replicates: Replicates, level: number): number | undefined {
  const count = replicates.values.length;
  if (count * Math.min(level, 1 - level) < 1 - 1e-9) return undefined;
  const levelError = Math.sqrt((level * (1 - level)) / count);
  const [low, high] = [Math.max(level - 2 * levelError, 0), Math.min(level + 2 * levelError, 1)];
  return (levelError * (quantile(replicates, high) - quantile(replicates, low))) / (high - low);
}

/** TVaR: the mean of the worst 1 − level of the replicates, the one on the border counting in part. */
export function tailMean(replicates: Replicates, level: number): number {
  const { values, starts, upperSums } = replicates;
  const border = Math.min(Math.floor(values.length * level), values.length - 1);
  const nextGroup = sortedGroupOf(replicates, border) + 1;
  const above = sum(values, border, starts[nextGroup]) + upperSums[nextGroup];
  const excess = above - values[border] * (values.length - border);
  return Math.max(values[border] + excess / (values.length * (1 - level)), quantile(replicates, level));
}

/** The share of replicates at or below an amount. */
export function shareUpTo(replicates: Replicates, amount: number): number {
  return countUpTo(replicates, amount) / replicates.values.length;
}
