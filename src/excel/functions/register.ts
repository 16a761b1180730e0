// Gives Excel every formula of the catalogue. The build writes their metadata from the same declarations.
import { FORMULA_NAMES, FORMULAS } from "../../formulas/catalogue.js";
import { evaluateFormula } from "../../formulas/evaluate.js";
import { InputError, messageOf } from "../../model/findings/findings.js";
import { CancelledError } from "../../runner/runner.js";
import { runner, workbookSettings } from "../runtime.js";
import { argumentsOf } from "./arguments.js";

export function registerFormulas(): void {
  for (const name of FORMULA_NAMES) CustomFunctions.associate(name, (...values: unknown[]) => call(name, values));
}

/** Evaluates a formula for Excel. It settles even when cancelled, or its cell would show #BUSY! for ever. */
async function call(name: (typeof FORMULA_NAMES)[number], values: unknown[]): Promise<unknown> {
  const { parameters, isScalar } = FORMULAS[name];
  // Excel passes every argument, an omitted one as null, and then the invocation.
  const invocation = values[parameters.length] as CustomFunctions.CancelableInvocation | undefined;
  const cancellation = new AbortController();
  if (invocation) invocation.onCanceled = () => cancellation.abort();
  try {
    const { repeats } = parameters.at(-1)!;
    const ranges = argumentsOf(values.slice(0, parameters.length), invocation?.parameterAddresses, repeats);
    const defaults = await workbookSettings.defaults();
    const cells = await evaluateFormula(name, ranges, { runner, defaults, signal: cancellation.signal });
    return isScalar ? cells[0][0] : cells;
  } catch (error) {
    throw toExcelError(error);
  } finally {
    // office.js keeps every invocation that was not cancelled, and would keep the ranges with it.
    if (invocation) invocation.onCanceled = undefined;
  }
}

/** Only #VALUE! and #N/A carry a message, and only from a CustomFunctions.Error. */
function toExcelError(error: unknown): CustomFunctions.Error {
  const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
  if (error instanceof InputError) return new CustomFunctions.Error(invalidValue, error.message);
  if (error instanceof CancelledError) {
    return new CustomFunctions.Error(notAvailable, "The run was cancelled. Press Ctrl+Alt+F9 to run it again.");
  }
  return new CustomFunctions.Error(invalidValue, `The add-in failed; Ctrl+Alt+F9 tries again. ${messageOf(error)}`);
}
