// A portfolio's correlation: one figure, or a matrix with or without the segments' names.
import { nameKey } from "../analysis/distribution/portfolio.js";
import { brief } from "../model/findings/findings.js";
import { counted, indices, listed } from "../model/lists.js";
import { cholesky, type Correlation } from "../model/prediction/correlation.js";
import { parsePlainNumber } from "../options/kinds.js";
import { Grid, type Position, quote } from "./cells/grid.js";
import type { InputRange } from "./range.js";
import { textOf } from "./setting-cells.js";

/** A matrix that a sheet computes is symmetric to no more than this. */
const ROUNDING = 1e-9;

/** Undefined only if it is omitted: 0 is 0. A matrix comes in the order of `names`. */
export function readCorrelation(range: InputRange | undefined, names: readonly string[]): Correlation | undefined {
  if (!range) return undefined;
  const grid = new Grid("correlation", range, {});
  if (grid.height > 1 || grid.width > 1) return readMatrix(grid, names);
  const at: Position | undefined = range.source && [0, 0];
  // Excel may pass this very cell as 0 elsewhere, so the default would give one workbook two results.
  if (grid.isBlank(0, 0))
    throw grid.faultAt("bad-correlation", at, "it is empty. Give a figure such as 0.25, or leave the argument out.");
  const value = entryAt(grid, [0, 0], at);
  const others = names.length - 1;
  if (value * others >= -1 - ROUNDING) return value;
  const problem = `${names.length} segments cannot all have ${brief(value)} with one another.`;
  const least = Math.ceil(-1e4 / others) / 1e4;
  throw grid.faultAt("bad-correlation", at, `${problem} Give at least ${least}, or a matrix.`);
}

function entryAt(grid: Grid, position: Position, named: Position | undefined): number {
  const cell = grid.cell(...position);
  const value = (typeof cell === "string" ? parsePlainNumber(cell) : undefined) ?? grid.amount(...position);
  if (typeof value !== "number")
    throw grid.faultAt("bad-correlation", named, `${quote(cell)} is not a number. Give a correlation from −1 to 1.`);
  if (Math.abs(value) <= 1 + ROUNDING) return Math.min(Math.max(value, -1), 1);
  const fix = Math.abs(value) <= 100 ? `For ${brief(value)}%, give ${brief(value / 100)}.` : "Give one such as 0.25.";
  throw grid.faultAt("bad-correlation", named, `${brief(value)} is not between −1 and 1. ${fix}`);
}

/** For each segment, the row and the column that are its own. Labels on one side serve for both. */
function linesOf(grid: Grid, names: readonly string[]): { rows: number[]; columns: number[] } {
  const keys = names.map(nameKey);
  const keyAt = (at: Position): string => nameKey(textOf(grid.cell(...at)));
  const isWord = (at: Position): boolean => grid.text(...at) !== undefined && parsePlainNumber(keyAt(at)) === undefined;
  const areLabels = (cells: Position[], lines: number): boolean =>
    cells.length > 0 &&
    (cells.every(isWord) ||
      (lines > names.length && cells.some((at) => keys.includes(keyAt(at)) && !(Math.abs(grid.figure(...at)) <= 1))));
  const along = (from: number): Position[] => indices(from, grid.width).map((column) => [0, column]);
  const down = (from: number): Position[] => indices(from, grid.height).map((row) => [row, 0]);
  const [top, left] = [Number(areLabels(along(1), grid.height)), Number(areLabels(down(1), grid.width))];

  const placesIn = (cells: Position[]): number[] => {
    const found = cells.map(keyAt);
    found.forEach((key, k) => {
      const label = quote(grid.cell(...cells[k]));
      if (!keys.includes(key))
        throw grid.faultAt("bad-correlation", cells[k], `${label} is no segment. Give just these: ${listed(names)}.`);
      if (found.indexOf(key) < k) throw grid.faultAt("bad-correlation", cells[k], `${label} occurs twice. Keep one.`);
    });
    const missing = keys.findIndex((key) => !found.includes(key));
    if (missing < 0) return keys.map((key) => found.indexOf(key));
    const problem = `the labels end here, without segment ${names[missing]}. Give it a row and a column.`;
    throw grid.faultAt("bad-correlation", cells.at(-1), problem);
  };
  const [ofColumns, ofRows] = [top ? placesIn(along(left)) : undefined, left ? placesIn(down(top)) : undefined];
  const [height, width] = [grid.height - top, grid.width - left];
  if (height !== names.length || width !== names.length) {
    const block = grid.name([top, left], [grid.height - 1, grid.width - 1]);
    const problem = `${block} make a matrix of ${height} × ${width}, for ${counted(names.length, "segment")}.`;
    throw grid.fault("bad-correlation", `${problem} Give a row and a column for each, or one figure for all.`);
  }
  const inOrder = [...keys.keys()];
  return {
    rows: (ofRows ?? ofColumns ?? inOrder).map((place) => place + top),
    columns: (ofColumns ?? ofRows ?? inOrder).map((place) => place + left),
  };
}

function readMatrix(grid: Grid, names: readonly string[]): number[][] {
  const { rows, columns } = linesOf(grid, names);
  // The matrix is checked in the order of its own rows, so that a triangular one stays triangular.
  const order = [...names.keys()].sort((a, b) => rows[a] - rows[b]);
  const cellOf = (i: number, j: number): Position => [rows[order[i]], columns[order[j]]];
  const given = order.map((_, i) => order.map((_, j) => entryAt(grid, cellOf(i, j), cellOf(i, j))));
  const refuse = (i: number, j: number, problem: string): never => {
    throw grid.faultAt("bad-correlation", cellOf(i, j), problem, `${names[order[i]]} with ${names[order[j]]}`);
  };
  // A blank may arrive as 0.
  const isEmpty = (side: number): boolean => given.every((row, i) => row.every((x, j) => (j - i) * side <= 0 || !x));
  const [lowerAlone, upperAlone] = [isEmpty(1), isEmpty(-1)];
  const source = (i: number, j: number): [number, number] => (i < j === upperAlone ? [i, j] : [j, i]);
  const matrix = given.map((row, i) =>
    row.map((entry, j) => {
      if (i === j && Math.abs(entry - 1) > ROUNDING) refuse(i, j, `the diagonal has ${brief(entry)}. Give 1.`);
      if (j < i && !lowerAlone && !upperAlone && Math.abs(entry - given[j][i]) > ROUNDING) {
        const mirror = `${brief(given[j][i])} in ${grid.name(cellOf(j, i))}`;
        refuse(i, j, `${brief(entry)} differs from ${mirror}. Make them equal, or fill one triangle alone.`);
      }
      const [from, to] = source(i, j);
      return i === j ? 1 : given[from][to];
    }),
  );

  const { misfit } = cholesky(matrix);
  if (misfit) {
    const { row, column, least, most } = misfit;
    const [from, to] = [Math.ceil(1e4 * least - 1e-6) / 1e4, Math.floor(1e4 * most + 1e-6) / 1e4];
    const fix = from < to ? `from ${from} to ${to}` : brief((least + most) / 2);
    const problem = `${brief(matrix[row][column])} contradicts the entries before it: the matrix is not positive semi-definite.`;
    refuse(...source(row, column), `${problem} Give ${fix} here, or change those.`);
  }
  const places = names.map((_, k) => order.indexOf(k));
  return places.map((i) => places.map((j) => matrix[i][j]));
}
