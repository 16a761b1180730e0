import { meanVariance, type Parameters } from "../estimation/estimates.js";
import type { Fit, Targets } from "../estimation/fit.js";
import type { Judgement } from "../estimation/judgement.js";
import { sum } from "../lists.js";

/** An entry per target, and then the total. */
export interface Prediction {
  reserve: Float64Array;
  /** Variances, which add up to the MSEP. */
  process: Float64Array;
  estimation: Float64Array;
}

export type Order = "full" | "first";

/** The reserve and its mean squared error of prediction (Liu and Verrall, 2009). */
export function predict(fit: Fit, order: Order = "full"): Prediction {
  const column = (): Float64Array => new Float64Array(fit.targets.age.length + 1);
  const prediction = { reserve: column(), process: column(), estimation: column() };
  predictInto(fit, fit.targets, fit.spec.judgement, order, prediction);
  return prediction;
}

/** `predict` without allocation, for drawn triangles. The total follows the same recursion as one large origin. */
export function predictInto(
  { rate, decay }: Parameters,
  { age, latest, exposure }: Targets,
  { tail, tailError }: Judgement,
  order: Order,
  { reserve, process, estimation }: Prediction,
  replicate: number = 0,
  width: number = 1,
): void {
  const total = age.length;
  const cross = order === "full" ? 1 : 0;
  const amount = reserve;
  for (let i = 0; i <= total; i++) {
    amount[i] = i < total ? latest[i] : 0;
    process[i] = estimation[i] = 0;
  }
  for (let j = 0, at = replicate; at < rate.mean.length; j++, at += width) {
    const keep = 1 - decay.mean[at];
    const decayError = meanVariance(decay, at);
    const rateError = meanVariance(rate, at);
    const carry = keep * keep + cross * decayError;
    let amounts = 0;
    let exposures = 0;
    for (let i = 0; i < total; i++) {
      if (age[i] > j) continue;
      const c = amount[i];
      const e = exposure[i];
      process[i] = process[i] * keep * keep + decay.variance[at] * Math.max(c, 0) + rate.variance[at] * e;
      estimation[i] = estimation[i] * carry + decayError * c * c + rateError * e * e;
      amount[i] = c * keep + rate.mean[at] * e;
      amounts += c;
      exposures += e;
    }
    estimation[total] = estimation[total] * carry + decayError * amounts * amounts + rateError * exposures * exposures;
  }

  const tailCarry = tail * tail + cross * tailError * tailError;
  let amounts = 0;
  for (let i = 0; i < total; i++) {
    amounts += amount[i];
    estimation[i] = estimation[i] * tailCarry + tailError * tailError * amount[i] * amount[i];
    process[total] += process[i] *= tail * tail;
    reserve[total] += reserve[i] = amount[i] * tail - latest[i];
  }
  estimation[total] = estimation[total] * tailCarry + tailError * tailError * amounts * amounts;
}

/** The MSEP of each target, and then of the total. */
export function msepOf({ process, estimation }: Prediction): Float64Array {
  return process.map((variance, i) => variance + estimation[i]);
}

/** Entry j is what a unit known at the start of period j becomes by ultimate: the tail × Π(1 − Δ). */
export function factorsToUltimate({ decay, periodCount, spec }: Fit): Float64Array {
  const factor = new Float64Array(periodCount + 1).fill(spec.judgement.tail);
  for (let j = periodCount - 1; j >= 0; j--) factor[j] = factor[j + 1] * (1 - decay.mean[j]);
  return factor;
}

/** A new origin's expected ultimate per unit of exposure. */
export function burningCost(fit: Fit): number {
  const factor = factorsToUltimate(fit);
  return sum(fit.rate.mean, (rate, j) => rate * factor[j + 1]);
}

export interface ProjectedRow {
  incurred: number[];
  new: number[];
  decrease: number[];
  /** Of C given the latest diagonal, with the parameters taken as known. */
  variance: number[];
}

/** One origin's row, observed and then expected, up to the last period. */
export function projectRow({ spec, rate, decay, periodCount }: Fit, origin: number): ProjectedRow {
  const exposure = spec.exposure[origin] ?? spec.nextExposure;
  const observed = (rows: readonly (readonly number[])[]): number[] => [...(rows[origin] ?? [])];
  const incurred = observed(spec.incurred);
  const row = { incurred, new: observed(spec.newClaims), decrease: observed(spec.decrease) };
  const variance = incurred.map(() => 0);
  for (let j = incurred.length; j < periodCount; j++) {
    const opening = incurred[j - 1] ?? 0;
    const keep = 1 - decay.mean[j];
    row.new.push(rate.mean[j] * exposure);
    row.decrease.push(decay.mean[j] * opening);
    incurred.push(opening * keep + row.new[j]);
    const added = decay.variance[j] * Math.max(opening, 0) + rate.variance[j] * exposure;
    variance.push((variance[j - 1] ?? 0) * keep * keep + added);
  }
  return { ...row, variance };
}
