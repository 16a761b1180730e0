// The reserve's distribution by simulation.
import { spill } from "./call.js";

/**
 * Quantiles of the total reserve by the continuous-time bootstrap, each with its Monte Carlo standard error. Covers
 * process and estimation error.
 * @customfunction CT.BOOTSTRAP
 * @param options Text such as "horizon=1" (the one-year view) or "interval=studentised", or a range of names and
 * values.
 * @cancelable
 * @requiresParameterAddresses
 */
export function continuousBootstrap(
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
  return spill("CT.BOOTSTRAP", [newClaims, decrease, exposure, EZ, M, seed, levels, options], invocation);
}

/**
 * Quantiles of the total reserve by Liu and Verrall's residual bootstrap, each with its Monte Carlo standard error.
 * @customfunction SCHNIEPER.BOOTSTRAP
 * @cancelable
 * @requiresParameterAddresses
 */
export function residualBootstrap(
  newClaims: unknown[][],
  decrease: unknown[][],
  exposure: unknown[][],
  M?: unknown[][],
  seed?: unknown[][],
  levels?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return spill("SCHNIEPER.BOOTSTRAP", [newClaims, decrease, exposure, M, seed, levels, options], invocation);
}

/**
 * Quantiles of the total reserve by the time-series bootstrap, each with its Monte Carlo standard error.
 * @customfunction SCHNIEPER.TIMESERIES
 * @cancelable
 * @requiresParameterAddresses
 */
export function timeSeriesBootstrap(
  newClaims: unknown[][],
  decrease: unknown[][],
  exposure: unknown[][],
  M?: unknown[][],
  seed?: unknown[][],
  levels?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return spill("SCHNIEPER.TIMESERIES", [newClaims, decrease, exposure, M, seed, levels, options], invocation);
}

/**
 * Quantiles of the chain-ladder reserve by the continuous-time bootstrap, for when there is only a cumulative triangle.
 * @customfunction CT.CHAINLADDER
 * @param options "show=summary" gives figures by origin, "show=info" the facts of the run, "horizon=1" the one-year
 * view. Text, or a range of names and values.
 * @cancelable
 * @requiresParameterAddresses
 */
export function chainLadderBootstrap(
  incurred: unknown[][],
  M?: unknown[][],
  seed?: unknown[][],
  levels?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return spill("CT.CHAINLADDER", [incurred, M, seed, levels, options], invocation);
}

/**
 * The simulated reserve by origin and in total: mean, standard deviation, quantiles and TVaR.
 * @customfunction CT.SUMMARY
 * @param options Text such as "method=residual" or "horizon=1", or a range of names and values.
 * @cancelable
 * @requiresParameterAddresses
 */
export function bootstrapSummary(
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
  return spill("CT.SUMMARY", [newClaims, decrease, exposure, EZ, M, seed, levels, options], invocation);
}

/**
 * The facts of a simulation, for the audit trail: method, E[Z], M, seed, engine number, any judgement applied, and
 * notes.
 * @customfunction CT.INFO
 * @param options Text such as "method=residual" or "horizon=1", or a range of names and values.
 * @cancelable
 * @requiresParameterAddresses
 */
export function runInfo(
  newClaims: unknown[][],
  decrease: unknown[][],
  exposure: unknown[][],
  EZ?: unknown[][],
  M?: unknown[][],
  seed?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return spill("CT.INFO", [newClaims, decrease, exposure, EZ, M, seed, options], invocation);
}

/**
 * Mean, standard deviation and quantiles of the total reserve by five methods: log-normal, gamma, and the residual,
 * time-series and continuous-time bootstraps.
 * @customfunction CT.COMPARE
 * @cancelable
 * @requiresParameterAddresses
 */
export function compare(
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
  return spill("CT.COMPARE", [newClaims, decrease, exposure, EZ, M, seed, levels, options], invocation);
}

/**
 * Probability density of the total reserve, ready for a chart.
 * @customfunction CT.DENSITY
 * @param options "method=all" gives a column per method; "points=50" sets the number of bins. Text, or a range of names
 * and values.
 * @cancelable
 * @requiresParameterAddresses
 */
export function density(
  newClaims: unknown[][],
  decrease: unknown[][],
  exposure: unknown[][],
  EZ?: unknown[][],
  M?: unknown[][],
  seed?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return spill("CT.DENSITY", [newClaims, decrease, exposure, EZ, M, seed, options], invocation);
}

/**
 * Simulated total reserves, a row per replicate, for use in your own model.
 * @customfunction CT.SAMPLE
 * @param M Number of replicates to show. Default: 100.
 * @param options "show=origins" adds a column per origin. Text, or a range of names and values.
 * @cancelable
 * @requiresParameterAddresses
 */
export function sample(
  newClaims: unknown[][],
  decrease: unknown[][],
  exposure: unknown[][],
  EZ?: unknown[][],
  M?: unknown[][],
  seed?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return spill("CT.SAMPLE", [newClaims, decrease, exposure, EZ, M, seed, options], invocation);
}
