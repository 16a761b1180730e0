import type { RandomStream } from "./stream.js";

/** Rejection is valid from 10. Not a round number, so that rounding in round data cannot choose the branch. */
const LARGE_MEAN = 14.142;
const RECIPROCAL = Float64Array.from({ length: 80 }, (_, k) => 1 / k);
const LOG_FACTORIAL = new Float64Array(256);
for (let k = 2; k < LOG_FACTORIAL.length; k++) LOG_FACTORIAL[k] = LOG_FACTORIAL[k - 1] + Math.log(k);

/** A Poisson draw, for any finite mean from 0. */
export function poisson(random: RandomStream, mean: number): number {
  if (mean >= 0 && mean < LARGE_MEAN) return byInversion(random, mean);
  // NaN would never be accepted, and the loop would never end.
  if (!(mean > 0 && mean < Infinity)) throw new RangeError(`A Poisson law cannot have mean ${mean}.`);
  return byRejection(random, mean);
}

function byInversion(random: RandomStream, mean: number): number {
  let left = random.uniform();
  if (left < 1 - mean) return 0;
  let mass = Math.exp(-mean);
  let count = 0;
  while ((left -= mass) > 0) mass *= mean * RECIPROCAL[++count];
  return count;
}

/** Hörmann's transformed rejection with squeeze, PTRS (1993). */
function byRejection(random: RandomStream, mean: number): number {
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
