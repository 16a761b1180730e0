import type { Parameters } from "./estimates.js";
import { type Fit, firstFuturePeriod } from "./fit.js";
import type { Judgement } from "./judgement.js";

/** b = T² / (2(1 − Δ)), the scale of a period's diffusion step. Where every claim falls to nothing it is 0. */
export function diffusionScale(decay: number, decayVariance: number): number {
  return decay < 1 ? decayVariance / (2 * (1 - decay)) : 0;
}

/** A in Σ² = A + B X: the variance that new claims gain by developing within their first period. */
export function termA({ rate, decay }: Parameters, period: number): number {
  return rate.mean[period] * diffusionScale(decay.mean[period], decay.variance[period]);
}

/** B in Σ² = A + B X, where X = E[Z²] / E[Z] for a claim of size Z. */
export function termB({ rate, decay }: Parameters, period: number): number {
  return rate.mean[period] * (1 - decay.mean[period] / 2);
}

/** A period's weight in the regression for X: the degrees of freedom of its Σ², unless that was selected. */
export function regressionWeight({ rate }: Parameters, { selected }: Judgement, period: number): number {
  return selected.rate.variance[period] === null ? Math.max(rate.count[period] - 1, 0) : 0;
}

/** Σ² − A. An extrapolated T² is left out of A, so that X̂ does not depend on the last-variance rule. */
export function regressionResponse(parameters: Parameters, { selected }: Judgement, period: number): number {
  const extrapolated = parameters.decay.count[period] < 2 && selected.decay.variance[period] === null;
  return parameters.rate.variance[period] - (extrapolated ? 0 : termA(parameters, period));
}

/** X̂, by weighted least squares of Σ² − A on B through the origin; 0 where no period has a say. */
export function estimateClaimRatio(parameters: Parameters, judgement: Judgement): number {
  let products = 0;
  let squares = 0;
  for (let j = 0; j < parameters.rate.mean.length; j++) {
    const b = termB(parameters, j);
    const weight = regressionWeight(parameters, judgement, j);
    products += weight * b * regressionResponse(parameters, judgement, j);
    squares += weight * b * b;
  }
  return squares > 0 ? products / squares : 0;
}

export function expectsNewClaims(fit: Fit): boolean {
  return fit.rate.mean.subarray(firstFuturePeriod(fit)).some((rate) => rate !== 0);
}
