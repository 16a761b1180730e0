import { emptyEstimates, type Estimates, type Parameters, varianceOf } from "../../model/estimates.js";
import { type Fit, forUsableCells } from "../../model/fit.js";
import type { Ratio } from "../../model/judgement.js";
import { applyRules } from "../../model/rules.js";
import { MOST_WIDTH, type Row, splitRows } from "../rows.js";

/** An observed cell that a first step has to draw. */
export interface RandomCell {
  period: number;
  /** E or the opening C, and its sum over the period's earlier cells. */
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

// Of the period that is being drawn.
const MEANS = new Float64Array(MOST_WIDTH);
const SQUARES = new Float64Array(MOST_WIDTH);

/** One ratio's estimates for a block of replicates. A period with no drawn cell keeps its mean, and has no variance. */
class RedrawnEstimates {
  readonly estimates: Estimates;
  /** The estimates by period. */
  readonly means: Row[];
  readonly variances: Row[];
  private readonly fitted: Estimates;

  constructor(fitted: Estimates, width: number) {
    this.fitted = fitted;
    this.estimates = emptyEstimates(fitted.mean.length * width);
    for (const part of ["mean", "weight", "count"] as const) {
      fitted[part].forEach((value, j) => this.estimates[part].fill(value, j * width, (j + 1) * width));
    }
    this.means = splitRows(this.estimates.mean, width);
    this.variances = splitRows(this.estimates.variance, width);
  }

  /** Takes in the cells of `cellsToDraw` in their order, by West's updating of a weighted mean and variance (1979). */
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

  private keep(period: number): void {
    const [means, variances] = [this.means[period], this.variances[period]];
    const [weight, count] = [this.fitted.weight[period], this.fitted.count[period]];
    for (let r = 0, width = means.length; r < width; r++) {
      means[r] = MEANS[r];
      variances[r] = varianceOf(SQUARES[r], MEANS[r], weight, count);
    }
  }
}

/** What a block of replicates estimates from the cells that its first step draws. */
export class PseudoData {
  readonly rate: RedrawnEstimates;
  readonly decay: RedrawnEstimates;
  readonly parameters: Parameters;
  private readonly fit: Fit;
  private readonly width: number;

  constructor(fit: Fit, width: number) {
    this.fit = fit;
    this.width = width;
    this.rate = new RedrawnEstimates(fit.rate, width);
    this.decay = new RedrawnEstimates(fit.decay, width);
    this.parameters = { rate: this.rate.estimates, decay: this.decay.estimates };
  }

  /**
   * Once all cells are in. A selected mean has centred the draws and is re-estimated like any other, so selecting a
   * value does not remove its estimation error. A selected variance stays.
   */
  complete(): void {
    applyRules(this.fit.spec, this.parameters, this.width);
  }
}
