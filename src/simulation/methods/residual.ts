import type { Fit, Targets } from "../../model/estimation/fit.js";
import type { Ratio } from "../../model/estimation/judgement.js";
import { requireResiduals, requireSimulable } from "../../model/estimation/requirements.js";
import { residuals } from "../../model/estimation/residuals.js";
import { sum } from "../../model/lists.js";
import { normals } from "../../random/normal.js";
import type { RandomStream } from "../../random/stream.js";
import { hasNonZero, MOST_WIDTH, positivePart, type Row } from "../rows.js";
import { cellsToDraw, type RandomCell, RunningEstimates } from "../running-estimates.js";
import { type Bootstrap, type BootstrapMethod, EXCESS_DECREASE, NEGATIVE_NEW } from "./bootstrap.js";

export const residual: BootstrapMethod = {
  title: "Residual bootstrap",
  label: "Residual bootstrap",
  drawsBelowZero: true,
  prepare(book, fit) {
    requireSimulable(book, fit, {});
    requireResiduals(fit);
    return {};
  },
  create: (fit, _, width) => new ResidualBootstrap(fit, width),
};

const DRAWN = new Float64Array(MOST_WIDTH);

/** The centred residuals of one triangle; a lone 0 where it has none. */
function poolOf(fit: Fit, ratio: Ratio): Float64Array {
  const values = residuals(fit, ratio).map(({ value }) => value);
  const mean = sum(values) / values.length;
  return values.length > 0 ? Float64Array.from(values, (value) => value - mean) : new Float64Array(1);
}

/** Liu and Verrall's bootstrap (2009): resampled residuals, then normal increments, which may take C below 0. */
class ResidualBootstrap implements Bootstrap {
  readonly width: number;
  private readonly estimates: RunningEstimates;
  private readonly newCells: RandomCell[];
  private readonly newPool: Float64Array;
  private readonly decreaseCells: RandomCell[];
  private readonly decreasePool: Float64Array;
  /** The part of DRAWN that `resample` fills. */
  private readonly drawn: Row;

  constructor(fit: Fit, width: number) {
    this.width = width;
    this.estimates = new RunningEstimates(fit, width);
    this.newCells = cellsToDraw(fit, "rate");
    this.newPool = poolOf(fit, "rate");
    this.decreaseCells = cellsToDraw(fit, "decay");
    this.decreasePool = poolOf(fit, "decay");
    this.drawn = DRAWN.subarray(0, width);
  }

  redraw(random: RandomStream, events: Uint8Array): void {
    const { rate, decay } = this.estimates;
    this.newCells.forEach((cell) => {
      resample(random, cell, this.newPool, 0, Infinity, NEGATIVE_NEW, events);
      rate.observe(cell, this.drawn);
    });
    this.decreaseCells.forEach((cell) => {
      resample(random, cell, this.decreasePool, -Infinity, cell.weight, EXCESS_DECREASE, events);
      decay.observe(cell, this.drawn);
    });
    this.estimates.complete();
  }

  keep(random: RandomStream, period: number, amounts: Row): void {
    const [means, variances] = [this.estimates.decay.means[period], this.estimates.decay.variances[period]];
    const noise = normals(random, amounts.length);
    for (let r = 0, width = amounts.length; r < width; r++) {
      amounts[r] = (1 - means[r]) * amounts[r] + Math.sqrt(variances[r] * positivePart(amounts[r])) * noise[r];
    }
  }

  addNewClaims(random: RandomStream, period: number, exposure: number, amounts: Row): void {
    const [means, variances] = [this.estimates.rate.means[period], this.estimates.rate.variances[period]];
    const noise = normals(random, amounts.length);
    for (let r = 0, width = amounts.length; r < width; r++) {
      amounts[r] += means[r] * exposure + Math.sqrt(variances[r] * exposure) * noise[r];
    }
  }

  toUltimate(random: RandomStream, { age, exposure }: Targets, amounts: Row[]): void {
    for (let j = 0; j < this.estimates.rate.means.length; j++) {
      for (let i = 0; i < age.length; i++) {
        if (age[i] <= j) this.step(random, j, exposure[i], amounts[i]);
      }
    }
  }

  /** N and D together need one normal draw a cell. Its variance is floored at 0; C is not. */
  private step(random: RandomStream, period: number, exposure: number, amounts: Row): void {
    const [rates, rateVariances] = [this.estimates.rate.means[period], this.estimates.rate.variances[period]];
    const [decays, decayVariances] = [this.estimates.decay.means[period], this.estimates.decay.variances[period]];
    // With no variance nothing is drawn, and the old noise is multiplied by 0.
    const noise = normals(random, hasNonZero(rateVariances) || hasNonZero(decayVariances) ? this.width : 0);
    for (let r = 0, width = amounts.length; r < width; r++) {
      const opening = amounts[r];
      const variance = positivePart(rateVariances[r] * exposure + decayVariances[r] * opening);
      amounts[r] = rates[r] * exposure + (1 - decays[r]) * opening + Math.sqrt(variance) * noise[r];
    }
  }
}

/** Draws a cell into DRAWN, and notes the event of an amount outside the bounds. */
function resample(
  random: RandomStream,
  { mean, deviation }: RandomCell,
  pool: Float64Array,
  least: number,
  most: number,
  event: number,
  events: Uint8Array,
): void {
  const width = events.length;
  const bits = random.bits(width);
  const perBit = pool.length * 2 ** -32;
  for (let r = 0; r < width; r++) {
    const amount = (DRAWN[r] = mean + deviation * pool[((bits[r] >>> 0) * perBit) | 0]);
    events[r] |= Math.imul(+(amount < least) | +(amount > most), event);
  }
}
