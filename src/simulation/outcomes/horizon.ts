import type { Fit } from "../../model/estimation/fit.js";
import { type NextEstimate, nextEstimate } from "../../model/prediction/one-year.js";
import { predict } from "../../model/prediction/prediction.js";
import type { RandomStream } from "../../random/stream.js";
import type { Bootstrap } from "../methods/bootstrap.js";
import { type BlockDrawer, emptyRows, type Row } from "../rows.js";
import { DrawnCell } from "./cell-by-cell.js";
import { drawTails } from "./ultimate.js";

/** A ratio's mean as it will be estimated once the next cells are in. */
class RevisedMean {
  private readonly amounts: Row[];
  private readonly weights: Row[];

  constructor(
    private readonly today: Float64Array,
    private readonly next: NextEstimate,
    width: number,
  ) {
    this.amounts = emptyRows(today.length, width);
    this.weights = emptyRows(today.length, width);
  }

  /** Goes back to today's cells. */
  reset(): void {
    this.amounts.forEach((row, j) => row.fill(this.next.amount[j]));
    this.weights.forEach((row, j) => row.fill(this.next.weight[j]));
  }

  observe(target: number, period: number, amounts: Row, weights: Row): void {
    if (this.next.learns[target * this.today.length + period] === 0) return;
    const [allAmounts, allWeights] = [this.amounts[period], this.weights[period]];
    for (let r = 0; r < amounts.length; r++) {
      if (weights[r] <= 0) continue;
      allAmounts[r] += amounts[r];
      allWeights[r] += weights[r];
    }
  }

  /** The revised means, which take the place of the period's sums. */
  take(period: number): Row {
    const [means, weights] = [this.amounts[period], this.weights[period]];
    for (let r = 0; r < means.length; r++) means[r] = weights[r] > 0 ? means[r] / weights[r] : this.today[period];
    return means;
  }
}

/** Re-reserving: draws the next diagonals, estimates again, and gives the change in ultimate. A loss is positive. */
export class HorizonLoss implements BlockDrawer {
  readonly columns: number;
  readonly width: number;
  private readonly today: Float64Array;
  private readonly rate: RevisedMean;
  private readonly decay: RevisedMean;
  /** From each period's start to the last period's end: what a unit of C, and a unit of exposure, are to become. */
  private readonly perIncurred: Row[];
  private readonly perExposure: Row[];
  private readonly cell: DrawnCell;
  private readonly exposures: Row;
  private readonly tails: Row;

  constructor(
    private readonly fit: Fit,
    private readonly bootstrap: Bootstrap,
    private readonly ahead: number,
  ) {
    const { reserve } = predict(fit);
    const { width } = bootstrap;
    this.columns = reserve.length;
    this.width = width;
    this.today = fit.targets.latest.map((latest, i) => latest + reserve[i]);
    this.rate = new RevisedMean(fit.rate.mean, nextEstimate(fit, "rate", ahead), width);
    this.decay = new RevisedMean(fit.decay.mean, nextEstimate(fit, "decay", ahead), width);
    this.perIncurred = emptyRows(fit.periodCount + 1, width).map((row) => row.fill(1));
    this.perExposure = emptyRows(fit.periodCount + 1, width);
    this.cell = new DrawnCell(width);
    [this.exposures, this.tails] = emptyRows(2, width);
  }

  draw(random: RandomStream, into: Row[], events: Uint8Array): void {
    const { ahead, tails } = this;
    const { periodCount, targets, spec } = this.fit;
    const { age, exposure } = targets;
    this.bootstrap.redraw(random, events);
    this.drawDiagonals(random, into);
    this.reviseFactors();
    drawTails(random, spec.judgement, tails);

    const totals = into[age.length].fill(0);
    for (let i = 0; i < age.length; i++) {
      const reached = Math.min(age[i] + ahead, periodCount);
      const [amounts, perIncurred, perExposure] = [into[i], this.perIncurred[reached], this.perExposure[reached]];
      // The drawn tail applies only to origins that pass beyond the last period.
      const seesTail = age[i] + ahead > periodCount;
      for (let r = 0; r < totals.length; r++) {
        const tail = seesTail ? tails[r] : spec.judgement.tail;
        totals[r] += amounts[r] = (amounts[r] * perIncurred[r] + exposure[i] * perExposure[r]) * tail - this.today[i];
      }
    }
  }

  private drawDiagonals(random: RandomStream, amounts: Row[]): void {
    const { rate, decay, cell, exposures } = this;
    const { age, latest, exposure } = this.fit.targets;
    rate.reset();
    decay.reset();
    for (let i = 0; i < age.length; i++) {
      amounts[i].fill(latest[i]);
      exposures.fill(exposure[i]);
      for (let j = age[i]; j < Math.min(age[i] + this.ahead, this.fit.periodCount); j++) {
        cell.draw(random, this.bootstrap, j, exposure[i], amounts[i]);
        decay.observe(i, j, cell.decrease, cell.opening);
        rate.observe(i, j, cell.fresh, exposures);
      }
    }
  }

  private reviseFactors(): void {
    for (let j = this.fit.periodCount - 1; j >= 0; j--) {
      const [rates, decays] = [this.rate.take(j), this.decay.take(j)];
      const [perIncurred, laterPerIncurred] = [this.perIncurred[j], this.perIncurred[j + 1]];
      const [perExposure, laterPerExposure] = [this.perExposure[j], this.perExposure[j + 1]];
      for (let r = 0; r < rates.length; r++) {
        perExposure[r] = laterPerExposure[r] + rates[r] * laterPerIncurred[r];
        perIncurred[r] = laterPerIncurred[r] * (1 - decays[r]);
      }
    }
  }
}
