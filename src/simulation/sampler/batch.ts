import type { Period } from "../../model/estimation/continuous.js";
import { drawFellers } from "../../random/feller.js";
import { gammas } from "../../random/gamma.js";
import { MOST_AT_ONCE, type RandomStream } from "../../random/stream.js";
import type { Row } from "../rows.js";

// These lists belong to the open batch, from its first term until `close`. Its maker closes it before returning, and
// each thread has lists of its own. They are shared because a batch is made for every cell of every block.

// Diffusion steps.
const STEP_REPLICATES = new Int32Array(MOST_AT_ONCE);
const STEP_MEANS = new Float64Array(MOST_AT_ONCE);
const STEP_SCALES = new Float64Array(MOST_AT_ONCE);
// Gamma amounts, each of which is then the mean of a diffusion step.
const GAMMA_REPLICATES = new Int32Array(MOST_AT_ONCE);
const GAMMA_SHAPES = new Float64Array(MOST_AT_ONCE);
const GAMMA_SCALES = new Float64Array(MOST_AT_ONCE);
const GAMMA_DIFFUSIONS = new Float64Array(MOST_AT_ONCE);

/**
 * Random terms that wait to be added to a row of sums. Replicates need different numbers of them, and gathering them
 * lets each kind be drawn in one loop. All batches share the lists above, so one must close before the next opens.
 */
export class Batch {
  /** The replicate that new terms go to. */
  replicate: number = 0;
  readonly random: RandomStream;
  private readonly sums: Row;
  private steps: number = 0;
  private gammas: number = 0;

  constructor(random: RandomStream, sums: Row) {
    this.random = random;
    this.sums = sums;
  }

  /** F(mean, scale). */
  addStep(mean: number, scale: number): void {
    const at = this.steps++;
    STEP_REPLICATES[at] = this.replicate;
    STEP_MEANS[at] = mean;
    STEP_SCALES[at] = scale;
    if (at + 1 === STEP_MEANS.length) this.drawSteps();
  }

  /** F(scale × Gamma(shape), diffusion). */
  addGamma(shape: number, scale: number, diffusion: number): void {
    const at = this.gammas++;
    GAMMA_REPLICATES[at] = this.replicate;
    GAMMA_SHAPES[at] = shape;
    GAMMA_SCALES[at] = scale;
    GAMMA_DIFFUSIONS[at] = diffusion;
    if (at + 1 === GAMMA_SHAPES.length) this.drawGammas();
  }

  /** Claims that arrive at coordinate x, keep 1 − Δx of their mean, and diffuse. */
  addClaims(period: Period, count: number, x: number): void {
    const mean = count * period.meanClaim;
    const kept = 1 - period.decay * x;
    const diffusion = period.laterScale + period.scale * x;
    if (period.spread === 0) this.addStep(mean * kept, diffusion);
    else this.addGamma(mean / period.spread, period.spread * kept, diffusion);
  }

  /** Draws every waiting term. */
  close(): void {
    this.drawGammas();
    this.drawSteps();
  }

  private drawGammas(): void {
    const { gammas: count, sums, replicate } = this;
    const values = gammas(this.random, GAMMA_SHAPES, count);
    for (let k = 0; k < count; k++) {
      this.replicate = GAMMA_REPLICATES[k];
      if (GAMMA_DIFFUSIONS[k] === 0) sums[this.replicate] += GAMMA_SCALES[k] * values[k];
      else this.addStep(GAMMA_SCALES[k] * values[k], GAMMA_DIFFUSIONS[k]);
    }
    this.gammas = 0;
    this.replicate = replicate;
  }

  private drawSteps(): void {
    const { steps, sums } = this;
    drawFellers(this.random, STEP_MEANS, STEP_SCALES, steps);
    for (let k = 0; k < steps; k++) sums[STEP_REPLICATES[k]] += STEP_MEANS[k];
    this.steps = 0;
  }
}
