import { type Book, ZERO_SHARE } from "../data/book.js";
import { estimateRatios, type Estimates, type Parameters, type Sample } from "./estimates.js";
import type { DiagonalOf, Judgement, Ratio } from "./judgement.js";
import { cellFilter, diagonals, noJudgement, RATIOS } from "./judgement.js";

export type LastVariance = "zero" | "mack";

/** All that a fit depends on, as plain data: it is sent to workers, and is part of a run's key in the cache. */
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
  const {
    judgement = noJudgement(book.periods.length, book.unrecorded),
    lastVariance = "mack",
    nextExposure,
  } = choices;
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
  const parameters = { rate: estimateRatios(samples.rate), decay: estimateRatios(samples.decay) };
  for (const ratio of RATIOS) {
    spec.judgement.selected[ratio].mean.forEach((mean, j) => mean !== null && (parameters[ratio].mean[j] = mean));
  }
  applyRules(spec, parameters, 1);
  return { ...parameters, spec, periodCount, ages, diagonalOf, samples, targets: targetsOf(spec, ages) };
}

/** The denominator of a cell's ratio: the exposure for N, and the opening C for D. */
export function cellWeight(data: Pick<Book, "exposure" | "incurred">, ratio: Ratio, i: number, j: number): number {
  return ratio === "rate" ? data.exposure[i] : data.incurred[i][j - 1];
}

function collect(spec: ModelSpec, ratio: Ratio, periods: number, uses: (i: number, j: number) => boolean): Sample {
  const start = new Int32Array(periods + 1);
  const [origin, weight, amount]: number[][] = [[], [], []];
  for (let j = ratio === "rate" ? 0 : 1; j < periods; j++) {
    spec.newClaims.forEach((row, i) => {
      if (j >= row.length || !uses(i, j)) return;
      origin.push(i);
      weight.push(cellWeight(spec, ratio, i, j));
      amount.push(ratio === "rate" ? row[j] : spec.decrease[i][j]);
    });
    start[j + 1] = origin.length;
  }
  return { start, origin: new Int32Array(origin), weight: new Float64Array(weight), amount: new Float64Array(amount) };
}

function targetsOf({ nextExposure, judgement, incurred, exposure }: ModelSpec, ages: number[]): Targets {
  const periods = Math.max(...ages);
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

/** Completes the plain estimates: periods with too few cells, Δ = 1 but for rounding, and selected variances. */
export function applyRules({ judgement, lastVariance }: ModelSpec, parameters: Parameters, width: number): void {
  for (const ratio of RATIOS) {
    const { mean, variance, count } = parameters[ratio];
    const selected = judgement.selected[ratio];
    for (let j = 0; j * width < mean.length; j++) {
      const [from, to] = [j * width, (j + 1) * width];
      const [selectedMean, selectedVariance] = [selected.mean[j], selected.variance[j]];
      if (selectedMean != null) for (let at = from; at < to; at++) if (count[at] === 0) mean[at] = selectedMean;
      if (ratio === "decay") for (let at = from; at < to; at++) if (Math.abs(1 - mean[at]) <= ZERO_SHARE) mean[at] = 1;
      if (selectedVariance != null) variance.fill(selectedVariance, from, to);
      else if (lastVariance === "mack" && j >= 2) extrapolate(parameters[ratio], from, width, ratio === "decay");
    }
  }
}

/** Mack's rule (1993) for a period with a single cell, from the two periods before it. */
function extrapolate({ mean, variance, count }: Estimates, from: number, width: number, isDecay: boolean): void {
  for (let at = from; at < from + width; at++) {
    // A mean that is selected where there is no cell needs a variance as much as one from a single cell.
    const isLone = count[at] === 1 || (count[at] === 0 && mean[at] !== 0);
    if (!isLone || (isDecay && mean[at] === 1)) continue;
    const last = variance[at - width];
    const earlier = variance[at - 2 * width];
    variance[at] = earlier === 0 ? 0 : Math.min((last * last) / earlier, last, earlier);
  }
}
