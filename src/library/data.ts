// Books from cells, in any of the forms that docs/input.md describes.
import { layerTriangles } from "../analysis/pricing/layer.js";
import { type GivenOptions, parseOptions } from "../input/options.js";
import { type Argument, type InputCell, type InputRange, rangeOf } from "../input/range.js";
import { readBook as readRanges } from "../input/read-book.js";
import { readIncurred } from "../input/read-incurred.js";
import { readHistories } from "../input/read-histories.js";
import { readExposureFor } from "../input/read-listing.js";
import { readSeries } from "../input/read-series.js";
import { readLayer } from "../input/run-arguments.js";
import type { Book } from "../model/data/book.js";
import { type Layer, type ListingBook, listingBook } from "../model/data/claims.js";
import { refusal } from "../model/findings/findings.js";
import { isReadingOption, type OptionName, type Options, optionsWhere } from "../options/options.js";

/** A book keeps no options, so any but those for reading would be lost. */
function readingOptions(given: GivenOptions | undefined, others: OptionName[] = []): Options {
  const options = parseOptions(given);
  const [misplaced] = Object.keys(optionsWhere(options, (_, name) => !isReadingOption(name) && !others.includes(name)));
  if (!misplaced) return options;
  throw refusal(
    "option-not-honoured",
    `options: ${misplaced} is not for reading. Give it to the function that takes the book.`,
  );
}

/** N, D and the exposure. */
export function readBook(newClaims: Argument, decrease: Argument, exposure: Argument, options?: GivenOptions): Book {
  return readRanges(rangeOf(newClaims), rangeOf(decrease), rangeOf(exposure), readingOptions(options));
}

/** One cumulative triangle. */
export function readTriangle(incurred: Argument, options?: GivenOptions): Book {
  return readIncurred(rangeOf(incurred), readingOptions(options));
}

/** A row of a listing, by the names of its columns. */
export type ClaimRecord = Readonly<Record<string, InputCell | undefined>>;

/**
 * A claim listing, cut to a layer. Its triangles are those of SCHNIEPER.FROMCLAIMS.
 *
 * @param listing Rows of cells under a header, or records.
 * @param exposure If it is omitted, 1 for each origin.
 * @example readListing([{ claim: "A", origin: 2023, period: 1, incurred: 180 }], [1000], { priority: 100 })
 */
export function readListing(
  listing: Argument | readonly ClaimRecord[],
  exposure?: Argument,
  { priority, limit, index }: Partial<Layer> & { index?: Argument } = {},
  options?: GivenOptions,
): ListingBook {
  const reading = readingOptions(options, ["trend", "trendTo", "threshold"]);
  const layer = readLayer(rangeOf(priority), rangeOf(limit === Infinity ? undefined : limit));
  const claims = layerTriangles(
    readHistories(tableOf(listing), reading),
    layer,
    reading,
    readSeries("index", rangeOf(index)),
  );
  const range = rangeOf(exposure);
  return listingBook(claims, range ? readExposureFor(claims.origins, range, reading) : claims.origins.map(() => 1));
}

export type Records = readonly ClaimRecord[];

/** Rows of cells under a header, or records by the names of their columns. */
export function tableOf(table: Argument | Records): InputRange | undefined {
  if (!isRecords(table)) return rangeOf(table);
  const names = new Set<string>();
  for (const record of table) for (const name in record) names.add(name);
  const header = [...names];
  return { cells: [header, ...table.map((record) => header.map((name) => record[name] ?? null))] };
}

function isRecords(table: Argument | Records): table is Records {
  return Array.isArray(table) && typeof table[0] === "object" && table[0] !== null && !Array.isArray(table[0]);
}
