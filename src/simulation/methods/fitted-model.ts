import { type ClaimSize, type Period, periodsOf } from "../../model/estimation/continuous.js";
import type { Fit, Targets } from "../../model/estimation/fit.js";
import type { RandomStream } from "../../random/stream.js";
import type { Row } from "../rows.js";
import { createSampler, type Sampler, type SamplerName } from "../sampler/sampler.js";
import type { Bootstrap } from "./bootstrap.js";

export interface ContinuousSettings extends ClaimSize {
  sampler: SamplerName;
}

/** The continuous-time model with its fitted parameters taken as true: a bootstrap with no first step. */
export class FittedModel implements Bootstrap {
  readonly width: number;
  readonly fitted: Period[];
  /** The same by period, and then repeated for each replicate. */
  readonly fittedRows: Period[][];
  readonly sampler: Sampler;
  /** What the future is drawn under: by period, and then by replicate. */
  protected periods: Period[][];

  constructor(fit: Fit, settings: ContinuousSettings, width: number) {
    this.width = width;
    this.fitted = periodsOf(fit, settings);
    this.sampler = createSampler(settings.sampler, fit.periodCount, width);
    this.periods = this.fittedRows = this.fitted.map((period) => Array<Period>(width).fill(period));
  }

  redraw(_random: RandomStream, _events: Uint8Array): void {}

  keep(random: RandomStream, period: number, amounts: Row): void {
    this.sampler.keep(random, this.periods[period], amounts);
  }

  addNewClaims(random: RandomStream, period: number, exposure: number, amounts: Row): void {
    this.sampler.addNewClaims(random, this.periods[period], exposure, amounts);
  }

  toUltimate(random: RandomStream, targets: Targets, amounts: Row[]): void {
    this.sampler.toUltimate(random, this.periods, targets, amounts);
  }
}
