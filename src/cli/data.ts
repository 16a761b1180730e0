// The data of a report, from its BOOK and its flags.
import { findData } from "../input/files/find-data.js";
import type { InputRange } from "../input/range.js";
import { readLayer } from "../input/run-arguments.js";
import { type BySlot, PARTS } from "../input/slots.js";
import type { DataKind } from "../model/data/book.js";
import type { Layer } from "../model/data/claims.js";
import { refusal } from "../model/findings/findings.js";
import type { ReadingOptions } from "../options/reading.js";
import { exampleListing } from "../report/example-listing.js";
import { exampleSlots } from "../report/example.js";
import type { Files } from "./files.js";
import { readFlag } from "./settings.js";
import { valueRange } from "./values.js";

export interface DataFlags {
  new?: string;
  decrease?: string;
  exposure?: string;
  kind?: DataKind;
  priority?: string;
  limit?: string;
  meanClaim?: string;
}

export interface GivenData {
  kind: DataKind;
  ranges: BySlot<InputRange>;
  layer: Layer;
}

/** A flag that the data have no use for is refused, since its user expects other figures than would be printed. */
export async function givenData(
  book: string | undefined,
  flags: DataFlags,
  files: Files,
  options: ReadingOptions,
): Promise<GivenData> {
  const layer = {
    priority: readFlag("--priority", () => readLayer(valueRange(flags.priority ?? ""), undefined).priority),
    limit: readFlag("--limit", () => readLayer(undefined, valueRange(flags.limit ?? "")).limit),
  };
  const given: BySlot<InputRange> = {};
  for (const part of PARTS) if (flags[part] !== undefined) given[part] = await files.range(flags[part], part);
  if (book === undefined && flags.kind === "listing" && !given.new && !given.decrease) {
    return { kind: "listing", ranges: { ...exampleListing(), ...given }, layer };
  }
  const isSplit = book === undefined || given.new || given.decrease;
  if (isSplit && (flags.kind ?? "split") !== "split") {
    throw refusal(
      "bad-argument",
      `--kind ${flags.kind} takes its data from BOOK. Give one, without --new or --decrease.`,
    );
  }
  const { kind, ranges } =
    book === undefined
      ? { kind: "split" as const, ranges: fromFlags(given) }
      : findData(await files.tables(book, given), options, flags.kind);
  if (!kind)
    throw refusal("no-data", `${book} holds an exposure alone. Give the claims as BOOK, and this as --exposure.`);
  if (kind === "listing" && !ranges.exposure) {
    const other = flags.kind ? "" : " If it is one cumulative triangle, give --kind single.";
    throw refusal(
      "missing-sheet",
      `${book} is a claim listing. Give each origin's exposure with --exposure FILE.${other}`,
    );
  }
  for (const flag of ["priority", "limit"] as const) {
    if (kind === "listing" || flags[flag] === undefined) continue;
    const other = kind === "single" && !flags.kind ? ", or give --kind listing if BOOK lists claims" : "";
    throw refusal(
      "bad-argument",
      `--${flag} cuts each claim of a listing, and a triangle has no claims to cut. Drop it${other}.`,
    );
  }
  if (kind === "single" && flags.meanClaim !== undefined) {
    throw refusal(
      "bad-argument",
      `--mean-claim: ${book} is one cumulative triangle, which needs no claim size. Drop it.`,
    );
  }
  return { kind, ranges, layer };
}

function fromFlags(given: BySlot<InputRange>): BySlot<InputRange> {
  const missing = PARTS.filter((part) => !given[part]).map((part) => `--${part}`);
  if (missing.length === 0) return given;
  if (missing.length === PARTS.length) return exampleSlots();
  throw refusal("bad-argument", `Give ${missing.join(" and ")} too, or a BOOK that holds the rest.`);
}
