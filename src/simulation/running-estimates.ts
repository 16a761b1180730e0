// Schnieper's estimators for a block of replicates, taken in cell by cell so that no drawn triangle need be kept.
import { emptyEstimates, type Estimates, type Parameters, varianceOf } from "../model/estimation/estimates.js";
import { applyRules, type Fit, forUsableCells } from "../model/estimation/fit.js";
import type { Ratio } from "../model/estimation/judgement.js";
import { MOST_WIDTH, type Row, splitRows } from "./rows.js";

// These belong to `observe` from a period's first cell to its last. Updating the estimates in place would slow the
// residual bootstrap by a fifteenth, since the compiler could not fix their addresses.
const MEANS = new Float64Array(MOST_WIDTH);
const SQUARES = new Float64Array(MOST_WIDTH);

/**
 * One ratio's weighted means and variances, by West's updating (1979). They start from the fit's means and weights,
 * so a period with no drawn cell keeps its mean, and has no variance.
 */
class RunningRatio {
  readonly estimates: Estimates;
  /** The estimates by period. */
  readonly means: Row[];
  readonly variances: Row[];
  private readonly fitted: Estimates;
  /** From `clear` until `close`, sums of squares stand in place of the variances. */
  private isOpen: boolean = false;

  constructor(fitted: Estimates, width: number) {
    this.estimates = emptyEstimates(fitted.mean.length * width);
    for (const part of ["mean", "weight", "count"] as const) {
      fitted[part].forEach((value, j) => this.estimates[part].fill(value, j * width, (j + 1) * width));
    }
    this.means = splitRows(this.estimates.mean, width);
    this.variances = splitRows(this.estimates.variance, width);
    this.fitted = fitted;
  }

  /** Takes in the fit's own cells, period by period. Shared weights keep divisions out of the loop. */
  observe({ period, weight, weightBefore, endsPeriod }: RandomCell, amounts: Row): void {
    if (weightBefore === 0) {
      MEANS.fill(0);
      SQUARES.fill(0);
    }
    const pull = 1 / (weightBefore + weight);
    const surprise = (weightBefore * pull) / weight;
    for (let r = 0, width = amounts.length; r < width; r++) {
      const gap = amounts[r] - MEANS[r] * weight;
      MEANS[r] += gap * pull;
      SQUARES[r] += gap * gap * surprise;
    }
    if (endsPeriod) this.keep(period);
  }

  /** After `clear`, takes in a cell whose weight, and so whether it is usable, differs by replicate. */
  observeWeighted(period: number, amounts: Row, weights: Row): void {
    const { mean, variance, weight, count } = this.estimates;
    for (let r = 0, width = amounts.length, at = period * width; r < width; r++, at++) {
      if (weights[r] <= 0) continue;
      const gap = amounts[r] - mean[at] * weights[r];
      // A drawn amount can be too small to have a reciprocal, so these must stay divisions.
      const total = weight[at] + weights[r];
      mean[at] += gap / total;
      variance[at] += ((gap * gap) / weights[r]) * (weight[at] / total);
      weight[at] = total;
      count[at]++;
    }
  }

  clear(): void {
    for (const values of Object.values(this.estimates)) values.fill(0);
    this.isOpen = true;
  }

  close(): void {
    if (!this.isOpen) return;
    this.isOpen = false;
    const { mean, variance, weight, count } = this.estimates;
    for (let at = 0; at < mean.length; at++) variance[at] = varianceOf(variance[at], mean[at], weight[at], count[at]);
  }

  private keep(period: number): void {
    const [means, variances] = [this.means[period], this.variances[period]];
    const [weight, count] = [this.fitted.weight[period], this.fitted.count[period]];
    for (let r = 0, width = means.length; r < width; r++) {
      means[r] = MEANS[r];
      variances[r] = varianceOf(SQUARES[r], MEANS[r], weight, count);
    }
  }
}

/** What a block of replicates estimates from the cells that it draws. */
export class RunningEstimates {
  readonly rate: RunningRatio;
  readonly decay: RunningRatio;
  readonly parameters: Parameters;

  constructor(
    private readonly fit: Fit,
    private readonly width: number,
  ) {
    this.rate = new RunningRatio(fit.rate, width);
    this.decay = new RunningRatio(fit.decay, width);
    this.parameters = { rate: this.rate.estimates, decay: this.decay.estimates };
  }

  /** Forgets the fit's means and weights too, as whole drawn books need. */
  clear(): void {
    this.rate.clear();
    this.decay.clear();
  }

  /**
   * Once all cells are in. A selected mean has centred the draws and is re-estimated like any other, so selecting a
   * value does not remove its estimation error. A selected variance stays.
   */
  complete(): void {
    this.rate.close();
    this.decay.close();
    applyRules(this.fit.spec, this.parameters, this.width);
  }
}

/** An observed cell that a first step has to draw. */
export interface RandomCell {
  period: number;
  /** E or the opening C, and its sum over the period's earlier cells. They are the same in all replicates. */
  weight: number;
  weightBefore: number;
  endsPeriod: boolean;
  /** Of its amount, under the fit. */
  mean: number;
  deviation: number;
}

/** The usable cells of the periods that are random: by default, those with a variance. */
export function cellsToDraw(fit: Fit, ratio: Ratio, isRandom?: (period: number) => boolean): RandomCell[] {
  const { mean, variance } = fit[ratio];
  const sample = fit.samples[ratio];
  const cells: RandomCell[] = [];
  forUsableCells(sample, (cell, period) => {
    if (!(isRandom?.(period) ?? variance[period] > 0)) return;
    const weight = sample.weight[cell];
    const before = cells.at(-1)?.period === period ? cells.at(-1) : undefined;
    if (before) before.endsPeriod = false;
    cells.push({
      period,
      weight,
      weightBefore: before ? before.weightBefore + before.weight : 0,
      endsPeriod: true,
      mean: mean[period] * weight,
      deviation: Math.sqrt(variance[period] * weight),
    });
  });
  return cells;
}
