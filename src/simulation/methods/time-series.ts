import type { Fit, Targets } from "../../model/fit.js";
import { gamma } from "../../random/gamma.js";
import { normal } from "../../random/normal.js";
import type { RandomStream } from "../../random/stream.js";
import { type Bootstrap, EXCESS_DECREASE, walkToUltimate } from "./bootstrap.js";
import { PseudoData, type RandomCells } from "./pseudo-data.js";

/** The paper's time-series bootstrap: gamma N and normal D, with D capped at the opening C in both steps. */
export class TimeSeriesBootstrap implements Bootstrap {
  private readonly data: PseudoData;
  private readonly newCells: RandomCells;
  private readonly decreaseCells: RandomCells;

  constructor(fit: Fit) {
    this.data = new PseudoData(fit);
    this.newCells = this.data.cellsToDraw("rate", (j) => fit.rate.mean[j] > 0 && fit.rate.variance[j] > 0);
    this.decreaseCells = this.data.cellsToDraw("decay");
  }

  redraw(random: RandomStream): number {
    const { newCells, decreaseCells } = this;
    const { rate, decay } = this.data.samples;
    for (let k = 0; k < newCells.index.length; k++) {
      const scale = newCells.deviation[k] ** 2 / newCells.mean[k];
      rate.amount[newCells.index[k]] = scale * gamma(random, newCells.mean[k] / scale);
    }
    let events = 0;
    for (let k = 0; k < decreaseCells.index.length; k++) {
      const cell = decreaseCells.index[k];
      const decrease = decreaseCells.mean[k] + decreaseCells.deviation[k] * normal(random);
      if (decrease > decay.weight[cell]) events = EXCESS_DECREASE;
      decay.amount[cell] = Math.min(decrease, decay.weight[cell]);
    }
    this.data.estimate();
    return events;
  }

  newClaims(random: RandomStream, period: number, exposure: number): number {
    const { mean, variance } = this.data.parameters.rate;
    const expected = mean[period] * exposure;
    if (expected <= 0) return 0;
    const scale = variance[period] / mean[period];
    // Past this shape the spread is below the last digit of the mean.
    return expected < 1e32 * scale ? scale * gamma(random, expected / scale) : expected;
  }

  kept(random: RandomStream, period: number, opening: number): number {
    const { mean, variance } = this.data.parameters.decay;
    const expected = (1 - mean[period]) * opening;
    if (variance[period] === 0) return expected;
    return Math.max(expected + Math.sqrt(variance[period] * opening) * normal(random), 0);
  }

  ultimates(random: RandomStream, targets: Targets, into: Float64Array): void {
    walkToUltimate(this, random, targets, this.data.parameters.rate.mean.length, into);
  }
}
