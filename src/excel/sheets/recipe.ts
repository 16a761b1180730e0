import type { FormulaName } from "../../formulas/catalogue.js";
import type { DataKind } from "../../model/data/book.js";
import type { Options } from "../../options/options.js";
import type { Purpose } from "../../report/jobs.js";
import type { ReportInput } from "../../report/source.js";

/** One of our formulas as the pane writes it into a workbook. */
export interface Recipe {
  title: string;
  name: FormulaName;
  /** The kinds of data for which it is offered. */
  kinds: readonly DataKind[];
  job: Purpose;
  /** Said under the title on the report sheet. */
  remark?: string;
  /** Added to the user's options. */
  options?: Options;
  /**
   * The user's options that change what a figure means: the main run's, its method alone, or that and its horizon;
   * or those of a price, for a rate, for a new origin by that method, or for a tower; or those of a year end.
   */
  follows?: "run" | "method" | "horizon" | "rate" | "pricing" | "tower" | "closing";
  /** Whether it has model error: if the user set it, even if not, or never though its figures are of risk. */
  modelError?: "as set" | "always" | "never";
  /** Asks for 99.5% alone, in place of the user's levels. */
  keyLevel?: boolean;
  /** An argument that this formula understands differently, and so does not get from the settings. */
  without?: "EZ" | "M";
  /** Offered only with the exposure of a new origin. */
  needs?: "nextExposure";
  /** What it needs of the input, if more than its kind. */
  when?: (input: ReportInput) => boolean;
}

/** Where a formula finds its arguments. */
export interface Spelling {
  /** By the name of the parameter. */
  args: Record<string, string | undefined>;
  /** The user's common options, and those that the recipe adds. */
  options(added: Options): string | undefined;
  /** These options and the last-variance rule, without the user's others. */
  withRule(options: Options): string;
  /** The result of another recipe. */
  result(recipe: Recipe): string;
}
