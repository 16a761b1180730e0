/** The cells that one ratio is estimated from, period by period: N against E, or D against the opening C. */
export interface Sample {
  /** Period j has the cells from start[j] up to start[j + 1]. */
  start: Int32Array;
  origin: Int32Array;
  weight: Float64Array;
  amount: Float64Array;
}

/**
 * A ratio's estimates, indexed by the period that they lead estimates. A simulation keeps those of `width` replicates side
 * by side, replicate r of period j at j × width + r; a fit is the case of width 1.
 */
export interface Estimates {
  /** Λ or Δ. */
  mean: Float64Array;
  /** Σ² or T². */
  variance: Float64Array;
  /** The sum and the number of the usable cells' weights. */
  weight: Float64Array;
  count: Int32Array;
}

/** `rate` has Λ and Σ², of new claims per unit of exposure; `decay` has Δ and T², of decreases per unit of C. */
export interface Parameters {
  rate: Estimates;
  decay: Estimates;
}

/** A spread this small beside its mean is rounding, and does not count as a variance. */
const ROUNDING = 1e-22;

export function emptyEstimates(periods: number): Estimates {
  const column = (): Float64Array => new Float64Array(periods);
  return { mean: column(), variance: column(), weight: column(), count: new Int32Array(periods) };
}

/**
 * Schnieper's estimators (1991): the weighted mean and variance of amount / weight in each period. A cell of weight
 * 0 says nothing, and is left out of the degrees of freedom too.
 */
export function estimateRatios({ start, weight, amount }: Sample): Estimates {
  const estimates = emptyEstimates(start.length - 1);
  for (let j = 0; j < estimates.mean.length; j++) {
    const from = start[j];
    const to = start[j + 1];
    let amounts = 0;
    let weights = 0;
    let count = 0;
    for (let cell = from; cell < to; cell++) {
      if (weight[cell] <= 0) continue;
      amounts += amount[cell];
      weights += weight[cell];
      count++;
    }
    const mean = count > 0 ? amounts / weights : 0;
    let squares = 0;
    for (let cell = from; cell < to; cell++) {
      const gap = amount[cell] - mean * weight[cell];
      if (weight[cell] > 0) squares += (gap * gap) / weight[cell];
    }
    estimates.mean[j] = mean;
    estimates.variance[j] = varianceOf(squares, mean, weights, count);
    estimates.weight[j] = weights;
    estimates.count[j] = count;
  }
  return estimates;
}

/** From the weighted sum of squares about the mean, and the sum and number of the weights. */
export function varianceOf(squares: number, mean: number, weight: number, count: number): number {
  return count > 1 && squares > ROUNDING * mean * mean * weight ? squares / (count - 1) : 0;
}

/** The variance of a period's estimated mean. */
export function meanVariance({ variance, weight }: Estimates, period: number): number {
  return weight[period] > 0 ? variance[period] / weight[period] : 0;
}
