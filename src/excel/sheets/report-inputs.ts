import type { InputCell } from "../../input/range.js";
import { DEFAULT_LEVELS, DEFAULT_REPLICATES, DEFAULT_SEED } from "../../analysis/simulator.js";
import { type Options, writeOptions } from "../../options/options.js";
import type { Source } from "../../report/source.js";
import type { Inputs } from "../inputs.js";
import { absoluteAddress, areaAt } from "./area.js";
import type { Spelling } from "./calls.js";
import { quoted, withDecimalPoint } from "./formula-text.js";
import type { SheetPlan } from "./plan.js";
import type { Recipe } from "./recipes.js";

const LABEL_COLUMN = 3;
const INPUT_COLUMN = 5;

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
  plan.text(top, LABEL_COLUMN, live ? "Inputs" : "Settings", "heading");
  let row = top + 1;
  const input = (label: string, cells: readonly InputCell[], remark: string = "", format?: string): string => {
    plan.put(row, LABEL_COLUMN, [[label]]);
    const area = plan.put(row++, INPUT_COLUMN, [cells]);
    plan.style(area, live ? "input" : "left");
    if (format) plan.format(area.row, area.column, [cells.map(() => format)]);
    if (remark) plan.text(area.row, area.column + area.columns, remark, "remark");
    return absoluteAddress(area);
  };

  const isSingle = source.book.kind === "single";
  const args: Spelling["args"] = {
    EZ: isSingle ? undefined : input("Mean claim size, E[Z]", [meanClaim ?? "auto"], "auto is X̂/5"),
    M: input("Replicates, M", [replicates ?? DEFAULT_REPLICATES], "", "#,##0"),
    seed: input("Seed", [seed ?? DEFAULT_SEED]),
    levels: input("Quantile levels", levels, "", "0.0#%"),
  };
  if (inputs.report.listing) {
    args.priority = input("Priority", [priority ?? 0]);
    args.limit = input("Limit", [limit ?? 0], "0 is no limit");
  }
  const methods = isSingle
    ? "continuous, residual or timeseries"
    : "continuous, residual, timeseries, lognormal or gamma";
  const methodCell = input("Method", [method ?? "continuous"], methods);
  const ruleCell = input("Last-variance rule", [lastVariance ?? ""], "mack or zero; if empty, each formula's default");
  const { nextExposure } = source.options;
  const nextCell = nextExposure === undefined ? "" : input("Exposure of a new origin", [nextExposure]);
  const optionsCell = input("Judgement and options", [writeOptions({ ...source.common, lastVariance: undefined })]);

  const rule = `IF(${ruleCell}="","","; lastVariance="&${ruleCell})`;
  const common = absoluteAddress(areaAt(row, INPUT_COLUMN));
  if (live) {
    plan.text(row, LABEL_COLUMN, "Passed to the formulas", "remark");
    plan.formula(row, INPUT_COLUMN, `=${optionsCell}&${rule}`);
    plan.style(areaAt(row++, INPUT_COLUMN), "remark");
  }
  const options = ({ follows }: Recipe, added: Options): string => {
    const fixed = writeOptions(follows ? { ...added, method: undefined, nextExposure: undefined } : added);
    const pieces = [common];
    if (follows) pieces.push(quoted("; method="), methodCell);
    if (follows === "pricing") pieces.push(quoted("; nextExposure="), withDecimalPoint(nextCell));
    if (fixed) pieces.push(quoted(`; ${fixed}`));
    return pieces.join("&");
  };
  return { args, options, withRule: (fixed) => `${quoted(writeOptions(fixed))}&${rule}`, end: row };
}
