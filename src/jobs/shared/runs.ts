// What the exhibits of several jobs need of a simulation.
import { methodNamed, type Need } from "../../analysis/distribution/bootstrap.js";
import { type LossDistribution, lossDistribution } from "../../analysis/distribution/distribution.js";
import { factsOf, type RunFacts } from "../../analysis/distribution/facts.js";
import { KEY_LEVEL } from "../../analysis/distribution/simulator.js";
import { modelErrorOf } from "../../analysis/fitting/model-error.js";
import type { FormulaName } from "../../formulas/catalogue.js";
import { RAISE_M } from "../../formulas/tables/distribution.js";
import { type OptionName, type Options, valueOf } from "../../options/options.js";
import { PRICING_OPTIONS } from "../../options/pricing.js";
import type { Figure } from "../../report/blocks.js";
import type { View } from "../../report/context.js";
import { atDefaults, type FormulaByKind, type FormulaTable } from "../../report/formula-use.js";
import type { ReportInput } from "../../report/input.js";
import type { Distribution } from "../../simulation/distribution.js";
import { titleOf } from "../../simulation/methods.js";
import type { OneBook } from "./book.js";

/** The continuous-time bootstrap at ultimate, not studentised. */
export const DEFAULT_RUN = atDefaults("method", "horizon", "interval");
export const NO_MODEL_ERROR = atDefaults("modelError", "modelErrorConstants");
/** At ultimate, and without model error. */
export const CLOSED_FORM: Options = { horizon: undefined, modelError: "no" };
export const PRICING_NAMES = Object.keys(PRICING_OPTIONS) as OptionName[];

/** A formula for N and D, which a listing has too, and another for a single triangle. */
export function byKind(split: FormulaTable, single?: FormulaTable): FormulaByKind {
  return { split, listing: split, single };
}

/** A formula for N and D, and the table of CT.CHAINLADDER that gives the same for a single triangle. */
export function orChainLadder(name: FormulaName, show?: Options["show"]): FormulaByKind {
  return byKind(name, ["CT.CHAINLADDER", show]);
}

export const RUN_WARNINGS = byKind(["CT.INFO", "warnings"], ["CT.CHAINLADDER", "warnings"]);

/** The model error of the headline's second quantile: the user's, or else the one for incurred data. */
export function shownModelError({ options }: ReportInput): Options {
  const modelError = valueOf(options, "modelError") === "no" ? "yes" : options.modelError;
  return { modelError, modelErrorConstants: options.modelErrorConstants };
}

/** The loss under the view's options. Views with the same options share one run. */
export function lossOf(view: View<OneBook>, need: Need = "total"): Promise<LossDistribution> {
  const { input, hasModelError } = view.context;
  // Whichever exhibit starts the headline's plain run, that run also draws the total with model error.
  const isOfHeadline =
    !hasModelError &&
    view.options.nextExposure === undefined &&
    (["method", "horizon"] as const).every((name) => valueOf(view.options, name) === valueOf(input.options, name));
  const alongside = isOfHeadline ? modelErrorOf(shownModelError(input)) : undefined;
  return view.analyse((...given) => lossDistribution(...given, need, alongside));
}

export async function runFacts(view: View<OneBook>): Promise<RunFacts> {
  return factsOf(await lossOf(view), view.options);
}

export function methodName({ options }: View): string {
  return titleOf(methodNamed(options)).toLowerCase();
}

/** The 99.5% quantile, with its Monte Carlo error. */
export function quantileFigure(view: View, total: Distribution, label: string, remark?: string): Figure {
  const { quantile, quantileError } = total;
  const error = quantileError?.(KEY_LEVEL);
  const detail =
    error === undefined ? quantileError && `Unreliable: ${RAISE_M}` : `± ${view.amount(error)} Monte Carlo error`;
  return view.figure(label, quantile(KEY_LEVEL), [detail, remark].filter(Boolean).join("; ") || undefined);
}
