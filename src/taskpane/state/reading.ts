import { itemOf } from "../../charts/columns.js";
import { checkBook } from "../../formulas/check.js";
import type { FormulaContext } from "../../formulas/context.js";
import { readOptions } from "../../input/options.js";
import type { InputRange } from "../../input/range.js";
import { readListing } from "../../input/read-listing.js";
import { readLayer } from "../../input/run-arguments.js";
import type { Book } from "../../model/book.js";
import { type Finding, InputError } from "../../model/findings.js";
import type { Settings } from "../../office/settings.js";
import { joinOptions } from "../../report/option-routing.js";
import { type ReportInput, Source } from "../../report/source.js";
import { type Table, triangleTable } from "../../tables/table.js";
import { type BySlot, slotsFor } from "../parts.js";
import type { Link } from "../workbook/links.js";
import { asRange, filterOptions } from "./draft.js";
import { TRIANGLE_FIELDS } from "./fields.js";
import { readingOptions } from "./files.js";

/** The listing behind triangles that the pane made. */
export interface Claims {
  listing: InputRange;
  priority?: number;
  limit?: number;
  /** The options by which it is read. */
  reading: string;
  /** The option for the law of claim sizes, or "". */
  law: string;
}

/** Everything that decides the figures. */
export interface Job {
  input: ReportInput;
  claims?: Claims;
  links: BySlot<Link>;
  settings: Settings;
}

/** What the pane makes of the ranges and settings, before any simulation. */
export interface Reading {
  findings: readonly Finding[];
  /** Both are absent if a range is missing or an error was found. */
  job?: Job;
  book?: Book;
  /** X̂, the bound on E[Z], where it can be estimated. */
  claimRatio?: number;
}

export async function readData(links: BySlot<Link>, settings: Settings, context: FormulaContext): Promise<Reading> {
  if (!slotsFor(settings.listing).every((slot) => links[slot]?.range)) return { findings: [] };
  const claims = settings.listing ? claimsOf(links.listing!.range!, settings) : undefined;
  let triangles: Triangles;
  try {
    triangles = claims
      ? trianglesOf(claims)
      : { newClaims: links.new!.range!, decrease: links.decrease!.range!, findings: [] };
  } catch (error) {
    if (error instanceof InputError) return { findings: error.findings };
    throw error;
  }
  const { newClaims, decrease } = triangles;
  const exposure = links.exposure!.range!;
  const { meanClaim, replicates, seed, levels } = settings;
  const input = { newClaims, decrease, exposure, meanClaim, replicates, seed, levels, options: bookOptions(settings) };
  const source = new Source(input, context);
  const checked = checkBook(newClaims, decrease, exposure, asRange(source.routed.common));
  const findings = [...triangles.findings, ...checked.filter(({ kind }) => kind !== "test")];
  if (findings.some(({ kind }) => kind === "error")) return { findings };
  return { findings, job: { input, claims, links, settings }, book: source.book, claimRatio: await claimRatio(source) };
}

/** The same reading for another E[Z], M, seed or levels, which spares a large book; undefined if more has changed. */
export function updated(reading: Reading, links: BySlot<Link>, settings: Settings): Reading | undefined {
  const { job } = reading;
  const { meanClaim, replicates, seed, levels } = settings;
  const run = { meanClaim, replicates, seed, levels };
  const same = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);
  if (!job || !same({ ...job.settings, ...run }, settings)) return undefined;
  for (const slot of slotsFor(settings.listing)) {
    const [before, now] = [job.links[slot], links[slot]];
    if (before?.range !== now?.range || !same(before?.target, now?.target)) return undefined;
  }
  return { ...reading, job: { ...job, settings, input: { ...job.input, ...run } } };
}

function bookOptions({ options, method, lastVariance, listing }: Settings): string {
  return joinOptions(
    filterOptions(options, "without", ["law", ...(listing ? TRIANGLE_FIELDS : ["firstOrigin", "lastOrigin"])]),
    method ? `method=${method}` : "",
    lastVariance ? `lastVariance=${lastVariance}` : "",
  );
}

function claimsOf(listing: InputRange, { priority, limit, options }: Settings): Claims {
  const reading = filterOptions(readingOptions({ options }), "without", TRIANGLE_FIELDS);
  return { listing, priority, limit, reading, law: filterOptions(options, "only", ["law"]) };
}

interface Triangles {
  newClaims: InputRange;
  decrease: InputRange;
  findings: readonly Finding[];
}

/** A listing may be long, so it is summed again only when its layer or its reading changes. */
const summed = new WeakMap<InputRange, { key: string; triangles: Triangles }>();

/** What SCHNIEPER.FROMCLAIMS gives, in one pass over the listing. */
function trianglesOf({ listing, priority, limit, reading }: Claims): Triangles {
  const key = JSON.stringify([priority, limit, reading]);
  const known = summed.get(listing);
  if (known?.key === key) return known.triangles;
  const layer = readLayer(asRange(priority ?? 0), asRange(limit ?? 0));
  const claims = readListing(listing, layer, readOptions(asRange(reading)));
  const [newClaims, decrease] = [claims.newClaims, claims.decrease].map((rows) => ({
    cells: triangleTable(claims, rows),
  }));
  const triangles = { newClaims, decrease, findings: claims.findings };
  summed.set(listing, { key, triangles });
  return triangles;
}

async function claimRatio(source: Source): Promise<number | undefined> {
  const { claimRatio: selected, lastVariance = "zero" } = source.options;
  try {
    // The bound is that of the simulations, whose last-variance rule is zero by default.
    const size = (): Promise<Table> => source.table("CT.CLAIMSIZE", `lastVariance=${lastVariance}`, { EZ: "auto" });
    return selected ?? Number(itemOf(await size(), "X̂"));
  } catch (error) {
    // The run says why, and the other methods do without it.
    if (error instanceof InputError) return undefined;
    throw error;
  }
}
