import type { Argument } from "../input/range.js";
import { asInputError, InputError, refusal } from "../model/findings/findings.js";
import { requireHonoured } from "../options/scope.js";
import { type FormulaContext, readCall } from "./call.js";
import { FORMULA_NAMES, type FormulaName, formulaNamed, FORMULAS } from "./catalogue.js";
import type { Call } from "./formula.js";
import { type Cell, cellsOf, type ResultTable, type Table } from "./table.js";

/** Returns a formula's cells as Excel would show them. The library's function of the same name documents it. */
export async function evaluateFormula(
  name: string,
  args: readonly Argument[],
  context: FormulaContext,
): Promise<Table> {
  const known = formulaNamed(name);
  if (!known) throw refusal("bad-argument", `${name} is not a formula. The formulas are ${FORMULA_NAMES.join(", ")}.`);
  const parameters = FORMULAS[known].parameters.map(({ name }) => name);
  const repeats = FORMULAS[known].parameters.at(-1)!.repeats;
  if (!repeats && args.slice(parameters.length).some((argument) => argument !== undefined && argument !== null)) {
    const problem = `${known} takes ${parameters.length} arguments: ${parameters.join(", ")}. Drop the rest.`;
    throw refusal("bad-argument", problem);
  }
  const call = readCall(known, args, context);
  const table = await tableOf(known, call);
  const cells = showsHeaders(call) ? cellsOf(table) : table.rows;
  // Excel cannot spill an empty table.
  return cells.length > 0 ? cells : [[""]];
}

/** A formula's result on typed arguments. */
export async function tableOf(name: FormulaName, call: Call): Promise<ResultTable> {
  const formula = FORMULAS[name];
  try {
    requireHonoured(name, formula, call.options);
    return finite(await call.simulator.perform(() => formula.evaluate(call)));
  } catch (error) {
    if (!formula.onError) throw error;
    return formula.onError(asInputError(error));
  }
}

/** The options can be invalid here only for a formula that shows its errors as its result. */
function showsHeaders(call: Call): boolean {
  try {
    return call.options.headers !== false;
  } catch (error) {
    return error instanceof InputError;
  }
}

/** Refuses NaN and infinity, which Excel would show as 0. */
export function finite(table: ResultTable): ResultTable {
  const checked = (cell: Cell): Cell => {
    if (typeof cell === "string" || Number.isFinite(cell)) return cell === 0 ? 0 : cell;
    throw refusal(
      "overflow",
      "new: a figure is too large to compute. SCHNIEPER.CHECK may name a cell that dominates the estimates.",
    );
  };
  return { ...table, rows: table.rows.map((row) => row.map(checked)) };
}
