// A block of a sheet or of a text file, named by its address.
import { parseCell } from "../address.js";
import type { InputRange } from "../range.js";

/** Counted from 0, both ends included. Whole columns or rows run to Infinity. */
export interface Window {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

export const WHOLE: Window = { top: 0, left: 0, bottom: Infinity, right: Infinity };

/** Beyond this, an address is taken to mean the part of it that is in use. */
const MOST_FRAMED_CELLS = 300_000;

/** Reads `A1:K11`, `$A$1`, `A:F` or `3:12`. */
export function parseWindow(address: string): Window | undefined {
  const ends = address.trim().replaceAll("$", "").split(":");
  const areLike = (pattern: RegExp): boolean => ends.length === 2 && ends.every((end) => pattern.test(end));
  const [areColumns, areRows] = [areLike(/^[a-z]+$/i), areLike(/^\d+$/)];
  const [first, last] = [ends[0], ends.at(-1)!].map((end) =>
    parseCell(areColumns ? `${end}1` : areRows ? `A${end}` : end),
  );
  if (ends.length > 2 || !first || !last) return undefined;
  return {
    top: Math.min(first.row, last.row),
    left: Math.min(first.column, last.column),
    bottom: areColumns ? Infinity : Math.max(first.row, last.row),
    right: areRows ? Infinity : Math.max(first.column, last.column),
  };
}

/** The filled part of a window with its empty edges put back, as Excel would pass it to a formula. */
export function framed(range: InputRange, { top, left, bottom, right }: Window): InputRange {
  const [height, width] = [bottom - top + 1, right - left + 1];
  if (height * width > MOST_FRAMED_CELLS) return range;
  const { row = 0, column = 0 } = range.source!;
  const cells = Array.from({ length: height }, (_, i) =>
    Array.from({ length: width }, (_, j) => range.cells[top + i - row]?.[left + j - column] ?? null),
  );
  return { ...range, cells, source: { ...range.source!, row: top, column: left } };
}
