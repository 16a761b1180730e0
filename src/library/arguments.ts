// What a program passes in, checked as a formula's arguments are.
import { type RunContext, type RunSettings, Simulator } from "../analysis/distribution/simulator.js";
import { type FormulaName, FORMULAS } from "../formulas/catalogue.js";
import { type GivenOptions, parseOptions } from "../input/options.js";
import { rangeOf } from "../input/range.js";
import { withChosenSegment } from "../input/read-segments.js";
import { readMeanClaim, readReplicates, readSeed } from "../input/run-arguments.js";
import { type Book, type BookData, bookOf } from "../model/data/book.js";
import type { ListingBook } from "../model/data/claims.js";
import type { FindingCode } from "../model/findings/finding-codes.js";
import { refusal } from "../model/findings/findings.js";
import { isReadingOption, type OptionName, type Options } from "../options/options.js";
import { requireHonoured } from "../options/scope.js";
import { createNodeRunner } from "../runner/node.js";
import type { Runner } from "../runner/runner.js";
import type { Distribution } from "../simulation/distribution.js";
import { checkKeys } from "./keys.js";

/** A book from a `create…` or `read…` function, or a copy such as `{ ...book, exposure }`. The default kind is split. */
export type GivenBook = Omit<Book, "kind" | "unrecorded" | "findings"> &
  Partial<Pick<Book, "kind" | "unrecorded">> &
  Required<Pick<BookData, "findings">>;

/** The settings of a simulation. */
export interface BootstrapSettings extends RunSettings, Partial<RunContext> {
  /** As in a formula, such as "method=residual; horizon=1", or as an object: `{ method: "residual", horizon: 1 }`. */
  options?: GivenOptions;
}

/** The options that a book from `readBook` or `readTriangle` keeps. */
export interface KeptOptions {
  /** Its reading options, for ranges that are given later, such as the paid triangle. */
  reading?: Options;
  /** The other options in its segment's column "options", such as a tail. */
  segmentOptions?: Options;
}

/**
 * Parses options, and refuses those that the formula `name` refuses.
 *
 * @param kept Its reading options may be repeated in `given`. Any other is refused, since the book is already read.
 */
export function optionsFor(name: FormulaName, given: GivenOptions | undefined, kept: KeptOptions = {}): Options {
  const options = withChosenSegment(kept.segmentOptions ?? {}, parseOptions(given));
  const misplaced = (Object.keys(options) as OptionName[]).find(
    (option) => isReadingOption(option) && JSON.stringify(options[option]) !== JSON.stringify(kept.reading?.[option]),
  );
  if (misplaced) {
    const message = `options: ${misplaced} is for reading ranges. Give it to the function that reads the book.`;
    throw refusal("option-not-honoured", message);
  }
  requireHonoured(name, FORMULAS[name], options);
  return options;
}

/** Returns the checked book and options for the analysis behind the formula `name`. */
export function checked(name: FormulaName, given: GivenBook, options: GivenOptions | undefined): [Book, Options] {
  const book = ownBook(given);
  return [book, optionsFor(name, options, { segmentOptions: book.segmentOptions })];
}

/** The notes that `bookOf` derives from the amounts. */
const DERIVED_NOTES: readonly FindingCode[] = ["negative-new", "decrease-above-opening"];

/**
 * Checks and copies a book like any other data, since the caller may have put it together, as `{ ...book, exposure }`.
 * Even a frozen book may hold arrays that can change.
 */
export function ownBook(book: GivenBook): Book & KeptOptions {
  if (!book?.newClaims || !book.decrease || !book.exposure) {
    const problem = "book: this is not a book. Make one with createBook, createTriangle or a read function.";
    throw refusal("bad-argument", problem);
  }
  const findings = book.findings?.filter(({ code }) => !code || !DERIVED_NOTES.includes(code));
  const own = Object.freeze({ ...book, ...bookOf(book.kind ?? "split", { ...book, findings }) });
  if (own.kind === "single" && String(own.incurred) !== String(book.incurred)) {
    throw refusal("bad-argument", "book: its amounts were changed after it was made. Give them to createTriangle.");
  }
  return own;
}

/** Checks the keys of the settings of a function that takes a book. See `checkKeys`. */
export function checkSettings(book: GivenBook, settings: object, takes: readonly string[], inUse: object = {}): void {
  const { kind, exposure, layer, asIf } = (book ?? {}) as Partial<ListingBook>;
  const shared: Record<string, unknown> = { ...settings };
  checkKeys("settings", settings, takes, {
    ...layer,
    // The chain ladder uses no exposure, and a revalued listing has had its index applied.
    exposure: kind === "single" ? shared.exposure : exposure,
    index: asIf === undefined ? undefined : shared.index,
    ...inUse,
  });
}

export function runSettings({ meanClaim, replicates, seed }: RunSettings, leastReplicates?: number): RunSettings {
  const claim = readMeanClaim(rangeOf(meanClaim));
  return {
    meanClaim: claim === "auto" ? undefined : claim,
    replicates: readReplicates(rangeOf(replicates), leastReplicates),
    seed: readSeed(rangeOf(seed)),
  };
}

let sharedRunner: Runner | undefined;

export function simulatorFor(settings: BootstrapSettings, leastReplicates?: number): Simulator {
  const { signal, onProgress, runner = (sharedRunner ??= createNodeRunner()) } = settings;
  return new Simulator(runSettings(settings, leastReplicates), { runner, signal, onProgress });
}

export function checkedLevel(level: number): number {
  if (level > 0 && level < 1) return level;
  throw refusal("bad-argument", `level: ${level} is not valid. Give a probability between 0 and 1, such as 0.995.`);
}

export function checkingLevels<Checked extends Distribution>(distribution: Checked): Checked {
  return {
    ...distribution,
    quantile: (level) => distribution.quantile(checkedLevel(level)),
    quantileError: (level) => distribution.quantileError?.(checkedLevel(level)),
    tailMean: (level) => distribution.tailMean(checkedLevel(level)),
  };
}
