import { estimateClaimRatios, termA, termB } from "../../model/estimation/claim-ratio.js";
import type { Parameters } from "../../model/estimation/estimates.js";
import type { Fit, Targets } from "../../model/estimation/fit.js";
import { sum } from "../../model/lists.js";
import { factorsToUltimate, msepOf, predict, predictInto, type Prediction } from "../../model/prediction/prediction.js";
import type { RandomStream } from "../../random/stream.js";
import { SMALL_CLAIM_RATIO } from "../methods/bootstrap.js";
import type { ContinuousSettings } from "../methods/fitted-model.js";
import { type BlockDrawer, positivePart, type Row } from "../rows.js";
import { RunningEstimates } from "../running-estimates.js";
import { cellObserver, DrawnBooks, type Observe } from "./drawn-book.js";
import { UltimateLoss } from "./ultimate.js";

/** A sparse book can be drawn with no variance at all. Its error counts as at least this share of the real book's. */
const LEAST_ERROR_SHARE = 0.1;

/**
 * The bootstrap-t. In each drawn book, t is the error of its estimated reserve in units of its own √MSEP. A replicate
 * is the real book's reserve + t × the real book's √MSEP, so the quantiles allow for variances that were estimated low.
 * Every origin is scaled as the total is: an old origin's own error rests on a cell or two, and is often drawn near 0.
 */
export class StudentisedLoss implements BlockDrawer {
  readonly columns: number;
  private readonly books: DrawnBooks;
  /** What each drawn book turns out to need. */
  private readonly truth: UltimateLoss;
  private readonly estimates: RunningEstimates;
  private readonly observe: Observe;
  private readonly targets: Targets;
  private readonly prediction: Prediction;
  private readonly reserve: Float64Array;
  /** The √MSEP of the total. */
  private readonly error: number;
  private readonly least: number[];

  constructor(
    private readonly fit: Fit,
    private readonly settings: ContinuousSettings,
    readonly width: number,
  ) {
    const { latest } = fit.targets;
    this.columns = latest.length + 1;
    this.books = new DrawnBooks(fit, settings, width);
    this.truth = new UltimateLoss(fit, this.books.model);
    this.estimates = new RunningEstimates(fit, width);
    this.observe = cellObserver(fit, this.estimates, width);
    this.targets = { ...fit.targets, latest: latest.slice() };

    const real = { rate: { ...fit.rate, variance: fit.rate.variance.slice() }, decay: fit.decay };
    this.steadyVariances(real, 1);
    this.prediction = predict({ ...fit, ...real });
    this.reserve = this.prediction.reserve.slice();
    this.error = Math.sqrt(msepOf(this.prediction)[latest.length]);
    this.least = [...leastReserves(fit), -sum(latest)];
  }

  draw(random: RandomStream, into: Row[], events: Uint8Array): void {
    this.drawAndEstimate(random);
    const claimRatios = this.steadyVariances(this.estimates.parameters, this.width);
    this.truth.draw(random, into, events);
    for (let r = 0; r < this.width; r++) {
      this.studentise(r, into);
      if (claimRatios[r] <= this.settings.meanClaim) events[r] |= SMALL_CLAIM_RATIO;
    }
  }

  private drawAndEstimate(random: RandomStream): void {
    const { estimates, fit } = this;
    estimates.clear();
    this.books.draw(random, (i, j, cell, incurred) => {
      this.observe(i, j, cell);
      if (j + 1 === fit.ages[i]) this.truth.latest[fit.targets.origin.indexOf(i)]?.set(incurred);
    });
    estimates.complete();
  }

  /** Overwrites Σ² with A + B X, which is far steadier than each period's own, and returns each replicate's X. */
  private steadyVariances(parameters: Parameters, width: number): Float64Array {
    const { judgement } = this.fit.spec;
    const ratios = estimateClaimRatios(parameters, judgement, width);
    for (let r = 0; r < width; r++) ratios[r] = this.settings.claimRatio ?? positivePart(ratios[r]);
    const { variance } = parameters.rate;
    for (let j = 0; j < this.fit.periodCount; j++) {
      if (judgement.selected.rate.variance[j] !== null) continue;
      for (let r = 0, at = j * width; r < width; r++, at++) {
        variance[at] = termA(parameters, at) + termB(parameters, at) * ratios[r];
      }
    }
    return ratios;
  }

  /** Turns what one drawn book needed into a replicate of the real book's reserve. */
  private studentise(r: number, needed: Row[]): void {
    const { targets, prediction, error } = this;
    for (let i = 0; i < targets.latest.length; i++) targets.latest[i] = this.truth.latest[i][r];
    predictInto(this.estimates.parameters, targets, this.fit.spec.judgement, "full", prediction, r, this.width);
    const { reserve, process, estimation } = prediction;
    const total = reserve.length - 1;
    const ownError = Math.max(Math.sqrt(process[total] + estimation[total]), LEAST_ERROR_SHARE * error);
    for (let i = 0; i <= total; i++) {
      const t = ownError === 0 ? 0 : (needed[i][r] - reserve[i]) / ownError;
      needed[i][r] = Math.max(this.reserve[i] + error * t, this.least[i]);
    }
  }
}

/** The least reserve that the model allows each target: known claims fall to nothing only where they vary. */
function leastReserves(fit: Fit): number[] {
  const factor = factorsToUltimate(fit);
  return Array.from(fit.targets.age, (age, i) => {
    const varies =
      fit.spec.judgement.tailError > 0 || fit.decay.variance.subarray(age).some((variance) => variance > 0);
    return fit.targets.latest[i] * ((varies ? 0 : factor[age]) - 1);
  });
}
