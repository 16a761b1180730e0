import type { Need } from "../analysis/bootstrap.js";
import { type LossDistribution, lossDistribution } from "../analysis/distribution.js";
import { factsOf, notesOn, type RunFacts } from "../analysis/facts.js";
import { fitMeans } from "../analysis/fitting.js";
import { reserve } from "../analysis/reserve.js";
import {
  DEFAULT_LEVELS,
  DEFAULT_REPLICATES,
  type RunContext,
  type RunSettings,
  Simulator,
} from "../analysis/simulator.js";
import { type FormulaName, FORMULAS } from "../formulas/catalogue.js";
import { tableOf } from "../formulas/evaluate.js";
import type { Call } from "../formulas/formula.js";
import type { ResultTable } from "../formulas/table.js";
import type { Book } from "../model/book.js";
import type { ClaimTriangles, ListingBook } from "../model/claims.js";
import { asInputError, type Finding } from "../model/findings.js";
import { type Options, optionsWhere } from "../options/options.js";
import { requireHonoured } from "../options/scope.js";
import { amountDecimals } from "./format.js";

export interface ReportInput extends RunSettings {
  book: Book;
  options: Options;
  /** The options as the user wrote them, for the record. */
  optionsText?: string;
  levels?: readonly number[];
  /** The claims that the book was summed from. */
  listing?: ReportListing;
}

export interface ReportListing {
  claims: ClaimTriangles;
  /** @throws InputError if the exposure does not fit the claims. */
  book(): ListingBook;
  /** The options by which it was read, and the law of claim sizes. */
  reading: Options;
  law: Options["law"];
}

/** The options that every analysis of a report takes: the judgement, the last-variance rule… */
export function commonOptions(options: Options): Options {
  return optionsWhere(options, (option) => !option.changesMeaning && option.for !== "table");
}

/** One book and one set of settings, for the analyses of a report. */
export class Source {
  readonly book: Book;
  readonly options: Options;
  readonly common: Options;
  /** The options that change what a figure means, which only the main simulation takes, or else a section of their own. */
  readonly ofMainRun: Options;
  readonly levels: readonly number[];
  readonly replicates: number;
  private knownDecimals: number | undefined;

  constructor(
    readonly input: ReportInput,
    readonly context: RunContext,
  ) {
    this.book = input.book;
    this.options = input.options;
    this.common = commonOptions(input.options);
    this.ofMainRun = optionsWhere(input.options, (option) => !!option.changesMeaning && option.for !== "section");
    this.levels = input.levels ?? DEFAULT_LEVELS;
    this.replicates = input.replicates ?? DEFAULT_REPLICATES;
  }

  /** Does an analysis under the common options and those added. */
  analyse<Result>(
    analysis: (book: Book, options: Options, simulator: Simulator) => Result | Promise<Result>,
    added: Options = {},
  ): Promise<Result> {
    const simulator = new Simulator(this.input, this.context);
    return simulator.perform(() => analysis(this.book, { ...this.common, ...added }, simulator));
  }

  /** The loss under the common options and those added. Analyses that ask for the same run share it. */
  loss(added: Options, need: Need = "total"): Promise<LossDistribution> {
    return this.analyse((book, options, simulator) => {
      requireHonoured("CT.INFO", FORMULAS["CT.INFO"], options);
      return lossDistribution(book, options, simulator, need);
    }, added);
  }

  /** The facts of the main simulation: the one with the user's method, horizon and interval. */
  async facts(): Promise<RunFacts> {
    return factsOf(await this.loss(this.ofMainRun), { ...this.common, ...this.ofMainRun });
  }

  /** What a formula gives on this book, with other arguments in place of the report's own. */
  async table(name: FormulaName, added: Options = {}, others: Partial<Call> = {}): Promise<ResultTable> {
    const { input, context } = this;
    const listing = name === "CT.CLAIMS" ? input.listing : undefined;
    const call = {
      book: listing?.book() ?? this.book,
      claims: input.listing?.claims,
      options: { ...this.common, law: listing?.law, ...added },
      simulator: new Simulator(input, context),
      levels: input.levels,
      ownReplicates: () => undefined,
      ...others,
    };
    return tableOf(name, call as Call);
  }

  get reserve(): number {
    return reserve(this.book, this.common);
  }

  /** The warnings and notes on the main simulation. Those on the data stand even where it cannot run. */
  async notes(): Promise<Finding[]> {
    try {
      return (await this.facts()).findings;
    } catch (error) {
      asInputError(error);
      return notesOn(this.book, fitMeans(this.book, this.common));
    }
  }

  /** One number of decimals for all of the report's amounts. A reserve that nets to nearly 0 does not set it. */
  get decimals(): number {
    const latest = this.book.incurred.reduce((sum, row) => sum + row.at(-1)!, 0);
    return (this.knownDecimals ??= amountDecimals(Math.max(Math.abs(this.reserve), latest / 1000)));
  }
}
