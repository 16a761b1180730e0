import { sortValues } from "./sort.js";

/** The sorted replicates of one figure, with what would take a pass over them to find. */
export interface Replicates {
  sorted: Float64Array<ArrayBuffer>;
  mean: number;
  deviation: number;
  /** The Monte Carlo standard error of the deviation. */
  deviationError: number;
  /** Entry k is the sum of all values from rank k × STRIDE on. */
  upperSums: Float64Array;
}

const STRIDE = 1024;

/** Sorts the values in place, and keeps them. */
export function summarise(values: Float64Array<ArrayBuffer>): Replicates {
  const count = values.length;
  sortValues(values);
  const upperSums = new Float64Array(Math.ceil(count / STRIDE) + 1);
  for (let k = upperSums.length - 2; k >= 0; k--) upperSums[k] = upperSums[k + 1] + sumOfStride(values, k * STRIDE);
  const mean = values[0] === values[count - 1] ? values[0] : upperSums[0] / count;
  let [squares, fourths] = [0, 0];
  for (let k = 0; k < count; k++) {
    const square = (values[k] - mean) * (values[k] - mean);
    squares += square;
    fourths += square * square;
  }
  const deviation = Math.sqrt(squares / (count - 1));
  const varianceOfSquares = Math.max(fourths / count - (squares / count) ** 2, 0);
  const deviationError = deviation > 0 ? Math.sqrt(varianceOfSquares / count) / (2 * deviation) : 0;
  return { sorted: values, mean, deviation, deviationError, upperSums };
}

/** From a rank to the end of its stride. */
function sumOfStride(values: Float64Array, from: number): number {
  const to = Math.min(from - (from % STRIDE) + STRIDE, values.length);
  let sum = 0;
  for (let k = from; k < to; k++) sum += values[k];
  return sum;
}

/** As Excel's PERCENTILE.INC has it. */
export function quantile({ sorted }: Replicates, level: number): number {
  const rank = (sorted.length - 1) * level;
  const below = Math.floor(rank);
  return below + 1 < sorted.length
    ? sorted[below] + (rank - below) * (sorted[below + 1] - sorted[below])
    : sorted[below];
}

/**
 * A quantile's Monte Carlo standard error: that of its level, times the slope of the quantiles within two such errors.
 * Undefined where no replicate is expected beyond it, since the extreme replicate says nothing of how far the law goes.
 */
export function quantileError(replicates: Replicates, level: number): number | undefined {
  const count = replicates.sorted.length;
  if (count * Math.min(level, 1 - level) < 1 - 1e-9) return undefined;
  const levelError = Math.sqrt((level * (1 - level)) / count);
  const [low, high] = [Math.max(level - 2 * levelError, 0), Math.min(level + 2 * levelError, 1)];
  return (levelError * (quantile(replicates, high) - quantile(replicates, low))) / (high - low);
}

/** TVaR: the mean of the worst 1 − level of the replicates, the one on the border counting in part. */
export function tailMean(replicates: Replicates, level: number): number {
  const { sorted, upperSums } = replicates;
  const border = Math.min(Math.floor(sorted.length * level), sorted.length - 1);
  const above = sumOfStride(sorted, border) + upperSums[Math.floor(border / STRIDE) + 1];
  const excess = above - sorted[border] * (sorted.length - border);
  return Math.max(sorted[border] + excess / (sorted.length * (1 - level)), quantile(replicates, level));
}

/** The share of replicates at or below an amount. */
export function shareUpTo({ sorted }: Replicates, amount: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= amount) low = middle + 1;
    else high = middle;
  }
  return low / sorted.length;
}
