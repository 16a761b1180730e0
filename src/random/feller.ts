import { gamma } from "./gamma.js";
import { poisson } from "./poisson.js";
import type { RandomStream } from "./stream.js";

/**
 * F(mean, scale), the exact step of Feller's square-root diffusion: a Poisson number of exponential jumps. Its
 * variance is 2 × mean × scale, and it is 0 with probability exp(−mean / scale).
 */
export function feller(random: RandomStream, mean: number, scale: number): number {
  // Past 1e32 jumps the spread is below the last digit of the mean.
  if (mean === 0 || scale <= 1e-32 * mean) return mean;
  const jumps = poisson(random, mean / scale);
  return jumps === 0 ? 0 : scale * gamma(random, jumps);
}
