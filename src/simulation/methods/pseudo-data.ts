import { emptyEstimates, type Estimates, type Parameters, varianceOf } from "../../model/estimates.js";
import { type Fit, forUsableCells } from "../../model/fit.js";
import type { Ratio } from "../../model/judgement.js";
import { applyRules } from "../../model/rules.js";
import { type Row, splitRows } from "../rows.js";

/** An observed cell that a first step has to draw. */
export interface RandomCell {
  origin: number;
  period: number;
  /** E or the opening C, and its sum over the period's earlier cells. */
  weight: number;
  weightBefore: number;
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
    const [weight, last] = [sample.weight[cell], cells.at(-1)];
    cells.push({
      origin: sample.origin[cell],
      period,
      weight,
      weightBefore: last?.period === period ? last.weightBefore + last.weight : 0,
      mean: mean[period] * weight,
      deviation: Math.sqrt(variance[period] * weight),
    });
  });
  return cells;
}

/**
 * One ratio's estimates for a block of replicates. Cells are taken in as they are drawn, by West's updating of a
 * weighted mean and sum of squares (1979). A period with no drawn cell stays at its fitted mean, with no variance.
 */
export class RunningEstimates {
  readonly estimates: Estimates;
  /** The estimates by period. */
  readonly means: Row[];
  readonly variances: Row[];
  private readonly allSquares: Float64Array;
  private readonly squares: Row[];

  constructor(fitted: Estimates, width: number) {
    this.estimates = emptyEstimates(fitted.mean.length * width);
    for (const part of ["mean", "weight", "count"] as const) {
      fitted[part].forEach((value, j) => this.estimates[part].fill(value, j * width, (j + 1) * width));
    }
    this.means = splitRows(this.estimates.mean, width);
    this.variances = splitRows(this.estimates.variance, width);
    this.allSquares = new Float64Array(fitted.mean.length * width);
    this.squares = splitRows(this.allSquares, width);
  }

  /** Takes in a cell with its observed weight. A period's first cell starts it afresh. */
  observe({ period, weight, weightBefore }: RandomCell, amounts: Row): void {
    const means = this.means[period];
    const squares = this.squares[period];
    if (weightBefore === 0) {
      means.fill(0);
      squares.fill(0);
    }
    const pull = 1 / (weightBefore + weight);
    const surprise = (weightBefore * pull) / weight;
    for (let r = 0, width = amounts.length; r < width; r++) {
      const gap = amounts[r] - means[r] * weight;
      means[r] += gap * pull;
      squares[r] += gap * gap * surprise;
    }
  }

  /** Drops every cell, for a triangle whose weights are drawn too. */
  clear(): void {
    for (const values of [...Object.values(this.estimates), this.allSquares]) values.fill(0);
  }

  /** Takes in a cell of such a triangle. */
  observeWeighted(period: number, amounts: Row, weights: Row): void {
    const { mean, weight, count } = this.estimates;
    const squares = this.allSquares;
    for (let r = 0, at = period * amounts.length; r < amounts.length; r++, at++) {
      if (weights[r] <= 0) continue;
      const gap = amounts[r] - mean[at] * weights[r];
      const pull = 1 / (weight[at] + weights[r]);
      mean[at] += gap * pull;
      squares[at] += (gap * gap * weight[at] * pull) / weights[r];
      weight[at] += weights[r];
      count[at]++;
    }
  }

  finish(): void {
    const { mean, variance, weight, count } = this.estimates;
    const squares = this.allSquares;
    for (let at = 0; at < mean.length; at++) variance[at] = varianceOf(squares[at], mean[at], weight[at], count[at]);
  }
}

/** What a block of replicates estimates from the triangles that it draws. */
export class PseudoData {
  readonly rate: RunningEstimates;
  readonly decay: RunningEstimates;
  readonly parameters: Parameters;
  private readonly fit: Fit;
  private readonly width: number;

  constructor(fit: Fit, width: number) {
    this.fit = fit;
    this.width = width;
    this.rate = new RunningEstimates(fit.rate, width);
    this.decay = new RunningEstimates(fit.decay, width);
    this.parameters = { rate: this.rate.estimates, decay: this.decay.estimates };
  }

  /**
   * Once all cells are in. A selected mean has centred the draws and is re-estimated like any other, so selecting a
   * value does not remove its estimation error. A selected variance stays.
   */
  estimate(): void {
    this.rate.finish();
    this.decay.finish();
    applyRules(this.fit.spec, this.parameters, this.width);
  }
}
