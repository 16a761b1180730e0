import { type Book, ZERO_SHARE } from "./book.js";
import { emptyParameters, estimateRatios, type Parameters, type Sample } from "./estimates.js";
import { cellFilter, type DiagonalOf, diagonals, type Judgement, noJudgement, type Ratio } from "./judgement.js";

export type LastVariance = "zero" | "mack";

/** All that a fit depends on, as plain data: it travels to workers, and names a run in the cache. */
export interface ModelSpec extends Pick<Book, "newClaims" | "decrease" | "incurred" | "exposure" | "step"> {
  judgement: Judgement;
  lastVariance: LastVariance;
  /** Project one new origin with this exposure, in place of the book's. */
  nextExposure?: number;
}

/** The origins to project. */
export interface Targets {
  /** The row in the book; one past the last for a new origin. */
  origin: Int32Array;
  age: Int32Array;
  latest: Float64Array;
  exposure: Float64Array;
}

export interface Fit extends Parameters {
  spec: ModelSpec;
  periodCount: number;
  ages: number[];
  diagonalOf: DiagonalOf;
  samples: Record<Ratio, Sample>;
  /** The origins that can still move. */
  targets: Targets;
}

export function specOf(book: Book, choices: Partial<Omit<ModelSpec, keyof Book>> = {}): ModelSpec {
  const { newClaims, decrease, incurred, exposure, step } = book;
  const { judgement = noJudgement(book.periods.length), lastVariance = "mack", nextExposure } = choices;
  return { newClaims, decrease, incurred, exposure, step, judgement, lastVariance, nextExposure };
}

/** Estimates Λ, Σ², Δ and T² for each period. */
export function fitModel(spec: ModelSpec): Fit {
  const ages = spec.newClaims.map((row) => row.length);
  const periodCount = Math.max(...ages);
  const diagonalOf = diagonals(ages, spec.step);
  const sample = (ratio: Ratio): Sample =>
    collect(spec, ratio, periodCount, cellFilter(spec.judgement, ratio, diagonalOf));
  const samples = { rate: sample("rate"), decay: sample("decay") };
  const parameters = emptyParameters(periodCount);
  estimate(spec, samples, parameters, true);
  return { ...parameters, spec, periodCount, ages, diagonalOf, samples, targets: targetsOf(spec, ages, periodCount) };
}

/**
 * Estimates again from drawn data. A selected mean has centred the draws and is re-estimated like any other, so
 * selecting a value does not remove its estimation error. A selected variance stays.
 */
export function refit(fit: Fit, drawn: Record<Ratio, Sample>, into: Parameters): void {
  estimate(fit.spec, drawn, into, false);
}

function estimate(spec: ModelSpec, samples: Record<Ratio, Sample>, into: Parameters, selectMeans: boolean): void {
  const { rate, decay } = into;
  const { selected } = spec.judgement;
  const extrapolate = spec.lastVariance === "mack";
  estimateRatios(samples.rate, rate);
  estimateRatios(samples.decay, decay);
  for (let j = 0; j < rate.mean.length; j++) {
    if (selectMeans || rate.count[j] === 0) rate.mean[j] = selected.rate.mean[j] ?? rate.mean[j];
    if (selectMeans || decay.count[j] === 0) decay.mean[j] = selected.decay.mean[j] ?? decay.mean[j];
    if (Math.abs(1 - decay.mean[j]) <= ZERO_SHARE) decay.mean[j] = 1;
    if (extrapolate) {
      // A mean that is selected where there is no cell needs a variance as much as one from a single cell.
      if (rate.count[j] === 1 || (rate.count[j] === 0 && rate.mean[j] !== 0))
        rate.variance[j] = mackVariance(rate.variance, j);
      const isLone = decay.count[j] === 1 || (decay.count[j] === 0 && decay.mean[j] !== 0);
      if (isLone && decay.mean[j] !== 1) decay.variance[j] = mackVariance(decay.variance, j);
    }
    rate.variance[j] = selected.rate.variance[j] ?? rate.variance[j];
    decay.variance[j] = selected.decay.variance[j] ?? decay.variance[j];
  }
}

/** Mack's rule (1993) for a period with a single cell, from the two periods before it. */
function mackVariance(variance: Float64Array, period: number): number {
  if (period < 2 || variance[period - 2] === 0) return 0;
  const last = variance[period - 1];
  const earlier = variance[period - 2];
  return Math.min((last * last) / earlier, last, earlier);
}

function collect(spec: ModelSpec, ratio: Ratio, periods: number, uses: (i: number, j: number) => boolean): Sample {
  const start = new Int32Array(periods + 1);
  const [origin, weight, amount]: number[][] = [[], [], []];
  for (let j = ratio === "rate" ? 0 : 1; j < periods; j++) {
    spec.newClaims.forEach((row, i) => {
      if (j >= row.length || !uses(i, j)) return;
      origin.push(i);
      weight.push(ratio === "rate" ? spec.exposure[i] : spec.incurred[i][j - 1]);
      amount.push(ratio === "rate" ? row[j] : spec.decrease[i][j]);
    });
    start[j + 1] = origin.length;
  }
  return { start, origin: new Int32Array(origin), weight: new Float64Array(weight), amount: new Float64Array(amount) };
}

function targetsOf(
  { nextExposure, judgement, incurred, exposure }: ModelSpec,
  ages: number[],
  periods: number,
): Targets {
  const hasTail = judgement.tail !== 1 || judgement.tailError > 0;
  const open = [...ages.keys()].filter((i) => hasTail || ages[i] < periods);
  const origin = new Int32Array(nextExposure === undefined ? open : [ages.length]);
  return {
    origin,
    age: origin.map((i) => ages[i] ?? 0),
    latest: Float64Array.from(origin, (i) => incurred[i]?.at(-1) ?? 0),
    exposure: Float64Array.from(origin, (i) => nextExposure ?? exposure[i]),
  };
}

/** The first period that any target has still to pass through. */
export function firstFuturePeriod({ targets, periodCount }: Fit): number {
  return Math.min(periodCount, ...targets.age);
}

/** Calls `visit` for each cell of a sample that has a weight above 0. */
export function forUsableCells({ start, weight }: Sample, visit: (cell: number, period: number) => void): void {
  for (let j = 0; j + 1 < start.length; j++) {
    for (let cell = start[j]; cell < start[j + 1]; cell++) if (weight[cell] > 0) visit(cell, j);
  }
}
