import { drawAlias, writeAliases } from "./alias.js";
import { expMinus } from "./exponential.js";
import { MOST_AT_ONCE, type RandomStream, uniformOf } from "./stream.js";

export function logFactorials(count: number): Float64Array {
  const values = new Float64Array(count);
  for (let k = 2; k < count; k++) values[k] = values[k - 1] + Math.log(k);
  return values;
}

/** From 256 on, two terms of Stirling's series are within 1e-15. */
const LOG_FACTORIAL = logFactorials(256);

/** About 1/16, but not round, so that rounding in round data cannot choose between two tables. */
const STEP = 0.0624317;
/** Room for counts up to 127 at means up to 63, and up to 15 at means below 1. */
const COARSE_BITS = 7;
const FINE_BITS = 4;
/** Alias tables for means of 0, 16, 32… steps, and of 0 to 15 steps. What they cut off is below 1e-12. */
const COARSE = tables(64, 16 * STEP, COARSE_BITS);
const FINE = tables(16, STEP, FINE_BITS);
/** The tables end at 64 × 16 steps. A tenth of a step less keeps rounding from reaching past them. */
const LARGE_MEAN = 1023.9 * STEP;

function tables(count: number, meanStep: number, slotBits: number): Int32Array {
  const table = new Int32Array((2 * count) << slotBits);
  for (let k = 0; k < count; k++) {
    const mass = (n: number): number => (k === 0 ? Number(n === 0) : Math.exp(logMass(n, k * meanStep)));
    writeAliases(
      Float64Array.from({ length: 1 << slotBits }, (_, n) => mass(n)),
      table,
      (2 * k) << slotBits,
    );
  }
  return table;
}

const byTables = (steps: number, coarseBits: number, fineBits: number): number =>
  drawAlias(coarseBits, COARSE, (steps >> 4) << (COARSE_BITS + 1), COARSE_BITS) +
  drawAlias(fineBits, FINE, (steps & 15) << (FINE_BITS + 1), FINE_BITS);

/** A Poisson draw, for any finite mean from 0. Poisson laws add, so a modest mean is two tabulated ones and a small rest. */
export function poisson(random: RandomStream, mean: number): number {
  if (!(mean >= 0 && mean < LARGE_MEAN)) return +byRejection(random, mean);
  const steps = (mean * (1 / STEP)) | 0;
  const count = byTables(steps, random.int32(), random.int32());
  const rest = mean - steps * STEP;
  const u = random.uniform();
  return u < 1 - rest ? count : count + byInversion(u, rest);
}

const COUNTS = new Float64Array(MOST_AT_ONCE);
const UNFINISHED = new Int32Array(MOST_AT_ONCE);

/** A draw of `poisson` for each mean. The draws last until the next call. */
export function poissons(random: RandomStream, means: Float64Array, count: number): Float64Array {
  drawPoissons(random, means, count);
  return COUNTS;
}

/** Those that the tables do not settle are listed for a loop of their own. */
function drawPoissons(random: RandomStream, means: Float64Array, count: number): void {
  const bits = random.bits(3 * count);
  finish(random, means, bits, lookUp(means, bits, count));
}

function lookUp(means: Float64Array, bits: Int32Array, count: number): number {
  let unfinished = 0;
  for (let k = 0; k < count; k++) {
    const mean = means[k];
    if (mean >= 0 && mean < LARGE_MEAN) {
      const steps = (mean * (1 / STEP)) | 0;
      COUNTS[k] = byTables(steps, bits[3 * k], bits[3 * k + 1]);
      if (uniformOf(bits[3 * k + 2]) < 1 - (mean - steps * STEP)) continue;
    }
    UNFINISHED[unfinished++] = k;
  }
  return unfinished;
}

function finish(random: RandomStream, means: Float64Array, bits: Int32Array, count: number): void {
  for (let n = 0; n < count; n++) {
    const k = UNFINISHED[n];
    const mean = means[k];
    if (!(mean >= 0 && mean < LARGE_MEAN)) COUNTS[k] = byRejection(random, mean);
    else COUNTS[k] += byInversion(uniformOf(bits[3 * k + 2]), mean - ((mean * (1 / STEP)) | 0) * STEP);
  }
}

function byInversion(u: number, mean: number): number {
  let mass = expMinus(mean);
  let count = 0;
  for (let left = u - mass; left > 0; left -= mass) mass *= mean / ++count;
  return count;
}

/** Hörmann's transformed rejection with squeeze, PTRS (1993). The constants are the paper's, for means from 10. */
function byRejection(random: RandomStream, mean: number): number {
  // NaN would never be accepted, and the loop would never end.
  if (!(mean > 0 && mean < Infinity)) throw new RangeError(`A Poisson law cannot have mean ${mean}.`);
  const b = 0.931 + 2.53 * Math.sqrt(mean);
  const a = -0.059 + 0.02483 * b;
  for (;;) {
    const u = random.uniform() - 0.5;
    const v = random.uniform();
    const edge = 0.5 - Math.abs(u);
    const count = Math.floor(((2 * a) / edge + b) * u + mean + 0.43);
    if (edge >= 0.07 && (0.9277 - v) * (b - 2) >= 3.6224) return count;
    if (count < 0 || (edge < 0.013 && v > edge)) continue;
    const hat = (v * (1.1239 + 1.1328 / (b - 3.4))) / (a / (edge * edge) + b);
    if (Math.log(hat) <= logMass(count, mean)) return count;
  }
}

function logMass(count: number, mean: number): number {
  if (count < LOG_FACTORIAL.length) return count * Math.log(mean) - mean - LOG_FACTORIAL[count | 0];
  // Stirling's series, arranged so that nothing large cancels even at a mean of 1e12.
  const gap = count - mean;
  const correction = (1 / 12 - 1 / (360 * count * count)) / count;
  return gap - count * Math.log1p(gap / mean) - 0.5 * Math.log(2 * Math.PI * count) - correction;
}
