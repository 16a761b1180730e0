import type { Period } from "../../model/continuous.js";
import type { RandomStream } from "../../random/stream.js";
import { keptLaw, newClaimLaws } from "../sampler/fitted-cells.js";
import { FixedSums } from "../sampler/fixed-sums.js";
import { createSampler, type Sampler, type SamplerName } from "../sampler/sampler.js";
import type { PseudoData } from "./pseudo-data.js";

/** An observed cell of N, and the place for its draw. */
export interface NewCell {
  period: number;
  exposure: number;
  place: number;
}

/** The observed N cells under the fitted continuous-time model. Their laws never change, so they are prepared once. */
export class RedrawnNew {
  private readonly periods: Period[];
  private readonly sums: FixedSums;
  /** The cells that are no sums of exponential jumps. */
  private readonly others: NewCell[];
  private readonly sampler: Sampler;

  constructor(periods: Period[], cells: NewCell[], sampler: SamplerName) {
    const byPeriod = periods.map((): NewCell[] => []);
    for (const cell of cells) byPeriod[cell.period].push(cell);
    const laws = byPeriod.flatMap((group, j) =>
      sampler === "exact" || group.length === 0
        ? group.map(() => undefined)
        : newClaimLaws(
            periods[j],
            group.map(({ exposure }) => exposure),
          ),
    );
    const ordered = byPeriod.flat();
    this.periods = periods;
    this.sums = new FixedSums(
      laws,
      ordered.map(({ place }) => place),
    );
    this.others = ordered.filter((_, k) => !laws[k]);
    this.sampler = createSampler(sampler, 0, 0);
  }

  draw(random: RandomStream, into: Float64Array): void {
    this.sums.draw(random, into);
    for (const { period, exposure, place } of this.others) {
      into[place] = this.sampler.newClaims(random, this.periods[period], exposure);
    }
  }
}

/** The observed D cells under the fitted model, each given its observed opening amount. */
export class RedrawnDecreases {
  private readonly data: PseudoData;
  private readonly cells: Int32Array;
  private readonly kept: FixedSums;

  constructor(data: PseudoData, periods: Period[], sampler: SamplerName) {
    const { index, period } = data.cellsToDraw("decay", (j) => periods[j].scale > 0);
    const { weight } = data.samples.decay;
    this.data = data;
    this.cells = index;
    const laws = Array.from(index, (cell, k) => keptLaw(periods[period[k]], weight[cell]));
    this.kept = new FixedSums(laws, index, sampler === "exact" ? 0 : undefined);
  }

  draw(random: RandomStream): void {
    const { amount, weight } = this.data.samples.decay;
    const { cells } = this;
    this.kept.draw(random, amount);
    for (let k = 0; k < cells.length; k++) amount[cells[k]] = weight[cells[k]] - amount[cells[k]];
  }
}
