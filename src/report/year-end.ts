// What a year end takes besides the book.
import { cashFlows, type YearEndData } from "../analysis/year-end/cash-flows.js";
import { paidTriangle } from "../analysis/pricing/layer.js";
import type { Segment } from "../analysis/distribution/portfolio.js";
import { cellsOf } from "../formulas/table.js";
import { recordedTable } from "../formulas/tables/triangles.js";
import type { InputRange } from "../input/range.js";
import { readDiscount, readPriorOptions } from "../input/read-year-end.js";
import { readCorrelation } from "../input/read-correlation.js";
import { readPaid } from "../input/read-paid.js";
import { readSegments } from "../input/read-segments.js";
import type { BySlot } from "../input/slots.js";
import type { Book } from "../model/data/book.js";
import { type ClaimHistories, isListing } from "../model/data/claims.js";
import type { Correlation } from "../model/prediction/correlation.js";
import { asInputError } from "../model/findings/findings.js";
import { recordedOnly } from "../model/data/unrecorded.js";
import { YEAR_END_OPTIONS } from "../options/year-end.js";
import { type Options, optionsWhere } from "../options/options.js";
import { isExamplePaid } from "./example-paid.js";

export interface YearEndRanges extends BySlot<InputRange> {
  priorOptions?: InputRange;
  correlation?: InputRange;
}

export interface YearEnd {
  /** Absent without payments. */
  closing?: YearEndData;
  /** Absent where they were as today's. */
  priorOptions?: Options;
  /** A listing's payments in its layer. */
  layerPaid?: number[][];
  /** The payments are the example's. */
  isMadeUp: boolean;
}

export interface ReportPortfolio {
  segments: readonly Segment[];
  correlation: Correlation | undefined;
}

export function closingOptions(options: Options): Options {
  return optionsWhere(options, (_, name) => name in YEAR_END_OPTIONS);
}

/** As SCHNIEPER.FROMCLAIMS spills it, so that a sheet has the same figures. */
function asSpilt(book: Book, paid: number[][]): InputRange {
  return { cells: cellsOf(recordedTable(book, recordedOnly(paid, book.unrecorded, "amounts"))) };
}

/** @param histories Those of a listing, which has its payments in a column. @throws InputError */
export function readYearEnd(book: Book, ranges: YearEndRanges, options: Options, histories?: ClaimHistories): YearEnd {
  const hasColumn = histories && (histories.paid || histories.paidFault);
  const layerPaid = hasColumn && isListing(book) ? paidTriangle(histories, book.layer, {}) : undefined;
  const paid = layerPaid ? asSpilt(book, layerPaid) : ranges.paid;
  const discount = readDiscount(ranges.discount);
  const closing = paid && { book, paid: readPaid(book, paid, options), discount };
  // Payments that do not fit the book are bad input, and are named before any run.
  if (closing) cashFlows(closing, options);
  return {
    closing,
    layerPaid,
    priorOptions: readPriorOptions(ranges.priorOptions),
    isMadeUp: !!closing && isExamplePaid(closing.paid.toDate),
  };
}

const sameCells = (a: InputRange, b: InputRange): boolean =>
  a === b || JSON.stringify(a.cells) === JSON.stringify(b.cells);

/**
 * The segments of the one long table that a book could not be read from, since it has several.
 *
 * @throws `error`, if that was not why.
 */
export function readPortfolio(error: unknown, ranges: YearEndRanges, options: Options): ReportPortfolio {
  const [table, ...others] = ranges.incurred ? [ranges.incurred] : [ranges.new!, ranges.decrease!, ranges.exposure!];
  const hasSegments = asInputError(error).findings.some(({ code }) => code === "several-segments");
  if (!hasSegments || options.segment !== undefined || !others.every((other) => sameCells(table, other))) throw error;
  const segments = readSegments([table], options);
  const names = segments.map(({ name }) => name);
  return { segments, correlation: readCorrelation(ranges.correlation, names) };
}
