import { copySample, emptyParameters, type Parameters, type Sample } from "../../model/estimates.js";
import { type Fit, forUsableCells, refit } from "../../model/fit.js";
import type { Ratio } from "../../model/judgement.js";

/** The cells of one triangle that a first step has to draw, with their fitted mean and deviation. */
export interface RandomCells {
  index: Int32Array;
  period: Int32Array;
  mean: Float64Array;
  deviation: Float64Array;
}

/** A copy of the observed triangles for a first step to overwrite, and the parameters estimated from it. */
export class PseudoData {
  readonly samples: Record<Ratio, Sample>;
  readonly parameters: Parameters;
  private readonly fit: Fit;

  /** Every cell starts at its fitted mean, where one with no variance stays. */
  constructor(fit: Fit) {
    this.fit = fit;
    this.samples = { rate: copySample(fit.samples.rate), decay: copySample(fit.samples.decay) };
    this.parameters = emptyParameters(fit.periodCount);
    for (const ratio of ["rate", "decay"] as const) {
      const { amount, weight } = this.samples[ratio];
      forUsableCells(this.samples[ratio], (cell, j) => (amount[cell] = fit[ratio].mean[j] * weight[cell]));
    }
  }

  /** The usable cells of the periods that are random: by default, those with a variance. */
  cellsToDraw(ratio: Ratio, isRandom?: (period: number) => boolean): RandomCells {
    const { mean, variance } = this.fit[ratio];
    const { weight } = this.samples[ratio];
    const [index, period]: number[][] = [[], []];
    forUsableCells(this.samples[ratio], (cell, j) => {
      if (!(isRandom?.(j) ?? variance[j] > 0)) return;
      index.push(cell);
      period.push(j);
    });
    return {
      index: new Int32Array(index),
      period: new Int32Array(period),
      mean: Float64Array.from(index, (cell, k) => mean[period[k]] * weight[cell]),
      deviation: Float64Array.from(index, (cell, k) => Math.sqrt(variance[period[k]] * weight[cell])),
    };
  }

  estimate(): void {
    refit(this.fit, this.samples, this.parameters);
  }
}
