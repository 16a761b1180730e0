import type { Period } from "../../model/continuous.js";
import type { Targets } from "../../model/fit.js";
import { feller } from "../../random/feller.js";
import type { RandomStream } from "../../random/stream.js";
import { addCumulants, CUMULANTS } from "./cumulants.js";
import { drawKept, drawNewExactly } from "./exact.js";
import { MatchedSum } from "./matched.js";
import { drawNewAtNodes } from "./nodes.js";

export type SamplerName = "auto" | "exact";

/** Draws from the continuous-time model, each time by the quickest way that is accurate for the parameters at hand. */
export class Sampler {
  private readonly exact: boolean;
  private readonly matched: MatchedSum = new MatchedSum();
  private readonly cell: Float64Array = new Float64Array(CUMULANTS);
  /** For each period, from its start to ultimate: the cumulants of all new claims, and the one step of known claims. */
  private readonly later: Float64Array;
  private readonly keep: Float64Array;
  private readonly scale: Float64Array;

  constructor(name: SamplerName, periodCount: number) {
    this.exact = name === "exact";
    this.later = new Float64Array((periodCount + 1) * CUMULANTS);
    this.keep = new Float64Array(periodCount + 1).fill(1);
    this.scale = new Float64Array(periodCount + 1);
  }

  /** One cell's N. */
  newClaims(random: RandomStream, period: Period, exposure: number): number {
    const mean = period.rate * exposure;
    if (mean === 0) return 0;
    if (this.exact) return drawNewExactly(random, period, exposure);
    const develops = period.decay !== 0 || period.scale !== 0;
    if (develops && mean > period.meanClaim + period.spread) {
      const cell = this.cell;
      for (let n = 0; n < CUMULANTS; n++) cell[n] = 0;
      addCumulants(period, 1, 0, cell, 0);
      if (this.matched.match(cell, 0, exposure, period)) return this.matched.draw(random);
    }
    return drawNewAtNodes(random, period, exposure);
  }

  /** Each target's C at the end of the last period. Where it can, an origin goes there in one stride. */
  ultimates(random: RandomStream, periods: Period[], { age, latest, exposure }: Targets, into: Float64Array): void {
    if (!this.exact) this.lookAhead(periods);
    for (let i = 0; i < age.length; i++) {
      const from = age[i];
      const at = from * CUMULANTS;
      const expectsNone = this.later[at] * exposure[i] === 0;
      if (!this.exact && (expectsNone || this.matched.match(this.later, at, exposure[i], periods[from]))) {
        const known = feller(random, latest[i] * this.keep[from], this.scale[from]);
        into[i] = expectsNone ? known : known + this.matched.draw(random);
        continue;
      }
      let amount = latest[i];
      for (let j = from; j < periods.length; j++) {
        amount = drawKept(random, periods[j], amount) + this.newClaims(random, periods[j], exposure[i]);
      }
      into[i] = amount;
    }
  }

  private lookAhead(periods: Period[]): void {
    const { later, keep, scale } = this;
    for (let j = periods.length - 1; j >= 0; j--) {
      const period = periods[j];
      const at = j * CUMULANTS;
      for (let n = at; n < at + CUMULANTS; n++) later[n] = later[n + CUMULANTS];
      if (period.rate > 0) addCumulants(period, keep[j + 1], scale[j + 1], later, at);
      keep[j] = keep[j + 1] * (1 - period.decay);
      scale[j] = scale[j + 1] + keep[j + 1] * period.scale;
    }
  }
}
