import type { Period } from "../../model/continuous.js";
import type { RandomStream } from "../../random/stream.js";
import { keptLaw, newClaimLaws } from "../sampler/fitted-cells.js";
import { type JumpSum, tableBudget } from "../sampler/jump-sum.js";
import { createSampler, type Sampler, type SamplerName } from "../sampler/sampler.js";
import type { PseudoData, RandomCells } from "./pseudo-data.js";

/** The observed N cells under the fitted continuous-time model. Their laws never change, so they are prepared once. */
export class RedrawnNew {
  private readonly periods: Period[];
  private readonly exposures: ArrayLike<number>;
  private readonly laws: (JumpSum | undefined)[];
  private readonly sampler: Sampler;

  /** One entry of `cellPeriods` and `exposures` for each cell, in the order of their periods. */
  constructor(periods: Period[], cellPeriods: ArrayLike<number>, exposures: ArrayLike<number>, sampler: SamplerName) {
    this.periods = Array.from(cellPeriods, (j) => periods[j]);
    this.exposures = Float64Array.from(exposures);
    this.sampler = createSampler(sampler, 0, 0);
    const byPeriod = periods.map((): number[] => []);
    Array.from(cellPeriods).forEach((j, k) => byPeriod[j].push(exposures[k]));
    const budget = tableBudget();
    this.laws = byPeriod.flatMap((group, j) =>
      sampler === "exact" || group.length === 0 ? group.map(() => undefined) : newClaimLaws(periods[j], group, budget),
    );
  }

  draw(random: RandomStream, cell: number): number {
    const law = this.laws[cell];
    return law ? law.draw(random) : +this.sampler.newClaims(random, this.periods[cell], this.exposures[cell]);
  }
}

/** The observed D cells under the fitted model, each given its observed opening amount. */
export class RedrawnDecreases {
  private readonly data: PseudoData;
  private readonly cells: RandomCells;
  private readonly laws: JumpSum[];

  constructor(data: PseudoData, periods: Period[]) {
    this.data = data;
    this.cells = data.cellsToDraw("decay", (j) => periods[j].scale > 0);
    const { weight } = data.samples.decay;
    const budget = tableBudget();
    this.laws = Array.from(this.cells.index, (cell, k) => keptLaw(periods[this.cells.period[k]], weight[cell], budget));
  }

  draw(random: RandomStream): void {
    const { amount, weight } = this.data.samples.decay;
    const { index } = this.cells;
    for (let k = 0; k < index.length; k++) amount[index[k]] = weight[index[k]] - this.laws[k].draw(random);
  }
}
