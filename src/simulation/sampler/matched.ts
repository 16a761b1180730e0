import type { Period } from "../../model/continuous.js";
import type { Batch } from "./batch.js";

/** Six cumulants settle a law only if it is made of many jumps, its large ones included. */
const LEAST_JUMPS = 9;
const MOST_KURTOSIS = 2.5;
/** Beyond this shape a jump is as good as fixed in size. */
const MOST_SHAPE = 1000;
const SIN_60 = Math.sqrt(3) / 2;

/**
 * Three compound Poisson terms with gamma jumps that together have six given cumulants. The jumps' scales are the
 * Gauss rule of the moments that `addCumulants` gives. However many claims and periods lie behind those cumulants, a
 * draw costs three Poisson and three gamma variates, and is never negative.
 */
export class MatchedSum {
  readonly scales: Float64Array = new Float64Array(3);
  /** The expected number of jumps of each scale. */
  readonly jumps: Float64Array = new Float64Array(3);
  shape: number = NaN;
  private exposure: number = NaN;

  /** Adds the terms to a batch. False where the match would be poor or impossible: the caller must draw in another way. */
  add(moments: Float64Array, at: number, exposure: number, { meanClaim, spread }: Period, batch: Batch): boolean {
    if (!(6 * moments[at + 3] < MOST_KURTOSIS * exposure * moments[at + 1] * moments[at + 1])) return false;
    this.exposure = exposure;
    this.shape = 1;
    if (!this.solve(moments, at)) {
      // Claims that vary less than exponential ones need jumps that do so too.
      this.shape = Math.min(meanClaim / spread, MOST_SHAPE);
      if (!(meanClaim > spread && this.solve(moments, at))) return false;
    }
    for (let k = 0; k < 3; k++) batch.addJumps(this.jumps[k], this.shape, this.scales[k]);
    return true;
  }

  private solve(moments: Float64Array, at: number): boolean {
    const { exposure, shape } = this;
    // Moments of the scale, for jumps of this shape.
    let factor = 1 / moments[at];
    const m1 = moments[at + 1] * (factor *= 2 / (shape + 1));
    const m2 = moments[at + 2] * (factor *= 3 / (shape + 2));
    const m3 = moments[at + 3] * (factor *= 4 / (shape + 3));
    const m4 = moments[at + 4] * (factor *= 5 / (shape + 4));
    const m5 = moments[at + 5] * (factor * (6 / (shape + 5)));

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
    const along = Math.cos(Math.acos(cosine) * (1 / 3));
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
