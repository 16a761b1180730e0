// Books from cells, in any of the forms that docs/input.md describes.
import { type GivenOptions, parseOptions } from "../input/options.js";
import { type Argument, type InputCell, rangeOf } from "../input/range.js";
import { readBook as readRanges } from "../input/read-book.js";
import { readIncurred } from "../input/read-incurred.js";
import { readExposureFor, readListing as readClaims } from "../input/read-listing.js";
import { readLayer } from "../input/run-arguments.js";
import type { Book } from "../model/book.js";
import { type Layer, type ListingBook, listingBook } from "../model/claims.js";
import { refusal } from "../model/findings.js";
import { isReadingOption, type Options, optionsWhere } from "../options/options.js";

/** A book keeps no options, so any but those for reading would be lost. */
function readingOptions(given: GivenOptions | undefined): Options {
  const options = parseOptions(given);
  const [misplaced] = Object.keys(optionsWhere(options, (_, name) => !isReadingOption(name)));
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
  { priority, limit }: Partial<Layer> = {},
  options?: GivenOptions,
): ListingBook {
  const reading = readingOptions(options);
  const layer = readLayer(rangeOf(priority), rangeOf(limit === Infinity ? undefined : limit));
  const claims = readClaims(rangeOf(isRecords(listing) ? cellsOf(listing) : listing), layer, reading);
  const range = rangeOf(exposure);
  return listingBook(claims, range ? readExposureFor(claims.origins, range, reading) : claims.origins.map(() => 1));
}

function isRecords(listing: Argument | readonly ClaimRecord[]): listing is readonly ClaimRecord[] {
  return Array.isArray(listing) && typeof listing[0] === "object" && listing[0] !== null && !Array.isArray(listing[0]);
}

function cellsOf(records: readonly ClaimRecord[]): InputCell[][] {
  const names = new Set<string>();
  for (const record of records) for (const name in record) names.add(name);
  const header = [...names];
  return [header, ...records.map((record) => header.map((name) => record[name] ?? null))];
}
