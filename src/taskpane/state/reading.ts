import { check } from "../../analysis/check.js";
import { claimSize } from "../../analysis/continuous.js";
import type { Inputs } from "../../excel/inputs.js";
import type { Settings } from "../../excel/settings.js";
import type { Link } from "../../excel/workbook/links.js";
import { cellsOf } from "../../formulas/table.js";
import { claimsTable } from "../../formulas/tables/triangles.js";
import { parseOptions } from "../../input/options.js";
import { type InputRange, rangeOf } from "../../input/range.js";
import { readBook } from "../../input/read-book.js";
import { readExposureFor, readListing } from "../../input/read-listing.js";
import { readLayer } from "../../input/run-arguments.js";
import { type BySlot, slotsFor } from "../../input/slots.js";
import type { Book } from "../../model/book.js";
import { type ClaimTriangles, listingBook } from "../../model/claims.js";
import { asInputError, type Finding } from "../../model/findings.js";
import { isReadingOption, type Options, optionsWhere, writeOptions } from "../../options/options.js";
import { commonOptions, type ReportListing } from "../../report/source.js";

/** What the pane makes of the ranges and settings, before any simulation. */
export interface Reading {
  findings: readonly Finding[];
  /** Both are absent if a range is missing or an error was found. */
  inputs?: Inputs;
  book?: Book;
  /** X̂, the bound on E[Z], where it can be estimated. */
  claimRatio?: number;
}

export function readData(links: BySlot<Link>, settings: Settings): Reading {
  if (!slotsFor(settings.listing).every((slot) => links[slot]?.range)) return { findings: [] };
  const findings: Finding[] = [];
  try {
    const given = { ...parseOptions(settings.options), method: settings.method, lastVariance: settings.lastVariance };
    const options = optionsWhere(
      given,
      (option, name) => name !== "law" && option.for !== (settings.listing ? "triangles" : "listing"),
    );
    const listing = settings.listing ? listingOf(links, settings, given) : undefined;
    findings.push(...(listing?.claims.findings ?? []));
    const [newClaims, decrease] = listing ? spillsOf(listing.claims) : [links.new!.range, links.decrease!.range];
    const book = readBook(newClaims, decrease, links.exposure!.range, options);
    const common = commonOptions(options);
    findings.push(...check(book, common, { withTests: false }));
    if (findings.some(({ severity }) => severity === "error")) return { findings };
    const report = { book, listing, options, optionsText: writeOptions(options), ...runSettings(settings) };
    return { findings, inputs: { report, links, settings }, book, claimRatio: claimRatio(book, common) };
  } catch (error) {
    return { findings: [...findings, ...asInputError(error).findings] };
  }
}

const runSettings = ({
  meanClaim,
  replicates,
  seed,
  levels,
}: Settings): Pick<Settings, "meanClaim" | "replicates" | "seed" | "levels"> => ({
  meanClaim,
  replicates,
  seed,
  levels,
});

/** The same reading for another E[Z], M, seed or levels, which spares a large book; undefined if more has changed. */
export function updated(reading: Reading, links: BySlot<Link>, settings: Settings): Reading | undefined {
  const { inputs } = reading;
  const run = runSettings(settings);
  const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
  if (!inputs || !same({ ...inputs.settings, ...run }, settings)) return undefined;
  for (const slot of slotsFor(settings.listing)) {
    const [before, now] = [inputs.links[slot], links[slot]];
    if (before?.range !== now?.range || !same(before?.target, now?.target)) return undefined;
  }
  return { ...reading, inputs: { ...inputs, settings, report: { ...inputs.report, ...run } } };
}

/** A listing may be long, so it is summed again only when its layer or its reading changes. */
const summed = new WeakMap<InputRange, { key: string; claims: ClaimTriangles }>();

function listingOf(links: BySlot<Link>, { priority, limit }: Settings, options: Options): ReportListing {
  const range = links.listing!.range!;
  const reading = optionsWhere(options, (option, name) => isReadingOption(name) && option.for !== "triangles");
  const key = JSON.stringify([priority, limit, reading]);
  if (summed.get(range)?.key !== key) {
    summed.set(range, { key, claims: readListing(range, readLayer(rangeOf(priority), rangeOf(limit)), reading) });
  }
  const { claims } = summed.get(range)!;
  const book: ReportListing["book"] = () =>
    listingBook(claims, readExposureFor(claims.origins, links.exposure!.range, reading));
  return { claims, book, reading, law: options.law };
}

/** What SCHNIEPER.FROMCLAIMS spills, so that the pane reads a listing as its sheet's formulas do. */
function spillsOf(claims: ClaimTriangles): InputRange[] {
  return (["new", "decrease"] as const).map((part) => ({ cells: cellsOf(claimsTable(claims, part)) }));
}

function claimRatio(book: Book, options: Options): number | undefined {
  try {
    return options.claimRatio ?? claimSize(book, options, {}).claimRatio;
  } catch (error) {
    // The run says why, and the other methods do without it.
    return void asInputError(error);
  }
}
