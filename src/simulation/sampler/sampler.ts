import { emptyPeriods, type Period } from "../../model/continuous.js";
import type { Targets } from "../../model/fit.js";
import type { RandomStream } from "../../random/stream.js";
import { Batch } from "./batch.js";
import { addCumulants, CUMULANTS } from "./cumulants.js";
import { drawKept, drawNewExactly } from "./exact.js";
import { MatchedSum } from "./matched.js";
import { addNewClaims } from "./nodes.js";

export type SamplerName = "auto" | "exact";

/** Draws from the continuous-time model. */
export interface Sampler {
  /** One cell's N. */
  newClaims(random: RandomStream, period: Period, exposure: number): number;
  /** Each target's C at the end of the last period. */
  ultimates(random: RandomStream, periods: Period[], targets: Targets, into: Float64Array): void;
}

export function createSampler(name: SamplerName, periodCount: number, targetCount: number): Sampler {
  return name === "exact" ? EXACT : new FastSampler(periodCount, targetCount);
}

/** The paper's Method 2: cell by cell, and claim by claim. */
const EXACT: Sampler = {
  newClaims: drawNewExactly,
  ultimates(random, periods, { age, latest, exposure }, into): void {
    for (let i = 0; i < age.length; i++) {
      into[i] = latest[i];
      for (let j = age[i]; j < periods.length; j++) {
        into[i] = drawKept(random, periods[j], into[i]) + drawNewExactly(random, periods[j], exposure[i]);
      }
    }
  },
};

/**
 * Claims develop independently, and two diffusion steps in a row are one step. So an origin goes to ultimate in one
 * stride: its known claims in one step, and all its new claims as one matched sum, or else period by period at nodes.
 */
class FastSampler implements Sampler {
  private readonly batch: Batch;
  private readonly matched: MatchedSum = new MatchedSum();
  private readonly cell: Float64Array = new Float64Array(CUMULANTS);
  /** Each period with its claims followed to ultimate. */
  private readonly followed: Period[];
  /** From each period's start to ultimate: the cumulants of all new claims, and the one step of known claims. */
  private readonly later: Float64Array;
  private readonly keep: Float64Array;
  private readonly scale: Float64Array;

  constructor(periodCount: number, targetCount: number) {
    this.batch = new Batch(Math.max(targetCount, 1));
    this.followed = emptyPeriods(periodCount);
    this.later = new Float64Array((periodCount + 1) * CUMULANTS);
    this.keep = new Float64Array(periodCount + 1).fill(1);
    this.scale = new Float64Array(periodCount + 1);
  }

  newClaims(random: RandomStream, period: Period, exposure: number): number {
    if (period.rate * exposure === 0) return 0;
    this.batch.open(0);
    this.addCell(random, period, exposure);
    this.batch.settle(random);
    return this.batch.sums[0];
  }

  ultimates(random: RandomStream, periods: Period[], { age, latest, exposure }: Targets, into: Float64Array): void {
    const { batch, followed, later, matched } = this;
    this.follow(periods);
    for (let i = 0; i < age.length; i++) {
      const from = age[i];
      batch.open(i);
      batch.addStep(latest[i] * this.keep[from], this.scale[from]);
      const expectsClaims = later[from * CUMULANTS] * exposure[i] > 0;
      if (expectsClaims && !matched.add(later, from * CUMULANTS, exposure[i], periods[from], batch)) {
        for (let j = from; j < followed.length; j++) {
          if (followed[j].rate > 0) addNewClaims(random, followed[j], exposure[i], batch);
          if (batch.isFull) batch.settle(random);
        }
      }
      if (batch.isFull) batch.settle(random);
    }
    batch.settle(random);
    for (let i = 0; i < age.length; i++) into[i] = batch.sums[i];
  }

  private addCell(random: RandomStream, period: Period, exposure: number): void {
    const { cell, batch } = this;
    if (period.scale > 0 && period.rate * exposure > period.meanClaim + period.spread) {
      for (let n = 0; n < CUMULANTS; n++) cell[n] = 0;
      addCumulants(period, cell, 0);
      if (this.matched.add(cell, 0, exposure, period, batch)) return;
    }
    addNewClaims(random, period, exposure, batch);
  }

  private follow(periods: Period[]): void {
    const { later, keep, scale } = this;
    for (let j = periods.length - 1; j >= 0; j--) {
      const period = periods[j];
      const followed = this.followed[j];
      const onward = keep[j + 1];
      followed.rate = period.rate * onward;
      followed.decay = period.decay;
      followed.scale = period.scale * onward;
      followed.meanClaim = period.meanClaim * onward;
      followed.spread = period.spread * onward;
      followed.laterScale = scale[j + 1];
      keep[j] = onward * (1 - period.decay);
      scale[j] = scale[j + 1] + followed.scale;

      const at = j * CUMULANTS;
      for (let n = at; n < at + CUMULANTS; n++) later[n] = later[n + CUMULANTS];
      if (followed.rate > 0) addCumulants(followed, later, at);
    }
  }
}
