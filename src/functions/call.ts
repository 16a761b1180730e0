import { evaluateFormula } from "../formulas/evaluate.js";
import { InputError } from "../model/findings.js";
import { runner, settingsStore } from "../office/runtime.js";
import { CancelledError } from "../runner/runner.js";
import type { Table } from "../tables/table.js";
import { toRange } from "./arguments.js";

type Invocation = CustomFunctions.CancelableInvocation | undefined;

/** Only #VALUE! and #N/A carry a message, and only from a CustomFunctions.Error. */
function toExcelError(error: unknown): CustomFunctions.Error {
  const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
  if (error instanceof InputError) return new CustomFunctions.Error(invalidValue, error.message);
  if (error instanceof CancelledError) {
    return new CustomFunctions.Error(notAvailable, "The run was cancelled. Press Ctrl+Alt+F9 to run it again.");
  }
  const cause = error instanceof Error ? error.message : String(error);
  return new CustomFunctions.Error(invalidValue, `The add-in failed; Ctrl+Alt+F9 tries again. ${cause}`);
}

/** Evaluates a formula for Excel. It settles even when cancelled, or its cell would show #BUSY! for ever. */
export async function spill(name: string, values: readonly unknown[], invocation: Invocation): Promise<Table> {
  const cancellation = new AbortController();
  if (invocation) invocation.onCanceled = () => cancellation.abort();
  try {
    const ranges = values.map((value, position) => toRange(value, invocation?.parameterAddresses?.[position]));
    const defaults = await settingsStore(true).defaults();
    return await evaluateFormula(name, ranges, { runner, defaults, signal: cancellation.signal });
  } catch (error) {
    throw toExcelError(error);
  } finally {
    // office.js keeps every invocation that was not cancelled, and would keep the ranges with it.
    if (invocation) invocation.onCanceled = undefined;
  }
}

/** For a formula that gives one number. Excel passes addresses only to those that return a matrix. */
export async function single(name: string, values: readonly unknown[], invocation: Invocation): Promise<number> {
  const [[value]] = await spill(name, values, invocation);
  return value as number;
}
