// What a program passes in, checked as a formula's arguments are.
import { type RunContext, type RunSettings, Simulator } from "../analysis/distribution/simulator.js";
import { type FormulaName, FORMULAS } from "../formulas/catalogue.js";
import { type GivenOptions, parseOptions } from "../input/options.js";
import { rangeOf } from "../input/range.js";
import { readMeanClaim, readReplicates, readSeed } from "../input/run-arguments.js";
import { type Book, type BookData, bookOf, type Label } from "../model/data/book.js";
import type { ListingBook } from "../model/data/claims.js";
import type { FindingCode } from "../model/findings/finding-codes.js";
import { InputError, refusal } from "../model/findings/findings.js";
import { isReadingOption, type OptionName, type Options, optionsWhere, writeOptions } from "../options/options.js";
import { requireHonoured } from "../options/scope.js";
import { createNodeRunner } from "../runner/node.js";
import type { Runner } from "../runner/runner.js";
import type { Distribution } from "../simulation/distribution.js";
import { checkKeys, SIMULATION_KEYS } from "./keys.js";

/** A book from a `create…` or `read…` function, or a copy such as `{ ...book, exposure }`. The default kind is split. */
export type GivenBook = Omit<Book, "kind" | "unrecorded" | "findings"> &
  Partial<Pick<Book, "kind" | "unrecorded">> &
  Required<Pick<BookData, "findings">>;

/** The settings of a simulation. */
export interface BootstrapSettings extends RunSettings, Partial<RunContext> {
  /** As in a formula, such as "method=residual; horizon=1", or as an object: `{ method: "residual", horizon: 1 }`. */
  options?: GivenOptions;
}

/** The reading options that `readBook` or `readTriangle` was given, which the book keeps. */
export function readingOf(book: object): Options {
  return (book as { reading?: Options } | undefined)?.reading ?? {};
}

/**
 * Parses options, and refuses those that the formula `name` refuses.
 *
 * @param reading The reading options that may be repeated here. Any other is refused, since the book is already read.
 */
export function optionsFor(name: FormulaName, given: GivenOptions | undefined, reading: Options = {}): Options {
  const options = parseOptions(given);
  const misplaced = (Object.keys(options) as OptionName[]).find(
    (option) => isReadingOption(option) && JSON.stringify(options[option]) !== JSON.stringify(reading[option]),
  );
  if (misplaced) {
    const message = `options: ${misplaced} is for reading ranges. Give it to the function that reads the book.`;
    throw refusal("option-not-honoured", message);
  }
  requireHonoured(name, FORMULAS[name], options);
  return options;
}

/**
 * Reads a further range with the book's reading options, as a formula does. A program may also give the range in the
 * plain layout, so it is read both ways, and refused if they give different amounts and its labels do not decide.
 * `firstValuation`, and an option that is repeated in `options`, always apply.
 */
export function readLikeBook<Value>(
  argument: string,
  book: GivenBook,
  options: Options,
  read: (options: Options) => Value,
  describe: (value: Value) => { amounts: unknown; origins?: readonly Label[] },
): Value {
  const unconfirmed = optionsWhere(readingOf(book), (_, name) => name !== "firstValuation" && !(name in options));
  const plain = { firstValuation: readingOf(book).firstValuation, ...options };
  if (!writeOptions(unconfirmed)) return read(plain);
  const values = [{ ...unconfirmed, ...plain }, plain].flatMap((each) => {
    try {
      return [read(each)];
    } catch (error) {
      if (error instanceof InputError) return [];
      throw error;
    }
  });
  // If both ways fail, throw the formula's error.
  if (values.length === 0) return read({ ...unconfirmed, ...plain });
  if (new Set(values.map((value) => JSON.stringify(describe(value).amounts))).size === 1) return values[0];
  const matching = values.filter((value) => String(describe(value).origins) === String(book.origins));
  if (matching.length === 1 && book.origins.some((origin, i) => origin !== i + 1)) return matching[0];
  throw refusal(
    "ambiguous-shape",
    `${argument}: it gives different amounts with and without the book's reading options. ` +
      `Give it in the same form as the book, and confirm that by adding "${writeOptions(unconfirmed)}" to the options.`,
  );
}

/** The notes that `bookOf` derives from the amounts. */
const DERIVED_NOTES: readonly FindingCode[] = ["negative-new", "decrease-above-opening"];

/**
 * Checks and copies a book like any other data, since the caller may have put it together, as `{ ...book, exposure }`.
 * That it is frozen proves nothing of its arrays.
 */
export function ownBook(book: GivenBook): Book {
  if (!book?.newClaims || !book.decrease || !book.exposure) {
    throw refusal(
      "bad-argument",
      "book: this is not a book. Make one with createBook, createTriangle or a read function.",
    );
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

export function simulatorFor(settings: BootstrapSettings): Simulator {
  const { signal, onProgress, runner = (sharedRunner ??= createNodeRunner()) } = settings;
  return new Simulator(runSettings(settings), { runner, signal, onProgress });
}

/** Checks the arguments of a simulation as the formula `name` does, and runs its analysis. */
export async function simulating<Result>(
  name: FormulaName,
  book: GivenBook,
  settings: BootstrapSettings,
  analysis: (book: Book, options: Options, simulator: Simulator) => Result | Promise<Result>,
  takes: readonly string[] = SIMULATION_KEYS,
): Promise<Result> {
  checkSettings(book, settings, takes);
  const options = optionsFor(name, settings.options);
  const simulator = simulatorFor(settings);
  return simulator.perform(() => analysis(ownBook(book), options, simulator));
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
