import type { Book } from "../model/data/book.js";
import { faultAt, refusal, rephrasing } from "../model/findings/findings.js";
import { readAxis } from "../model/labels/axis.js";
import { listed } from "../model/lists.js";
import type { Paid } from "../model/prediction/payments.js";
import type { Options } from "../options/options.js";
import type { InputRange } from "./range.js";
import { isOneLine, readByOrigin } from "./read-by-origin.js";
import { readIncurred } from "./read-incurred.js";

/** A cumulative triangle in the book's shape, or each origin's paid to date. */
export function readPaid(book: Book, range: InputRange | undefined, options: Options): Paid {
  if (!range) {
    const cure = "Give the cumulative paid triangle or, with option pattern, each origin's paid to date.";
    throw refusal("bad-argument", `paid is missing. ${cure}`);
  }
  if (isOneLine(range) && (options.pattern || book.periods.length > 2)) {
    const entries = readByOrigin("paid", range, book);
    if (entries.reduce((sum, { value }) => sum + value, 0) < 0) {
      const problem = "the amounts paid add up to less than 0. Give payments as positive amounts.";
      throw faultAt("bad-amount", entries.find(({ value }) => value < 0)!.at, problem);
    }
    return { toDate: entries.map(({ value }) => value), locate: (i) => entries[i].at };
  }
  const paid = readTriangle(book, range, options);
  requireSameOrigins(book, paid);
  if (!options.trueZeros) refuseVanished(paid);
  return {
    toDate: paid.incurred.map((row) => row[row.length - 1]),
    triangle: paid,
    locate: (i, j = paid.ages[i] - 1) => paid.locate("new", i, j),
  };
}

/** The book's ages settle its shape, since young origins have often paid nothing. */
function readTriangle({ ages, step }: Book, range: InputRange, options: Options): Book {
  const own = {
    ...options,
    second: undefined,
    cumulative: options.paidCumulative,
    ages: options.ages ?? [...ages],
    step,
  };
  return rephrasing(
    () => readIncurred(range, own, "paid"),
    (message) =>
      message.startsWith("options: ages") || message.startsWith("ages")
        ? `paid: its shape is not the book's, which has ${ages.length} origins and ${Math.max(...ages)} periods. Give both the same origins, at the same valuation.`
        : message.replaceAll("cumulative=", "paidCumulative=").replace(": incurred is ", ": paid is "),
  );
}

function requireSameOrigins(book: Book, paid: Book): void {
  const [theirs, own] = [book, paid].map(({ origins }) => readAxis([...origins]).keys);
  const areLabelled = [book, paid].every(({ origins }) => origins.some((origin, i) => origin !== i + 1));
  const i = book.ages.findIndex((age, i) => age !== paid.ages[i] || (areLabelled && theirs[i] !== own[i]));
  if (i < 0 && own.length === theirs.length) return;
  const problem = `its origins are ${listed(paid.origins)}, and the book's ${listed(book.origins)}.`;
  const at = paid.locate("new", Math.min(Math.max(i, 0), own.length - 1), 0);
  throw faultAt("ranges-differ", at, `${problem} Give both the same origins, at the same valuation.`);
}

/** Incurred amounts may be released, but payments hardly all come back: the triangle is more likely a valuation behind. */
function refuseVanished({ incurred, locate }: Book): void {
  incurred.forEach((row, i) => {
    const j = row.findIndex((amount, k) => amount === 0 && row[k - 1] > 0);
    const problem = "the amount paid to date falls to 0. Fill it in, or add option trueZeros=yes if it all came back.";
    if (j > 0) throw faultAt("cumulative-hole", locate("new", i, j), problem);
  });
}
