import type { Sample } from "../../model/estimates.js";
import type { Fit, Targets } from "../../model/fit.js";
import type { Ratio } from "../../model/judgement.js";
import { residuals } from "../../model/residuals.js";
import { normal } from "../../random/normal.js";
import type { RandomStream } from "../../random/stream.js";
import { type Bootstrap, EXCESS_DECREASE, NEGATIVE_NEW } from "./bootstrap.js";
import { PseudoData, type RandomCells } from "./pseudo-data.js";

const BELOW_ZERO = 1;
const ABOVE_WEIGHT = 2;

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
    const negative = resample(random, this.newCells, this.newPool, rate) & BELOW_ZERO;
    const excess = resample(random, this.decreaseCells, this.decreasePool, decay) & ABOVE_WEIGHT;
    this.data.estimate();
    return (negative && NEGATIVE_NEW) | (excess && EXCESS_DECREASE);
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

/** Returns whether any amount fell below 0, and whether any passed its cell's weight, as bits. */
function resample(random: RandomStream, cells: RandomCells, pool: Float64Array, { amount, weight }: Sample): number {
  const { index, mean, deviation } = cells;
  const size = pool.length;
  let seen = 0;
  for (let k = 0; k < index.length; k++) {
    const cell = index[k];
    const value = (amount[cell] = mean[k] + deviation[k] * pool[random.below(size)]);
    seen |= +(value < 0) * BELOW_ZERO + +(value > weight[cell]) * ABOVE_WEIGHT;
  }
  return seen;
}
