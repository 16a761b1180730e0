import { type Book, type BookData, bookOf } from "./book.js";

/** One cumulative triangle, oldest origin first. A row holds its origin's observed periods and nothing more. */
export interface TriangleData extends Omit<BookData, "newClaims" | "decrease" | "exposure"> {
  incurred: readonly (readonly number[])[];
  /** Default 1 for each origin. */
  exposure?: readonly number[];
}

/** A difference of two sums is 0 within this share of them, which absorbs binary rounding. */
const ROUNDING = 1e-13;

export function difference(a: number, b: number): number {
  return Math.abs(a - b) <= ROUNDING * Math.max(Math.abs(a), Math.abs(b)) ? 0 : a - b;
}

/**
 * Validates a cumulative triangle for the chain ladder, which is Schnieper's model with new claims in the first period
 * alone. Amounts are new there and where they rise from 0; every other movement is on known claims.
 */
export function createTriangle({ incurred, exposure = incurred.map(() => 1), ...labels }: TriangleData): Book {
  return bookOf("single", {
    ...labels,
    newClaims: incurred.map((row) => row.map((closing, j) => (row[j - 1] ? 0 : closing))),
    decrease: incurred.map((row) => row.map((closing, j) => (row[j - 1] ? difference(row[j - 1], closing) : 0))),
    exposure,
  });
}

/** The cells of a single triangle that no factor leads to. */
export function risesFromZero({ newClaims, unrecorded }: Book): [origin: number, period: number][] {
  return newClaims.flatMap((row, i) =>
    row.flatMap((amount, j): [number, number][] => (amount !== 0 && j >= Math.max(1, unrecorded[i]) ? [[i, j]] : [])),
  );
}
