import type { Period } from "../../model/continuous.js";
import { poisson } from "../../random/poisson.js";
import type { Batch } from "./batch.js";

/** Six cumulants settle a law only if it is made of many jumps, its large ones included. */
const LEAST_JUMPS = 9;
const MOST_KURTOSIS = 2.5;
/** Beyond this shape a jump is as good as fixed in size. */
const MOST_SHAPE = 1000;
const SIN_60 = Math.sqrt(3) / 2;

/**
 * cos(acos(c) / 3), to twelve digits and without a call. It is ½ + z √(1 + c), where z solves a well-behaved cubic: a
 * fitted polynomial comes within 1e-6 of z, and one step of Newton's method does the rest.
 */
export function cosineOfThird(cosine: number): number {
  const q = Math.sqrt(1 + cosine);
  const qq = q * q;
  const z = 0.4082477 - 0.0555217 * q + qq * (0.0185966 - 0.00718306 * q + qq * (0.0022436 - 0.00035816 * q));
  return 0.5 + q * (z - (z * z * (6 + 4 * z * q) - 1) / (12 * z * (1 + z * q)));
}

/**
 * Three compound Poisson terms with gamma jumps that together have six given cumulants. The jumps' scales are the
 * Gauss rule of the moments that `addCumulants` gives. However many claims and periods lie behind those cumulants, a
 * draw costs the same, and is never negative.
 */
export class MatchedSum {
  readonly scales: Float64Array = new Float64Array(3);
  /** The expected number of jumps of each scale. */
  readonly jumps: Float64Array = new Float64Array(3);
  shape: number = NaN;
  private exposure: number = NaN;

  /** False where the match would be poor or impossible: the caller must draw in another way. */
  match(moments: Float64Array, at: number, exposure: number, { meanClaim, spread }: Period): boolean {
    if (!(6 * moments[at + 3] < MOST_KURTOSIS * exposure * moments[at + 1] * moments[at + 1])) return false;
    this.exposure = exposure;
    this.shape = 1;
    if (this.solve(moments, at)) return true;
    // Claims that vary less than exponential ones need jumps that do so too.
    this.shape = Math.min(meanClaim / spread, MOST_SHAPE);
    return meanClaim > spread && this.solve(moments, at);
  }

  /** Adds one draw of the latest match. */
  addTo(batch: Batch, replicate: number): void {
    const { jumps, shape, scales } = this;
    batch.replicate = replicate;
    for (let k = 0; k < 3; k++) {
      if (shape === 1) batch.addStep(jumps[k] * scales[k], scales[k]);
      else batch.addGamma(poisson(batch.random, jumps[k]) * shape, scales[k], 0);
    }
  }

  private solve(moments: Float64Array, at: number): boolean {
    const { exposure, shape } = this;
    // Moments of the scale, for jumps of this shape.
    const perMean = 1 / moments[at];
    let m1 = moments[at + 1] * perMean;
    let m2 = moments[at + 2] * perMean;
    let m3 = moments[at + 3] * perMean;
    let m4 = moments[at + 4] * perMean;
    let m5 = moments[at + 5] * perMean;
    if (shape !== 1) {
      let factor = 2 / (shape + 1);
      m1 *= factor;
      m2 *= factor *= 3 / (shape + 2);
      m3 *= factor *= 4 / (shape + 3);
      m4 *= factor *= 5 / (shape + 4);
      m5 *= factor * (6 / (shape + 5));
    }

    // The same, standardised.
    const variance = m2 - m1 * m1;
    if (!(variance > 1e-5 * m2)) return false;
    const deviation = Math.sqrt(variance);
    const unit = 1 / deviation;
    const unit3 = unit * unit * unit;
    const t3 = (m3 - m1 * (3 * m2 - 2 * m1 * m1)) * unit3;
    const t4 = (m4 - m1 * (4 * m3 - m1 * (6 * m2 - 3 * m1 * m1))) * unit3 * unit;
    const t5 = (m5 - m1 * (5 * m4 - m1 * (10 * m3 - m1 * (10 * m2 - 4 * m1 * m1)))) * unit3 * unit * unit;

    // The orthogonal polynomials are p₂ = t² − t3 t − 1, of squared norm `norm`, and p₃ = (t − centre) p₂ − norm t.
    const norm = t4 - t3 * t3 - 1;
    if (!(norm > 1e-3)) return false;
    const centre = (t5 - 2 * t3 * t4 + t3 * t3 * t3) / norm;

    // The three roots of p₃, by Viète's trigonometric method.
    const shift = (t3 + centre) * (1 / 3);
    const linear = t3 * centre - 1 - norm;
    const radius = Math.sqrt(shift * shift - linear * (1 / 3));
    const cosine = (shift * (2 * shift * shift - linear) - centre) / (2 * radius * radius * radius);
    const along = cosineOfThird(cosine);
    const across = SIN_60 * Math.sqrt(1 - along * along);

    let jumps = 0;
    for (let k = 0; k < 3; k++) {
      const t = shift + 2 * radius * (k === 2 ? along : (2 * k - 1) * across - along / 2);
      const p2 = t * (t - t3) - 1;
      const scale = m1 + deviation * t;
      if (!(scale > 0)) return false;
      this.scales[k] = scale;
      jumps += this.jumps[k] = (exposure * moments[at] * norm) / ((norm * (1 + t * t) + p2 * p2) * scale * shape);
    }
    return jumps > LEAST_JUMPS;
  }
}
