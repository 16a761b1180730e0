// Which formula an exhibit uses, and which of the user's options reach it. Every interface goes by these rules.
import { type FormulaName, FORMULAS } from "../formulas/catalogue.js";
import type { Call } from "../formulas/formula.js";
import { isReadByFormulas } from "../input/read-segments.js";
import type { DataKind } from "../model/data/book.js";
import { JUDGEMENT_OPTIONS } from "../options/judgement.js";
import { isReadingOption, type OptionName, OPTIONS, type Options, optionsWhere } from "../options/options.js";
import { PRICING_OPTIONS } from "../options/pricing.js";
import { YEAR_END_OPTIONS } from "../options/year-end.js";
import type { JobData, ReportInput } from "./input.js";

type Show = Options["show"];
/** A formula, or a formula and the value of its option `show`. */
export type FormulaTable = FormulaName | readonly [FormulaName, Show];
export type FormulaByKind = Partial<Record<DataKind, FormulaTable>>;

export interface FormulaUse<Data extends JobData = JobData> {
  /** For every kind of data, or by kind. */
  formula?: FormulaTable | FormulaByKind;
  /** Options that it sets itself, whatever the user gave. Undefined leaves an option at its default. */
  fixed?: Options | { bivariant(input: ReportInput<Data>): Options }["bivariant"];
  /** It describes a new origin. The options of a price reach no other exhibit. */
  isPrice?: true;
  /** In place of the user's quantile levels. */
  levels?: readonly number[];
  /** Arguments in place of the job's own. */
  arguments?(data: Data): Partial<Call>;
}

/** Undefined if it has no formula for this kind of data. */
export function formulaFor({ formula }: FormulaUse, kind: DataKind): { name: FormulaName; show?: Show } | undefined {
  const table = typeof formula === "object" && !(0 in formula) ? formula[kind] : formula;
  return typeof table === "string" ? { name: table } : table && { name: table[0], show: table[1] };
}

export function fixedOptions({ fixed = {} }: FormulaUse, input: ReportInput): Options {
  return typeof fixed === "function" ? fixed(input) : fixed;
}

/** Whether the user's option is passed to the formula: at this value or, without one, at any value that the user may type. */
export function receives(use: FormulaUse, input: ReportInput, name: OptionName, value?: unknown): boolean {
  const option = OPTIONS[name];
  const formula = formulaFor(use, input.request.kind);
  if (!formula || option.for === "table" || name in fixedOptions(use, input)) return false;
  if (name in PRICING_OPTIONS && !use.isPrice && !isReadByFormulas(input.segmentOptions, name)) return false;
  const { honours = {}, parameters } = FORMULAS[formula.name];
  if (isReadingOption(name) && option.for) {
    if (option.for === "listing") return parameters[0].name === "listing";
    return input.request.kind !== "listing";
  }
  if (!option.changesMeaning && !(name in YEAR_END_OPTIONS)) return true;
  const values: true | readonly unknown[] = honours[name] ?? [];
  return values === true || (value === undefined ? values.length > 1 : values.includes(value));
}

/** The options of the formula's call. */
export function optionsFor(use: FormulaUse, input: ReportInput): Options {
  const received = optionsWhere(input.options, (_, name) => receives(use, input, name, input.options[name]));
  const show = formulaFor(use, input.request.kind)?.show;
  return optionsWhere({ ...received, ...fixedOptions(use, input), show }, () => true);
}

/** Whether the user's option reaches the data or the formula, and is acted on there. */
export function applies(use: FormulaUse, input: ReportInput, name: OptionName): boolean {
  const { kind } = input.request;
  if (isReadingOption(name)) return OPTIONS[name].for !== (kind === "listing" ? "triangles" : "listing");
  if (!receives(use, input, name, input.options[name])) return false;
  // Every formula acts on these, and does not declare that.
  if (name in JUDGEMENT_OPTIONS || name === "exposureTrend" || name === "trendTo") return true;
  const formula = formulaFor(use, kind)!;
  const { honours = {}, onlyUnder = {} } = FORMULAS[formula.name];
  return name in honours && (onlyUnder[name] ?? formula.show) === formula.show;
}

/** For `fixed`: these options stay at their defaults. */
export function atDefaults(...names: readonly OptionName[]): Options {
  return Object.fromEntries(names.map((name) => [name, undefined]));
}
