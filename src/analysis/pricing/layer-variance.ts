// Development is drawn for a layer as a whole, and knows nothing of each claim's limit. One claim that entered the layer
// small and then grew can so give it more variance than any claims could have, and an aggregate limit too much worth.
import type { ListingBook } from "../../model/data/claims.js";
import type { Fit } from "../../model/estimation/fit.js";
import { factorsToUltimate, projectRow } from "../../model/prediction/prediction.js";
import type { Options } from "../../options/options.js";

/**
 * Options that lower T² until a new origin's process variance is at most the limit times its mean, as that of a Poisson
 * number of claims within the limit must be. Undefined if it is so already. A selected T² stands.
 *
 * @param claimRatio E[Z²]/E[Z] of claims when they are new.
 */
export function withinLimit(book: ListingBook, fit: Fit, claimRatio: number, options: Options): Options | undefined {
  const { tail, selected } = fit.spec.judgement;
  const row = projectRow(fit, book.origins.length);
  const carry = factorsToUltimate(fit).map((factor) => (factor / tail) ** 2);
  const isFree = (j: number): boolean => j > 0 && selected.decay.variance[j] === null;
  let [fixed, free] = [0, 0];
  for (let j = 0; j < fit.periodCount; j++) {
    const development = fit.decay.variance[j] * (row.incurred[j - 1] ?? 0) * carry[j + 1];
    fixed += claimRatio * row.new[j] * carry[j + 1] + (isFree(j) ? 0 : development);
    free += isFree(j) ? development : 0;
  }
  const room = Math.max(book.layer.limit * row.incurred[fit.periodCount - 1] - fixed, 0);
  if (!(free > room)) return undefined;
  const lowered = book.periods.flatMap((period, j) =>
    isFree(j) ? { period: String(period), value: (fit.decay.variance[j] * room) / free } : [],
  );
  return { ...options, selectT2: [...(options.selectT2 ?? []), ...lowered] };
}
