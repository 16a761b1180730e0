// Data of any kind, as a report takes them and speaks of them.
import type { InputRange } from "../input/range.js";
import { readBook } from "../input/read-book.js";
import { readIncurred } from "../input/read-incurred.js";
import { readExposureFor, readListing } from "../input/read-listing.js";
import type { BySlot } from "../input/slots.js";
import type { Book, DataKind } from "../model/book.js";
import { type ClaimTriangles, isListing, type Layer, listingBook } from "../model/claims.js";
import { refusal } from "../model/findings.js";
import { isReadingOption, type Options, optionsWhere } from "../options/options.js";
import type { ReadingOptions } from "../options/reading.js";
import type { ReportInput } from "./source.js";

/** `ranges` has every slot that the kind requires. @throws InputError */
export function readReportData(
  kind: DataKind,
  ranges: BySlot<InputRange>,
  layer: Layer,
  options: Options,
): Pick<ReportInput, "book" | "options" | "listing"> {
  if (kind === "split") return { book: readBook(ranges.new, ranges.decrease, ranges.exposure, options), options };
  if (kind === "single") return { book: readSingle(ranges, options), options };
  const reading = optionsWhere(options, (option, name) => isReadingOption(name) && option.for !== "triangles");
  const claims = summedOnce(ranges.listing!, layer, reading);
  return {
    book: listingBook(claims, readExposureFor(claims.origins, ranges.exposure, reading)),
    options: optionsWhere(options, (option) => option.for !== "listing" && option.for !== "triangles"),
    listing: { reading, law: options.law },
  };
}

function readSingle({ incurred, exposure }: BySlot<InputRange>, options: Options): Book {
  if (options.nextExposure !== undefined) {
    throw refusal("option-not-honoured", "options: a chain ladder cannot price a new origin. Drop nextExposure.");
  }
  const book = readIncurred(incurred, options);
  if (!exposure) return book;
  return Object.freeze({
    ...book,
    exposure: Object.freeze(readExposureFor(book.origins, exposure, options, "triangle")),
  });
}

const summed = new WeakMap<InputRange, { key: string; claims: ClaimTriangles }>();

/** A listing may be long, so it is summed again only when its layer or its reading changes. */
function summedOnce(range: InputRange, layer: Layer, reading: ReadingOptions): ClaimTriangles {
  const key = JSON.stringify([layer, reading]);
  if (summed.get(range)?.key !== key) summed.set(range, { key, claims: readListing(range, layer, reading) });
  return summed.get(range)!.claims;
}

/** Which kind of data a book is, as a sentence without its full stop. */
export function describeData(book: Book): string {
  if (book.kind === "single") return "One cumulative triangle";
  if (!isListing(book)) return "Triangles of new claims and decreases";
  const { priority, limit } = book.layer;
  const amount = (value: number): string => value.toLocaleString("en-US", { maximumFractionDigits: 10 });
  if (priority === 0 && limit === Infinity) return "A claim listing, from the ground up and with no limit";
  return `A claim listing, in the layer ${limit === Infinity ? "unlimited" : amount(limit)} xs ${amount(priority)}`;
}
