import { expMinus } from "../../random/exponential.js";
import { drawFellers } from "../../random/feller.js";
import { logFactorials } from "../../random/poisson.js";
import type { RandomStream } from "../../random/stream.js";
import type { SmoothLaw } from "../../random/tabulated.js";
import { MOST_WIDTH, type Row } from "../rows.js";
import type { Rule } from "./quadrature.js";

/** Σ F(mean × weight, scale) over the nodes of a rule: a Poisson number of exponential jumps of each scale. */
export interface JumpSum {
  mean: number;
  scales: Rule;
}

/** A table leaves out exp(−TAIL) of each tail, which is less than the step of a uniform draw. */
const TAIL = 24;
const MOST_COUNTS = 8000;
const LOG_FACTORIAL = logFactorials(MOST_COUNTS);

const TERMS = new Float64Array(MOST_WIDTH);
const SCALES = new Float64Array(MOST_WIDTH);

export function drawJumpSums(random: RandomStream, { mean, scales: { nodes, weights } }: JumpSum, into: Row): void {
  const width = into.length;
  into.fill(0);
  for (let k = 0; k < nodes.length; k++) {
    drawFellers(random, TERMS.fill(mean * weights[k], 0, width), SCALES.fill(nodes[k], 0, width), width);
    for (let r = 0; r < width; r++) into[r] += TERMS[r];
  }
}

/** The expected number of jumps; the sum is 0 with probability exp(−jumps). */
export function jumpCount({ mean, scales: { nodes, weights } }: JumpSum): number {
  return nodes.reduce((sum, scale, k) => sum + (mean * weights[k]) / scale, 0);
}

/** How far from its mean a Poisson count can matter. */
const reachOf = (mean: number): number => 7 * Math.sqrt(mean) + 12;

/** The sum's range, by Bernstein's inequality, and how many jumps of the smallest scale can matter within it. */
function extentOf({ mean, scales: { nodes, weights } }: JumpSum): { from: number; to: number; counts: number } {
  const width = Math.sqrt(4 * TAIL * mean * nodes.reduce((sum, scale, k) => sum + scale * weights[k], 0));
  const to = mean + width + TAIL * nodes[nodes.length - 1];
  return { from: Math.max(mean - width, 0), to, counts: Math.ceil(to / nodes[0] + reachOf(to / nodes[0])) + 2 };
}

export function canTabulate(sum: JumpSum): boolean {
  return extentOf(sum).counts < MOST_COUNTS;
}

/**
 * An exponential jump is a geometric number of smaller ones. So the sum is a count of jumps of the smallest scale, and
 * it is at most x when no more of them are needed than a Poisson process fits into x.
 */
export function lawOf(sum: JumpSum): SmoothLaw {
  const { from, to, counts } = extentOf(sum);
  const masses = countMasses(sum.mean, sum.scales, counts);
  const cumulative = masses.slice();
  for (let count = 1; count < counts; count++) cumulative[count] += cumulative[count - 1];
  return { from, to, at: (x) => mixPoisson(x / sum.scales.nodes[0], masses, cumulative) };
}

/**
 * Averages over a Poisson count. Its chances and the masses both change slowly over a stretch of √mean, so the
 * trapezoid rule may take strides of half that, with an error below rounding.
 */
function mixPoisson(mean: number, masses: Float64Array, cumulative: Float64Array): ReturnType<SmoothLaw["at"]> {
  if (mean === 0) return { probabilityUpTo: cumulative[0], density: masses[1] };
  const last = Math.floor(mean + reachOf(mean)) | 0;
  const stride = mean < 36 ? 1 : (Math.sqrt(mean) / 2) | 0;
  const logMean = Math.log(mean);
  let chances = 0;
  let probabilityUpTo = 0;
  let density = 0;
  for (let count = Math.max(Math.floor(mean - reachOf(mean)), 0) | 0; count < last; count += stride) {
    const chance = expMinus(LOG_FACTORIAL[count] + mean - count * logMean);
    chances += chance;
    probabilityUpTo += chance * cumulative[count];
    density += chance * masses[count + 1];
  }
  return { probabilityUpTo: probabilityUpTo / chances, density: density / chances };
}

/** Panjer's recursion (1981); geometric jumps let two running sums for each scale stand for its convolution. */
function countMasses(mean: number, { nodes, weights }: Rule, length: number): Float64Array {
  const stop = Float64Array.from(nodes, (scale) => nodes[0] / scale);
  const rates = Float64Array.from(nodes, (scale, k) => (mean * weights[k] * stop[k]) / scale);
  const [plain, weighted] = [new Float64Array(stop.length), new Float64Array(stop.length)];
  const masses = new Float64Array(length);
  masses[0] = 1;
  for (let count = 1; count < length; count++) {
    let sum = 0;
    for (let k = 0; k < stop.length; k++) {
      plain[k] = masses[count - 1] + (1 - stop[k]) * plain[k];
      weighted[k] = plain[k] + (1 - stop[k]) * weighted[k];
      sum += rates[k] * weighted[k];
    }
    masses[count] = sum / count;
    // The true first mass may underflow, so the masses are scaled as they grow, and again at the end.
    if (sum > 1e250) for (const values of [masses, plain, weighted]) divide(values, 1e250);
  }
  return divide(
    masses,
    masses.reduce((sum, mass) => sum + mass),
  );
}

function divide(values: Float64Array, divisor: number): Float64Array {
  for (let k = 0; k < values.length; k++) values[k] /= divisor;
  return values;
}
