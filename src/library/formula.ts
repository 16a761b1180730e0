import type { FormulaContext } from "../formulas/call.js";
import { formulaNamed, FORMULAS } from "../formulas/catalogue.js";
import { evaluateFormula as evaluate } from "../formulas/evaluate.js";
import type { Table } from "../formulas/table.js";
import { type Argument, rangeOf } from "../input/range.js";
import { checkKeys } from "./keys.js";

const SETTING_OF: Record<string, string> = { EZ: "meanClaim", M: "replicates", time: "times" };

/**
 * Returns a formula's cells as Excel would show them. A single number comes as `[[number]]`.
 * @param args The formula's arguments in order. Those of a repeating parameter follow one another.
 * @example
 * const { newClaims, decrease, exposure } = EXAMPLE, runner = createNodeRunner();
 * (await evaluateFormula("SCHNIEPER.RESERVE", [newClaims, decrease, exposure], { runner }))[0][0] // 283.94
 */
export async function evaluateFormula(
  name: string,
  args: readonly Argument[],
  context: FormulaContext,
): Promise<Table> {
  const known = formulaNamed(name);
  const { meanClaim, replicates, seed } = context.defaults ?? {};
  const defaults: Record<string, unknown> = { meanClaim, replicates, seed };
  // A key of the context does not stand in for an omitted argument. Only `defaults` does.
  const omitted = (known ? FORMULAS[known].parameters : []).filter((_, k) => !rangeOf(args[k]));
  const keys = omitted.map((parameter) => SETTING_OF[parameter.name] ?? parameter.name);
  const inUse = Object.fromEntries(keys.map((key) => [key, defaults[key]]));
  checkKeys("context", context, ["runner", "signal", "onProgress", "defaults"], inUse);
  checkKeys("defaults", context.defaults ?? {}, Object.keys(defaults), inUse);
  return evaluate(name, args, context);
}
