// Data of any kind, as a report takes them and speaks of them.
import type { Tower } from "../analysis/pricing/price.js";
import type { InputRange } from "../input/range.js";
import { readBook } from "../input/read-book.js";
import { readPriorRates } from "../input/read-year-end.js";
import { readIncurred } from "../input/read-incurred.js";
import { readHistories } from "../input/read-histories.js";
import { readExposureFor } from "../input/read-listing.js";
import { readTower } from "../input/read-tower.js";
import type { BySlot } from "../input/slots.js";
import type { Book, DataKind } from "../model/data/book.js";
import { type ClaimHistories, type ClaimTriangles, isListing, type Layer, listingBook } from "../model/data/claims.js";
import { checkLayer, cutToLayer } from "../model/data/cut.js";
import { refusal } from "../model/findings/findings.js";
import { counted } from "../model/lists.js";
import { isReadingOption, type Options, optionsWhere } from "../options/options.js";
import type { ReadingOptions } from "../options/reading.js";
import type { UserJob } from "./jobs.js";
import type { ReportInput, ReportRanges } from "./source.js";
import { readPortfolio, readYearEnd } from "./year-end.js";

const GROUND_UP: Layer = { priority: 0, limit: Infinity };

type ReportData = Pick<ReportInput, "book" | "options" | "listing" | "tower" | "yearEnd" | "portfolio" | "priorRates">;

/** `ranges` has every slot that the kind requires, and `layers` if a tower is to be priced. @throws InputError */
export function readReportData(
  kind: DataKind,
  ranges: ReportRanges,
  layer: Layer,
  options: Options,
  job: UserJob = "reserve",
): ReportData {
  let data: ReportData;
  try {
    data = readBookOf(kind, ranges, layer, options);
  } catch (error) {
    if (job !== "close" || kind === "listing") throw error;
    const portfolio = readPortfolio(error, ranges, options);
    return { book: portfolio.segments[0].book, options, portfolio };
  }
  if (ranges.priorRate) data.priorRates = readPriorRates(data.book, ranges.priorRate);
  if (job !== "close") return data;
  const histories = data.listing && readOnce(ranges.listing!, data.listing.reading);
  return { ...data, yearEnd: readYearEnd(data.book, ranges, data.options, histories) };
}

function readBookOf(kind: DataKind, ranges: ReportRanges, layer: Layer, options: Options): ReportData {
  if (kind !== "listing") refuseRevaluation(options);
  if (kind === "split") return { book: readBook(ranges.new, ranges.decrease, ranges.exposure, options), options };
  if (kind === "single") return { book: readSingle(ranges, options), options };
  const reading = optionsWhere(options, (option, name) => isReadingOption(name) && option.for !== "triangles");
  const read = (range?: InputRange): ClaimHistories => readOnce(range!, reading);
  const tower = ranges.layers && readTower(ranges, { ...reading, nextExposure: options.nextExposure }, read);
  // Beside a tower, the book is what was read: the listing in its own money, and in no layer.
  const claims = cutOnce(read(ranges.listing), tower ? GROUND_UP : layer);
  return {
    book: listingBook(claims, readExposureFor(claims.origins, ranges.exposure, reading)),
    options: optionsWhere(options, (option) => option.for !== "listing" && option.for !== "triangles"),
    listing: { reading, law: options.law },
    ...(tower && { tower }),
  };
}

function refuseRevaluation(options: Options): void {
  const name = (["trend", "threshold"] as const).find((each) => options[each]);
  if (name)
    throw refusal(
      "option-not-honoured",
      `options: ${name} acts on each claim of a listing, and a triangle has none. Drop it.`,
    );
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

const readings = new WeakMap<InputRange, { key?: string; histories: ClaimHistories }>();
const cuts = new WeakMap<ClaimHistories, { key: string; claims: ClaimTriangles }>();

/** A listing may be long, so it is read again only when its reading options change. */
function readOnce(range: InputRange, reading: ReadingOptions): ClaimHistories {
  const key = JSON.stringify(reading);
  const known = readings.get(range);
  if (!known || (known.key ?? key) !== key) readings.set(range, { key, histories: readHistories(range, reading) });
  return readings.get(range)!.histories;
}

/** The claims of a listing that a report has read. */
export function historiesOf(range: InputRange): ClaimHistories {
  return readings.get(range)!.histories;
}

/** Stands for a listing of which only the claims are left, whatever the reading options. */
export function rangeOfHistories(histories: ClaimHistories): InputRange {
  const range = { cells: [] };
  readings.set(range, { histories });
  return range;
}

function cutOnce(histories: ClaimHistories, layer: Layer): ClaimTriangles {
  checkLayer(layer);
  const key = JSON.stringify(layer);
  if (cuts.get(histories)?.key !== key) cuts.set(histories, { key, claims: cutToLayer(histories, layer) });
  return cuts.get(histories)!.claims;
}

export function describeInput({ book, tower, portfolio }: ReportData): string {
  return portfolio ? `A long table of ${counted(portfolio.segments.length, "segment")}` : describeData(book, tower);
}

/** Which kind of data a book is, as a sentence without its full stop. */
export function describeData(book: Book, tower?: Tower): string {
  if (tower) return `A claim listing, with a tower of ${counted(tower.layers.length, "layer")}`;
  if (book.kind === "single") return "One cumulative triangle";
  if (!isListing(book)) return "Triangles of new claims and decreases";
  const { priority, limit } = book.layer;
  const amount = (value: number): string => value.toLocaleString("en-US", { maximumFractionDigits: 10 });
  if (priority === 0 && limit === Infinity) return "A claim listing, from the ground up and with no limit";
  return `A claim listing, in the layer ${limit === Infinity ? "unlimited" : amount(limit)} xs ${amount(priority)}`;
}
