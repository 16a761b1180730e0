import type { Fit } from "../../model/fit.js";
import { type NextEstimate, nextEstimate } from "../../model/one-year.js";
import { predict } from "../../model/prediction.js";
import type { RandomStream } from "../../random/stream.js";
import type { Bootstrap } from "../methods/bootstrap.js";
import { drawTail, type Experiment } from "./experiment.js";

/** A ratio's mean as it will be estimated once the next cells are in. */
class RevisedMean {
  private readonly today: Float64Array;
  private readonly next: NextEstimate;
  private readonly amount: Float64Array;
  private readonly weight: Float64Array;

  constructor(today: Float64Array, next: NextEstimate) {
    this.today = today;
    this.next = next;
    this.amount = next.amount.slice();
    this.weight = next.weight.slice();
  }

  observe(target: number, period: number, amount: number, weight: number): void {
    if (weight <= 0 || this.next.learns[target * this.today.length + period] === 0) return;
    this.amount[period] += amount;
    this.weight[period] += weight;
  }

  /** The revised mean. Reading it forgets the replicate's cells. */
  take(period: number): number {
    const mean = this.weight[period] > 0 ? this.amount[period] / this.weight[period] : this.today[period];
    this.amount[period] = this.next.amount[period];
    this.weight[period] = this.next.weight[period];
    return mean;
  }
}

/** Re-reserving: draws the next diagonals, estimates again, and gives the change in ultimate. A loss is positive. */
export class HorizonLoss implements Experiment {
  readonly columns: number;
  private readonly fit: Fit;
  private readonly bootstrap: Bootstrap;
  private readonly ahead: number;
  private readonly today: Float64Array;
  private readonly rate: RevisedMean;
  private readonly decay: RevisedMean;
  /** From each period's start to the last period's end: what a unit of C, and a unit of exposure, are to become. */
  private readonly perIncurred: Float64Array;
  private readonly perExposure: Float64Array;

  constructor(fit: Fit, bootstrap: Bootstrap, ahead: number) {
    const { reserve } = predict(fit);
    this.columns = reserve.length;
    this.fit = fit;
    this.bootstrap = bootstrap;
    this.ahead = ahead;
    this.today = fit.targets.latest.map((latest, i) => latest + reserve[i]);
    this.rate = new RevisedMean(fit.rate.mean, nextEstimate(fit, "rate", ahead));
    this.decay = new RevisedMean(fit.decay.mean, nextEstimate(fit, "decay", ahead));
    this.perIncurred = new Float64Array(fit.periodCount + 1).fill(1);
    this.perExposure = new Float64Array(fit.periodCount + 1);
  }

  draw(random: RandomStream, into: Float64Array): number {
    const { bootstrap, ahead, rate, decay, perIncurred, perExposure } = this;
    const { periodCount, targets, spec } = this.fit;
    const { age, latest, exposure } = targets;
    const events = bootstrap.redraw(random);

    for (let i = 0; i < age.length; i++) {
      let amount = latest[i];
      for (let j = age[i]; j < Math.min(age[i] + ahead, periodCount); j++) {
        const kept = bootstrap.kept(random, j, amount);
        const fresh = bootstrap.newClaims(random, j, exposure[i]);
        decay.observe(i, j, amount - kept, amount);
        rate.observe(i, j, fresh, exposure[i]);
        amount = kept + fresh;
      }
      into[i] = amount;
    }

    for (let j = periodCount - 1; j >= 0; j--) {
      perExposure[j] = perExposure[j + 1] + rate.take(j) * perIncurred[j + 1];
      perIncurred[j] = perIncurred[j + 1] * (1 - decay.take(j));
    }

    // The tail shows itself only to origins that pass beyond the last period.
    const trueTail = drawTail(random, spec.judgement);
    let total = 0;
    for (let i = 0; i < age.length; i++) {
      const reached = Math.min(age[i] + ahead, periodCount);
      const tail = age[i] + ahead > periodCount ? trueTail : spec.judgement.tail;
      const ultimate = (into[i] * perIncurred[reached] + exposure[i] * perExposure[reached]) * tail;
      total += into[i] = ultimate - this.today[i];
    }
    into[age.length] = total;
    return events;
  }
}
