// The continuous-time model, without the bootstrap.
import { spill } from "./call.js";

/**
 * Parameters of the continuous-time model by development period: the claim frequency (λ), the decay (δ) and volatility
 * (τ²) of known claims, and the fitted Σ².
 * @customfunction CT.PARAMETERS
 * @cancelable
 * @requiresParameterAddresses
 */
export function continuousParameters(
  newClaims: unknown[][],
  decrease: unknown[][],
  exposure: unknown[][],
  EZ?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return spill("CT.PARAMETERS", [newClaims, decrease, exposure, EZ, options], invocation);
}

/**
 * The size Z of a new claim: the estimate of X = E[Z²]/E[Z] with its p-value and R², the gamma law that follows, and
 * the expected claim counts.
 * @customfunction CT.CLAIMSIZE
 * @cancelable
 * @requiresParameterAddresses
 */
export function claimSize(
  newClaims: unknown[][],
  decrease: unknown[][],
  exposure: unknown[][],
  EZ?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return spill("CT.CLAIMSIZE", [newClaims, decrease, exposure, EZ, options], invocation);
}

/**
 * Mean and variance of each origin's incurred amount at any development time, given what is observed and with the
 * parameters taken as known.
 * @customfunction CT.MOMENTS
 * @param time Periods since the origin's start, such as 6.5, or a row or column of them. Default: the last period.
 * @cancelable
 * @requiresParameterAddresses
 */
export function moments(
  newClaims: unknown[][],
  decrease: unknown[][],
  exposure: unknown[][],
  EZ?: unknown[][],
  time?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return spill("CT.MOMENTS", [newClaims, decrease, exposure, EZ, time, options], invocation);
}

/**
 * Lower and upper bounds on the probability that an origin's incurred amount is zero at a development time.
 * @customfunction CT.ZEROPROB
 * @param time Periods since the origin's start, such as 6.5, or a row or column of them. Default: one period after each
 * origin's latest.
 * @cancelable
 * @requiresParameterAddresses
 */
export function zeroProbability(
  newClaims: unknown[][],
  decrease: unknown[][],
  exposure: unknown[][],
  EZ?: unknown[][],
  time?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return spill("CT.ZEROPROB", [newClaims, decrease, exposure, EZ, time, options], invocation);
}

/**
 * Simulated paths of one origin's incurred amount, claim by claim, within and across periods, ready for a chart.
 * @customfunction CT.PATHS
 * @param M Number of paths. Default: 10, or 2,000 for a fan.
 * @param options "origin=2019" picks the origin (default: the newest); "show=jumps" lists the claims; "show=fan" gives
 * quantiles by period. Text, or a range of names and values.
 * @cancelable
 * @requiresParameterAddresses
 */
export function paths(
  newClaims: unknown[][],
  decrease: unknown[][],
  exposure: unknown[][],
  EZ?: unknown[][],
  M?: unknown[][],
  seed?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return spill("CT.PATHS", [newClaims, decrease, exposure, EZ, M, seed, options], invocation);
}
