import { expectsNewClaims } from "../../model/claim-ratio.js";
import { type ClaimSize, emptyPeriods, type Period, periodsOf, setPeriods } from "../../model/continuous.js";
import type { Fit, Targets } from "../../model/fit.js";
import type { RandomStream } from "../../random/stream.js";
import { drawKept } from "../sampler/exact.js";
import { createSampler, type Sampler, type SamplerName } from "../sampler/sampler.js";
import { type Bootstrap, SMALL_CLAIM_RATIO } from "./bootstrap.js";
import { PseudoData } from "./pseudo-data.js";
import { RedrawnDecreases, RedrawnNew } from "./redrawn-cells.js";

export interface ContinuousSettings extends ClaimSize {
  sampler: SamplerName;
}

/** Baradel's continuous-time bootstrap. */
export class ContinuousBootstrap implements Bootstrap {
  private readonly fit: Fit;
  private readonly size: ClaimSize;
  private readonly data: PseudoData;
  private readonly drawsNewClaims: boolean;
  private readonly newLaws: RedrawnNew;
  private readonly decreases: RedrawnDecreases;
  private readonly periods: Period[];
  private readonly sampler: Sampler;

  constructor(fit: Fit, settings: ContinuousSettings) {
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
    this.periods = emptyPeriods(fit.periodCount);
    this.sampler = createSampler(settings.sampler, fit.periodCount, fit.targets.age.length);
  }

  redraw(random: RandomStream): number {
    const { data, size } = this;
    this.newLaws.draw(random, data.samples.rate.amount);
    this.decreases.draw(random);
    data.estimate();
    const claimRatio = setPeriods(data.parameters, this.fit.spec.judgement, size, this.periods);
    // Such a replicate keeps its place, with claims of fixed size: drawing it again would bias the mean.
    return this.drawsNewClaims && claimRatio <= size.meanClaim ? SMALL_CLAIM_RATIO : 0;
  }

  newClaims(random: RandomStream, period: number, exposure: number): number {
    return this.sampler.newClaims(random, this.periods[period], exposure);
  }

  kept(random: RandomStream, period: number, opening: number): number {
    return drawKept(random, this.periods[period], opening);
  }

  ultimates(random: RandomStream, targets: Targets, into: Float64Array): void {
    this.sampler.ultimates(random, this.periods, targets, into);
  }
}
