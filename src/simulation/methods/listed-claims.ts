import { emptyPeriods, setPeriods } from "../../model/estimation/continuous.js";
import type { Fit, Targets } from "../../model/estimation/fit.js";
import type { CappedLaw } from "../../model/laws/capped-law.js";
import { poisson } from "../../random/poisson.js";
import type { RandomStream } from "../../random/stream.js";
import { emptyRows, type Row } from "../rows.js";
import { RunningEstimates } from "../running-estimates.js";
import { type BootstrapMethod, cellByCell } from "./bootstrap.js";
import { FittedModel } from "./fitted-model.js";
import { RedrawnDecreases } from "./redrawn-cells.js";
import { SizeLaw, type SizeLawName } from "./size-law.js";

export interface ListedSettings {
  law: SizeLawName;
  /** The new claims' amounts. */
  amounts: number[];
  /** The fitted law, where it would otherwise pass the layer's limit. */
  capped?: CappedLaw;
}

/** No option chooses this one, and its settings come from a listing. */
export const claims: Pick<BootstrapMethod<ListedSettings>, "title" | "create"> = {
  title: "Continuous time, from claims",
  create: (fit, settings, width) => new ListedBootstrap(fit, settings, width),
};

/**
 * The continuous-time bootstrap with claim counts and sizes from a listing. The fit has counts in place of N, so its
 * Λ is λ. Listed amounts have already developed to the period's end, and new claims join there.
 */
class ListedBootstrap extends FittedModel {
  private readonly fit: Fit;
  private readonly estimates: RunningEstimates;
  private readonly decreases: RedrawnDecreases;
  private readonly fittedLaw: SizeLaw;
  /** By replicate: the law of Z, and room for the amounts that it is fitted to. */
  private readonly laws: SizeLaw[];
  private readonly sizes: Float64Array[];
  private readonly intensities: Row[];

  constructor(fit: Fit, { law, amounts, capped }: ListedSettings, width: number) {
    super(fit, DIFFUSION_ONLY, width);
    this.periods = emptyPeriods(fit.periodCount, width);
    this.fit = fit;
    this.estimates = new RunningEstimates(fit, width);
    this.decreases = new RedrawnDecreases(fit, this);
    this.fittedLaw = new SizeLaw(law, capped).fit(new Float64Array(amounts));
    this.laws = Array.from({ length: width }, () => new SizeLaw(law, capped));
    this.sizes = emptyRows(width, 0);
    this.intensities = Array.from(fit.rate.mean, (rate) => new Float64Array(width).fill(rate));
  }

  override redraw(random: RandomStream): void {
    for (let r = 0; r < this.width; r++) this.redrawClaims(random, r);
    this.decreases.draw(random, this.estimates);
    this.estimates.complete();
    setPeriods(this.estimates.parameters, this.fit.spec.judgement, DIFFUSION_ONLY, this.periods);
  }

  override addNewClaims(random: RandomStream, period: number, exposure: number, amounts: Row): void {
    const intensities = this.intensities[period];
    for (let r = 0; r < amounts.length; r++) {
      amounts[r] += this.laws[r].sum(random, poisson(random, intensities[r] * exposure));
    }
  }

  override toUltimate(random: RandomStream, targets: Targets, amounts: Row[]): void {
    cellByCell(this, this.fit.periodCount, random, targets, amounts);
  }

  private redrawClaims(random: RandomStream, replicate: number): void {
    const { mean, weight } = this.fit.rate;
    let total = 0;
    for (let j = 0; j < mean.length; j++) {
      if (weight[j] === 0) continue;
      const count = poisson(random, mean[j] * weight[j]);
      this.intensities[j][replicate] = count / weight[j];
      total += count;
    }
    if (total > this.sizes[replicate].length) this.sizes[replicate] = new Float64Array(Math.ceil(1.1 * total));
    const sizes = this.sizes[replicate].subarray(0, total);
    for (let k = 0; k < total; k++) sizes[k] = this.fittedLaw.sum(random, 1);
    this.laws[replicate].fit(sizes);
  }
}

/** The periods here serve known claims alone, so their claim size is never used. */
const DIFFUSION_ONLY = { meanClaim: 1, claimRatio: 1, sampler: "auto" } as const;
