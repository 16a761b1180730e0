import { evaluateFormula } from "../../formulas/evaluate.js";
import { InputError, messageOf } from "../../model/findings/findings.js";
import { runner, settingsStore } from "../runtime.js";
import { CancelledError } from "../../runner/runner.js";
import type { Table } from "../../formulas/table.js";
import { argumentsOf } from "./arguments.js";

export type Invocation = CustomFunctions.CancelableInvocation | undefined;

/** Only #VALUE! and #N/A carry a message, and only from a CustomFunctions.Error. */
function toExcelError(error: unknown): CustomFunctions.Error {
  const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
  if (error instanceof InputError) return new CustomFunctions.Error(invalidValue, error.message);
  if (error instanceof CancelledError) {
    return new CustomFunctions.Error(notAvailable, "The run was cancelled. Press Ctrl+Alt+F9 to run it again.");
  }
  return new CustomFunctions.Error(invalidValue, `The add-in failed; Ctrl+Alt+F9 tries again. ${messageOf(error)}`);
}

/** Evaluates a formula for Excel. It settles even when cancelled, or its cell would show #BUSY! for ever. */
export async function spill(
  name: string,
  values: readonly unknown[],
  invocation: Invocation,
  repeats?: boolean,
): Promise<Table> {
  const cancellation = new AbortController();
  if (invocation) invocation.onCanceled = () => cancellation.abort();
  try {
    const ranges = argumentsOf(values, invocation?.parameterAddresses, repeats);
    const defaults = await settingsStore(true).defaults();
    return await evaluateFormula(name, ranges, { runner, defaults, signal: cancellation.signal });
  } catch (error) {
    throw toExcelError(error);
  } finally {
    // office.js keeps every invocation that was not cancelled, and would keep the ranges with it.
    if (invocation) invocation.onCanceled = undefined;
  }
}
