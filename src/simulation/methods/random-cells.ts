import { type Fit, forUsableCells } from "../../model/estimation/fit.js";
import type { Ratio } from "../../model/estimation/judgement.js";
import type { WeightedCell } from "../running-estimates.js";

/** An observed cell that a first step has to draw. */
export interface RandomCell extends WeightedCell {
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
