import { emptyParameters, type Estimates, type Parameters, varianceOf } from "../../model/estimates.js";
import type { Fit } from "../../model/fit.js";
import { cellFilter, type Ratio } from "../../model/judgement.js";
import { applyRules } from "../../model/rules.js";
import type { Row } from "../rows.js";
import type { DrawnCell } from "./drawn-cell.js";

/** The parameters of a block of drawn books, whose opening amounts, and so whose usable cells, differ. */
export class DrawnEstimates {
  /** Until `complete`, sums of squares stand in place of the variances. */
  readonly parameters: Parameters;
  private readonly fit: Fit;
  /** By origin and period. */
  private readonly isUsed: Record<Ratio, boolean[][]>;
  private readonly exposures: Row;

  constructor(fit: Fit, width: number) {
    const usedCells = (ratio: Ratio): boolean[][] => {
      const uses = cellFilter(fit.spec.judgement, ratio, fit.diagonalOf);
      return fit.spec.newClaims.map((row, i) => row.map((_, j) => uses(i, j)));
    };
    this.parameters = emptyParameters(fit.periodCount * width);
    this.fit = fit;
    this.isUsed = { rate: usedCells("rate"), decay: usedCells("decay") };
    this.exposures = new Float64Array(width);
  }

  clear(): void {
    const { rate, decay } = this.parameters;
    for (const values of [...Object.values(rate), ...Object.values(decay)]) values.fill(0);
  }

  observe(origin: number, period: number, { opening, decrease, fresh }: DrawnCell): void {
    const { parameters, isUsed, exposures, fit } = this;
    if (isUsed.rate[origin][period]) update(parameters.rate, period, fresh, exposures.fill(fit.spec.exposure[origin]));
    if (isUsed.decay[origin][period]) update(parameters.decay, period, decrease, opening);
  }

  complete(): void {
    toVariances(this.parameters.rate);
    toVariances(this.parameters.decay);
    applyRules(this.fit.spec, this.parameters, this.exposures.length);
  }
}

/** West's updating of a weighted mean and sum of squares (1979). */
function update({ mean, variance, weight, count }: Estimates, period: number, amounts: Row, weights: Row): void {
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

function toVariances({ mean, variance, weight, count }: Estimates): void {
  for (let at = 0; at < mean.length; at++) variance[at] = varianceOf(variance[at], mean[at], weight[at], count[at]);
}
