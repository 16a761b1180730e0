// The bootstraps as docs/method.md and docs/signing.md describe them, a cell at a time, with lastVariance=zero.
// Origins i and periods j count from 0.
import type { PlainRandom } from "./plain-random.js";
import { assertWithin, mean, sum } from "./statistics.js";

type Rows = readonly (readonly number[])[];
type Period = { Λ: number; Σ2: number; Δ: number; T2: number; freedom: number };

export interface PlainBook {
  newClaims: Rows;
  decrease: Rows;
  exposure: readonly number[];
  /** C, where it is not the running sum of N − D. */
  incurred?: Rows;
}

export interface PlainJudgement {
  leavesOut?(i: number, j: number): boolean;
  selected?: Record<number, Partial<Period>>;
}

/** Given every period's parameters, how to draw a cell's N and D. */
export type Law = (periods: Period[]) => {
  fresh(j: number, exposure: number): number;
  fall(j: number, opening: number): number;
};

export const incurredOf = ({ newClaims, decrease, incurred }: PlainBook) =>
  incurred ?? newClaims.map((row, i) => row.map((_, j) => sum(row.slice(0, j + 1)) - sum(decrease[i].slice(0, j + 1))));

function weighted(amounts: number[], weights: number[]) {
  const ratio = amounts.length > 0 ? sum(amounts) / sum(weights) : 0;
  const squares = sum(amounts.map((amount, k) => (amount - ratio * weights[k]) ** 2 / weights[k]));
  return [ratio, amounts.length > 1 ? squares / (amounts.length - 1) : 0];
}

/** Fits the book. Each call of the result is a first step, and gives the law of that replicate's future. */
export function firstSteps(book: PlainBook, law: Law, { leavesOut, selected = {} }: PlainJudgement = {}) {
  const { newClaims, decrease, exposure } = book;
  const incurred = incurredOf(book);
  const used = newClaims[0].map((_, j) =>
    [...exposure.keys()].filter((i) => j < newClaims[i].length && !leavesOut?.(i, j)),
  );
  const estimate = (fresh, fall): Period[] =>
    used.map((origins, j) => {
      const known = j > 0 ? origins : [];
      const [Λ, Σ2] = weighted(
        origins.map((i) => fresh(i, j)),
        origins.map((i) => exposure[i]),
      );
      const [Δ, T2] = weighted(
        known.map((i) => fall(i, j)),
        known.map((i) => incurred[i][j - 1]),
      );
      return { Λ, Σ2: selected[j]?.Σ2 ?? Σ2, Δ, T2: selected[j]?.T2 ?? T2, freedom: origins.length - 1 };
    });
  const observed = estimate(
    (i, j) => newClaims[i][j],
    (i, j) => decrease[i][j],
  );
  // A selected mean centres the first step and is then estimated again, so it keeps the estimate's error.
  const { fresh, fall } = law(observed.map((period, j) => ({ ...period, ...selected[j] })));
  return () =>
    law(
      estimate(
        (i, j) => fresh(j, exposure[i]),
        (i, j) => fall(j, incurred[i][j - 1]),
      ),
    );
}

/** The second step: the sum of the origins' ultimates. */
export function drawUltimate(incurred: Rows, exposure: readonly number[], { fresh, fall }: ReturnType<Law>) {
  const ultimates = incurred.map((row, i) => {
    let amount = row.at(-1);
    for (let j = row.length; j < incurred[0].length; j++) amount = amount - fall(j, amount) + fresh(j, exposure[i]);
    return amount;
  });
  return sum(ultimates);
}

export const timeSeriesLaw =
  ({ gamma, normal }: PlainRandom): Law =>
  (periods) => ({
    fresh: (j, exposure) => gamma(periods[j].Λ * exposure, periods[j].Σ2 * exposure),
    fall: (j, opening) => Math.min(opening, periods[j].Δ * opening + Math.sqrt(periods[j].T2 * opening) * normal()),
  });

const scaleOf = ({ Δ, T2 }: Period) => (Δ < 1 ? T2 / (2 * (1 - Δ)) : 0);

export const diffusedFall =
  ({ diffuse }: PlainRandom, periods: Period[]) =>
  (j: number, opening: number) =>
    opening - diffuse(opening * (1 - periods[j].Δ), scaleOf(periods[j]));

/** Draws every claim. */
export const continuousLaw =
  (random: PlainRandom, meanClaim: number): Law =>
  (periods) => {
    const B = ({ Λ, Δ }: Period) => Λ * (1 - Δ / 2);
    const X =
      sum(periods.map((each) => each.freedom * B(each) * (each.Σ2 - each.Λ * scaleOf(each)))) /
      sum(periods.map((each) => each.freedom * B(each) ** 2));
    const fresh = (j: number, exposure: number) => {
      const { Λ, Δ } = periods[j];
      const δ = -Math.log(Math.max(1 - Δ, 1e-12));
      let total = 0;
      for (let left = random.poisson(((Λ * exposure) / meanClaim) * (Δ === 0 ? 1 : δ / Δ)); left > 0; left--) {
        const kept = Math.exp(-δ * random.uniform());
        const size = random.gamma(meanClaim, meanClaim * (X - meanClaim));
        total += random.diffuse(size * kept, Δ === 0 ? 0 : (scaleOf(periods[j]) * (1 - kept)) / Δ);
      }
      return total;
    };
    return { fresh, fall: diffusedFall(random, periods) };
  };

/** Asserts that the mean and deviation of M replicates are those of a plain sample, within the errors of both. */
export function assertSameMoments(run: { mean: number; deviation: number; M: number }, plain: Float64Array) {
  const centre = mean(plain);
  const [variance, fourth] = [2, 4].map((power) => mean(plain.map((x) => (x - centre) ** power)));
  const both = 1 / run.M + 1 / plain.length;
  assertWithin(run.mean, centre, Math.sqrt(variance * both), "mean");
  assertWithin(run.deviation ** 2, variance, Math.sqrt((fourth - variance ** 2) * both), "variance");
}
