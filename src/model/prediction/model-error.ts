// Model error: one log-normal shock a replicate, shared by all origins. docs/method.md has the form and its reasons.
import { meanVariance } from "../estimation/estimates.js";
import type { Fit } from "../estimation/fit.js";
import { sum } from "../lists.js";
import { oneYearMsep } from "./one-year.js";
import { factorsToUltimate, predict, projectRow } from "./prediction.js";

export interface ModelErrorConstants {
  /** The shock's standard deviation for an origin is this share of the movement still expected, */
  movement: number;
  /** plus this share of its prediction error. */
  error: number;
  /** The σ of the shock's logarithm: the higher, the more of it lies in the upper tail. */
  skew: number;
}

/** From `schnieper hindsight --fit` on the CAS loss reserving database: see docs/signing.md. */
export const MODEL_ERROR = {
  yes: { movement: 0.37, error: 0.13, skew: 0.4 },
  paid: { movement: 0.1, error: 0.43, skew: 0.4 },
} satisfies Record<string, ModelErrorConstants>;

/** How many real books were tried, and the shares of their outcomes that passed the 99.5% quantile. */
export interface TrackRecord {
  books: number;
  plain: number;
  /** Each book under the constants fitted to the other half of the insurers. */
  withModelError: number;
}

/** Measured by the same commands as `MODEL_ERROR`. */
export const HINDSIGHT = {
  yes: {
    ultimate: { books: 337, plain: 0.059, withModelError: 0.009 },
    oneYear: { books: 337, plain: 0.021, withModelError: 0.003 },
  },
  paid: {
    ultimate: { books: 321, plain: 0.028, withModelError: 0.006 },
    oneYear: { books: 321, plain: 0.019, withModelError: 0.003 },
  },
} satisfies Record<keyof typeof MODEL_ERROR, Record<"ultimate" | "oneYear", TrackRecord>>;

/** What the model expects of one amount, such as an origin's ultimate. */
export interface Expectation {
  mean: number;
  deviation: number;
  /** Σ |ΛE − ΔC| over the cells to come, each carried to the amount's own time. */
  movement: number;
}

/** The standard deviation of a log-normal shock of mean 1. */
function shockDeviation({ skew }: ModelErrorConstants): number {
  return Math.sqrt(Math.expm1(skew * skew));
}

/** The share of an amount that the shock multiplies. It is at most all of it, so the amount stays above 0. */
export function shockedShare({ mean, deviation, movement }: Expectation, constants: ModelErrorConstants): number {
  const wanted = constants.movement * movement + constants.error * deviation;
  const most = shockDeviation(constants) * Math.hypot(mean, deviation);
  return wanted > 0 && most > 0 ? Math.min(wanted / most, 1) : 0;
}

/** A target's C at the end of each period, and last its ultimate. Periods that it has passed have no movement. */
export function expectationsOf(fit: Fit, target: number): Expectation[] {
  const { rate, decay, targets, periodCount, spec } = fit;
  const [age, exposure] = [targets.age[target], targets.exposure[target]];
  const row = projectRow(fit, targets.origin[target]);
  let [movement, estimation] = [0, 0];
  const expectations = row.incurred.map((mean, j): Expectation => {
    if (j < age) return { mean, deviation: 0, movement };
    const [opening, keep] = [row.incurred[j - 1] ?? 0, 1 - decay.mean[j]];
    const [rateError, decayError] = [meanVariance(rate, j), meanVariance(decay, j)];
    movement = movement * Math.abs(keep) + Math.abs(mean - opening);
    estimation = estimation * (keep * keep + decayError) + decayError * opening ** 2 + rateError * exposure ** 2;
    return { mean, deviation: Math.sqrt(row.variance[j] + estimation), movement };
  });
  const { tail, tailError } = spec.judgement;
  const { mean } = expectations[periodCount - 1];
  const variance = tail ** 2 * (row.variance[periodCount - 1] + estimation) + tailError ** 2 * (mean ** 2 + estimation);
  return [
    ...expectations,
    { mean: mean * tail, deviation: Math.sqrt(variance), movement: movement * tail + Math.abs(mean * (tail - 1)) },
  ];
}

/**
 * Each target's ultimate or, with `ahead`, its estimate that many periods on. Model error emerges at the pace of
 * the model's own error or, where there is none, of the movement.
 */
export function expectedUltimates(fit: Fit, ahead?: number): Expectation[] {
  const variances = ahead === undefined ? undefined : oneYearMsep(fit, ahead);
  const carry = factorsToUltimate(fit);
  return Array.from(fit.targets.age, (age, target): Expectation => {
    const expectations = expectationsOf(fit, target);
    const ultimate = expectations[fit.periodCount];
    if (!variances) return ultimate;
    const deviation = Math.sqrt(variances[target]);
    const reached = Math.min(age + ahead! - 1, fit.periodCount);
    const movement =
      ultimate.deviation > 0
        ? ultimate.movement * Math.min(deviation / ultimate.deviation, 1)
        : expectations[reached].movement * Math.abs(carry[reached + 1] ?? 1);
    return { mean: ultimate.mean, deviation, movement };
  });
}

/** The variance that model error adds, by target and then in total. Over a horizon the total's is to first order. */
export function modelErrorVariances(fit: Fit, constants: ModelErrorConstants, ahead?: number): number[] {
  const expectations = expectedUltimates(fit, ahead);
  const shares = expectations.map((expected) => shockedShare(expected, constants));
  const shockedMean = sum(expectations, ({ mean }, i) => shares[i] * mean);
  const shockedDeviation = sum(expectations, ({ deviation }, i) => shares[i] * deviation);
  const spread = sum(expectations, ({ deviation }) => deviation);
  const variance =
    ahead === undefined
      ? weightedMsep(fit, shares)
      : spread && oneYearMsep(fit, ahead)[shares.length] * (shockedDeviation / spread) ** 2;
  const squares = expectations.map(({ mean, deviation }, i) => shares[i] ** 2 * (mean ** 2 + deviation ** 2));
  return [...squares, shockedMean ** 2 + variance].map((square) => square * shockDeviation(constants) ** 2);
}

/** The MSEP of a weighted sum of the targets' ultimates. */
function weightedMsep(fit: Fit, weights: number[]): number {
  const { targets } = fit;
  const scaled = (values: Float64Array): Float64Array => values.map((value, i) => value * weights[i]);
  const weighted = { ...targets, latest: scaled(targets.latest), exposure: scaled(targets.exposure) };
  const { estimation } = predict({ ...fit, targets: weighted });
  const { process } = predict(fit);
  return weights.reduce((total, weight, i) => total + weight ** 2 * process[i], estimation[weights.length]);
}
