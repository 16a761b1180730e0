import { FORMULAS } from "../formulas/catalogue.js";
import type { Argument, Defaults, FormulaContext } from "../formulas/context.js";
import { evaluateFormula } from "../formulas/evaluate.js";
import { type Options, readOptions } from "../input/options.js";
import type { InputRange } from "../input/range.js";
import { readBook } from "../input/read-book.js";
import type { Book } from "../model/book.js";
import { InputError } from "../model/findings.js";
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

export type FormulaName = keyof typeof FORMULAS;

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

  /** The judgement applied and the notes on the run. Those on the data stand even where no simulation can run. */
  async remarks(): Promise<{ judgement: string[]; notes: string[] }> {
    try {
      const info = await this.run("CT.INFO");
      const values = (item: string): string[] => info.filter(([name]) => name === item).map(([, text]) => `${text}`);
      return { judgement: values("Judgement"), notes: values("Note") };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const notes = this.book.findings.filter(({ kind }) => kind === "note").map(({ message }) => message);
      return { judgement: [], notes };
    }
  }

  /** One number of decimals for all of the report's amounts. A reserve that nets to nearly 0 does not set it. */
  async decimals(): Promise<number> {
    const latest = this.book.incurred.reduce((sum, row) => sum + row.at(-1)!, 0);
    return amountDecimals(Math.max(Math.abs(await this.reserve()), latest / 1000));
  }

  private async evaluate(name: FormulaName, others: Record<string, Argument>): Promise<Table> {
    // Routing keeps one pair of each name, so a name given twice must be refused first.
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
