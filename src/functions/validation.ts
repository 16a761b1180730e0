// Checks of the input, of the model's assumptions and of its quantiles.
import { spill } from "./call.js";

/**
 * How the ranges were read, every error and note, and tests of the model's assumptions. Start here when another formula
 * gives #VALUE!.
 * @customfunction SCHNIEPER.CHECK
 * @cancelable
 * @requiresParameterAddresses
 */
export function check(
  newClaims: unknown[][],
  decrease: unknown[][],
  exposure: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return spill("SCHNIEPER.CHECK", [newClaims, decrease, exposure, options], invocation);
}

/**
 * Standardised residuals of new claims and of decreases, a row per observed cell, with its origin, period and diagonal.
 * @customfunction SCHNIEPER.RESIDUALS
 * @param options "show=new" or "show=decrease" lays them out as a triangle. Text, or a range of names and values.
 * @cancelable
 * @requiresParameterAddresses
 */
export function residuals(
  newClaims: unknown[][],
  decrease: unknown[][],
  exposure: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return spill("SCHNIEPER.RESIDUALS", [newClaims, decrease, exposure, options], invocation);
}

/**
 * Actual against expected: refits without the latest diagonal, and gives the percentile of what then happened. Uses the
 * task pane's E[Z], M and seed.
 * @customfunction SCHNIEPER.BACKTEST
 * @param options "drop=2" holds back two diagonals. Text, or a range of names and values.
 * @cancelable
 * @requiresParameterAddresses
 */
export function backtest(
  newClaims: unknown[][],
  decrease: unknown[][],
  exposure: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return spill("SCHNIEPER.BACKTEST", [newClaims, decrease, exposure, options], invocation);
}

/**
 * How the reserve's standard deviation and quantiles depend on the mean claim size E[Z], with Monte Carlo errors.
 * @customfunction CT.SENSITIVITY
 * @param EZ A row or column of mean claim sizes to try, each below the X of CT.CLAIMSIZE. Default: eight such values.
 * @param levels A probability such as 0.995, or a row or column of them. Default: 99.5%.
 * @cancelable
 * @requiresParameterAddresses
 */
export function sensitivity(
  newClaims: unknown[][],
  decrease: unknown[][],
  exposure: unknown[][],
  EZ?: unknown[][],
  M?: unknown[][],
  seed?: unknown[][],
  levels?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return spill("CT.SENSITIVITY", [newClaims, decrease, exposure, EZ, M, seed, levels, options], invocation);
}

/**
 * The mean claim size E[Z] at which the bootstrap comes closest to the analytic prediction error, with a verdict on
 * whether the data can tell.
 * @customfunction CT.CALIBRATE
 * @cancelable
 * @requiresParameterAddresses
 */
export function calibrate(
  newClaims: unknown[][],
  decrease: unknown[][],
  exposure: unknown[][],
  M?: unknown[][],
  seed?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return spill("CT.CALIBRATE", [newClaims, decrease, exposure, M, seed, options], invocation);
}

/**
 * How often the true outcome exceeds the method's quantiles, on triangles drawn from the model fitted to yours. A 99.5%
 * quantile should be exceeded 0.5% of the time.
 * @customfunction CT.COVERAGE
 * @param M Number of replicates for each drawn triangle. Default: 2,000.
 * @param options "squares=5000" sets how many triangles are drawn (default 1,000); "interval=studentised" tests the
 * corrected quantiles. Text, or a range of names and values.
 * @cancelable
 * @requiresParameterAddresses
 */
export function coverage(
  newClaims: unknown[][],
  decrease: unknown[][],
  exposure: unknown[][],
  EZ?: unknown[][],
  M?: unknown[][],
  seed?: unknown[][],
  levels?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return spill("CT.COVERAGE", [newClaims, decrease, exposure, EZ, M, seed, levels, options], invocation);
}
