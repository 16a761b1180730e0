// The data of a job on one book, of any kind.
import { check } from "../../analysis/checks/check.js";
import { describeJudgement } from "../../analysis/fitting/judgement.js";
import { reserve } from "../../analysis/reserve/reserve.js";
import { INPUTS } from "../../input/inputs.js";
import { readBook } from "../../input/read-book.js";
import { readIncurred } from "../../input/read-incurred.js";
import { readExposureFor } from "../../input/read-listing.js";
import type { Book } from "../../model/data/book.js";
import { isListing, type Layer, listingBook } from "../../model/data/claims.js";
import { layerName } from "../../model/data/treaty.js";
import { counted } from "../../model/lists.js";
import { type Options, optionsWhere } from "../../options/options.js";
import { PRICING_OPTIONS } from "../../options/pricing.js";
import type { View } from "../../report/context.js";
import type { InputTable, JobData, ReportRequest } from "../../report/input.js";
import { cachedCut, cachedHistories, listingOptions } from "../../report/listing-cache.js";
import { splitTriangles, triangleAsRead } from "../../report/record/input-tables.js";

export interface OneBook extends JobData {
  /** A single triangle has exposure 1 here. The chain ladder uses none, and another would change the draws of a seed. */
  book: Book;
  /** Undefined for a single triangle that was given none. */
  exposure: readonly number[] | undefined;
}

/** The options that bear on the fit of a book's past, whichever figure is wanted: judgement, the last-variance rule… */
export function fitOptions(options: Options): Options {
  return optionsWhere(
    options,
    (option, name) => !option.changesMeaning && option.for !== "table" && !(name in PRICING_OPTIONS),
  );
}

/** For the JSON, which writes an infinite limit as null. */
export const layerOf = ({ data: { book } }: View<OneBook>): Layer | undefined =>
  isListing(book) ? book.layer : undefined;

export const latestTotal = ({ incurred }: Book): number => incurred.reduce((sum, row) => sum + row.at(-1)!, 0);

function readClaims({ kind, ranges, layer, options }: ReportRequest): Pick<OneBook, "book" | "exposure"> {
  if (kind === "single") {
    const book = readIncurred(ranges.incurred, options);
    return { book, exposure: ranges.exposure && readExposureFor(book.origins, ranges.exposure, options, "triangle") };
  }
  const claims = kind === "listing" && cachedCut(cachedHistories(ranges.listing, options), layer);
  const book = claims
    ? listingBook(claims, readExposureFor(claims.origins, ranges.exposure, listingOptions(options)))
    : readBook(ranges.new, ranges.decrease, ranges.exposure, options);
  return { book, exposure: book.exposure };
}

function describe(book: Book): string {
  if (book.kind === "single") return "One cumulative triangle";
  if (!isListing(book)) return "Triangles of new claims and decreases";
  const { priority, limit } = book.layer;
  const amount = (value: number): string => value.toLocaleString("en-US", { maximumFractionDigits: 10 });
  if (priority === 0 && limit === Infinity) return "A claim listing, from the ground up and with no limit";
  return `A claim listing, in the layer ${limit === Infinity ? "unlimited" : amount(limit)} xs ${amount(priority)}`;
}

export function exposureTables({ book, exposure }: Pick<OneBook, "book" | "exposure">): InputTable[] {
  if (!exposure) return [];
  const rows = book.origins.map((origin, i) => [origin, exposure[i]]);
  return [{ title: INPUTS.exposure.label, cells: [["Origin", "Exposure"], ...rows] }];
}

export function readOneBook(request: ReportRequest): OneBook {
  const { book, exposure } = readClaims(request);
  const options = fitOptions(request.options);
  return {
    book,
    exposure,
    claims: isListing(book) ? book : undefined,
    description: describe(book),
    extent: `${counted(book.origins.length, "origin")} and ${counted(book.periods.length, "period")}`,
    layerNames: isListing(book) ? [layerName(book.layer)] : [],
    judgement: describeJudgement(request.options, undefined, book.kind),
    // A reserve may net to nearly 0. As-if triangles have no reserve to book, but theirs has the right size.
    scale: () =>
      Math.max(Math.abs(reserve(book, { ...options, trendTo: book.asIf?.toString() })), latestTotal(book) / 1000),
    tables: () => [
      ...(book.kind === "single"
        ? [triangleAsRead(INPUTS.incurred.label, book, book.incurred)]
        : splitTriangles(book, isListing(book) ? " in the layer" : "")),
      ...exposureTables({ book, exposure }),
    ],
    findings: () => check(book, options, "none"),
  };
}
