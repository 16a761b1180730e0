// Cuts a listing to one layer, and checks that the listing is complete there.
import type { Label } from "../../model/data/book.js";
import type { ClaimHistories, ClaimTriangles, Layer, ListingBook } from "../../model/data/claims.js";
import { listingBook } from "../../model/data/claims.js";
import { cutToLayer, paidInLayer } from "../../model/data/cut.js";
import type { Series } from "../../model/data/series.js";
import type { TreatyLayer } from "../../model/data/treaty.js";
import { brief, faultAt, type Finding, finding, findingAt } from "../../model/findings/findings.js";
import { msg, setOption, theOption } from "../../model/findings/phrase.js";
import { ascending, listed } from "../../model/lists.js";
import type { Options } from "../../options/options.js";
import { type Revaluation, revaluation } from "../fitting/as-if.js";
import { positionOf } from "../fitting/judgement.js";

/** A listing from the ground up has claims far smaller than this share of its median one. */
const TRUNCATED_SHARE = 0.2;
const FEWEST_CLAIMS = 10;

/** The listing's triangles in a layer, revalued if the options or an index say so. */
export function layerTriangles(
  histories: ClaimHistories,
  layer: TreatyLayer,
  options: Options,
  index?: Series,
  extraTrend?: number,
): ClaimTriangles {
  const revalued = revaluation(histories.origins, options, index, extraTrend);
  if (options.threshold !== undefined) requireComplete(histories.origins, layer, options, revalued);
  const claims = cutToLayer(histories, layer, revalued?.factors);
  const doubts = options.threshold === undefined ? truncation(histories, layer, revalued) : [];
  return { ...claims, findings: [...claims.findings, ...doubts], ...(revalued && { asIf: revalued.asIf }) };
}

/** The cumulative payments in a layer, revalued in the same way. */
export function paidTriangle(histories: ClaimHistories, layer: Layer, options: Options, index?: Series): number[][] {
  return paidInLayer(histories, layer, revaluation(histories.origins, options, index)?.factors);
}

function excludedOrigins(origins: readonly Label[], { excludeOrigins = [] }: Options): number[] {
  return excludeOrigins.map((text) => positionOf(origins, text, "origin", "excludeOrigins"));
}

/** Rounds up to four significant digits, so that the user can type the result. */
function roundedUp(amount: number): number {
  const unit = 10 ** (Math.floor(Math.log10(amount)) - 3);
  return Number((Math.ceil(amount / unit - 1e-9) * unit).toPrecision(4));
}

function requireComplete(
  origins: readonly Label[],
  { priority, at }: TreatyLayer,
  options: Options,
  revalued?: Revaluation,
): void {
  const excluded = excludedOrigins(origins, options);
  const floorOf = (i: number): number => options.threshold! * (revalued?.factors[i] ?? 1);
  const unsafe = [...origins.keys()].filter((i) => !excluded.includes(i) && priority < floorOf(i) * (1 - 1e-12));
  if (unsafe.length === 0) return;
  const without = ascending([...excluded, ...unsafe]).map((i) => origins[i]);
  const otherFix =
    origins.length - without.length >= 2 ? msg`, or ${setOption("excludeOrigins", without.join(", "))}` : "";
  const problem = [
    `at priority ${brief(priority)}, the listing misses claims of origin ${listed(unsafe.map((i) => origins[i]))}`,
    msg`${revalued ? " once they are revalued" : ""}. Raise the priority to ${roundedUp(Math.max(...unsafe.map(floorOf)))}${otherFix}.`,
  ];
  throw faultAt("below-threshold", at ?? { text: "priority" }, problem);
}

const smallestPeaks = new WeakMap<ClaimHistories, number | undefined>();

/** The smallest of the claims' peak amounts, if it looks like a reporting threshold. */
function apparentThreshold(histories: ClaimHistories): number | undefined {
  if (!smallestPeaks.has(histories)) {
    const { start, origin, incurred } = histories;
    const peaks = new Float64Array(origin.length);
    for (let claim = 0; claim < peaks.length; claim++) {
      for (let entry = start[claim]; entry < start[claim + 1]; entry++)
        peaks[claim] = Math.max(peaks[claim], incurred[entry]);
    }
    const real = peaks.filter((peak) => peak > 0);
    const least = real.reduce((a, b) => Math.min(a, b), Infinity);
    const near = real.filter((peak) => TRUNCATED_SHARE * peak <= least).length;
    smallestPeaks.set(histories, real.length >= FEWEST_CLAIMS && 2 * near > real.length ? least : undefined);
  }
  return smallestPeaks.get(histories);
}

function truncation(histories: ClaimHistories, { priority }: Layer, revalued?: Revaluation): Finding[] {
  const least = apparentThreshold(histories);
  const safe = (least ?? 0) * Math.max(...(revalued?.factors ?? [1]));
  if (least === undefined || priority >= safe) return [];
  const message = [
    `listing: no claim is below ${brief(least)}, so the cedant may list only those above a threshold. A priority below `,
    msg`about ${brief(roundedUp(safe))} would then miss claims. Give the cedant's threshold with ${theOption("threshold")}, to have that checked.`,
  ];
  return [finding("looks-truncated", "listing", message)];
}

/**
 * Origins that a threshold rules out are the oldest, and alone know the last periods. Excluding them drops those periods
 * too, unless the user has selected values there.
 */
export function withoutUnsafeOrigins(book: ListingBook, options: Options): [ListingBook, Options] {
  const excluded = excludedOrigins(book.origins, options);
  const first = [...book.origins.keys()].find((i) => !excluded.includes(i)) ?? 0;
  if (options.threshold === undefined || options.nextExposure === undefined || first === 0) return [book, options];
  const length = Math.max(...book.ages.slice(first));
  const isLost = ({ period }: { period: string }): boolean =>
    positionOf(book.periods, period, "period", "selectLambda") >= length;
  if (length === book.periods.length || options.selectLambda?.some(isLost)) return [book, options];

  const message = [
    `without origins to ${book.origins[first - 1]}, nothing is known of development after period `,
    msg`${book.periods[length - 1]}, and none is priced. Allow for it with ${theOption("tail")}.`,
  ];
  const warning = { ...findingAt("development-cut", { argument: "options" }, message), subject: "options" };
  const later = <Item>(items: readonly Item[]): Item[] => items.slice(first);
  const kept = {
    ...book,
    origins: later(book.origins),
    periods: book.periods.slice(0, length),
    newClaims: later(book.newClaims),
    decrease: later(book.decrease),
    unrecorded: later(book.unrecorded),
    counts: later(book.counts),
    amounts: later(book.amounts),
    reached: later(book.reached),
    findings: options.tail === undefined ? [...book.findings, warning] : book.findings,
    locate: undefined,
  };
  const others = options.excludeOrigins!.filter((_, k) => excluded[k] >= first);
  return [
    listingBook(kept, later(book.exposure)),
    { ...options, excludeOrigins: others.length > 0 ? others : undefined },
  ];
}
