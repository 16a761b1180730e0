import type { PriorRate } from "../analysis/reserve/benchmarks.js";
import type { Need } from "../analysis/distribution/bootstrap.js";
import type { YearEndData } from "../analysis/year-end/cash-flows.js";
import { claimsDistribution } from "../analysis/distribution/claims.js";
import { type LossDistribution, lossDistribution } from "../analysis/distribution/distribution.js";
import { factsOf, notesOn, type RunFacts } from "../analysis/distribution/facts.js";
import { fitMeans } from "../analysis/fitting/fitting.js";
import { modelErrorOf } from "../analysis/fitting/model-error.js";
import type { Tower } from "../analysis/pricing/price.js";
import { reserve } from "../analysis/reserve/reserve.js";
import {
  DEFAULT_LEVELS,
  DEFAULT_REPLICATES,
  type RunContext,
  type RunSettings,
  Simulator,
} from "../analysis/distribution/simulator.js";
import { type FormulaName, FORMULAS } from "../formulas/catalogue.js";
import { tableOf } from "../formulas/evaluate.js";
import type { Call } from "../formulas/formula.js";
import type { Cell, ResultTable } from "../formulas/table.js";
import type { InputRange } from "../input/range.js";
import type { TowerRanges } from "../input/read-tower.js";
import type { Book, DataKind } from "../model/data/book.js";
import { isListing, type Layer } from "../model/data/claims.js";
import { asInputError, type Finding } from "../model/findings/findings.js";
import { type Options, optionsWhere, valueOf } from "../options/options.js";
import { PRICING_OPTIONS } from "../options/pricing.js";
import { requireHonoured } from "../options/scope.js";
import { amountDecimals } from "./format.js";
import type { UserJob } from "./jobs.js";
import type { ReportPortfolio, YearEnd, YearEndRanges } from "./year-end.js";

export type ReportRanges = YearEndRanges & TowerRanges & { priorRate?: InputRange };

export interface Given {
  reading: [kind: DataKind, ranges: ReportRanges, layer: Layer, options: Options, job?: UserJob];
  /** The parts of a report's input that follow from the reading. The others are settings. */
  derived: string[];
}

export interface ReportInput extends RunSettings {
  book: Book;
  options: Options;
  /** The options as the user wrote them, for the record. */
  optionsText?: string;
  /** What the data were read from, for the record. */
  given?: Given;
  levels?: readonly number[];
  /** The options that belong to a listing's claims alone. */
  listing?: ReportListing;
  /** Only in the report on a listing's price. */
  tower?: Tower;
  /** Only in the report on one book's year end. */
  yearEnd?: YearEnd;
  /** In place of it, for several segments. `book` is then the first of them, and no figure may come from it. */
  portfolio?: ReportPortfolio;
  priorRates?: readonly PriorRate[];
}

export interface ReportListing {
  /** The options by which it was read, and the law of claim sizes. */
  reading: Options;
  law: Options["law"];
}

/** The options that every analysis of a report takes: the judgement, the last-variance rule… */
export function commonOptions(options: Options): Options {
  return optionsWhere(
    options,
    (option) => !option.changesMeaning && option.for !== "table" && option.for !== "section",
  );
}

/** Those that only a price takes: the trends, the new origin and its terms. */
export function pricingOptions(options: Options): Options {
  return optionsWhere(options, (_, name) => name in PRICING_OPTIONS);
}

/** Facts of a run that speak of N and D, which the owner of a single triangle has never seen. */
const OF_SPLIT_DATA: readonly Cell[] = ["Sampler", "Share with N < 0", "Share with D > C"];

/** The chain ladder takes no exposure. Left in, it would change the draws of a seed. */
function withoutExposure(book: Book): Book {
  return Object.freeze({ ...book, exposure: book.exposure.map(() => 1) });
}

/** One book and one set of settings, for the analyses of a report. */
export class Source {
  readonly book: Book;
  readonly options: Options;
  readonly common: Options;
  /** The options that change what a figure means, which only the main simulation takes, or else a section of their own. */
  readonly ofMainRun: Options;
  /** The user's method and horizon, neither studentised nor with model error. */
  readonly ofPlainRun: Options;
  readonly pricing: Options;
  /** Those of them that a rate takes, which has no year for aggregate terms. */
  readonly ofRate: Options;
  readonly hasModelError: boolean;
  /** The user's model error, for every analysis that can honour it. Empty if there is none. */
  readonly modelError: Options;
  /** That of the headline's second figure: the user's, or else the one for incurred data. */
  readonly shownModelError: Options;
  readonly levels: readonly number[];
  readonly replicates: number;
  private knownDecimals: number | undefined;

  constructor(
    readonly input: ReportInput,
    readonly context: RunContext,
  ) {
    this.book = input.book.kind === "single" ? withoutExposure(input.book) : input.book;
    this.options = input.options;
    this.common = commonOptions(input.options);
    this.ofMainRun = optionsWhere(input.options, (option) => !!option.changesMeaning && option.for !== "section");
    const { method, horizon, modelError, modelErrorConstants } = input.options;
    this.ofPlainRun = { method, horizon };
    this.pricing = pricingOptions(input.options);
    this.ofRate = { exposureTrend: input.options.exposureTrend, trendTo: input.options.trendTo };
    this.hasModelError = valueOf(input.options, "modelError") !== "no";
    this.shownModelError = { modelError: this.hasModelError ? modelError : "yes", modelErrorConstants };
    this.modelError = this.hasModelError ? this.shownModelError : {};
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
      // Whichever section starts the headline's plain run, that run draws the second figure too.
      const isOfHeadline =
        !this.hasModelError &&
        options.nextExposure === undefined &&
        (["method", "horizon"] as const).every((name) => valueOf(options, name) === valueOf(this.options, name));
      return lossDistribution(
        book,
        options,
        simulator,
        need,
        isOfHeadline ? modelErrorOf(this.shownModelError) : undefined,
      );
    }, added);
  }

  /** The title of a result that honours the user's model error or, with "without", of one that cannot. */
  titled(title: string, preposition: "with" | "without" = "with"): string {
    return this.hasModelError ? `${title}, ${preposition} model error` : title;
  }

  /** The facts of the main simulation: the one with the user's method, horizon and interval. */
  async facts(): Promise<RunFacts> {
    return factsOf(await this.loss(this.ofMainRun), { ...this.common, ...this.ofMainRun });
  }

  /** What a formula gives on this book, with other arguments in place of the report's own. */
  async table(name: FormulaName, added: Options = {}, others: Partial<Call> = {}): Promise<ResultTable> {
    const { input, context } = this;
    const listing = name === "CT.CLAIMS" || name === "CT.PRICE" ? input.listing : undefined;
    const call = {
      book: name === "SCHNIEPER.BENCHMARKS" ? input.book : this.book,
      claims: isListing(this.book) ? this.book : undefined,
      tower: input.tower,
      yearEnd: this.closing,
      layerPaid: input.yearEnd?.layerPaid,
      priorOptions: input.yearEnd?.priorOptions,
      priorRates: input.priorRates,
      ...input.portfolio,
      options: { ...this.common, law: listing?.law, ...added },
      simulator: new Simulator(input, context),
      levels: input.levels,
      ownReplicates: () => undefined,
      ...others,
    };
    return tableOf(name, call as Call);
  }

  get closing(): YearEndData | undefined {
    const closing = this.input.yearEnd?.closing;
    return closing && { ...closing, book: this.book };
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
      return this.dataNotes();
    }
  }

  dataNotes(): Finding[] {
    return notesOn(this.book, fitMeans(this.book, this.common));
  }

  /** What the bootstrap of a listing's claims adds to those notes. Its tables say why, if it cannot run. */
  async claimsNotes(): Promise<Finding[]> {
    const { book, input } = this;
    if (!isListing(book)) return [];
    const said = new Set((await this.notes()).map(({ message }) => message));
    const findings = await this.analyse(
      async (_, options, simulator) =>
        factsOf(await claimsDistribution(book, options, simulator, "total"), options).findings,
      { law: input.listing?.law, ...this.modelError },
    ).catch((error: unknown) => void asInputError(error));
    return findings?.filter(({ message }) => !said.has(message)) ?? [];
  }

  /** Whether a run's fact of this name means anything for this kind of data. */
  shows(fact: Cell): boolean {
    return this.book.kind !== "single" || !OF_SPLIT_DATA.includes(fact);
  }

  /** One number of decimals for all of the report's amounts. A reserve that nets to nearly 0 does not set it. */
  get decimals(): number {
    const latest = this.book.incurred.reduce((sum, row) => sum + row.at(-1)!, 0);
    const size = (): number => {
      const { tower, portfolio } = this.input;
      if (portfolio)
        return Math.max(...portfolio.segments.map(({ book, options }) => Math.abs(reserve(book, options))));
      if (tower) return Math.max(latest / 1000, ...tower.layers.map(({ priority }) => priority));
      // As-if triangles have no reserve to book, but its size will serve.
      return Math.max(
        Math.abs(reserve(this.book, { ...this.common, trendTo: this.book.asIf?.toString() })),
        latest / 1000,
      );
    };
    return (this.knownDecimals ??= amountDecimals(size()));
  }
}
