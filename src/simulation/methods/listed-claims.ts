import { emptyPeriods, type Period, periodsOf, setPeriods } from "../../model/continuous.js";
import type { Fit, Targets } from "../../model/fit.js";
import { gamma } from "../../random/gamma.js";
import { normal } from "../../random/normal.js";
import { poisson } from "../../random/poisson.js";
import type { RandomStream } from "../../random/stream.js";
import { drawKept } from "../sampler/exact.js";
import type { Bootstrap } from "./bootstrap.js";
import { PseudoData } from "./pseudo-data.js";
import { RedrawnDecreases } from "./redrawn-cells.js";

export type SizeLawName = "empirical" | "gamma" | "lognormal";

export interface ListedSettings {
  law: SizeLawName;
  /** The new claims' amounts. */
  amounts: number[];
}

/** Z's law, from a list of claims. Gamma and log-normal take its first two moments, so all three have one mean and X. */
export class SizeLaw {
  mean: number = NaN;
  variance: number = NaN;
  private readonly name: SizeLawName;
  private amounts: Float64Array = new Float64Array(0);
  private logDeviation: number = NaN;

  constructor(name: SizeLawName) {
    this.name = name;
  }

  fit(amounts: Float64Array): this {
    let sum = 0;
    let squares = 0;
    for (let k = 0; k < amounts.length; k++) sum += amounts[k];
    const mean = sum > 0 ? sum / amounts.length : 0;
    for (let k = 0; k < amounts.length; k++) squares += (amounts[k] - mean) ** 2;
    this.amounts = amounts;
    this.mean = mean;
    this.variance = squares > 1e-20 * mean * sum ? squares / amounts.length : 0;
    this.logDeviation = Math.sqrt(Math.log1p(this.variance / mean ** 2));
    return this;
  }

  sum(random: RandomStream, count: number): number {
    const { mean, variance, amounts, logDeviation } = this;
    if (variance === 0) return count * mean;
    if (this.name === "gamma") return (variance / mean) * gamma(random, (count * mean * mean) / variance);
    let sum = 0;
    for (let k = 0; k < count; k++) {
      sum +=
        this.name === "empirical"
          ? amounts[random.below(amounts.length)]
          : mean * Math.exp(logDeviation * (normal(random) - logDeviation / 2));
    }
    return sum;
  }
}

/**
 * The continuous-time bootstrap with claim counts and sizes from a listing. The fit has counts in place of N, so its
 * Λ is λ. Listed amounts have already developed to the period's end, and new claims join there.
 */
export class ListedBootstrap implements Bootstrap {
  private readonly fit: Fit;
  private readonly data: PseudoData;
  private readonly decreases: RedrawnDecreases;
  private readonly periods: Period[];
  private readonly fittedLaw: SizeLaw;
  private readonly law: SizeLaw;
  private readonly intensity: Float64Array;
  private sizes: Float64Array = new Float64Array(0);

  constructor(fit: Fit, { law, amounts }: ListedSettings) {
    this.fit = fit;
    this.data = new PseudoData(fit);
    this.decreases = new RedrawnDecreases(this.data, periodsOf(fit, DIFFUSION_ONLY), "auto");
    this.periods = emptyPeriods(fit.periodCount);
    this.fittedLaw = new SizeLaw(law).fit(new Float64Array(amounts));
    this.law = new SizeLaw(law);
    this.intensity = fit.rate.mean.slice();
  }

  redraw(random: RandomStream): number {
    const { mean, weight } = this.fit.rate;
    let claims = 0;
    for (let j = 0; j < mean.length; j++) {
      if (weight[j] === 0) continue;
      const count = poisson(random, mean[j] * weight[j]);
      this.intensity[j] = count / weight[j];
      claims += count;
    }
    if (claims > this.sizes.length) this.sizes = new Float64Array(Math.ceil(1.1 * claims));
    for (let k = 0; k < claims; k++) this.sizes[k] = this.fittedLaw.sum(random, 1);
    this.law.fit(this.sizes.subarray(0, claims));

    this.decreases.draw(random);
    this.data.estimate();
    setPeriods(this.data.parameters, this.fit.spec.judgement, DIFFUSION_ONLY, this.periods);
    return 0;
  }

  newClaims(random: RandomStream, period: number, exposure: number): number {
    return this.law.sum(random, poisson(random, this.intensity[period] * exposure));
  }

  kept(random: RandomStream, period: number, opening: number): number {
    return drawKept(random, this.periods[period], opening);
  }

  ultimates(random: RandomStream, { age, latest, exposure }: Targets, into: Float64Array): void {
    for (let i = 0; i < age.length; i++) {
      into[i] = latest[i];
      for (let j = age[i]; j < this.periods.length; j++) {
        into[i] = this.kept(random, j, into[i]) + this.newClaims(random, j, exposure[i]);
      }
    }
  }
}

/** The periods here serve known claims alone, so their claim size is never used. */
const DIFFUSION_ONLY = { meanClaim: 1, claimRatio: 1 };
