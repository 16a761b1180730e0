import { expMinus, exponential } from "./exponential.js";
import { normal } from "./normal.js";
import type { RandomStream } from "./stream.js";

/** Just below 1: shapes such as 4 × 0.25 are common, and rounding must not choose their branch. */
const SMALL_SHAPE = 1 - 1e-9;

/** A gamma draw with scale 1, by Marsaglia and Tsang's method (2000). Shape 0 gives 0. */
export function gamma(random: RandomStream, shape: number): number {
  // NaN would never be accepted, and the loop would never end.
  if (!(shape > 0 && shape < Infinity)) return +degenerate(shape);
  const isSmall = shape < SMALL_SHAPE;
  const centre = isSmall ? shape + 2 / 3 : shape - 1 / 3;
  const slope = 1 / Math.sqrt(9 * centre);
  let t: number;
  let u: number;
  do {
    t = slope * normal(random);
    u = random.uniform();
    // The chance of rejection is at most ¾ centre t⁴ / min(1, 1 + t), a tighter squeeze than theirs.
  } while (u * (2 + t - Math.abs(t)) <= 1.5 * centre * t * t * t * t && rejects(centre, t, u));
  const value = centre * (1 + t) * (1 + t) * (1 + t);
  // Stuart's theorem: Gamma(a) is Gamma(a + 1) × U^(1/a).
  return isSmall ? value * expMinus(exponential(random) / shape) : value;
}

function rejects(centre: number, t: number, u: number): boolean {
  return t <= -1 || Math.log1p(-u) > 3 * centre * (Math.log1p(t) - t * (1 - t * (1 / 2 - t / 3)));
}

function degenerate(shape: number): number {
  if (shape === 0) return 0;
  throw new RangeError(`A gamma law cannot have shape ${shape}.`);
}
