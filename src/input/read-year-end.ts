// The arguments of the year-end formulas.
import type { PriorRate } from "../analysis/reserve/benchmarks.js";
import type { Book } from "../model/data/book.js";
import type { Series } from "../model/data/series.js";
import { faultAt } from "../model/findings/findings.js";
import type { Options } from "../options/options.js";
import { readOptions } from "./options.js";
import type { InputRange } from "./range.js";
import { readByOrigin } from "./read-by-origin.js";
import { readSeries } from "./read-series.js";

/** Undefined for rates of 0. */
export function readDiscount(range: InputRange | undefined): Series | undefined {
  const curve = readSeries("discount", range);
  if (curve?.length === 1 && curve[0].label === 1)
    throw faultAt(
      "short-curve",
      curve[0].at,
      "the curve has year 1 alone. Extend it, or give one rate without its label.",
    );
  return curve?.some(({ value }) => value) ? curve : undefined;
}

/** One rate for all origins, or one for each. */
export function readPriorRates(book: Book, range: InputRange | undefined): PriorRate[] | undefined {
  const series = readSeries("priorRate", range);
  if (!range || !series) return undefined;
  if (range.cells.flat().length > 2) return readByOrigin("priorRate", range, book);
  const [{ value = 0, at }] = series;
  return series.length > 1 ? readByOrigin("priorRate", range, book) : book.origins.map(() => ({ value, at }));
}

/** A blank range means no options. An omitted one gives undefined, which means the same options as today. */
export function readPriorOptions(range: InputRange | undefined): Options | undefined {
  return range && readOptions(range, "priorOptions");
}
