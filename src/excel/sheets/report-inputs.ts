import type { InputCell } from "../../input/range.js";
import { DEFAULT_LEVELS, DEFAULT_REPLICATES, DEFAULT_SEED } from "../../analysis/distribution/simulator.js";
import { YEAR_END_OPTIONS } from "../../options/year-end.js";
import { type OptionName, OPTIONS, type Options, optionsWhere, writeOptions } from "../../options/options.js";
import { excelFormat } from "../../report/format.js";
import { layerCells } from "../../report/layers.js";
import { jobOf } from "../../report/sections.js";
import type { Source } from "../../report/source.js";
import type { Inputs } from "../inputs.js";
import { absoluteAddress, areaAt } from "./area.js";
import { quoted, withDecimalPoint } from "./formula-text.js";
import type { SheetPlan } from "./plan.js";
import type { Recipe, Spelling } from "./recipe.js";
import { layYearEnd } from "./year-end-inputs.js";

/** The options of a price that get an input cell, given or not. An empty cell leaves its option out. */
const PRICE_CELLS = {
  split: ["exposureTrend", "trendTo", "aggregateDeductible", "aggregateLimit"],
  tower: ["trend", "exposureTrend", "trendTo", "threshold"],
} as const;
const NUMBER_FORMATS: Partial<Record<OptionName, string>> = { trend: "0.0#%", exposureTrend: "0.0#%" };

export interface InputCells {
  args: Spelling["args"];
  /** The options argument of a recipe's formula. */
  options(recipe: Recipe, added: Options): string;
  withRule: Spelling["withRule"];
  /** The first row below the inputs. */
  end: number;
}

/** Writes the settings from row `top` on: as input cells that the formulas read if `live`, else as a record. */
export function layInputs(plan: SheetPlan, top: number, inputs: Inputs, source: Source, live: boolean): InputCells {
  const {
    meanClaim,
    replicates,
    seed,
    levels = DEFAULT_LEVELS,
    method,
    lastVariance,
    priority,
    limit,
  } = inputs.settings;
  const { tower } = inputs.report;
  const isPrice = jobOf(inputs.settings) === "price";
  // Only a reserve has key figures to leave room for.
  const labelColumn = jobOf(inputs.settings) === "reserve" ? 3 : 0;
  const inputColumn = labelColumn + 2;
  plan.text(top, labelColumn, live ? "Inputs" : "Settings", "heading");
  let row = top + 1;
  const input = (label: string, cells: readonly InputCell[], remark: string = "", format?: string): string => {
    plan.put(row, labelColumn, [[label]]);
    const area = plan.put(row++, inputColumn, [cells]);
    plan.style(area, live ? "input" : "left");
    if (format) plan.format(area.row, area.column, [cells.map(() => format)]);
    if (remark) plan.text(area.row, area.column + area.columns, remark, "remark");
    return absoluteAddress(area);
  };

  const isSingle = source.book.kind === "single";
  const args: Spelling["args"] = {
    EZ:
      isSingle || tower || inputs.report.portfolio
        ? undefined
        : input("Mean claim size, E[Z]", [meanClaim ?? "auto"], "auto is X̂/5"),
    M: input("Replicates, M", [replicates ?? DEFAULT_REPLICATES], "", "#,##0"),
    seed: input("Seed", [seed ?? DEFAULT_SEED]),
    levels: input("Quantile levels", levels, "", "0.0#%"),
  };
  if (inputs.report.listing && !tower) {
    args.priority = input("Priority", [priority ?? 0]);
    args.limit = input("Limit", [limit ?? 0], "0 is no limit");
  }
  const methods =
    isSingle || inputs.report.yearEnd
      ? "continuous, residual or timeseries"
      : "continuous, residual, timeseries, lognormal or gamma";
  const methodCell = tower ? "" : input("Method", [method ?? "continuous"], methods);
  const ruleCell = input("Last-variance rule", [lastVariance ?? ""], "mack or zero; if empty, each formula's default");
  const priceCells = new Map<OptionName, string>();
  const offered: OptionName[] = isPrice ? ["nextExposure", ...PRICE_CELLS[tower ? "tower" : "split"]] : [];
  for (const name of offered) {
    const value = source.options[name] as number | string | undefined;
    if (name === "nextExposure" ? value === undefined : name === "trend" && tower?.index) continue;
    const { label, placeholder } = OPTIONS[name].field!;
    const remark = placeholder && `if empty, ${placeholder.toLowerCase()}`;
    priceCells.set(name, input(label, [value ?? ""], remark, NUMBER_FORMATS[name]));
  }
  args.nextExposure = priceCells.get("nextExposure");
  const yearEnd = layYearEnd(input, inputs);
  Object.assign(args, yearEnd.args);
  const optionsCell = input("Judgement and options", [writeOptions({ ...source.common, lastVariance: undefined })]);

  const rule = `IF(${ruleCell}="","","; lastVariance="&${ruleCell})`;
  const common = absoluteAddress(areaAt(row, inputColumn));
  if (live) {
    plan.text(row, labelColumn, "Passed to the formulas", "remark");
    plan.formula(row, inputColumn, `=${optionsCell}&${rule}`);
    plan.style(areaAt(row++, inputColumn), "remark");
  }
  if (tower) {
    plan.text(++row, labelColumn, "Layers", "heading");
    const area = plan.put(++row, labelColumn, layerCells(inputs.settings.layers!));
    const terms = { ...area, row: area.row + 1, rows: area.rows - 1 };
    const formats = (["amount", "amount", "amount", "amount", "count", "share"] as const).map((unit) =>
      excelFormat(unit, source.decimals),
    );
    plan.style({ ...area, rows: 1 }, "header");
    if (live) plan.style(terms, "input");
    plan.style(area, "right");
    plan.format(
      terms.row,
      terms.column,
      tower.layers.map(() => formats),
    );
    args.layers = absoluteAddress(area);
    row += area.rows;
  }

  const fromCells = (follows: Recipe["follows"]): OptionName[] => {
    const names = [...priceCells.keys()];
    if (follows === "rate") return names.filter((name) => name in source.ofRate);
    if (follows === "tower") return names.filter((name) => name !== "nextExposure");
    if (follows === "closing") return Object.keys(YEAR_END_OPTIONS) as OptionName[];
    return follows === "pricing" ? names : [];
  };
  const options = ({ follows }: Recipe, added: Options): string => {
    const hasMethod = follows !== undefined && follows !== "rate" && follows !== "tower";
    const names = fromCells(follows);
    const fixed = writeOptions(
      optionsWhere(added, (_, name) => (name === "method" ? !hasMethod : !names.includes(name))),
    );
    const pieces = [common];
    if (hasMethod) pieces.push(quoted("; method="), methodCell);
    if (follows === "closing") pieces.push(quoted("; "), yearEnd.closing!);
    for (const name of follows === "closing" ? [] : names) {
      const cell = priceCells.get(name)!;
      pieces.push(quoted(`; ${name}=`), name === "trendTo" ? cell : withDecimalPoint(cell));
    }
    if (fixed) pieces.push(quoted(`; ${fixed}`));
    return pieces.join("&");
  };
  return { args, options, withRule: (fixed) => `${quoted(writeOptions(fixed))}&${rule}`, end: row };
}
