import type { Fit, Targets } from "../../model/fit.js";
import { gamma } from "../../random/gamma.js";
import { normal } from "../../random/normal.js";
import type { RandomStream } from "../../random/stream.js";
import { type Bootstrap, EXCESS_DECREASE } from "./bootstrap.js";
import { PseudoData, type RandomCells } from "./pseudo-data.js";

/** Past this shape a gamma's spread is below the last digit of its mean. */
const MOST_SHAPE = 1e32;

/** The paper's time-series bootstrap: gamma N and normal D, with D capped at the opening C in both steps. */
export class TimeSeriesBootstrap implements Bootstrap {
  private readonly data: PseudoData;
  private readonly newCells: RandomCells;
  private readonly shapes: Float64Array;
  private readonly scales: Float64Array;
  private readonly decreaseCells: RandomCells;

  constructor(fit: Fit) {
    this.data = new PseudoData(fit);
    this.newCells = this.data.cellsToDraw("rate", (j) => fit.rate.mean[j] > 0 && fit.rate.variance[j] > 0);
    const { mean, deviation } = this.newCells;
    this.scales = mean.map((value, k) => deviation[k] ** 2 / value);
    this.shapes = mean.map((value, k) => value / this.scales[k]);
    this.decreaseCells = this.data.cellsToDraw("decay");
  }

  redraw(random: RandomStream): number {
    const { newCells, decreaseCells } = this;
    const { rate, decay } = this.data.samples;
    drawGammas(random, this.shapes, this.scales, newCells.index, rate.amount);
    let events = 0;
    for (let k = 0; k < decreaseCells.index.length; k++) {
      const cell = decreaseCells.index[k];
      const decrease = decreaseCells.mean[k] + decreaseCells.deviation[k] * normal(random);
      if (decrease > decay.weight[cell]) events = EXCESS_DECREASE;
      decay.amount[cell] = decrease > decay.weight[cell] ? decay.weight[cell] : decrease;
    }
    this.data.estimate();
    return events;
  }

  newClaims(random: RandomStream, period: number, exposure: number): number {
    const { mean, variance } = this.data.parameters.rate;
    const expected = mean[period] * exposure;
    if (expected <= 0) return 0;
    const scale = variance[period] / mean[period];
    return expected < MOST_SHAPE * scale ? scale * gamma(random, expected / scale) : expected;
  }

  kept(random: RandomStream, period: number, opening: number): number {
    const { mean, variance } = this.data.parameters.decay;
    const expected = (1 - mean[period]) * opening;
    if (variance[period] === 0) return expected;
    return Math.max(expected + Math.sqrt(variance[period] * opening) * normal(random), 0);
  }

  /** `kept` and `newClaims` for every cell to come, with each period's laws worked out once. */
  ultimates(random: RandomStream, targets: Targets, into: Float64Array): void {
    const { age, latest, exposure } = targets;
    const { rate, decay } = this.data.parameters;
    for (let i = 0; i < age.length; i++) into[i] = latest[i];
    for (let j = 0; j < rate.mean.length; j++) {
      const keep = 1 - decay.mean[j];
      const variance = decay.variance[j];
      const scale = rate.variance[j] / rate.mean[j];
      const shape = rate.mean[j] / scale;
      for (let i = 0; i < age.length; i++) {
        if (age[i] > j) continue;
        const kept = keep * into[i] + (variance > 0 ? Math.sqrt(variance * into[i]) * normal(random) : 0);
        const isRandom = scale > 0 && shape * exposure[i] < MOST_SHAPE && shape > 0;
        into[i] =
          (kept > 0 ? kept : 0) + (isRandom ? scale * gamma(random, shape * exposure[i]) : rate.mean[j] * exposure[i]);
      }
    }
  }
}

function drawGammas(
  random: RandomStream,
  shapes: Float64Array,
  scales: Float64Array,
  index: Int32Array,
  into: Float64Array,
): void {
  for (let k = 0; k < index.length; k++) into[index[k]] = scales[k] * gamma(random, shapes[k]);
}
