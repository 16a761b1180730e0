import { normal } from "./normal.js";
import type { RandomStream } from "./stream.js";

/** Just below 1: shapes such as 4 × 0.25 are common, and rounding must not choose their branch. */
const SMALL_SHAPE = 1 - 1e-9;

/** A gamma draw with scale 1, by Marsaglia and Tsang's squeeze (2000). Shape 0 gives 0. */
export function gamma(random: RandomStream, shape: number): number {
  if (!(shape >= SMALL_SHAPE && shape < Infinity)) return smallGamma(random, shape);
  const centre = shape - 1 / 3;
  const slope = 1 / Math.sqrt(9 * centre);
  for (;;) {
    const z = normal(random);
    const root = 1 + slope * z;
    if (root <= 0) continue;
    const cube = root * root * root;
    const u = random.uniform();
    const square = z * z;
    if (u < 1 - 0.0331 * square * square || Math.log(u) < 0.5 * square + centre * (1 - cube + Math.log(cube))) {
      return centre * cube;
    }
  }
}

/** Stuart's theorem: Gamma(a) is Gamma(a + 1) × U^(1/a). */
function smallGamma(random: RandomStream, shape: number): number {
  if (shape === 0) return 0;
  // NaN would never be accepted, and the loop would never end.
  if (!(shape > 0 && shape < 1)) throw new RangeError(`A gamma law cannot have shape ${shape}.`);
  return gamma(random, shape + 1) * Math.exp(Math.log(random.uniform()) / shape);
}
