// The year end of one book: the figures that are booked, and why the ultimate moved.
import { paidTriangle } from "../../analysis/pricing/layer.js";
import { reserve } from "../../analysis/reserve/reserve.js";
import { cashFlows } from "../../analysis/year-end/cash-flows.js";
import { cellsOf } from "../../formulas/table.js";
import { recordedTable } from "../../formulas/tables/triangles.js";
import { readPaid } from "../../input/read-paid.js";
import { readDiscount } from "../../input/read-year-end.js";
import { recordedOnly } from "../../model/data/unrecorded.js";
import { optionsWhere } from "../../options/options.js";
import { examplePaid, examplePaidListing } from "../../report/examples/paid.js";
import type { ReportRequest } from "../../report/input.js";
import type { Job, JobChoice } from "../../report/job.js";
import { cachedHistories } from "../../report/listing-cache.js";
import { type OneBook, readOneBook } from "../shared/book.js";
import { PRICING_NAMES } from "../shared/runs.js";
import { remarksOn, ROLL_FORWARD, SECTIONS } from "./exhibits.js";

export const CLOSE: JobChoice = {
  name: "close",
  label: "Close the year",
  results: "the provision and the year's movement",
  sheetName: "Schnieper close",
};

/** Aggregate terms would change a reserve, so they are refused and not left out. */
export const FOR_PRICES = PRICING_NAMES.filter((name) => name !== "aggregateDeductible" && name !== "aggregateLimit");

/** A listing has its payments in a column. They are read as SCHNIEPER.FROMCLAIMS spills them, so that a sheet agrees. */
function listedPayments({ book }: OneBook, { ranges, layer, options }: ReportRequest): Partial<OneBook> {
  const histories = cachedHistories(ranges.listing, options);
  if (!histories.paid && !histories.paidFault) return {};
  const layerPaid = paidTriangle(histories, layer, {});
  const cells = cellsOf(recordedTable(book, recordedOnly(layerPaid, book.unrecorded, "amounts")));
  const forAnyRange = optionsWhere(options, (option) => !option.for);
  return { layerPaid, paid: readPaid(book, { cells }, forAnyRange) };
}

function read(request: ReportRequest): OneBook {
  const { kind, ranges, options } = request;
  const data = readOneBook(request);
  const payments =
    kind === "listing"
      ? listedPayments(data, request)
      : { paid: ranges.paid && readPaid(data.book, ranges.paid, options) };
  // Payments that do not fit the book are bad input, and are named before any run.
  if (payments.paid)
    cashFlows({ book: data.book, paid: payments.paid, discount: readDiscount(ranges.discount) }, options);
  const unusable = {
    correlation: "is for one long table with several segments, none of them chosen. Drop it.",
    ...(kind === "listing" && { paid: 'is for triangles: a listing has its payments in a column "paid". Drop it.' }),
    ...(!payments.paid && { discount: "needs payments: --paid FILE, or a listing's column." }),
  };
  return { ...data, ...payments, unusable };
}

const options = ["booked", "costOfCapital", "runOffYears", "pattern", "taper"] as const;
const OF_TRIANGLES = { inputs: ["paid", "discount", "priorOptions"], options, leavesOut: FOR_PRICES } as const;

export const YEAR_END: Job<OneBook> = {
  choice: CLOSE,
  title: "Year end",
  noun: "a year end",
  forms: {
    split: OF_TRIANGLES,
    single: { ...OF_TRIANGLES, hasNoMeanClaim: true },
    listing: { inputs: ["priority", "limit", "discount", "priorOptions"], options, leavesOut: [...FOR_PRICES, "law"] },
  },
  read,
  sections: SECTIONS,
  check: (context) => context.view(ROLL_FORWARD).analyse(reserve),
  json: { provision: null, assumptions: null, cashFlows: null, outstanding: null, runOff: null },
  sheetRemarks: ({ input }) => remarksOn(input),
  example: (kind) => ({
    ranges: kind === "listing" ? { listing: examplePaidListing().listing } : { paid: examplePaid() },
    settings: { discountRate: 0.03 },
  }),
};
