import { type ClaimSize, type Period, periodsOf } from "../../model/continuous.js";
import type { Fit, Targets } from "../../model/fit.js";
import type { RandomStream } from "../../random/stream.js";
import { drawKept } from "../sampler/exact.js";
import { createSampler, type Sampler, type SamplerName } from "../sampler/sampler.js";
import type { Bootstrap } from "./bootstrap.js";

export interface ContinuousSettings extends ClaimSize {
  sampler: SamplerName;
}

/** The continuous-time model with its fitted parameters taken as true: a bootstrap with no first step. */
export class FittedModel implements Bootstrap {
  readonly periods: Period[];
  private readonly sampler: Sampler;

  constructor(fit: Fit, settings: ContinuousSettings) {
    this.periods = periodsOf(fit, settings);
    this.sampler = createSampler(settings.sampler, fit.periodCount, fit.targets.age.length);
  }

  redraw(_random: RandomStream): number {
    return 0;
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
