import { estimateRatios } from "./estimates.js";
import { type Fit, forUsableCells } from "./fit.js";
import type { Ratio } from "./judgement.js";

export interface Residual {
  origin: number;
  period: number;
  value: number;
}

/**
 * Pearson residuals about the data's own estimates, period by period. A period's k residuals are scaled by
 * √(k / (k − 1)), so that their mean square is 1. A period with one cell or no variance has none.
 */
export function residuals(fit: Fit, ratio: Ratio): Residual[] {
  const sample = fit.samples[ratio];
  const own = estimateRatios(sample);
  const found: Residual[] = [];
  forUsableCells(sample, (cell, period) => {
    if (own.variance[period] === 0) return;
    const weight = sample.weight[cell];
    const deviation = Math.sqrt(own.variance[period] * weight * (1 - 1 / own.count[period]));
    const value = (sample.amount[cell] - own.mean[period] * weight) / deviation;
    found.push({ origin: sample.origin[cell], period, value });
  });
  return found;
}
