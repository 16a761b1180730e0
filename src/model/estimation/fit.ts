import type { Book } from "../data/book.js";
import { emptyParameters, estimateRatios, type Parameters, type Sample } from "./estimates.js";
import { cellFilter, type DiagonalOf, diagonals, noJudgement, type Ratio } from "./judgement.js";
import { applyRules, type LastVariance, type Rules } from "./rules.js";

export type { LastVariance };

/** All that a fit depends on, as plain data: it travels to workers, and names a run in the cache. */
export interface ModelSpec extends Pick<Book, "newClaims" | "decrease" | "incurred" | "exposure" | "step">, Rules {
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
  const { lastVariance = "mack", nextExposure } = choices;
  const { judgement = { ...noJudgement(book.periods.length), unrecorded: book.unrecorded } } = choices;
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
  for (const ratio of ["rate", "decay"] as const) {
    estimateRatios(samples[ratio], parameters[ratio]);
    spec.judgement.selected[ratio].mean.forEach((mean, j) => mean !== null && (parameters[ratio].mean[j] = mean));
  }
  applyRules(spec, parameters, 1);
  return { ...parameters, spec, periodCount, ages, diagonalOf, samples, targets: targetsOf(spec, ages, periodCount) };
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
