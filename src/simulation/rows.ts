// Replicates are drawn in blocks, side by side. A row has one value for each replicate of a block, and each step of a
// bootstrap is a loop along a row: short, with no call in it, and with no turn that waits for the one before.
import type { RandomStream } from "../random/stream.js";

export type Row = Float64Array;

/** The most replicates in a block: enough to pay for starting a loop, few enough to stay in the processor's cache. */
export const MOST_WIDTH = 128;

/** Draws a run's outcome for one block of replicates. */
export interface BlockDrawer {
  readonly columns: number;
  readonly width: number;
  /** Writes a row for each column, and adds the bits of the first step to `events`. */
  draw(random: RandomStream, into: Row[], events: Uint8Array): void;
}

export function emptyRows(count: number, width: number): Row[] {
  return Array.from({ length: count }, () => new Float64Array(width));
}

/** The rows of values that are kept end to end. */
export function splitRows(values: Float64Array, width: number): Row[] {
  return Array.from({ length: values.length / width }, (_, k) => values.subarray(k * width, (k + 1) * width));
}

export function addRow(row: Row, to: Row): void {
  for (let r = 0; r < row.length; r++) to[r] += row[r];
}

/** Sets `row` to `from` less itself. */
export function subtractFrom(from: Row, row: Row): void {
  for (let r = 0; r < row.length; r++) row[r] = from[r] - row[r];
}

/** NaN counts, so that a short cut for zeros cannot hide it. */
export function hasNonZero(row: Row): boolean {
  for (let r = 0; r < row.length; r++) if (row[r] !== 0) return true;
  return false;
}

/** max(value, 0) without a branch. */
export function positivePart(value: number): number {
  return 0.5 * (value + Math.abs(value));
}
