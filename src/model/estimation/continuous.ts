import { diffusionScale, estimateClaimRatios, termA, termB } from "./claim-ratio.js";
import type { Parameters } from "./estimates.js";
import type { Fit } from "./fit.js";
import type { Judgement } from "./judgement.js";

export interface ClaimSize {
  /** E[Z]. */
  meanClaim: number;
  /** X, where the user gives it in place of the regression's. */
  claimRatio?: number;
}

/** One period of the continuous-time model. Claim sizes are gamma, with mean E[Z] and scale `spread`. */
export class Period {
  /** Λ and Δ. */
  rate: number = NaN;
  decay: number = NaN;
  /** b, the scale of the diffusion over the whole period. */
  scale: number = NaN;
  meanClaim: number = NaN;
  /** X − E[Z], or 0 where X ≤ E[Z]: every claim is then of size E[Z]. */
  spread: number = NaN;
  /** Where new claims are followed beyond the period, the scale of the diffusion that they meet there. */
  laterScale: number = 0;
}

/** Where Δ = 1, claims are followed back until they would keep this share of their size. */
const LEAST_KEPT = 1e-12;

export function emptyPeriods(count: number, width: number): Period[][] {
  return Array.from({ length: count }, () => Array.from({ length: width }, () => new Period()));
}

/**
 * Maps Schnieper's parameters to continuous time, and returns each replicate's X. A period with a selected Σ² takes the
 * X that meets it.
 *
 * @param periods By period, and then by replicate.
 */
export function setPeriods(
  parameters: Parameters,
  judgement: Judgement,
  size: ClaimSize,
  periods: Period[][],
): Float64Array {
  const { rate, decay } = parameters;
  const { meanClaim, claimRatio } = size;
  const width = periods[0].length;
  const common =
    claimRatio === undefined
      ? estimateClaimRatios(parameters, judgement, width)
      : new Float64Array(width).fill(claimRatio);
  for (let j = 0, at = 0; j < periods.length; j++) {
    const isSelected = judgement.selected.rate.variance[j] !== null;
    for (let r = 0; r < width; r++, at++) {
      const period = periods[j][r];
      const isOwn = isSelected && rate.mean[at] > 0;
      const ratio = isOwn ? (rate.variance[at] - termA(parameters, at)) / termB(parameters, at) : common[r];
      period.rate = rate.mean[at];
      period.decay = decay.mean[at];
      period.scale = diffusionScale(decay.mean[at], decay.variance[at]);
      period.meanClaim = meanClaim;
      period.spread = ratio > meanClaim * (1 + 1e-12) ? ratio - meanClaim : 0;
    }
  }
  return common;
}

export function periodsOf(fit: Fit, size: ClaimSize): Period[] {
  const periods = emptyPeriods(fit.periodCount, 1);
  setPeriods(fit, fit.spec.judgement, size, periods);
  return periods.flat();
}

/** δ = −log(1 − Δ), the rate at which known claims fall. */
export function drift(decay: number): number {
  return -Math.log1p(-Math.min(decay, 1 - LEAST_KEPT));
}

/** δ / Δ: how many claims must arrive for each one's worth that is left at the period's end. */
export function arrivalsPerKept(decay: number): number {
  return decay === 0 ? 1 : drift(decay) / decay;
}

/** λ, the expected number of new claims per unit of exposure. */
export function intensity({ rate, decay, meanClaim }: Period): number {
  return (rate * arrivalsPerKept(decay)) / meanClaim;
}

/** Σ² as the continuous-time model has it, A + B X. */
export function modelRateVariance({ rate, decay, scale, meanClaim, spread }: Period): number {
  return rate * (scale + (1 - decay / 2) * (meanClaim + spread));
}

/** The model over a stretch of a period, `length` from 0 to 1, as a period of its own. */
export function partOf(period: Period, length: number): Period {
  if (length === 1) return period;
  const decay = -Math.expm1(-drift(period.decay) * length);
  const share = period.decay === 0 ? length : decay / period.decay;
  return Object.assign(new Period(), period, { decay, rate: period.rate * share, scale: period.scale * share });
}

export interface Outlook {
  mean: number;
  variance: number;
  /** Bounds on P(C = 0). The upper is the chance that the claims known at the start have all fallen to nothing. */
  leastZeroChance: number;
  mostZeroChance: number;
}

/** C at a real development time, given that it was `latest` at the end of `age` periods. */
export function outlook(periods: Period[], age: number, latest: number, exposure: number, time: number): Outlook {
  let [mean, variance, known, scale, arrivals] = [latest, 0, latest, 0, 0];
  for (let j = age; j < time; j++) {
    const part = partOf(periods[j], Math.min(time - j, 1));
    const keep = 1 - part.decay;
    variance = variance * keep * keep + 2 * part.scale * keep * mean + modelRateVariance(part) * exposure;
    mean = mean * keep + part.rate * exposure;
    known *= keep;
    scale = scale * keep + part.scale;
    arrivals += intensity(part) * exposure;
  }
  const mostZeroChance = known === 0 ? 1 : Math.exp(-known / scale);
  return { mean, variance, leastZeroChance: mostZeroChance * Math.exp(-arrivals), mostZeroChance };
}
