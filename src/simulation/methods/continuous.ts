import { expectsNewClaims } from "../../model/claim-ratio.js";
import { type ClaimSize, periodsOf, setPeriods } from "../../model/continuous.js";
import type { Fit } from "../../model/fit.js";
import type { RandomStream } from "../../random/stream.js";
import { SMALL_CLAIM_RATIO } from "./bootstrap.js";
import { type ContinuousSettings, FittedModel } from "./fitted-model.js";
import { PseudoData } from "./pseudo-data.js";
import { RedrawnDecreases, RedrawnNew } from "./redrawn-cells.js";

/** Baradel's continuous-time bootstrap: the fitted model, whose periods each first step estimates anew. */
export class ContinuousBootstrap extends FittedModel {
  private readonly fit: Fit;
  private readonly size: ClaimSize;
  private readonly data: PseudoData;
  private readonly drawsNewClaims: boolean;
  private readonly newLaws: RedrawnNew;
  private readonly decreases: RedrawnDecreases;

  constructor(fit: Fit, settings: ContinuousSettings) {
    super(fit, settings);
    // The first step keeps drawing from these, while `periods` is overwritten.
    const fitted = periodsOf(fit, settings);
    this.fit = fit;
    this.size = settings;
    this.data = new PseudoData(fit);
    // With no new claims to come, past ones bear on nothing.
    const matters = expectsNewClaims(fit);
    const { index, period } = this.data.cellsToDraw("rate", (j) => matters && fitted[j].rate > 0);
    const cells = Array.from(index, (place, k) => ({
      period: period[k],
      exposure: fit.samples.rate.weight[place],
      place,
    }));
    this.drawsNewClaims = cells.length > 0;
    this.newLaws = new RedrawnNew(fitted, cells, settings.sampler);
    this.decreases = new RedrawnDecreases(this.data, fitted, settings.sampler);
  }

  override redraw(random: RandomStream): number {
    const { data, size } = this;
    this.newLaws.draw(random, data.samples.rate.amount);
    this.decreases.draw(random);
    data.estimate();
    const claimRatio = setPeriods(data.parameters, this.fit.spec.judgement, size, this.periods);
    // Such a replicate keeps its place, with claims of fixed size: drawing it again would bias the mean.
    return this.drawsNewClaims && claimRatio <= size.meanClaim ? SMALL_CLAIM_RATIO : 0;
  }
}
