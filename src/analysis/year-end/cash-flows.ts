// Computes the outstanding amount, its expected payments by year, and their present value.
import type { Book } from "../../model/data/book.js";
import type { Series } from "../../model/data/series.js";
import { periodsPerYear } from "../../model/data/timeline.js";
import { brief, faultAt, levelText, optionsFault } from "../../model/findings/findings.js";
import { addOption, mention, msg, offer } from "../../model/findings/phrase.js";
import { sum } from "../../model/lists.js";
import { type Discount, discountBy } from "../../model/prediction/discount.js";
import { type Paid, type Pattern, patternOf, sharesAfter } from "../../model/prediction/payments.js";
import { type Options, valueOf } from "../../options/options.js";
import { type ByOrigin, withTotal } from "../by-origin.js";
import { refuseAsIfReserve } from "../fitting/as-if.js";
import { fitMeans, ultimatesOf } from "../fitting/fitting.js";
import { requireStep } from "../fitting/judgement.js";

/** A book at a year end. */
export interface YearEndData {
  book: Book;
  paid: Paid;
  /** One yearly rate, or a spot rate for each year. Without it, nothing is discounted. */
  discount?: Series;
}

/** The amount paid, and the amount still to pay: case reserves plus IBNR. */
export interface Outstanding {
  paid: number;
  caseReserves: number;
  ibnr: number;
  outstanding: number;
  presentValue: number;
}

/** One future year's expected payments, and their present value. */
export interface YearPayments {
  /** From 1. */
  year: number;
  payment: number;
  /** Where a year has several periods, their factors weighted by their payments. */
  discountFactor: number;
  presentValue: number;
}

/** The outstanding amount by origin, and its expected payments by future year. */
export interface CashFlows extends ByOrigin<Outstanding> {
  years: YearPayments[];
  pattern: Pattern;
  periodsPerYear: number;
  /** The value today of 1 of each origin's outstanding. */
  weights: number[];
}

/** A tolerance for sums that were rounded separately. */
const ROUNDING = 1e-9;

function requireWithinIncurred({ book, paid }: YearEndData): void {
  const check = (amount: number, i: number, j: number): void => {
    const incurred = book.incurred[i][j];
    if (j < book.unrecorded[i] - 1 || amount <= incurred * (1 + ROUNDING)) return;
    const problem = `${brief(amount)} is paid, but only ${brief(incurred)} is incurred.`;
    const fix = msg`Give both for the same claims and layer; if case reserves are below 0, ${addOption("negativeCase", "yes")}.`;
    throw faultAt("paid-above-incurred", paid.locate(i, j), msg`${problem} ${fix}`);
  };
  paid.toDate.forEach((amount, i) => check(amount, i, book.ages[i] - 1));
  paid.triangle?.incurred.forEach((row, i) => row.forEach((amount, j) => check(amount, i, j)));
}

/** Payments below this share on every origin, old ones included, are not plausible. */
const LEAST_SHARE_PAID = 0.002;

function requirePaidUnit({ book, paid }: YearEndData): void {
  const paying = [...paid.toDate.keys()].filter((i) => paid.toDate[i] > 0);
  if (paying.length < 3 || paying.some((i) => paid.toDate[i] > LEAST_SHARE_PAID * book.incurred[i][book.ages[i] - 1]))
    return;
  const problem = `no origin has paid even ${levelText(LEAST_SHARE_PAID)} of its incurred. Give both in the same unit.`;
  throw faultAt("ranges-differ", paid.locate(paying[0]), problem);
}

function patternFor({ triangle, locate }: Paid, ultimates: number[], options: Options, perYear: number): Pattern {
  if (options.pattern) return options.pattern.map((share) => (share > 1 - ROUNDING ? 1 : share));
  if (triangle) return patternOf(triangle, ultimates, valueOf(options, "runOffYears") * perYear);
  const fix = msg`Give the paid triangle, or add a pattern such as ${offer("pattern", "20%, 60%, 100%")}.`;
  throw faultAt("bad-argument", locate(0), msg`amounts to date say nothing of timing. ${fix}`);
}

/** A pattern by year, read by quarter, would have ended for origins that still have most of the outstanding. */
function refuseYearlyPattern(pattern: Pattern, ages: readonly number[], outstanding: number[], perYear: number): void {
  const ended = sum(outstanding, (amount, i) => (ages[i] >= pattern.length ? amount : 0));
  const total = sum(outstanding);
  if (pattern.length === 1 || total <= 0 || ended <= total / 2) return;
  const problem = `it ends after ${pattern.length} periods, at ${perYear} a year, yet most of the outstanding is that old or older.`;
  const fix = msg`Give a share for each period, not for each year, or confirm it with ${offer("periodsPerYear", perYear)}.`;
  throw optionsFault("bad-option", msg`${problem} ${fix}`, mention("pattern"));
}

/** Each payment falls at the middle of its development period. */
export function cashFlows(yearEnd: YearEndData, options: Options): CashFlows {
  const { book, paid } = yearEnd;
  refuseAsIfReserve(book, options);
  if (options.pattern && options.runOffYears)
    throw optionsFault(
      "bad-option",
      msg`a stated pattern has its own end. Drop ${mention("runOffYears")}, or the pattern.`,
    );
  if (!options.negativeCase) requireWithinIncurred(yearEnd);
  requirePaidUnit(yearEnd);
  if (!options.periodsPerYear) requireStep(book, "the timing of payments");
  const perYear = options.periodsPerYear ?? periodsPerYear(book);
  const discount = discountBy(yearEnd.discount);
  const fit = fitMeans(book, options);
  const ultimates = ultimatesOf(fit);
  const pattern = patternFor(paid, ultimates, options, perYear);

  const outstanding = ultimates.map((ultimate, i) =>
    Math.abs(ultimate - paid.toDate[i]) <= 1e-13 * ultimate ? 0 : ultimate - paid.toDate[i],
  );
  // An origin that has left the triangle is older than its last period.
  const shares = ultimates.map((_, i) => sharesAfter(pattern, fit.diagonalOf(i, 0)));
  if (options.pattern && !options.periodsPerYear && perYear > 1)
    refuseYearlyPattern(pattern, book.ages, outstanding, perYear);
  const factorOf = (period: number): number => discount((period + 0.5) / perYear);
  // Ask for the last factor first, so that the error for a short curve names the length that is needed.
  const periods = Math.max(...shares.map(({ length }) => length));
  factorOf(periods - 1);
  const weights = shares.map((own) => (yearEnd.discount ? sum(own, (share, k) => share * factorOf(k)) : 1));
  const payments = Array.from({ length: periods }, (_, k) => sum(shares, (own, i) => (own[k] ?? 0) * outstanding[i]));
  const figures = withTotal(book, (i): Outstanding => {
    const latest = book.incurred[i][book.ages[i] - 1];
    return {
      paid: paid.toDate[i],
      caseReserves: latest - paid.toDate[i],
      ibnr: ultimates[i] - latest,
      outstanding: outstanding[i],
      presentValue: weights[i] * outstanding[i],
    };
  });
  return { ...figures, years: byYear(payments, perYear, discount), pattern, periodsPerYear: perYear, weights };
}

function byYear(payments: number[], perYear: number, discount: Discount): YearPayments[] {
  return Array.from({ length: Math.ceil(payments.length / perYear) }, (_, past) => {
    const own = payments.slice(past * perYear, (past + 1) * perYear);
    const payment = sum(own);
    const presentValue = sum(own, (amount, k) => amount * discount(past + (k + 0.5) / perYear));
    const discountFactor = payment === 0 ? discount(past + 0.5) : presentValue / payment;
    return { year: past + 1, payment, discountFactor, presentValue };
  });
}
