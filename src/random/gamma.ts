import { expMinus, exponentialOf } from "./exponential.js";
import { normal, normals } from "./normal.js";
import { MOST_AT_ONCE, type RandomStream, uniformOf } from "./stream.js";

/** Just below 1: shapes such as 4 × 0.25 are common, and rounding must not choose their branch. */
const SMALL_SHAPE = 1 - 1e-9;

// Only `gammas` writes these, and it lends out the first.
const GAMMAS = new Float64Array(MOST_AT_ONCE);
const DOUBTFUL = new Int32Array(MOST_AT_ONCE);
const DOUBTFUL_T = new Float64Array(MOST_AT_ONCE);
const DOUBTFUL_U = new Float64Array(MOST_AT_ONCE);
const SMALL = new Int32Array(MOST_AT_ONCE);

/** A small shape is raised by 1, and its draw shrunk by Stuart's theorem: Gamma(a) is Gamma(a + 1) × U^(1/a). */
const centreOf = (shape: number): number => shape + +(shape < SMALL_SHAPE) - 1 / 3;
const shrinkage = (bits: number, shape: number): number => expMinus(exponentialOf(bits) / shape);

/** The chance of rejection is at most ¾ centre t⁴ / min(1, 1 + t), a tighter squeeze than Marsaglia and Tsang's. */
const mayReject = (centre: number, t: number, u: number): boolean =>
  u * (2 + t - Math.abs(t)) <= 1.5 * centre * (t * t) * (t * t);

/** A gamma draw with scale 1, by Marsaglia and Tsang's method (2000). Shape 0 gives 0. */
export function gamma(random: RandomStream, shape: number): number {
  // NaN would never be accepted, and the loop would never end.
  if (!(shape > 0 && shape < Infinity)) return +degenerate(shape);
  const centre = centreOf(shape);
  const slope = 1 / Math.sqrt(9 * centre);
  let t: number;
  let u: number;
  do {
    t = slope * normal(random);
    u = random.uniform();
  } while (mayReject(centre, t, u) && rejects(centre, t, u));
  const value = centre * (1 + t) * (1 + t) * (1 + t);
  return shape < SMALL_SHAPE ? value * shrinkage(random.int32(), shape) : value;
}

/** A draw of `gamma` for each shape. The draws last until the next call. */
export function gammas(random: RandomStream, shapes: Float64Array, count: number): Float64Array {
  drawGammas(random, shapes, count);
  return GAMMAS;
}

/** All take their first proposal, and those that need more work are listed for loops of their own. */
function drawGammas(random: RandomStream, shapes: Float64Array, count: number): void {
  const [doubtful, small] = propose(random, shapes, count);
  confirm(random, shapes, doubtful);
  shrink(random, shapes, small);
}

function propose(random: RandomStream, shapes: Float64Array, count: number): [doubtful: number, small: number] {
  const proposals = normals(random, count);
  const bits = random.bits(count);
  let doubtful = 0;
  let small = 0;
  for (let k = 0; k < count; k++) {
    const shape = shapes[k];
    const centre = centreOf(shape);
    const t = proposals[k] / Math.sqrt(9 * centre);
    const u = uniformOf(bits[k]);
    GAMMAS[k] = centre * (1 + t) * (1 + t) * (1 + t);
    if (mayReject(centre, t, u)) {
      DOUBTFUL[doubtful] = k;
      DOUBTFUL_T[doubtful] = t;
      DOUBTFUL_U[doubtful++] = u;
    }
    SMALL[small] = k;
    small += +(shape < SMALL_SHAPE);
  }
  return [doubtful, small];
}

function confirm(random: RandomStream, shapes: Float64Array, count: number): void {
  for (let n = 0; n < count; n++) {
    const centre = centreOf(shapes[DOUBTFUL[n]]);
    if (rejects(centre, DOUBTFUL_T[n], DOUBTFUL_U[n])) GAMMAS[DOUBTFUL[n]] = gamma(random, centre + 1 / 3);
  }
}

function shrink(random: RandomStream, shapes: Float64Array, count: number): void {
  const bits = random.bits(count);
  for (let n = 0; n < count; n++) GAMMAS[SMALL[n]] *= shrinkage(bits[n], shapes[SMALL[n]]);
}

function rejects(centre: number, t: number, u: number): boolean {
  return t <= -1 || Math.log1p(-u) > 3 * centre * (Math.log1p(t) - t * (1 - t * (1 / 2 - t / 3)));
}

function degenerate(shape: number): number {
  if (shape === 0) return 0;
  throw new RangeError(`A gamma law cannot have shape ${shape}.`);
}
