// The settings of a report sheet: input cells that its formulas read, or a record of values.
import { FORMULAS } from "../../formulas/catalogue.js";
import { inputFields } from "../../input/inputs.js";
import type { InputCell } from "../../input/range.js";
import type { Slot } from "../../input/slots.js";
import { JUDGEMENT_OPTIONS } from "../../options/judgement.js";
import { writeValue } from "../../options/kinds.js";
import { type OptionName, OPTIONS, type Options, optionsWhere, writeOptions } from "../../options/options.js";
import { PRICING_OPTIONS } from "../../options/pricing.js";
import { YEAR_END_OPTIONS } from "../../options/year-end.js";
import type { Exhibit } from "../../report/exhibit.js";
import { excelFormat } from "../../report/format.js";
import { fixedOptions, formulaFor, receives } from "../../report/formula-use.js";
import { formOf, type Report } from "../../report/job.js";
import { METHOD_NAMES } from "../../simulation/methods.js";
import type { SheetDraft } from "../pane-report.js";
import { absoluteAddress, type Area } from "./area.js";
import { type FormulaArguments, parameterNames, withoutSegmentColumn } from "./exhibit-formula.js";
import { quoted, withDecimalPoint } from "./formula-text.js";
import type { SheetPlan } from "./plan.js";

const PER_CENT = excelFormat("level", 0);

export interface InputCells extends Omit<FormulaArguments, "table"> {
  /** The first row below them. */
  end: number;
}

/** Those that every formula receives, and so can share one cell. */
function isCommon(name: OptionName, { request }: Report): boolean {
  const option = OPTIONS[name];
  if (option.changesMeaning || name in PRICING_OPTIONS) return false;
  return !option.for || (option.for === "triangles" && request.kind !== "listing");
}

/** Says which values an option's cell takes. */
function remarkOn(name: OptionName, report: Report, exhibits: readonly Exhibit[]): string {
  if (name === "lastVariance") return "mack or zero; if empty, each formula's default";
  const { placeholder } = OPTIONS[name].field!;
  if (name !== "method") return placeholder ? `if empty, ${placeholder.toLowerCase()}` : "";
  const [first] = exhibits.filter((each) => receives(each, report, name));
  const allowed = FORMULAS[formulaFor(first, report.request.kind)!.name].honours!.method;
  return METHOD_NAMES.filter((method) => allowed === true || allowed!.includes(method)).join(", ");
}

/** The method's cell, if the exhibit follows it. A method that the exhibit replaces is replaced in the formula. */
function methodArgument(exhibit: Exhibit, report: Report, cell: string): [OptionName, string][] {
  const under = (method: Options["method"]): Report => ({ ...report, options: { ...report.options, method } });
  const replaced = METHOD_NAMES.filter((method) => !receives(exhibit, under(method), "method"));
  const replace = (text: string, method: Options["method"]): string =>
    `SUBSTITUTE(${text},"${method}","${fixedOptions(exhibit, under(method)).method}")`;
  return replaced.length < METHOD_NAMES.length ? [["method", replaced.reduce(replace, cell)]] : [];
}

/** Writes them from row `top` on. An option that is left empty takes its default. */
export function layInputs(sheet: SheetDraft, top: number, exhibits: readonly Exhibit[]): InputCells {
  const { plan, report, links, settings, context, live } = sheet;
  const form = formOf(report);
  const labelColumn = report.job.keyCells ? 3 : 0;
  plan.text(top, labelColumn, live ? "Inputs" : "Settings", "heading");
  let row = top + 1;
  const input = (label: string, cells: readonly InputCell[], remark?: string, format?: string): string => {
    plan.put(row, labelColumn, [[label]]);
    const area = plan.put(row++, labelColumn + 2, [cells]);
    plan.style(area, live ? "input" : "left");
    if (format) plan.format(area.row, area.column, [cells.map(() => format)]);
    if (remark) plan.text(area.row, area.column + area.columns, remark, "remark");
    return absoluteAddress(area);
  };

  const { meanClaim = "auto", replicates, seed, levels } = context.settings;
  const hasMeanClaim = !form.hasNoMeanClaim && exhibits.some((each) => parameterNames(each, report).includes("EZ"));
  const values: FormulaArguments["values"] = {
    EZ: hasMeanClaim ? input("Mean claim size, E[Z]", [meanClaim], "auto is X̂/5") : undefined,
    M: input("Replicates, M", [replicates], "", "#,##0"),
    seed: input("Seed", [seed]),
    levels: input("Quantile levels", levels, "", PER_CENT),
  };
  const fields = inputFields(form.inputs).filter(({ name }) => !links[name as Slot] && !report.data.unusable?.[name]);
  for (const field of fields.filter(({ cells }) => !cells)) {
    const value = (settings[field.setting] ?? field.default) as string | number | undefined;
    if (value === undefined) continue;
    const cell = input(field.label, [value], value === "" ? "if empty, none" : field.remark, field.isRate && PER_CENT);
    // Excel would pass an empty cell as 0.
    values[field.name] = typeof value === "string" ? `${cell}&""` : cell;
  }

  const typed = withoutSegmentColumn(report.options, report);
  const optionCells = new Map<OptionName, string>();
  for (const name of ["method", "lastVariance", ...(form.options ?? [])] as const) {
    if (!exhibits.some((each) => !each.warnings && receives(each, report, name))) continue;
    const { kind, field } = OPTIONS[name];
    const value = typed[name] ?? (name === "method" ? "continuous" : undefined);
    const shown = value === undefined ? "" : typeof value === "number" ? value : writeValue(kind, value);
    const cell = input(field!.label, [shown], remarkOn(name, report, exhibits), field!.isRate && PER_CENT);
    optionCells.set(name, typeof kind.parse(field!.isRate ? "1%" : "1") === "number" ? withDecimalPoint(cell) : cell);
    if (name === "nextExposure") values[name] = cell;
  }
  const common = optionsWhere(typed, (_, name) => isCommon(name, report) && !optionCells.has(name));
  const commonCell = input("Judgement and options", [writeOptions(common)]);

  for (const { name, label, setting, cells } of fields.filter(({ cells }) => cells)) {
    plan.text(++row, labelColumn, label, "heading");
    const area = plan.put(++row, labelColumn, cells!(settings[setting]));
    dressLayers(plan, area, context.decimals(), live);
    values[name] = absoluteAddress(area);
    row += area.rows;
  }

  const options = (exhibit: Exhibit, given: Options): string | undefined => {
    const parameters = parameterNames(exhibit, report);
    const inCells = [...optionCells].flatMap(([name, cell]): [OptionName, string][] => {
      if (name === "method") return methodArgument(exhibit, report, cell);
      return receives(exhibit, report, name) && !parameters.includes(name) ? [[name, cell]] : [];
    });
    // A formula that must not get some of the common options cannot read their cell.
    const readsCommon =
      !Object.keys(fixedOptions(exhibit, report)).some((name) => name in JUDGEMENT_OPTIONS) &&
      Object.entries(common).every(([name, value]) => given[name as OptionName] === value || name in YEAR_END_OPTIONS);
    const rest = optionsWhere(
      given,
      (_, name) => !inCells.some(([each]) => each === name) && !(readsCommon && name in common),
    );
    const pieces = [
      ...(readsCommon ? [commonCell] : []),
      ...inCells.flatMap(([name, cell]) => [quoted(`; ${name}=`), cell]),
      ...(writeOptions(rest) ? [quoted(`; ${writeOptions(rest)}`)] : []),
    ];
    return pieces.join("&") || undefined;
  };
  return { values, options, end: row };
}

function dressLayers(plan: SheetPlan, area: Area, decimals: number, live: boolean): void {
  const terms = { ...area, row: area.row + 1, rows: area.rows - 1 };
  const formats = (["amount", "amount", "amount", "amount", "count", "share"] as const).map((unit) =>
    excelFormat(unit, decimals),
  );
  plan.style({ ...area, rows: 1 }, "header");
  if (live) plan.style(terms, "input");
  plan.style(area, "right");
  plan.format(terms.row, terms.column, Array(terms.rows).fill(formats));
}
