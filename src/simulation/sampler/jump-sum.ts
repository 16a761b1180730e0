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
/** A table costs time in proportion to its counts. Past this budget, a round figure, the sum is drawn term by term. */
const MOST_COUNTS = 8000;
const LOG_FACTORIAL = logFactorials(MOST_COUNTS);

/** Below this mean, half its root is under 3, and a Poisson law is too skewed to be summed in strides. */
const LEAST_MEAN_FOR_STRIDES = 36;
/** Far enough below the largest number, 1.8e308, that no step of the recursion can cross the gap. */
const RESCALE_AT = 1e250;

// Scratch of `drawJumpSums`, which keeps nothing here between calls.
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

/** How far from its mean a Poisson count can matter: seven deviations leave about 1e-12, and 12 covers the skew. */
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
  // One allocation, since each costs as much as hundreds of steps of the recursion.
  const both = new Float64Array(2 * counts);
  const [masses, cumulative] = [both.subarray(0, counts), both.subarray(counts)];
  countMasses(sum, masses);
  normalise(masses, cumulative);
  return { from, to, at: (x) => mixPoisson(x / sum.scales.nodes[0], masses, cumulative) };
}

const FALLS: (Float64Array | undefined)[] = Array(Math.ceil(Math.sqrt(MOST_COUNTS) / 2)).fill(undefined);

/** count! / (count + stride)!, for every count that a mean with this stride can reach. */
function fallsOf(stride: number): Float64Array {
  const mostMean = Math.max(4 * (stride + 1) ** 2, LEAST_MEAN_FOR_STRIDES);
  const leastMean = stride === 1 ? 0 : 4 * stride ** 2;
  const falls = new Float64Array(Math.ceil(mostMean + reachOf(mostMean)));
  const end = Math.min(falls.length, MOST_COUNTS - stride);
  for (let count = Math.max(Math.floor(leastMean - reachOf(leastMean)) - 1, 0); count < end; count++) {
    falls[count] = Math.exp(LOG_FACTORIAL[count] - LOG_FACTORIAL[count + stride]);
  }
  return falls;
}

/**
 * Averages over a Poisson count. Its chances and the masses both change slowly over a stretch of √mean, so the
 * trapezoid rule may take strides of half that, with an error below rounding. Only the chances' ratios matter, and
 * each follows from the one before.
 */
function mixPoisson(mean: number, masses: Float64Array, cumulative: Float64Array): ReturnType<SmoothLaw["at"]> {
  const reach = reachOf(mean);
  const last = (mean + reach) | 0;
  const stride = mean < LEAST_MEAN_FOR_STRIDES ? 1 : (Math.sqrt(mean) / 2) | 0;
  const falls = (FALLS[stride] ??= fallsOf(stride));
  let power = 1;
  for (let bits = stride, square = mean; bits > 0; bits >>= 1, square *= square) if (bits & 1) power *= square;
  let chances = 0;
  let probabilityUpTo = 0;
  let density = 0;
  for (let count = mean > reach ? (mean - reach) | 0 : 0, chance = 1; count < last; count += stride) {
    chances += chance;
    probabilityUpTo += chance * cumulative[count];
    density += chance * masses[count + 1];
    chance *= power * falls[count];
  }
  return { probabilityUpTo: probabilityUpTo / chances, density: density / chances };
}

/**
 * Panjer's recursion (1981), up to a factor; geometric jumps let two running sums for each scale stand for its
 * convolution. The true first mass may underflow, so the masses start from 1 and are scaled as they grow.
 */
function countMasses({ mean, scales: { nodes, weights } }: JumpSum, masses: Float64Array): void {
  const goesOn = nodes.map((scale) => 1 - nodes[0] / scale);
  const rates = nodes.map((scale, k) => (mean * weights[k] * (nodes[0] / scale)) / scale);
  const [plain, weighted] = [new Float64Array(nodes.length), new Float64Array(nodes.length)];
  const firstRate = rates[0];
  let mass = (masses[0] = 1);
  for (let count = 1; count < masses.length; count++) {
    // A jump of the smallest scale is one jump, and needs no running sums.
    let sum = firstRate * mass;
    for (let k = 1; k < plain.length; k++) {
      const share = goesOn[k];
      sum += rates[k] * (weighted[k] = (plain[k] = mass + share * plain[k]) + share * weighted[k]);
    }
    masses[count] = mass = sum * (1 / count);
    if (sum > RESCALE_AT) {
      for (const values of [masses.subarray(0, count + 1), plain, weighted]) divide(values, RESCALE_AT);
      mass = masses[count];
    }
  }
}

/** Scales the masses to add up to 1, and writes their running sums. */
function normalise(masses: Float64Array, cumulative: Float64Array): void {
  let total = 0;
  for (let count = 0; count < masses.length; count++) total += masses[count];
  const factor = 1 / total;
  for (let count = 0, sum = 0; count < masses.length; count++) cumulative[count] = sum += masses[count] *= factor;
}

function divide(values: Float64Array, divisor: number): void {
  for (let k = 0; k < values.length; k++) values[k] /= divisor;
}
