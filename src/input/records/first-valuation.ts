// Whether a listing starts at a later valuation than its oldest origin. Valuations count from 0, the first origin's first period.
import { type Finding, refusal } from "../../model/findings/findings.js";
import { addOption, mention, msg, offer } from "../../model/findings/phrase.js";
import { readAxis } from "../../model/labels/axis.js";
import { dateReadings } from "../../model/labels/date-text.js";
import { counted, indices } from "../../model/lists.js";
import type { Claims } from "./claim-histories.js";
import type { Header } from "./columns.js";
import type { ListingShape } from "./listing-shape.js";
import type { Records } from "./periods.js";
import { cellOf } from "./rows.js";

/** The evidence that a listing starts late. */
interface Evidence {
  valuation: number;
  /** The claims that are listed at that valuation, past their origin's first period. */
  opening: number;
  /** How many of them the later valuations would lead one to expect as new. */
  expected: number;
  /** That a complete listing has no claim earlier, if a claim of a given delay is as likely in any origin. */
  chance: number;
  record: number;
}

/** For each origin, `BookData.unrecorded`; undefined for a listing that is complete. */
export function findUnrecorded(
  records: Records,
  header: Header,
  shape: ListingShape,
  claims: Claims,
): { unrecorded?: number[]; notes: Finding[] } {
  const { grid, rows, time } = records;
  const { origins, periods, step, originOf, periodOf } = shape;
  const startingAt = (valuation: number): { unrecorded?: number[]; notes: Finding[] } => {
    if (valuation <= 0) return { notes: [] };
    const problem = `the listing starts at period ${periods[valuation]} of origin ${origins[0]}. That valuation gives opening amounts, and earlier ones are unrecorded, not 0.`;
    const fix = msg`If no claim was known earlier, ${addOption("firstValuation", 1)}.`;
    const isStated = grid.options.firstValuation !== undefined;
    return {
      unrecorded: origins.map((_, i) => (valuation > i * step ? valuation - i * step + 1 : 0)),
      notes: [grid.finding("listing-starts-late", undefined, isStated ? problem : msg`${problem} ${fix}`)],
    };
  };
  if (grid.options.firstValuation !== undefined) return startingAt(statedValuation(records, header, shape));

  const { valuation, opening, expected, chance, record } = weigh(shape, claims);
  if (opening >= 5 && chance < 1e-6 && opening > expected + 3 * Math.sqrt(expected)) return startingAt(valuation);
  const isLikely = (opening >= 2 && chance < 1e-3) || (opening >= 3 && opening > 3 * expected && chance < 0.25);
  if (opening === 0 || (!isLikely && chance > (opening > 1 ? 0.5 : 0.1))) return { notes: [] };
  const problem = [
    `no row is earlier than period ${periods[periodOf[record]]} of origin ${origins[originOf[record]]}, a valuation with ${counted(opening, "claim")} of older origins. `,
    msg`${addOption("firstValuation", valuation + 1)} if the listing only starts there, or ${offer("firstValuation", 1)} if no claim was known earlier.`,
  ];
  const at = cellOf(time, rows, record);
  if (isLikely) throw grid.faultAt("ambiguous-start", at, problem);
  return { notes: [grid.finding("listing-taken-whole", at, problem)] };
}

function weigh({ ages, step, originOf, periodOf }: ListingShape, claims: Claims): Evidence {
  const valuationOf = (record: number): number => originOf[record] * step + periodOf[record];
  const firstSeen = ages.map((age) => new Array<number>(age).fill(0));
  let record = 0;
  claims.forEach(([first]) => {
    firstSeen[originOf[first]][periodOf[first]]++;
    if ((valuationOf(first) - valuationOf(record) || originOf[first] - originOf[record]) < 0) record = first;
  });
  const valuation = valuationOf(record);
  // Ignore the origins that an option adds before the first claim.
  const oldest = originOf.reduce((a, b) => Math.min(a, b));
  const evidence = { valuation, opening: 0, expected: 0, chance: 1, record };
  for (let j = 0; j < ages[oldest]; j++) {
    const observed = indices(oldest, ages.length).filter((i) => ages[i] > j);
    const [at, later] = [0, 1].map((side) => observed.filter((i) => Math.sign(i * step + j - valuation) === side));
    const seen = (origins: number[]): number => origins.reduce((sum, i) => sum + firstSeen[i][j], 0);
    evidence.chance *= ((at.length + later.length) / observed.length) ** seen(observed);
    if (j === 0 || at.length === 0) continue;
    evidence.opening += seen(at);
    evidence.expected += seen(later) / Math.max(later.length, 1);
  }
  return evidence;
}

function statedValuation(records: Records, header: Header, shape: ListingShape): number {
  const text = String(records.grid.options.firstValuation);
  const valuation = /^\d{1,3}$/.test(text) ? Number(text) - 1 : datedValuation(text, records, header, shape);
  const [count] = shape.ages;
  if (valuation !== undefined && valuation < count && text !== "0") return valuation;
  const fix = `Give its year or date as the listing has them, or its number from 1 to ${count}.`;
  const problem = msg`${mention("firstValuation")}: "${text}" is not one of the listing's valuations. ${fix}`;
  throw refusal("bad-option", problem);
}

function datedValuation(text: string, records: Records, header: Header, shape: ListingShape): number | undefined {
  const { grid, rows, byValuation } = records;
  const readings = dateReadings(text);
  const orders = grid.options.dates ? [grid.options.dates] : (["dmy", "mdy"] as const);
  const dates = [...new Set(orders.map((order) => readings?.[order]))].filter((date) => date !== undefined);
  if (dates.length > 1)
    throw refusal(
      "bad-option",
      msg`${mention("firstValuation")}: "${text}" may be ${dates.join(" or ")}. Write it so.`,
    );
  const { order, calendar, length = 1 } = readAxis([dates[0] ?? (/^\d+$/.test(text) ? Number(text) : text)], true);
  if (!calendar) return undefined;
  const [start] = order!;

  // Beside a column of periods, the listing's own dates say which valuation is meant, whenever its years start.
  const [column] = byValuation ? [] : header.columns("valuation");
  const dated = new Map<unknown, number>();
  if (column !== undefined) rows.forEach((row, record) => dated.set(grid.cell(row, column), record));
  const within = [...dated.values()].filter((record) => {
    const own = readAxis([grid.label(rows[record], column)], true);
    return own.calendar && own.order![0] < start + length && own.order![0] + (own.length ?? 1) > start;
  });
  if (within.length > 0)
    return within.reduce((most, each) => Math.max(most, shape.originOf[each] * shape.step + shape.periodOf[each]), 0);

  if (!shape.calendar) return undefined;
  const { firstMonth, originMonths } = shape.calendar;
  const lastMonth = start + length - 1 + (length === 12 && originMonths === 12 ? firstMonth % 12 : 0);
  return Math.floor(((lastMonth - firstMonth) * shape.step) / originMonths);
}
