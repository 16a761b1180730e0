import type { InputCell, InputRange } from "../input/range.js";
import type { Runner } from "../runner/runner.js";

/** A value, a list or rows of values, or a range that knows where it lies. Null and undefined mean omitted. */
export type Argument = InputCell | readonly InputCell[] | InputRange["cells"] | InputRange | undefined;

/** What an omitted EZ, M or seed stands for: the workbook's settings. */
export interface Defaults {
  meanClaim?: number;
  replicates?: number;
  seed?: number;
}

export interface FormulaContext {
  runner: Runner;
  defaults?: Defaults;
  /** Aborting rejects this call with a CancelledError; other calls that share its run go on. */
  signal?: AbortSignal;
  /** Called with the share of this call's work that is done, from 0 to 1. */
  onProgress?: (done: number) => void;
}
