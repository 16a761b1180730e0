import { meanVariance } from "../estimation/estimates.js";
import { type Fit, forUsableCells } from "../estimation/fit.js";
import { cellFilter, type Ratio, RATIOS } from "../estimation/judgement.js";
import { sum } from "../lists.js";
import { factorsToUltimate, projectRow } from "./prediction.js";

/** What next year's estimate of one ratio will rest on. */
export interface NextEstimate {
  /** By period, the sums over today's cells that will still be used. */
  amount: Float64Array;
  weight: Float64Array;
  /** Whether a target's cell, once seen, will move the estimate: entry target × periods + period. */
  learns: Uint8Array;
}

/** @param ahead How many more periods each origin will have been observed for. */
export function nextEstimate(fit: Fit, ratio: Ratio, ahead: number): NextEstimate {
  const { periodCount, targets, spec } = fit;
  const uses = cellFilter(spec.judgement, ratio, fit.diagonalOf);
  const selected = spec.judgement.selected[ratio].mean;
  const sample = fit.samples[ratio];
  const next = {
    amount: new Float64Array(periodCount),
    weight: new Float64Array(periodCount),
    learns: new Uint8Array(targets.age.length * periodCount),
  };
  // A selected mean is not revised: it gets no cells, so the estimate keeps today's value.
  forUsableCells(sample, (cell, j) => {
    if (selected[j] !== null || !uses(sample.origin[cell], j)) return;
    next.amount[j] += sample.amount[cell];
    next.weight[j] += sample.weight[cell];
  });
  targets.age.forEach((age, i) => {
    for (let j = age; j < Math.min(age + ahead, periodCount); j++) {
      next.learns[i * periodCount + j] = Number(selected[j] === null && uses(targets.origin[i], j));
    }
  });
  return next;
}

/**
 * The variance of the change in the estimated ultimate over `ahead` periods, to first order: by target, and then in
 * total. For a chain ladder and one period it is the formula of Merz and Wüthrich (2008).
 */
export function oneYearMsep(fit: Fit, ahead: number): Float64Array {
  const { targets, periodCount } = fit;
  const total = targets.age.length;
  const msep = new Float64Array(total + 1);
  const factor = factorsToUltimate(fit);
  const expected = Array.from(targets.origin, (origin) => projectRow(fit, origin).incurred);

  for (const ratio of RATIOS) {
    const next = nextEstimate(fit, ratio, ahead);
    for (let j = 0; j < periodCount; j++) {
      const process = fit[ratio].variance[j] * factor[j + 1] ** 2;
      const estimation = meanVariance(fit[ratio], j) * factor[j + 1] ** 2;
      // The variance of amounts of this much weight, about their estimated mean.
      const surprise = (weight: number): number => process * weight + estimation * weight * weight;
      const weights = expected.map((row, i) =>
        targets.age[i] > j ? 0 : ratio === "rate" ? targets.exposure[i] : Math.max(row[j - 1] ?? 0, 0),
      );
      const isSeen = (i: number): boolean => j < targets.age[i] + ahead;
      const sumWhere = (test: (i: number) => boolean): number => sum(weights, (weight, i) => (test(i) ? weight : 0));
      const seen = sumWhere(isSeen);
      const learnt = sumWhere((i) => next.learns[i * periodCount + j] === 1);
      const sensitivity = learnt > 0 ? 1 / (next.weight[j] + learnt) : 0;
      weights.forEach((weight, i) => {
        msep[i] += isSeen(i) ? surprise(weight) : (weight * sensitivity) ** 2 * surprise(learnt);
      });
      // A cell that is learnt from moves its own origin and, through the estimate, all younger ones.
      const leverage = 1 + sumWhere((i) => !isSeen(i)) * sensitivity;
      const unused = seen - learnt;
      msep[total] += process * (unused + leverage ** 2 * learnt) + estimation * (unused + leverage * learnt) ** 2;
    }
  }

  let inTail = 0;
  expected.forEach((row, i) => {
    if (targets.age[i] + ahead <= periodCount) return;
    inTail += row[periodCount - 1];
    msep[i] += (fit.spec.judgement.tailError * row[periodCount - 1]) ** 2;
  });
  msep[total] += (fit.spec.judgement.tailError * inTail) ** 2;
  return msep;
}
