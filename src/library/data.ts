// Books from arrays, or from cells in any of the forms that docs/input.md describes.
import { segmentOptions } from "../analysis/distribution/portfolio.js";
import { layerTriangles } from "../analysis/pricing/layer.js";
import { type GivenOptions, parseOptions } from "../input/options.js";
import { type Argument, type InputCell, type InputRange, rangeOf } from "../input/range.js";
import { readBook as readRanges } from "../input/read-book.js";
import { readHistories } from "../input/read-histories.js";
import { readIncurred } from "../input/read-incurred.js";
import { TERMS } from "../input/read-layers.js";
import { readExposureFor } from "../input/read-listing.js";
import { chosenSegmentOptions } from "../input/read-segments.js";
import { readSeries } from "../input/read-series.js";
import { readLayer } from "../input/run-arguments.js";
import { type Book, type BookData, createBook as createSplitBook, frozenCopy } from "../model/data/book.js";
import { type Layer, type ListingBook, listingBook } from "../model/data/claims.js";
import * as single from "../model/data/single.js";
import { refusal } from "../model/findings/findings.js";
import { isReadingOption, type OptionName, type Options, optionsWhere } from "../options/options.js";
import type { KeptOptions } from "./arguments.js";
import { checkKeys, checkSpelling } from "./keys.js";

/** Refuses an option that is not for reading, since the functions that take the book would not apply it. */
function readingOptions(given: GivenOptions | undefined, others: OptionName[] = []): Options {
  const options = parseOptions(given);
  const [misplaced] = Object.keys(optionsWhere(options, (_, name) => !isReadingOption(name) && !others.includes(name)));
  if (!misplaced) return options;
  const problem = `options: ${misplaced} is not for reading. Give it to the function that takes the book.`;
  throw refusal("option-not-honoured", problem);
}

function keepOptions(book: Book, { reading = {}, segmentOptions = {} }: KeptOptions): Book {
  const kept = Object.entries({ reading, segmentOptions }).filter(([, options]) => Object.keys(options).length > 0);
  return Object.freeze({ ...book, ...frozenCopy(Object.fromEntries(kept)) });
}

/** Returns the given reading options together with the options of the segment that they choose in a long table. */
function optionsToKeep(table: Argument, options: GivenOptions | undefined): Required<KeptOptions> {
  const given = readingOptions(options);
  const all = segmentOptions(chosenSegmentOptions(rangeOf(table), given), given);
  return {
    reading: optionsWhere(all, (_, name) => isReadingOption(name)),
    segmentOptions: optionsWhere(all, (_, name) => !isReadingOption(name)),
  };
}

/** The arrays of 1s in triangles that were given no exposure. `{ ...book }` keeps the array, and a new exposure replaces it. */
export const DEFAULT_EXPOSURES = new WeakSet<readonly number[]>();

const OPTIONAL_KEYS = ["origins", "periods", "step", "unrecorded", "asIf"];

/**
 * Returns a book with a checked copy of the triangles N and D and the exposure. Throws an InputError for bad data.
 * @example
 * createBook({ newClaims: [[5, 3], [6]], decrease: [[0, 1], [0]], exposure: [10, 11] }).incurred // [[5, 7], [6]]
 */
export function createBook(data: BookData): Book {
  checkSpelling("data", data, ["newClaims", "decrease", "exposure", ...OPTIONAL_KEYS]);
  return keepOptions(createSplitBook(data), data as KeptOptions);
}

/**
 * Returns a book with a checked copy of one cumulative triangle. Throws an InputError for bad data.
 * @example createTriangle({ incurred: [[5, 8], [6]] }).decrease // [[0, -3], [0]]
 */
export function createTriangle(data: single.TriangleData): Book {
  checkSpelling("data", data, ["incurred", "exposure", ...OPTIONAL_KEYS]);
  const book = single.createTriangle(data);
  if (!data.exposure || DEFAULT_EXPOSURES.has(data.exposure)) DEFAULT_EXPOSURES.add(book.exposure);
  return keepOptions(book, data as KeptOptions);
}

/**
 * Returns a book from the cells of N, D and the exposure, with or without labels.
 * @example readBook([[5, 3], [6, null]], [[0, 1], [0, null]], [10, 11], "second=increase").incurred // [[5, 9], [6]]
 */
export function readBook(newClaims: Argument, decrease: Argument, exposure: Argument, options?: GivenOptions): Book {
  const kept = optionsToKeep(newClaims, options);
  return keepOptions(readRanges(rangeOf(newClaims), rangeOf(decrease), rangeOf(exposure), kept.reading), kept);
}

/**
 * Returns a book from the cells of one cumulative triangle, with or without labels.
 * @example readTriangle([["Origin", 1, 2], [2023, 5, 8], [2024, 6, null]]).origins // [2023, 2024]
 */
export function readTriangle(incurred: Argument, options?: GivenOptions): Book {
  const kept = optionsToKeep(incurred, options);
  const book = readIncurred(rangeOf(incurred), kept.reading);
  DEFAULT_EXPOSURES.add(book.exposure);
  return keepOptions(book, kept);
}

/** A row of a listing, by the names of its columns. */
export type ClaimRecord = Readonly<Record<string, InputCell | undefined>>;

/**
 * Returns a book from a claim listing, cut to a layer. Its triangles are those of SCHNIEPER.FROMCLAIMS.
 * @param listing Rows of cells under a header, or records.
 * @param exposure Default: 1 for each origin.
 * @example
 * readListing([{ claim: "A", origin: 2023, period: 1, incurred: 180 }], [10], { priority: 100 }).newClaims // [[80]]
 */
export function readListing(
  listing: Argument | readonly ClaimRecord[],
  exposure?: Argument,
  terms: Partial<Layer> & { index?: Argument } = {},
  options?: GivenOptions,
): ListingBook {
  // The other terms of a tower's layer would be ignored. Without a priority, an unknown key may be meant for it.
  const ignored = Object.entries(TERMS).flatMap(([term, names]) => [term, ...names].map((name) => [name, undefined]));
  const inUse = { ...Object.fromEntries(ignored), exposure, options };
  checkKeys("layer", terms, ["priority", "limit", "index", "name"], inUse, terms?.priority !== undefined);
  const { priority, limit, index } = terms;
  const reading = readingOptions(options, ["trend", "trendTo", "threshold"]);
  const layer = readLayer(rangeOf(priority), rangeOf(limit === Infinity ? undefined : limit));
  const histories = readHistories(rangeOfTable(listing), reading);
  const claims = layerTriangles(histories, layer, reading, readSeries("index", rangeOf(index)));
  const range = rangeOf(exposure);
  return listingBook(claims, range ? readExposureFor(claims.origins, range, reading) : claims.origins.map(() => 1));
}

export type Records = readonly ClaimRecord[];

/** Returns the range of a table that is given as rows of cells under a header, or as records. */
export function rangeOfTable(table: Argument | Records): InputRange | undefined {
  if (!isRecords(table)) return rangeOf(table);
  const names = new Set<string>();
  for (const record of table) for (const name in record) names.add(name);
  const header = [...names];
  return { cells: [header, ...table.map((record) => header.map((name) => record[name] ?? null))] };
}

function isRecords(table: Argument | Records): table is Records {
  return Array.isArray(table) && typeof table[0] === "object" && table[0] !== null && !Array.isArray(table[0]);
}
