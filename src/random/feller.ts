import { exponentialOf } from "./exponential.js";
import { gamma } from "./gamma.js";
import { normals } from "./normal.js";
import { poisson } from "./poisson.js";
import type { RandomStream } from "./stream.js";

/** As a share of the mean. Past 1e32 jumps the deviation is below the last digit of the mean. */
const LEAST_SCALE = 1e-32;

/**
 * F(mean, scale), the exact step of Feller's square-root diffusion: a Poisson number of exponential jumps. Its
 * variance is 2 × mean × scale, and it is 0 with probability exp(−mean / scale).
 */
export function feller(random: RandomStream, mean: number, scale: number): number {
  if (mean === 0 || scale <= LEAST_SCALE * mean) return mean;
  const jumps = poisson(random, mean / scale);
  return jumps === 0 ? 0 : scale * gamma(random, jumps);
}

/**
 * Replaces each mean by a draw of `feller`'s law, with no Poisson or gamma variate. The jumps arrive over a time
 * mean / scale, the first after an exponential wait. If it comes in time, it and the Poisson number that follow add up
 * to a non-central χ² with two degrees of freedom, which is two squared normals.
 */
export function drawFellers(random: RandomStream, means: Float64Array, scales: Float64Array, count: number): void {
  const pairs = normals(random, 2 * count);
  const bits = random.bits(count);
  for (let k = 0; k < count; k++) {
    const scale = scales[k];
    const rest = means[k] - scale * exponentialOf(bits[k]);
    const x = pairs[2 * k];
    const y = pairs[2 * k + 1];
    // (√rest + x √(scale/2))² + y² scale/2, multiplied out so that a scale of 0 leaves the mean as it is.
    means[k] = +(rest > 0) * Math.abs(rest + x * Math.sqrt(2 * scale * Math.abs(rest)) + 0.5 * scale * (x * x + y * y));
  }
}
