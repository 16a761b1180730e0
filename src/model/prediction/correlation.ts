// Correlation matrices. The factorisation is our own, since it must take singular ones and say which entry is at fault.
import { sum } from "../lists.js";

export type Matrix = readonly (readonly number[])[];
/** One figure for every pair of segments, or a matrix in the segments' order. */
export type Correlation = number | Matrix;

/** Near the 0.22 of two lines of one insurer. docs/portfolio.md has the measurement. */
export const DEFAULT_CORRELATION = 0.25;

/** An entry below the diagonal, with the values that those before it leave open. */
export interface Misfit {
  row: number;
  column: number;
  least: number;
  most: number;
}

/** A variance this small is rounding, and so is a misfit of its root. */
const NO_VARIANCE = 1e-12;
const rootOf = (variance: number): number => (variance > NO_VARIANCE ? Math.sqrt(variance) : 0);

/** The lower triangle L with L Lᵀ equal to the matrix; or, if that is not positive semi-definite, the first misfit. */
export function cholesky(matrix: Matrix): { factor: number[][]; misfit?: Misfit } {
  const factor: number[][] = [];
  let misfit: Misfit | undefined;
  matrix.forEach((entries, row) => {
    const own: number[] = [];
    let left = 1;
    factor.forEach((earlier, column) => {
      const settled = sum(own, (weight, k) => weight * earlier[k]);
      const [gap, room] = [entries[column] - settled, earlier[column] * rootOf(left)];
      if (Math.abs(gap) > room + Math.sqrt(NO_VARIANCE))
        misfit ??= { row, column, least: settled - room, most: settled + room };
      own.push(room > 0 ? Math.min(Math.max(gap, -room), room) / earlier[column] : 0);
      left -= own[column] ** 2;
    });
    factor.push([...own, rootOf(left)]);
  });
  return { factor, misfit };
}

/** The matrix of the segments at these places, in this order. */
export function matrixOf(correlation: Correlation, places: readonly number[]): number[][] {
  const entry = (i: number, j: number): number => (typeof correlation === "number" ? correlation : correlation[i][j]);
  return places.map((i) => places.map((j) => (i === j ? 1 : entry(i, j))));
}
