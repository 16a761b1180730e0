import { type Options, readOptions } from "../input/options.js";
import type { InputRange } from "../input/range.js";
import { InputError } from "../model/findings.js";
import { CancelledError } from "../runner/runner.js";
import type { Cell, Table } from "../tables/table.js";
import { Call, type Ranges } from "./call.js";
import { type Formula, type FormulaName, FORMULAS, type Meaning } from "./catalogue.js";
import type { Argument, FormulaContext } from "./context.js";

/**
 * Evaluates a formula as Excel would, and gives its cells; one number comes as `[[number]]`.
 *
 * @throws InputError for bad input, and CancelledError.
 * @example await evaluateFormula("CT.BOOTSTRAP", [newClaims, decrease, exposure, 1, 1e6], { runner })
 */
export async function evaluateFormula(
  name: string,
  args: readonly Argument[],
  context: FormulaContext,
): Promise<Table> {
  const known = name.toUpperCase();
  if (!Object.hasOwn(FORMULAS, known)) {
    throw new InputError(`${name} is not a formula. The formulas are ${Object.keys(FORMULAS).join(", ")}.`);
  }
  const formula = FORMULAS[known as FormulaName];
  const { parameters } = formula;
  if (args.slice(parameters.length).some((argument) => argument !== undefined && argument !== null)) {
    throw new InputError(`${known} takes ${parameters.length} arguments: ${parameters.join(", ")}. Drop the rest.`);
  }
  const ranges: Ranges = Object.fromEntries(parameters.map((parameter, k) => [parameter, toRange(args[k])]));
  const options = known === "SCHNIEPER.CHECK" ? headersOption(ranges.options) : readOptions(ranges.options);
  requireHonoured(known, formula, options);
  if (context.signal?.aborted) throw new CancelledError();

  // When one of a formula's runs fails, the others must not go on for nobody.
  const own = new AbortController();
  const abort = (): void => own.abort();
  context.signal?.addEventListener("abort", abort);
  try {
    const { runner, defaults, onProgress } = context;
    const result = await formula.evaluate(
      new Call(known, ranges, options, { runner, defaults, onProgress, signal: own.signal }),
    );
    return finish(typeof result === "number" ? [[result]] : result.slice(options.headers === false ? 1 : 0));
  } finally {
    context.signal?.removeEventListener("abort", abort);
    abort();
  }
}

export function toRange(argument: Argument): InputRange | undefined {
  if (argument === undefined || argument === null) return undefined;
  if (typeof argument === "object" && "cells" in argument) return argument;
  if (!Array.isArray(argument)) return { cells: [[argument as Cell]] };
  // A flat list, such as levels or exposures, is a row.
  return { cells: argument.every(Array.isArray) ? argument : [argument] };
}

/** SCHNIEPER.CHECK reports bad options in its cells. */
function headersOption(range: InputRange | undefined): Options {
  try {
    return { headers: readOptions(range).headers };
  } catch {
    return {};
  }
}

export function requireHonoured(name: string, { only }: Pick<Formula, "only">, options: Options): void {
  for (const [option, values] of Object.entries(only) as [Meaning, readonly unknown[]][]) {
    const value = options[option];
    if (value === undefined || values.includes(value)) continue;
    const cure = values.length > 0 ? `Drop it, or give ${option} as ${values.join(", ")}.` : "Drop it.";
    throw new InputError(`options: ${name} cannot honour ${option}=${value}. ${cure}`);
  }
}

/** Excel shows NaN and infinity as 0, and cannot spill an empty table. */
function finish(rows: Table): Table {
  const finite = (cell: Cell): Cell => {
    if (typeof cell === "string" || Number.isFinite(cell)) return cell === 0 ? 0 : cell;
    throw new InputError(
      "new: a figure is too large to compute. SCHNIEPER.CHECK may name a cell that dominates the estimates.",
    );
  };
  return rows.length > 0 ? rows.map((row) => row.map(finite)) : [[""]];
}
