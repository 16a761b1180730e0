import type { Period } from "../../model/continuous.js";
import { gamma } from "../../random/gamma.js";
import { poisson } from "../../random/poisson.js";
import type { RandomStream } from "../../random/stream.js";

/** Terms of the form scale × Gamma(shape), each with the sum that it belongs to and one number more. */
class Terms {
  length: number = 0;
  slot: Int32Array = new Int32Array(64);
  shape: Float64Array = new Float64Array(64);
  scale: Float64Array = new Float64Array(64);
  extra: Float64Array = new Float64Array(64);

  push(slot: number, shape: number, scale: number, extra: number): void {
    if (this.length === this.slot.length) this.grow();
    const at = this.length++;
    this.slot[at] = slot;
    this.shape[at] = shape;
    this.scale[at] = scale;
    this.extra[at] = extra;
  }

  /** Multiplies each shape by a Poisson count, whose mean is the extra number. */
  drawCounts(random: RandomStream): void {
    const { length, shape, extra } = this;
    for (let k = 0; k < length; k++) shape[k] *= poisson(random, extra[k]);
  }

  /** Leaves each term's value in place of its scale. */
  drawValues(random: RandomStream): void {
    const { length, shape, scale } = this;
    for (let k = 0; k < length; k++) scale[k] = shape[k] === 0 ? 0 : scale[k] * gamma(random, shape[k]);
  }

  private grow(): void {
    this.slot = Int32Array.of(...this.slot, ...this.slot);
    for (const name of ["shape", "scale", "extra"] as const) this[name] = Float64Array.of(...this[name], ...this[name]);
  }
}

/**
 * Random terms that wait to be added to their sums. Drawing each kind of variate in a loop of its own lets the compiler
 * inline it, and the processor work on several at once.
 */
export class Batch {
  readonly sums: Float64Array;
  /** The sum that new terms go to. */
  slot: number = 0;
  /** Their extra number is the scale of the diffusion that the claims meet. */
  private readonly claims: Terms = new Terms();
  private readonly jumps: Terms = new Terms();

  constructor(slots: number) {
    this.sums = new Float64Array(slots);
  }

  /** Starts a sum from 0. */
  open(slot: number): void {
    this.slot = slot;
    this.sums[slot] = 0;
  }

  /** A Poisson number of gamma jumps. */
  addJumps(expected: number, shape: number, scale: number): void {
    this.jumps.push(this.slot, shape, scale, expected);
  }

  /** F(mean, scale), as `feller` draws it. */
  addStep(mean: number, scale: number): void {
    if (mean === 0 || scale <= 1e-32 * mean) this.sums[this.slot] += mean;
    else this.addJumps(mean / scale, 1, scale);
  }

  /** Claims that arrive at coordinate x, keep 1 − Δx of their mean, and diffuse. */
  addClaims({ decay, meanClaim, spread, scale, laterScale }: Period, count: number, x: number): void {
    if (count === 0) return;
    const kept = 1 - decay * x;
    if (spread === 0) this.addStep(count * meanClaim * kept, laterScale + scale * x);
    else this.claims.push(this.slot, (count * meanClaim) / spread, spread * kept, laterScale + scale * x);
  }

  get isFull(): boolean {
    return this.claims.length + this.jumps.length > 200;
  }

  /** Draws every waiting term. */
  settle(random: RandomStream): void {
    const { claims, jumps, sums, slot } = this;
    claims.drawValues(random);
    for (let k = 0; k < claims.length; k++) {
      this.slot = claims.slot[k];
      this.addStep(claims.scale[k], claims.extra[k]);
    }
    jumps.drawCounts(random);
    jumps.drawValues(random);
    for (let k = 0; k < jumps.length; k++) sums[jumps.slot[k]] += jumps.scale[k];
    claims.length = jumps.length = 0;
    this.slot = slot;
  }
}
