// Formulas that start from a listing of individual claims.
import { spill } from "./call.js";

/**
 * Builds a layer's triangle of new claims from a claim listing, ready for the other formulas.
 * @customfunction SCHNIEPER.FROMCLAIMS
 * @param options "show=decrease", "show=incurred" or "show=counts" gives that triangle instead. Text, or a range of
 * names and values.
 * @cancelable
 * @requiresParameterAddresses
 */
export function fromClaims(
  listing: unknown[][],
  priority?: unknown[][],
  limit?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return spill("SCHNIEPER.FROMCLAIMS", [listing, priority, limit, options], invocation);
}

/**
 * Quantiles of a layer's total reserve by the continuous-time bootstrap, with claim counts and sizes taken from a claim
 * listing.
 * @customfunction CT.CLAIMS
 * @param options "law=gamma" or "law=lognormal" fits the claim sizes; "show=summary", "show=info" or "show=compare"
 * gives another table. Text, or a range of names and values.
 * @cancelable
 * @requiresParameterAddresses
 */
export function claimsBootstrap(
  listing: unknown[][],
  exposure: unknown[][],
  priority?: unknown[][],
  limit?: unknown[][],
  M?: unknown[][],
  seed?: unknown[][],
  levels?: unknown[][],
  options?: unknown[][],
  invocation?: CustomFunctions.CancelableInvocation,
): Promise<unknown[][]> {
  return spill("CT.CLAIMS", [listing, exposure, priority, limit, M, seed, levels, options], invocation);
}
