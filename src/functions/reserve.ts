// The reserve and its error in closed form.
import { spill, single } from "./call.js";

/**
 * Total reserve by Schnieper's method: ultimate less incurred, so true IBNR plus IBNER, without case reserves.
 * @customfunction SCHNIEPER.RESERVE
 * @cancelable
 */
export function reserve(
  newClaims: unknown[][],
  decrease: unknown[][],
  exposure: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<number> {
  return single("SCHNIEPER.RESERVE", [newClaims, decrease, exposure, options], invocation);
}

/**
 * Mean squared error of prediction of the total reserve. Its square root is the prediction error.
 * @customfunction SCHNIEPER.MSEP
 * @param options Text such as "lastVariance=zero; order=first", or a range of names and values.
 * @cancelable
 */
export function msep(
  newClaims: unknown[][],
  decrease: unknown[][],
  exposure: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<number> {
  return single("SCHNIEPER.MSEP", [newClaims, decrease, exposure, options], invocation);
}

/**
 * By origin and in total: latest, ultimate, the reserve and its split into true IBNR and IBNER, and the process,
 * estimation and prediction errors.
 * @customfunction SCHNIEPER.SUMMARY
 * @cancelable
 * @requiresParameterAddresses
 */
export function summary(
  newClaims: unknown[][],
  decrease: unknown[][],
  exposure: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return spill("SCHNIEPER.SUMMARY", [newClaims, decrease, exposure, options], invocation);
}

/**
 * Schnieper's parameters by development period: new claims per unit of exposure (Λ), the rate of decrease on known
 * claims (Δ), and their variances (Σ², T²).
 * @customfunction SCHNIEPER.PARAMETERS
 * @cancelable
 * @requiresParameterAddresses
 */
export function parameters(
  newClaims: unknown[][],
  decrease: unknown[][],
  exposure: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return spill("SCHNIEPER.PARAMETERS", [newClaims, decrease, exposure, options], invocation);
}

/**
 * The cumulative incurred triangle, completed to ultimate with expected amounts.
 * @customfunction SCHNIEPER.PROJECT
 * @param options "show=new", "show=decrease" or "show=variance" completes that triangle instead. Text, or a range of
 * names and values.
 * @cancelable
 * @requiresParameterAddresses
 */
export function project(
  newClaims: unknown[][],
  decrease: unknown[][],
  exposure: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return spill("SCHNIEPER.PROJECT", [newClaims, decrease, exposure, options], invocation);
}

/**
 * Quantiles of the total reserve from a log-normal law with the reserve's mean and MSEP, without simulation.
 * @customfunction SCHNIEPER.QUANTILES
 * @param options "law=gamma" fits a gamma law instead. Text, or a range of names and values.
 * @cancelable
 * @requiresParameterAddresses
 */
export function quantiles(
  newClaims: unknown[][],
  decrease: unknown[][],
  exposure: unknown[][],
  levels?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return spill("SCHNIEPER.QUANTILES", [newClaims, decrease, exposure, levels, options], invocation);
}

/**
 * Burning-cost rate: a new origin's expected ultimate loss per unit of exposure.
 * @customfunction SCHNIEPER.RATE
 * @param options "nextExposure=20000" gives quantiles of the ultimate loss of a new origin with that exposure. Text, or
 * a range of names and values.
 * @cancelable
 * @requiresParameterAddresses
 */
export function rate(
  newClaims: unknown[][],
  decrease: unknown[][],
  exposure: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return spill("SCHNIEPER.RATE", [newClaims, decrease, exposure, options], invocation);
}

/**
 * Chain-ladder reserve by origin and in total, with Mack's standard error and the Merz–Wüthrich one-year error.
 * @customfunction SCHNIEPER.CHAINLADDER
 * @cancelable
 * @requiresParameterAddresses
 */
export function chainLadder(
  incurred: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return spill("SCHNIEPER.CHAINLADDER", [incurred, options], invocation);
}
