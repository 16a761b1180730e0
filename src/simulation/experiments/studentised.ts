import { estimateClaimRatio, termA, termB } from "../../model/claim-ratio.js";
import type { Parameters } from "../../model/estimates.js";
import type { Fit, Targets } from "../../model/fit.js";
import { emptyPrediction, msepOf, type Prediction, predictInto } from "../../model/prediction.js";
import type { RandomStream } from "../../random/stream.js";
import { SMALL_CLAIM_RATIO } from "../methods/bootstrap.js";
import type { ContinuousSettings } from "../methods/fitted-model.js";
import { PseudoData } from "../methods/pseudo-data.js";
import { DrawnBook } from "./drawn-book.js";
import { drawTail, type Experiment } from "./experiment.js";

/** A sparse book can be drawn with no variance at all. Its error counts as at least this share of the real book's. */
const LEAST_ERROR_SHARE = 0.1;

/**
 * The bootstrap-t. In each drawn book, t is the error of its estimated reserve in units of its own √MSEP. A replicate
 * is the real book's reserve + t × the real book's √MSEP, so the quantiles allow for variances that were estimated low.
 */
export class StudentisedLoss implements Experiment {
  readonly columns: number;
  private readonly fit: Fit;
  private readonly settings: ContinuousSettings;
  private readonly book: DrawnBook;
  private readonly data: PseudoData;
  private readonly targets: Targets;
  private readonly prediction: Prediction;
  private readonly reserve: Float64Array;
  private readonly error: Float64Array;
  /** The reserve at which the ultimate is 0. */
  private readonly least: Float64Array;

  constructor(fit: Fit, settings: ContinuousSettings) {
    const { latest } = fit.targets;
    this.columns = latest.length + 1;
    this.fit = fit;
    this.settings = settings;
    this.book = new DrawnBook(fit, settings);
    this.data = new PseudoData(fit);
    this.targets = { ...fit.targets, latest: latest.slice() };
    this.prediction = emptyPrediction(fit.targets);
    this.predict({ rate: { ...fit.rate, variance: fit.rate.variance.slice() }, decay: fit.decay });
    this.reserve = this.prediction.reserve.slice();
    this.error = msepOf(this.prediction).map(Math.sqrt);
    this.least = Float64Array.of(
      ...latest,
      latest.reduce((sum, amount) => sum + amount, 0),
    ).map((amount) => -amount);
  }

  draw(random: RandomStream, into: Float64Array): number {
    const { book, data, targets, error } = this;
    const { origin, age, latest } = targets;
    book.draw(random);
    book.fill(data.samples);
    data.estimate();
    for (let i = 0; i < age.length; i++) latest[i] = age[i] > 0 ? book.incurred[origin[i]][age[i] - 1] : 0;
    const claimRatio = this.predict(data.parameters);

    book.model.ultimates(random, targets, into);
    const tail = drawTail(random, this.fit.spec.judgement);
    let total = 0;
    for (let i = 0; i < age.length; i++) total += into[i] = into[i] * tail - latest[i];
    into[age.length] = total;

    const { reserve, process, estimation } = this.prediction;
    for (let i = 0; i <= age.length; i++) {
      const ownError = Math.max(Math.sqrt(process[i] + estimation[i]), LEAST_ERROR_SHARE * error[i]);
      const t = ownError > 0 ? (into[i] - reserve[i]) / ownError : 0;
      into[i] = Math.max(this.reserve[i] + error[i] * t, this.least[i]);
    }
    return claimRatio <= this.settings.meanClaim ? SMALL_CLAIM_RATIO : 0;
  }

  /** Predicts with Σ² = A + B X, which is far steadier than each period's own Σ². Overwrites Σ², and returns X. */
  private predict(parameters: Parameters): number {
    const { judgement } = this.fit.spec;
    const claimRatio = this.settings.claimRatio ?? Math.max(estimateClaimRatio(parameters, judgement), 0);
    const { variance } = parameters.rate;
    for (let j = 0; j < variance.length; j++) {
      variance[j] = judgement.selected.rate.variance[j] ?? termA(parameters, j) + termB(parameters, j) * claimRatio;
    }
    predictInto(parameters, this.targets, judgement, "full", this.prediction);
    return claimRatio;
  }
}
