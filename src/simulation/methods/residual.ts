import type { Fit, Targets } from "../../model/fit.js";
import type { Ratio } from "../../model/judgement.js";
import { residuals } from "../../model/residuals.js";
import { normal } from "../../random/normal.js";
import type { RandomStream } from "../../random/stream.js";
import { type Bootstrap, EXCESS_DECREASE, NEGATIVE_NEW } from "./bootstrap.js";
import { PseudoData, type RandomCells } from "./pseudo-data.js";

/** The centred residuals of one triangle; a lone 0 where it has none. */
function poolOf(fit: Fit, ratio: Ratio): Float64Array {
  const values = residuals(fit, ratio).map(({ value }) => value);
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return values.length > 0 ? Float64Array.from(values, (value) => value - mean) : new Float64Array(1);
}

/** Liu and Verrall's bootstrap (2009): resampled residuals, then normal increments, which may take C below 0. */
export class ResidualBootstrap implements Bootstrap {
  private readonly data: PseudoData;
  private readonly newCells: RandomCells;
  private readonly newPool: Float64Array;
  private readonly decreaseCells: RandomCells;
  private readonly decreasePool: Float64Array;

  constructor(fit: Fit) {
    this.data = new PseudoData(fit);
    this.newCells = this.data.cellsToDraw("rate");
    this.newPool = poolOf(fit, "rate");
    this.decreaseCells = this.data.cellsToDraw("decay");
    this.decreasePool = poolOf(fit, "decay");
  }

  redraw(random: RandomStream): number {
    const { rate, decay } = this.data.samples;
    resample(random, this.newCells, this.newPool, rate.amount);
    resample(random, this.decreaseCells, this.decreasePool, decay.amount);
    this.data.estimate();

    const newIndex = this.newCells.index;
    const decreaseIndex = this.decreaseCells.index;
    let negative = 0;
    let excess = 0;
    for (let k = 0; k < newIndex.length; k++) negative |= +(rate.amount[newIndex[k]] < 0);
    for (let k = 0; k < decreaseIndex.length; k++) {
      excess |= +(decay.amount[decreaseIndex[k]] > decay.weight[decreaseIndex[k]]);
    }
    return negative * NEGATIVE_NEW + excess * EXCESS_DECREASE;
  }

  newClaims(random: RandomStream, period: number, exposure: number): number {
    const { mean, variance } = this.data.parameters.rate;
    return mean[period] * exposure + Math.sqrt(variance[period] * exposure) * normal(random);
  }

  kept(random: RandomStream, period: number, opening: number): number {
    const { mean, variance } = this.data.parameters.decay;
    return (1 - mean[period]) * opening + Math.sqrt(variance[period] * Math.max(opening, 0)) * normal(random);
  }

  /** N and D together need one normal draw a cell. Its variance is floored at 0; C is not. */
  ultimates(random: RandomStream, { age, latest, exposure }: Targets, into: Float64Array): void {
    const { rate, decay } = this.data.parameters;
    for (let i = 0; i < age.length; i++) into[i] = latest[i];
    for (let j = 0; j < rate.mean.length; j++) {
      for (let i = 0; i < age.length; i++) {
        if (age[i] > j) continue;
        const variance = rate.variance[j] * exposure[i] + decay.variance[j] * into[i];
        const mean = rate.mean[j] * exposure[i] + (1 - decay.mean[j]) * into[i];
        into[i] = variance > 0 ? mean + Math.sqrt(variance) * normal(random) : mean;
      }
    }
  }
}

function resample(random: RandomStream, cells: RandomCells, pool: Float64Array, amount: Float64Array): void {
  const { index, mean, deviation } = cells;
  for (let k = 0; k < index.length; k++) amount[index[k]] = mean[k] + deviation[k] * pool[random.below(pool.length)];
}
