import type { Parameters } from "./estimates.js";
import { firstFuturePeriod, type Fit } from "./fit.js";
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
export function regressionWeight({ rate }: Parameters, { selected }: Judgement, j: number, at: number = j): number {
  return selected.rate.variance[j] === null && rate.count[at] > 1 ? rate.count[at] - 1 : 0;
}

/** Σ² − A. An extrapolated T² is left out of A, so that X̂ does not depend on the last-variance rule. */
export function regressionResponse(parameters: Parameters, { selected }: Judgement, j: number, at: number = j): number {
  const extrapolated = parameters.decay.count[at] < 2 && selected.decay.variance[j] === null;
  return parameters.rate.variance[at] - (extrapolated ? 0 : termA(parameters, at));
}

/** X̂ of each replicate, by weighted least squares of Σ² − A on B through the origin; 0 where no period has any weight. */
export function estimateClaimRatios(parameters: Parameters, judgement: Judgement, width: number): Float64Array {
  const products = new Float64Array(width);
  const squares = new Float64Array(width);
  for (let j = 0, at = 0; at < parameters.rate.mean.length; j++) {
    for (let r = 0; r < width; r++, at++) {
      const b = termB(parameters, at);
      const weight = regressionWeight(parameters, judgement, j, at);
      products[r] += weight * b * regressionResponse(parameters, judgement, j, at);
      squares[r] += weight * b * b;
    }
  }
  for (let r = 0; r < width; r++) products[r] = squares[r] > 0 ? products[r] / squares[r] : 0;
  return products;
}

export function estimateClaimRatio(fit: Fit): number {
  return claimRatioOfSelections(fit) ?? estimateClaimRatios(fit, fit.spec.judgement, 1)[0];
}

/** Where selections have left the regression no period, the X that fits the selected Σ² best. */
export function claimRatioOfSelections(fit: Fit): number | undefined {
  const { judgement } = fit.spec;
  const selected = judgement.selected.rate.variance;
  const periods = [...selected.keys()].filter((j) => termB(fit, j) !== 0);
  if (periods.some((j) => regressionWeight(fit, judgement, j) > 0)) return undefined;
  let [products, squares] = [0, 0];
  for (const j of periods.filter((each) => selected[each] !== null)) {
    const weight = Math.max(fit.rate.count[j] - 1, 1);
    products += weight * termB(fit, j) * regressionResponse(fit, judgement, j);
    squares += weight * termB(fit, j) ** 2;
  }
  return squares > 0 ? products / squares : undefined;
}

export function expectsNewClaims(fit: Fit): boolean {
  return fit.rate.mean.subarray(firstFuturePeriod(fit)).some((rate) => rate !== 0);
}
