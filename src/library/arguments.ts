// What a program passes in, checked as a formula's arguments are.
import { type RunContext, type RunSettings, Simulator } from "../analysis/distribution/simulator.js";
import { type FormulaName, FORMULAS } from "../formulas/catalogue.js";
import { type GivenOptions, parseOptions } from "../input/options.js";
import { rangeOf } from "../input/range.js";
import { readMeanClaim, readReplicates, readSeed } from "../input/run-arguments.js";
import { type Book, type BookData, bookOf } from "../model/data/book.js";
import type { FindingCode } from "../model/findings/finding-codes.js";
import { refusal } from "../model/findings/findings.js";
import { isReadingOption, OPTION_NAMES, type OptionName, type Options } from "../options/options.js";
import { requireHonoured } from "../options/scope.js";
import { createNodeRunner } from "../runner/node.js";
import type { Runner } from "../runner/runner.js";
import type { Distribution } from "../simulation/distribution.js";

/** A book as a program may hold one. Without a kind, it is split. */
export type GivenBook = Omit<Book, "kind" | "unrecorded" | "findings"> &
  Partial<Pick<Book, "kind" | "unrecorded">> &
  Required<Pick<BookData, "findings">>;

export interface BootstrapSettings extends RunSettings, Partial<RunContext> {
  /** As in a formula, such as "method=residual; horizon=1", or as an object: `{ method: "residual", horizon: 1 }`. */
  options?: GivenOptions;
}

/** The options, if the formula that gives the same figures would take them. */
export function optionsFor(name: FormulaName, given: GivenOptions | undefined): Options {
  const options = parseOptions(given);
  const misplaced = (Object.keys(options) as OptionName[]).find(isReadingOption);
  if (misplaced) {
    const message = `options: ${misplaced} is for reading ranges. Give createBook the book as it is to be used.`;
    throw refusal("option-not-honoured", message);
  }
  return scoped(name, options);
}

export function scoped(name: FormulaName, options: Options): Options {
  requireHonoured(name, FORMULAS[name], options);
  return options;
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

/** An option given beside the settings' `options`, or in the settings' place, would be lost. */
export function checkedSettings<Settings extends object>(settings: Settings): Settings {
  if (typeof settings !== "object" || settings === null) {
    throw refusal("bad-argument", 'settings: give an object, such as { seed: 2, options: "horizon=1" }.');
  }
  const stray = OPTION_NAMES.find((option) => option in settings);
  if (stray) throw refusal("bad-argument", `settings: ${stray} is an option. Give it as { options: { ${stray} } }.`);
  return settings;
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
  const { signal, onProgress, runner = (sharedRunner ??= createNodeRunner()) } = checkedSettings(settings);
  return new Simulator(runSettings(settings), { runner, signal, onProgress });
}

/** Does an analysis that simulates, under the options that the formula `name` takes. */
export async function simulating<Result>(
  name: FormulaName,
  book: GivenBook,
  settings: BootstrapSettings,
  analysis: (book: Book, options: Options, simulator: Simulator) => Result | Promise<Result>,
): Promise<Result> {
  const options = optionsFor(name, checkedSettings(settings).options);
  const simulator = simulatorFor(settings);
  return simulator.perform(() => analysis(ownBook(book), options, simulator));
}

export function checkedLevel(level: number): number {
  if (level > 0 && level < 1) return level;
  throw refusal("bad-argument", `level: ${level} will not do. Give a probability between 0 and 1, such as 0.995.`);
}

export function checkingLevels<Checked extends Distribution>(distribution: Checked): Checked {
  return {
    ...distribution,
    quantile: (level) => distribution.quantile(checkedLevel(level)),
    quantileError: (level) => distribution.quantileError?.(checkedLevel(level)),
    tailMean: (level) => distribution.tailMean(checkedLevel(level)),
  };
}
