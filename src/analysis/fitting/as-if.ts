// Revalues past claims and exposures to the money of the origin that is priced.
import type { Book, Label } from "../../model/data/book.js";
import type { Series } from "../../model/data/series.js";
import { labelInTime, originsPerYear, positionInTime } from "../../model/data/timeline.js";
import { brief, faultAt, optionsFault } from "../../model/findings/findings.js";
import { mention, msg, theOption } from "../../model/findings/phrase.js";
import type { Options } from "../../options/options.js";

export interface Revaluation {
  /** The origin whose money the amounts are then in. */
  asIf: Label;
  /** For each origin. */
  factors: number[];
}

/** Large enough for any treaty, and small enough to refuse a year where origins are numbered from 1. */
const MOST_YEARS_AWAY = 50;
/** An index is based at 1 or more, and a yearly rate stays below this. */
const LEAST_INDEX = 0.5;

function pricedPosition(origins: readonly Label[], trendTo: string | undefined): number {
  if (trendTo === undefined) return origins.length;
  const position = positionInTime(origins, trendTo);
  if (position !== undefined && Math.abs(position - origins.length) <= MOST_YEARS_AWAY * originsPerYear(origins))
    return position;
  const fix = `Write it as the origins are written, such as ${origins.at(-1)}, or leave it out for the origin after that.`;
  throw optionsFault("bad-option", `${trendTo} cannot be placed among the origins. ${fix}`, mention("trendTo"));
}

/** Growth at a yearly rate, from each origin to the priced one. */
function grown(origins: readonly Label[], rate: number, to: number): number[] {
  const perYear = originsPerYear(origins);
  return origins.map((_, i) => (1 + rate) ** ((to - i) / perYear));
}

/**
 * By option `trend` or by an index. Undefined with neither.
 *
 * @param extraTrend A yearly rate on top of either, to see how much it matters.
 */
export function revaluation(
  origins: readonly Label[],
  options: Options,
  index?: Series,
  extraTrend: number = 0,
): Revaluation | undefined {
  const { trend, trendTo } = options;
  if (index && trend !== undefined)
    throw optionsFault("bad-option", "trend and an index would both revalue the claims. Keep one.");
  if (!index && !trend && !extraTrend) return undefined;
  const to = pricedPosition(origins, trendTo);
  const growth = grown(origins, (trend ?? 0) + extraTrend, to);
  const valueAt = index && indexValues(origins, index);
  const factors = valueAt ? growth.map((factor, i) => (factor * valueAt(to)) / valueAt(i)) : growth;
  return { asIf: labelInTime(origins, to), factors };
}

/** Without labels, an index starts at the first origin. */
function indexValues(origins: readonly Label[], index: Series): (position: number) => number {
  const highest = index.reduce((most, { value = 0 }) => Math.max(most, value), 0);
  if (highest > 0 && highest < LEAST_INDEX) {
    const fix = msg`Give the index's level in each year, such as 100, 105, 109.2, or one rate with ${theOption("trend")}.`;
    const problem = `no value reaches ${LEAST_INDEX}, so these look like yearly rates.`;
    throw faultAt("bad-rate", index[0].at, msg`${problem} ${fix}`);
  }
  const entries = new Map<number, Series[number]>();
  let position = -1;
  for (const entry of index) {
    const dated = entry.label === undefined ? undefined : positionInTime(origins, entry.label);
    // A label that cannot be dated counts only after the last origin's, as the next one.
    if (dated === undefined && entry.label !== undefined && position < origins.length - 1) continue;
    position = dated ?? position + 1;
    if (entries.has(position))
      throw faultAt("duplicate-label", entry.at, `origin ${entry.label} occurs twice. Give it one value.`);
    entries.set(position, entry);
  }
  return (wanted) => {
    const { value, at } = entries.get(wanted) ?? { ...(entries.get(wanted - 1) ?? index[0]), value: undefined };
    if (value !== undefined && value > 0) return value;
    const origin = `origin ${labelInTime(origins, wanted)}`.replace("origin the", "the");
    const problem = value
      ? `${brief(value)}, for ${origin}, is negative`
      : `${entries.has(wanted) ? "here" : "next to this cell"}, ${origin} has no value`;
    const fix = "Give an index above 0 for each origin, and for the one that is priced.";
    throw faultAt("missing-index", at, `${problem}. ${fix}`);
  };
}

/** The exposures under option `exposureTrend`. */
export function trendedExposure(book: Book, { exposureTrend, trendTo }: Options): readonly number[] {
  const { origins, exposure, asIf, kind } = book;
  if (!exposureTrend || kind === "single") return exposure;
  const own = asIf === undefined ? undefined : positionInTime(origins, asIf);
  const to = trendTo === undefined && own !== undefined ? own : pricedPosition(origins, trendTo);
  return grown(origins, exposureTrend, to).map((factor, i) => factor * exposure[i]);
}

/** Refuses a reserve in another year's money, which cannot be booked, unless an option asks for that year. */
export function refuseAsIfReserve({ asIf }: Book, { nextExposure, trendTo }: Options): void {
  if (asIf === undefined || nextExposure !== undefined || trendTo !== undefined) return;
  throw optionsFault("as-if-reserve", [
    `these amounts are as if in the money of ${asIf}, so they give no reserve to book. `,
    msg`Give ${mention("nextExposure")} to price a new origin, or ${mention("trendTo")} to see as-if figures; for the reserve, drop the trend or index.`,
  ]);
}

/** Words that say which origin's money the amounts are in. */
export function moneyOf({ asIf }: Pick<Book, "asIf">): string {
  return asIf === undefined ? "Nominal, not revalued" : `As if ${asIf}`;
}
