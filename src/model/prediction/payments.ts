// The payment pattern, which says when the outstanding amount is paid.
import type { Book } from "../data/book.js";
import type { Location } from "../findings/findings.js";

/** What has been paid on a book's origins. */
export interface Paid {
  toDate: readonly number[];
  /** Cumulative, in the book's shape. Without it, a pattern must be stated. */
  triangle?: Pick<Book, "incurred" | "unrecorded">;
  /** Without a period, of the amount to date. */
  locate(origin: number, period?: number): Location;
}

/** The cumulative share of the ultimate that is paid by the end of each period. It ends at 1. */
export type Pattern = readonly number[];

/**
 * A period's share is its payments over the ultimates of the origins that show it. The rest is paid evenly afterwards.
 *
 * @param runOff The periods over which the rest is paid.
 */
export function patternOf(
  { incurred: paid, unrecorded }: NonNullable<Paid["triangle"]>,
  ultimates: readonly number[],
  runOff: number,
): Pattern {
  const pattern: number[] = [];
  let share = 0;
  for (let j = 0; paid.some((row) => j < row.length); j++) {
    let [payments, amounts] = [0, 0];
    paid.forEach((row, i) => {
      if (j >= row.length || j < unrecorded[i]) return;
      payments += row[j] - (row[j - 1] ?? 0);
      amounts += ultimates[i];
    });
    share += amounts > 0 ? payments / amounts : 0;
    pattern.push(share > 1 - 1e-12 ? 1 : share);
  }
  const reached = pattern[pattern.length - 1];
  for (let k = 1; k <= runOff && reached < 1; k++)
    pattern.push(k < runOff ? reached + ((1 - reached) * k) / runOff : 1);
  return pattern;
}

/** The share of an origin's outstanding that each coming period takes. */
export function sharesAfter(pattern: Pattern, age: number): number[] {
  const reached = pattern[age - 1] ?? 1;
  if (reached >= 1) return [1];
  // Past recoveries must not make an origin pay back more than it will have paid from now on.
  const future = pattern.slice(age).map((share) => Math.max(share - reached, 0) / (1 - reached));
  const shares = future.map((share, k) => share - (future[k - 1] ?? 0));
  while (shares.at(-1) === 0) shares.pop();
  return shares;
}
