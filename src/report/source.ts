import { type FormulaName, FORMULAS } from "../formulas/catalogue.js";
import type { Argument, Defaults, FormulaContext } from "../formulas/context.js";
import { evaluateFormula } from "../formulas/evaluate.js";
import { fitMeans } from "../formulas/fitting.js";
import { type Options, readOptions } from "../input/options.js";
import type { InputRange } from "../input/range.js";
import { readBook } from "../input/read-book.js";
import { describeJudgement } from "../input/read-judgement.js";
import { DEFAULT_REPLICATES } from "../input/run-arguments.js";
import type { Book } from "../model/book.js";
import { doubtsAbout } from "../model/doubts.js";
import { InputError } from "../model/findings.js";
import type { Fit } from "../model/fit.js";
import type { Table } from "../tables/table.js";
import { amountDecimals } from "./format.js";
import { joinOptions, type RoutedOptions, routeOptions } from "./option-routing.js";

export interface ReportInput {
  newClaims: InputRange;
  decrease: InputRange;
  exposure: InputRange;
  meanClaim?: number | "auto";
  replicates?: number;
  seed?: number;
  levels?: readonly number[];
  options?: string;
}

export type { FormulaName };

/** The level of the headline quantile and of the charts' marks. */
export const KEY_LEVEL = 0.995;

/** Evaluates formulas on one book and one set of settings, each call once. All of a report's figures come from here. */
export class Source {
  readonly routed: RoutedOptions;
  private readonly tables = new Map<string, Promise<Table>>();
  private cachedBook?: Book;

  constructor(
    readonly input: ReportInput,
    readonly context: FormulaContext,
  ) {
    this.routed = routeOptions(input.options ?? "");
  }

  /** @throws InputError */
  get options(): Options {
    return readOptions({ cells: [[this.input.options ?? ""]] });
  }

  /** @throws InputError */
  get book(): Book {
    const { newClaims, decrease, exposure } = this.input;
    return (this.cachedBook ??= readBook(newClaims, decrease, exposure, this.options));
  }

  get replicates(): number {
    return this.input.replicates ?? this.context.defaults?.replicates ?? DEFAULT_REPLICATES;
  }

  /** For what no formula's table tells, such as which cells the estimates rest on. @throws InputError */
  get fit(): Fit {
    return fitMeans(this.book, { ...this.options, nextExposure: undefined });
  }

  /**
   * A formula's result.
   *
   * @param options added to the user's common options
   * @param others arguments, by parameter name, in place of the report's own
   */
  table(name: FormulaName, options: string = "", others: Record<string, Argument> = {}): Promise<Table> {
    const text = joinOptions(this.routed.common, options);
    const key = JSON.stringify([name, text, Object.entries(others)]);
    if (!this.tables.has(key)) this.tables.set(key, this.evaluate(name, { options: text, ...others }));
    return this.tables.get(key)!;
  }

  /** A table of the main simulation: the one with the user's method, horizon and interval. */
  run(name: FormulaName, others?: Record<string, Argument>): Promise<Table> {
    return this.table(name, this.routed.run, others);
  }

  async reserve(): Promise<number> {
    return +(await this.table("SCHNIEPER.RESERVE"))[0][0];
  }

  /** The judgement applied, in words. */
  get judgement(): string[] {
    return describeJudgement(this.options);
  }

  /** The notes on the main simulation. Those on the data stand even where it cannot run. */
  async notes(): Promise<string[]> {
    try {
      return (await this.run("CT.INFO")).filter(([item]) => item === "Note").map(([, text]) => String(text));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const findings = [...this.book.findings, ...doubtsAbout(this.book, this.fit)];
      return findings.filter(({ kind }) => kind === "note").map(({ message }) => message);
    }
  }

  /** One number of decimals for all of the report's amounts. A reserve that nets to nearly 0 does not set it. */
  async decimals(): Promise<number> {
    const latest = this.book.incurred.reduce((sum, row) => sum + row.at(-1)!, 0);
    return amountDecimals(Math.max(Math.abs(await this.reserve()), latest / 1000));
  }

  private async evaluate(name: FormulaName, others: Record<string, Argument>): Promise<Table> {
    // A bad option is refused by every table, wherever it was routed.
    void this.options;
    const { newClaims, decrease, exposure, meanClaim, replicates, seed, levels } = this.input;
    const own = { new: newClaims, decrease, exposure, EZ: meanClaim, M: replicates, seed, levels: levels && [levels] };
    const values: Record<string, Argument> = { ...own, ...others };
    const args = FORMULAS[name].parameters.map((parameter: string) => values[parameter]);
    return evaluateFormula(name, args, name === "SCHNIEPER.BACKTEST" ? this.withOwnDefaults() : this.context);
  }

  /** For the formula that has no arguments for E[Z], M and the seed. */
  private withOwnDefaults(): FormulaContext {
    const { input, context } = this;
    const defaults: Defaults = {
      meanClaim: input.meanClaim === "auto" ? undefined : (input.meanClaim ?? context.defaults?.meanClaim),
      replicates: input.replicates ?? context.defaults?.replicates,
      seed: input.seed ?? context.defaults?.seed,
    };
    return { ...context, defaults };
  }
}
