import type { Fit, Targets } from "../../model/estimation/fit.js";
import { requireSimulable } from "../../model/estimation/requirements.js";
import { gammas } from "../../random/gamma.js";
import { normals } from "../../random/normal.js";
import type { RandomStream } from "../../random/stream.js";
import { hasNonZero, positivePart, type Row } from "../rows.js";
import { cellsToDraw, type RandomCell, RunningEstimates } from "../running-estimates.js";
import { type Bootstrap, type BootstrapMethod, cellByCell, EXCESS_DECREASE } from "./bootstrap.js";

export const timeseries: BootstrapMethod = {
  title: "Time-series bootstrap",
  label: "Time-series bootstrap",
  prepare(book, fit) {
    requireSimulable(book, fit, { nonNegative: true });
    return {};
  },
  create: (fit, _, width) => new TimeSeriesBootstrap(fit, width),
};

/** At this shape a gamma draw is its mean to the last digit, so it stands for a law with no variance. */
const MOST_SHAPE = 2 ** 120;

/** The paper's time-series bootstrap: gamma N and normal D, with D capped at the opening C in both steps. */
class TimeSeriesBootstrap implements Bootstrap {
  readonly width: number;
  private readonly estimates: RunningEstimates;
  private readonly newCells: RandomCell[];
  private readonly decreaseCells: RandomCell[];
  private readonly shapes: Row;
  private readonly drawn: Row;

  constructor(fit: Fit, width: number) {
    this.width = width;
    this.estimates = new RunningEstimates(fit, width);
    this.newCells = cellsToDraw(fit, "rate", (j) => fit.rate.mean[j] > 0 && fit.rate.variance[j] > 0);
    this.decreaseCells = cellsToDraw(fit, "decay");
    this.shapes = new Float64Array(width);
    this.drawn = new Float64Array(width);
  }

  redraw(random: RandomStream, events: Uint8Array): void {
    this.newCells.forEach((cell) => this.redrawNew(random, cell));
    this.decreaseCells.forEach((cell) => this.redrawDecrease(random, cell, events));
    this.estimates.complete();
  }

  keep(random: RandomStream, period: number, amounts: Row): void {
    const [means, variances] = [this.estimates.decay.means[period], this.estimates.decay.variances[period]];
    // With no variance nothing is drawn, and the old noise is multiplied by 0.
    const noise = normals(random, hasNonZero(variances) ? amounts.length : 0);
    for (let r = 0, width = amounts.length; r < width; r++) {
      amounts[r] = positivePart((1 - means[r]) * amounts[r] + Math.sqrt(variances[r] * amounts[r]) * noise[r]);
    }
  }

  addNewClaims(random: RandomStream, period: number, exposure: number, amounts: Row): void {
    const [means, variances] = [this.estimates.rate.means[period], this.estimates.rate.variances[period]];
    const { shapes } = this;
    if (!hasNonZero(variances)) {
      for (let r = 0, width = amounts.length; r < width; r++) amounts[r] += means[r] * exposure;
      return;
    }
    for (let r = 0, width = amounts.length; r < width; r++) {
      const shape = (means[r] * means[r] * exposure) / variances[r];
      shapes[r] = shape > 0 && shape < MOST_SHAPE ? shape : MOST_SHAPE;
    }
    const drawn = gammas(random, shapes, amounts.length);
    for (let r = 0, width = amounts.length; r < width; r++) amounts[r] += means[r] * exposure * (drawn[r] / shapes[r]);
  }

  toUltimate(random: RandomStream, targets: Targets, amounts: Row[]): void {
    cellByCell(this, this.estimates.rate.means.length, random, targets, amounts);
  }

  private redrawNew(random: RandomStream, cell: RandomCell): void {
    const { shapes, drawn } = this;
    const scale = cell.deviation ** 2 / cell.mean;
    const values = gammas(random, shapes.fill(cell.mean / scale), drawn.length);
    for (let r = 0, width = drawn.length; r < width; r++) drawn[r] = scale * values[r];
    this.estimates.rate.observe(cell, drawn);
  }

  private redrawDecrease(random: RandomStream, cell: RandomCell, events: Uint8Array): void {
    const { drawn } = this;
    const { mean, deviation, weight } = cell;
    const noise = normals(random, drawn.length);
    for (let r = 0, width = drawn.length; r < width; r++) {
      const decrease = mean + deviation * noise[r];
      if (decrease > weight) events[r] |= EXCESS_DECREASE;
      drawn[r] = decrease > weight ? weight : decrease;
    }
    this.estimates.decay.observe(cell, drawn);
  }
}
