import assert from "node:assert/strict";
import gammainc from "@stdlib/math-base-special-gammainc";
import gammaln from "@stdlib/math-base-special-gammaln";

/** A right figure lies more than 4.5 standard errors out once in 150,000 times, so hundreds of checks can share a run. */
export const Z = 4.5;
/** The same chance, for tests that give a p-value. */
export const LEAST_P = 7e-6;

export function assertWithin(actual: number, expected: number, standardError: number, what = "") {
  const errors = Math.abs(actual - expected) / standardError;
  assert.ok(actual === expected || errors < Z, `${what}: ${actual} is ${errors} standard errors from ${expected}`);
}

export function assertClose(actual: unknown, expected: number, relative = 1e-9, what = "") {
  const close = typeof actual === "number" && Math.abs(actual - expected) <= relative * Math.abs(expected);
  assert.ok(close, `${what}: ${actual} is not ${expected}`);
}

export const sum = (values: number[] | Float64Array) => (values as number[]).reduce((a, b) => a + b, 0);
export const mean = (values: number[] | Float64Array) => sum(values) / values.length;
export const draws = (count: number, draw: (k: number) => number) => new Float64Array(count).map((_, k) => draw(k));

/** Asserts a sample's mean, with the standard error from the sample. */
export function assertMean(values: Float64Array, expected: number, what = "") {
  const centre = mean(values);
  assertWithin(centre, expected, Math.sqrt(mean(values.map((x) => (x - centre) ** 2)) / values.length), what);
}

export function assertShare(share: number, expected: number, count: number, what = "") {
  assertWithin(share, expected, Math.sqrt((expected * (1 - expected)) / count), what);
}

/** Asserts the first cumulants, through the central moments that they imply. */
export function assertCumulants(values: Float64Array, [k1, k2, k3, k4]: number[], what = "") {
  const central = [0, k2, k3, k4 + 3 * k2 ** 2].filter((moment) => !Number.isNaN(moment) && moment !== undefined);
  central.forEach((moment, n) =>
    assertMean(
      values.map((x) => (x - k1) ** (n + 1)),
      moment,
      `${what}, moment ${n + 1}`,
    ),
  );
}

/** The gamma distribution function by its power series: slow, and right at any shape. */
export function gammaUpTo(x: number, shape: number) {
  let [term, total] = [1 / shape, 1 / shape];
  for (let k = 1; term > 1e-17 * total; k++) total += term *= x / (shape + k);
  return total * Math.exp(shape * Math.log(x) - x - gammaln(shape));
}

/** Pearson's test over the bins that `edges` cut. Bins that expect under 20 draws join the next. */
export function goodnessOfFit(values: Float64Array, edges: number[], probabilityUpTo: (x: number) => number) {
  const sorted = values.slice().sort();
  let [squares, bins, counted, covered, rank] = [0, 0, 0, 0, 0];
  for (const edge of [...edges, Infinity]) {
    const upTo = edge === Infinity ? 1 : probabilityUpTo(edge);
    const expected = (upTo - covered) * values.length;
    if (edge < Infinity && (expected < 20 || (1 - upTo) * values.length < 20)) continue;
    while (rank < sorted.length && sorted[rank] <= edge) rank++;
    squares += (rank - counted - expected) ** 2 / expected;
    [bins, counted, covered] = [bins + 1, rank, upTo];
  }
  assert.ok(bins > 1, "a fit over one bin could not fail");
  return gammainc(squares / 2, (bins - 1) / 2, true, true);
}

/** The p-value of Kolmogorov and Smirnov's two-sample test, for sorted samples. Values equal but for rounding are ties. */
export function twoSampleTest(a: Float64Array, b: Float64Array) {
  const tie = 1e-11 * Math.max(Math.abs(a[0]), Math.abs(a[a.length - 1]));
  let [i, j, gap] = [0, 0, 0];
  while (i < a.length && j < b.length) {
    const x = Math.min(a[i], b[j]) + tie;
    while (i < a.length && a[i] <= x) i++;
    while (j < b.length && b[j] <= x) j++;
    gap = Math.max(gap, Math.abs(i / a.length - j / b.length));
  }
  const lambda = gap * Math.sqrt((a.length * b.length) / (a.length + b.length));
  return lambda < 0.2 ? 1 : 2 * sum(draws(100, (k) => (-1) ** k * Math.exp(-2 * ((k + 1) * lambda) ** 2)));
}
