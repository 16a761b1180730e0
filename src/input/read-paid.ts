import type { Book, Label } from "../model/data/book.js";
import type { Finding } from "../model/findings/findings.js";
import { faultAt, findingAt, mapFaults, partsOf, refusal, withParts } from "../model/findings/findings.js";
import { addOption, msg, theOption } from "../model/findings/phrase.js";
import { readAxis } from "../model/labels/axis.js";
import { listed } from "../model/lists.js";
import type { Paid } from "../model/prediction/payments.js";
import type { Options } from "../options/options.js";
import type { InputRange } from "./range.js";
import { isOneLine, readByOrigin } from "./read-by-origin.js";
import { readIncurred } from "./read-incurred.js";

const SAME_ORIGINS = "Give both the same origins, at the same valuation.";

/** A cumulative triangle in the book's shape, or each origin's paid to date. */
export function readPaid(book: Book, range: InputRange | undefined, options: Options): Paid {
  if (!range) {
    const fix = msg`Give the cumulative paid triangle or, with ${theOption("pattern")}, each origin's paid to date.`;
    throw refusal("bad-argument", msg`paid is missing. ${fix}`);
  }
  if (isOneLine(range) && (options.pattern || book.periods.length > 2)) {
    const entries = readByOrigin("paid", range, book);
    if (entries.reduce((sum, { value }) => sum + value, 0) < 0) {
      const problem = "the amounts paid add up to less than 0. Give payments as positive amounts.";
      throw faultAt("bad-amount", entries.find(({ value }) => value < 0)!.at, problem);
    }
    return { toDate: entries.map(({ value }) => value), locate: (i) => entries[i].at };
  }
  const paid = readPaidTriangle(book, range, options);
  requireSameOrigins(book, paid);
  if (!options.trueZeros) refuseVanished(paid);
  return {
    toDate: paid.incurred.map((row) => row[row.length - 1]),
    triangle: paid,
    locate: (i, j = paid.ages[i] - 1) => paid.locate("new", i, j),
  };
}

/** The shape is taken from the book, because young origins have often paid nothing. */
function readPaidTriangle({ ages, step }: Book, range: InputRange, options: Options): Book {
  const own = {
    ...options,
    second: undefined,
    cumulative: options.paidCumulative,
    ages: options.ages ?? [...ages],
    step,
  };
  const problem = `its shape is not the book's, which has ${ages.length} origins and ${Math.max(...ages)} periods. ${SAME_ORIGINS}`;
  return mapFaults(
    () => readIncurred(range, own, "paid"),
    (fault) => (isAboutAges(fault) ? findingAt(fault.code, { argument: "paid" }, problem) : offeringPaidOption(fault)),
  );
}

/** Whether the fault is in option `ages`, which here holds the book's shape. */
function isAboutAges(fault: Finding): boolean {
  const [first] = partsOf(fault).problem;
  return typeof first === "object" && first.option === "ages";
}

/** The paid triangle takes option `paidCumulative` in place of `cumulative`. */
function offeringPaidOption(fault: Finding): Finding {
  const problem = partsOf(fault).problem.map((piece) =>
    typeof piece === "object" && piece.option === "cumulative" ? { ...piece, option: "paidCumulative" } : piece,
  );
  return withParts(fault, { problem });
}

/** Whether origins have other labels than the default 1, 2, 3… */
export const hasOwnLabels = (origins: readonly Label[]): boolean => origins.some((origin, i) => origin !== i + 1);

function requireSameOrigins(book: Book, paid: Book): void {
  const [theirs, own] = [book, paid].map(({ origins }) => readAxis([...origins]).keys);
  const areLabelled = hasOwnLabels(book.origins) && hasOwnLabels(paid.origins);
  const i = book.ages.findIndex((age, i) => age !== paid.ages[i] || (areLabelled && theirs[i] !== own[i]));
  if (i < 0 && own.length === theirs.length) return;
  const problem = `its origins are ${listed(paid.origins)}, and the book's ${listed(book.origins)}.`;
  const at = paid.locate("new", Math.min(Math.max(i, 0), own.length - 1), 0);
  throw faultAt("ranges-differ", at, `${problem} ${SAME_ORIGINS}`);
}

/** Refuses a paid total that falls to 0. More likely the triangle lacks the latest valuation. */
function refuseVanished({ incurred, locate }: Book): void {
  incurred.forEach((row, i) => {
    const j = row.findIndex((amount, k) => amount === 0 && row[k - 1] > 0);
    const problem = msg`the amount paid to date falls to 0. Fill it in, or ${addOption("trueZeros", "yes")} if it all came back.`;
    if (j > 0) throw faultAt("cumulative-hole", locate("new", i, j), problem);
  });
}
