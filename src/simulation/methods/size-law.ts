import type { CappedLaw } from "../../model/laws/capped-law.js";
import { gamma } from "../../random/gamma.js";
import { normal } from "../../random/normal.js";
import type { RandomStream } from "../../random/stream.js";

export type SizeLawName = "empirical" | "gamma" | "lognormal";

/** Z's law, from a list of claims. Gamma and log-normal take its first two moments, so all three have one mean and X. */
export class SizeLaw {
  mean: number = NaN;
  variance: number = NaN;
  private amounts: Float64Array = new Float64Array(0);
  private logDeviation: number = NaN;

  constructor(
    private readonly name: SizeLawName,
    private readonly capped?: CappedLaw,
  ) {}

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
    if (this.capped) return this.cappedSum(random, count, this.capped);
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

  /** A capped law is too slow to fit in every replicate. The book's is pulled towards 0 or the limit, to have this mean. */
  private cappedSum(random: RandomStream, count: number, { limit, shape, scale, mean }: CappedLaw): number {
    let sum = 0;
    for (let k = 0; k < count; k++) {
      sum += Math.min(scale * (this.name === "gamma" ? gamma(random, shape) : Math.exp(shape * normal(random))), limit);
    }
    if (this.mean <= mean) return (sum * this.mean) / mean;
    return count * limit - ((count * limit - sum) * (limit - this.mean)) / (limit - mean);
  }
}
