// Computes the figures of one report.
import type { RunContext, RunSettings } from "../analysis/distribution/simulator.js";
import { DEFAULT_LEVELS, DEFAULT_REPLICATES, DEFAULT_SEED, Simulator } from "../analysis/distribution/simulator.js";
import { once } from "../formulas/call.js";
import { tableOf } from "../formulas/evaluate.js";
import type { Call } from "../formulas/formula.js";
import type { ResultTable } from "../formulas/table.js";
import type { DataKind } from "../model/data/book.js";
import { type Options, valueOf } from "../options/options.js";
import type { Figure, TableBlock } from "./blocks.js";
import { amountDecimals, formatCell } from "./format.js";
import { fixedOptions, formulaFor, type FormulaUse, optionsFor } from "./formula-use.js";
import type { JobData, ReportInput } from "./input.js";
import { tableBlock } from "./tabulate.js";

type FullSettings = RunSettings & { replicates: number; seed: number; levels: readonly number[] };

/** The request's settings with their defaults. A chosen segment may have its own E[Z]. */
export function settingsOf({ request, segmentOptions: { EZ } }: ReportInput): FullSettings {
  const { meanClaim = EZ === "auto" ? undefined : EZ, replicates = DEFAULT_REPLICATES } = request;
  return { meanClaim, replicates, seed: request.seed ?? DEFAULT_SEED, levels: request.levels ?? DEFAULT_LEVELS };
}

/** One input with its settings, and the results that several exhibits share. */
export class ReportContext<Data extends JobData = JobData, Input extends ReportInput<Data> = ReportInput<Data>> {
  readonly settings: FullSettings;
  readonly hasModelError: boolean;
  /** One number of decimals for all of the report's amounts. */
  readonly decimals = once(() => amountDecimals(this.input.data.scale()));
  private readonly results = new Map<unknown, unknown>();

  constructor(
    readonly input: Input,
    readonly run: RunContext,
  ) {
    this.settings = settingsOf(input);
    this.hasModelError = valueOf(input.options, "modelError") !== "no";
  }

  view(use: FormulaUse<Data>): View<Data> {
    return new View(this, use);
  }

  /** Computes a result the first time that its key is asked for. */
  shared<Result>(key: unknown, compute: () => Result): Result {
    if (!this.results.has(key)) this.results.set(key, compute());
    return this.results.get(key) as Result;
  }
}

/** The report as one exhibit sees it. It has only the options of the exhibit's formula. */
export class View<Data extends JobData = JobData> {
  readonly data: Data;
  readonly kind: DataKind;
  readonly options: Options;
  readonly levels: readonly number[];

  constructor(
    readonly context: ReportContext<Data>,
    private readonly use: FormulaUse<Data>,
  ) {
    this.data = { ...context.input.data, ...use.arguments?.(context.input.data) };
    this.kind = context.input.request.kind;
    this.options = optionsFor(use, context.input);
    this.levels = use.levels ?? context.settings.levels;
  }

  /** The view of another exhibit. */
  of(use: FormulaUse<Data>): View<Data> {
    return this.context.view(use);
  }

  /** What the formula gives. */
  async table(): Promise<ResultTable> {
    const { data, options, levels } = this;
    const call = { ...data, options, levels, simulator: this.simulator(), ownReplicates: () => undefined };
    return tableOf(formulaFor(this.use, this.kind)!.name, call as Call);
  }

  /** Runs an analysis of the book, with the formula's options and any that are added. */
  analyse<Result>(
    analysis: (book: Data["book"], options: Options, simulator: Simulator) => Result | Promise<Result>,
    added: Options = {},
  ): Promise<Result> {
    return this.simulator().perform((simulator) => analysis(this.data.book, { ...this.options, ...added }, simulator));
  }

  /** If the user asked for model error, adds to a title whether these figures have it. */
  titled(title: string): string {
    const fixed = fixedOptions(this.use, this.context.input);
    if (!this.context.hasModelError || fixed.modelError) return title;
    if (this.options.modelError) return `${title}, with model error`;
    return "modelError" in fixed ? `${title}, without model error` : title;
  }

  amount(value: number): string {
    return formatCell(value, "amount", this.context.decimals());
  }

  figure(label: string, value: number, detail?: string): Figure {
    return { label, value: this.amount(value), detail };
  }

  block(title: string, table: ResultTable): TableBlock {
    return tableBlock(title, table, this.context.decimals());
  }

  private simulator(): Simulator {
    return new Simulator(this.context.settings, this.context.run);
  }
}
