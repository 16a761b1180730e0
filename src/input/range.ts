/** An error value in a cell, such as #N/A. */
interface ErrorValue {
  error: string;
}

/** A blank may be null, "" or 0, so a value never tells whether a cell is observed. */
export type InputCell = number | string | boolean | null | ErrorValue;

/** Where a range lies, so that messages can name its cells as the user sees them. */
export type RangeSource =
  /** `row` and `column` are those of the range's first cell, counted from 0. */
  | { kind: "sheet"; sheet: string; row: number; column: number }
  | { kind: "file"; file: string; sheet?: string; row?: number; column?: number };

export interface InputRange {
  cells: readonly (readonly InputCell[])[];
  source?: RangeSource;
  /** For rows picked from a larger range: where each lies in it. */
  rows?: readonly number[];
  /** Of a text file: a number that shows a decimal comma, or one whose point was only assumed to be decimal. */
  decimals?: { comma?: string; assumedPoint?: string };
}

/** A value, a list or rows of values, or a range that knows where it lies. Null and undefined mean omitted. */
export type Argument = InputCell | readonly InputCell[] | InputRange["cells"] | InputRange | undefined;

export function rangeOf(argument: Argument): InputRange | undefined {
  if (argument === undefined || argument === null) return undefined;
  if (typeof argument === "object" && "cells" in argument) return argument;
  if (!Array.isArray(argument)) return { cells: [[argument as InputCell]] };
  // A flat list, such as levels or exposures, is a row.
  return { cells: argument.every(Array.isArray) ? argument : [argument] };
}
