import { emptyPeriods, type Period } from "../../model/estimation/continuous.js";
import type { Targets } from "../../model/estimation/fit.js";
import { drawFellers } from "../../random/feller.js";
import type { RandomStream } from "../../random/stream.js";
import { emptyRows, hasNonZero, type Row } from "../rows.js";
import { Batch } from "./batch.js";
import { addCumulants, CUMULANTS } from "./cumulants.js";
import { addMatched, matchSums } from "./matched.js";
import { addNewClaims } from "./nodes.js";

/**
 * Claims develop independently, and two diffusion steps in a row are one step. So an origin goes to ultimate in one
 * stride: its known claims in one step, and all its new claims as one matched sum, or else period by period at nodes.
 */
export class FastSampler {
  readonly isExact: boolean = false;
  private readonly cellCumulants: Float64Array;
  private readonly cellScales: Row;
  private readonly unmatched: Int32Array;
  /** Each period with its claims followed to ultimate. */
  private readonly followed: Period[][];
  /** From each period's start to ultimate: the cumulants of all new claims, and the one step of known claims. */
  private readonly cumulants: Float64Array[];
  private readonly keeps: Row[];
  private readonly scales: Row[];

  constructor(periodCount: number, width: number) {
    this.cellCumulants = new Float64Array(width * CUMULANTS);
    this.cellScales = new Float64Array(width);
    this.unmatched = new Int32Array(width);
    this.followed = emptyPeriods(periodCount, width);
    this.cumulants = emptyRows(periodCount + 1, width * CUMULANTS);
    this.keeps = emptyRows(periodCount + 1, width).map((row) => row.fill(1));
    this.scales = emptyRows(periodCount + 1, width);
  }

  keep(random: RandomStream, periods: Period[], amounts: Row): void {
    const scales = this.cellScales;
    for (let r = 0; r < amounts.length; r++) {
      amounts[r] *= 1 - periods[r].decay;
      scales[r] = periods[r].scale;
    }
    if (hasNonZero(scales)) drawFellers(random, amounts, scales, amounts.length);
  }

  addNewClaims(random: RandomStream, periods: Period[], exposure: number, amounts: Row): void {
    const batch = new Batch(random, amounts);
    addNewClaims(batch, periods, exposure, this.matchCells(batch, periods, exposure));
    batch.close();
  }

  toUltimate(random: RandomStream, periods: Period[][], { age, exposure }: Targets, amounts: Row[]): void {
    for (let j = periods.length - 1, first = Math.min(...age); j >= first; j--) this.follow(j, periods[j]);
    for (let i = 0; i < age.length; i++) {
      if (age[i] === periods.length) continue;
      this.developKnown(random, age[i], amounts[i]);
      this.addAllNew(random, age[i], exposure[i], amounts[i]);
    }
  }

  /** Adds one cell's new claims for each replicate whose sum can be matched, and returns the others. */
  private matchCells(batch: Batch, periods: Period[], exposure: number): Int32Array {
    const { unmatched, cellCumulants } = this;
    // Under the fitted model, all replicates have one period.
    const isShared = periods[0] === periods.at(-1);
    const width = isShared ? 1 : periods.length;
    cellCumulants.fill(0);
    for (let r = 0; r < width; r++) {
      const { scale, rate, meanClaim, spread } = periods[r];
      // With a mean below X there is about one claim's worth at most, too few jumps to be worth trying to match.
      if (scale > 0 && rate * exposure > meanClaim + spread)
        addCumulants(periods[r], cellCumulants, cellCumulants, r * CUMULANTS);
    }
    matchSums(cellCumulants, exposure, periods, width);
    let count = 0;
    for (let r = 0; r < periods.length; r++) {
      batch.replicate = r;
      if (!addMatched(batch, isShared ? 0 : r)) unmatched[count++] = r;
    }
    return unmatched.subarray(0, count);
  }

  /** Once the periods after j have been followed. */
  private follow(j: number, periods: Period[]): void {
    const [keeps, laterKeeps] = [this.keeps[j], this.keeps[j + 1]];
    const [scales, laterScales] = [this.scales[j], this.scales[j + 1]];
    const [cumulants, laterCumulants] = [this.cumulants[j], this.cumulants[j + 1]];
    for (let r = 0; r < periods.length; r++) {
      const period = periods[r];
      const followed = this.followed[j][r];
      const onward = laterKeeps[r];
      followed.rate = period.rate * onward;
      followed.decay = period.decay;
      followed.scale = period.scale * onward;
      followed.meanClaim = period.meanClaim * onward;
      followed.spread = period.spread * onward;
      followed.laterScale = laterScales[r];
      keeps[r] = onward * (1 - period.decay);
      scales[r] = laterScales[r] + followed.scale;
      addCumulants(followed, laterCumulants, cumulants, r * CUMULANTS);
    }
  }

  private developKnown(random: RandomStream, age: number, amounts: Row): void {
    const [keeps, scales] = [this.keeps[age], this.scales[age]];
    for (let r = 0; r < amounts.length; r++) amounts[r] *= keeps[r];
    if (hasNonZero(scales) && hasNonZero(amounts)) drawFellers(random, amounts, scales, amounts.length);
  }

  private addAllNew(random: RandomStream, age: number, exposure: number, amounts: Row): void {
    const { followed } = this;
    const batch = new Batch(random, amounts);
    const others = this.matchStrides(batch, age, exposure);
    for (let j = age; j < followed.length && others.length > 0; j++) addNewClaims(batch, followed[j], exposure, others);
    batch.close();
  }

  /** The same for all new claims from an age on. */
  private matchStrides(batch: Batch, age: number, exposure: number): Int32Array {
    const { unmatched } = this;
    const cumulants = this.cumulants[age];
    matchSums(cumulants, exposure, this.followed[age], unmatched.length);
    let count = 0;
    for (let r = 0; r < unmatched.length; r++) {
      batch.replicate = r;
      if (!addMatched(batch, r) && cumulants[r * CUMULANTS] * exposure !== 0) unmatched[count++] = r;
    }
    return unmatched.subarray(0, count);
  }
}
