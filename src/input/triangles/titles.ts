import { isYear, numberAsDate } from "../../model/labels/date-text.js";
import { indices } from "../../model/lists.js";
import type { Grid, Position } from "../cells/grid.js";
import { MOST_TITLE_ROWS } from "../limits.js";
import { roleOf } from "../records/columns.js";
import { areSiblings, likeness, LIKENESS } from "./label-lines.js";

export function filledColumns(grid: Grid, row: number): number[] {
  return indices(0, grid.width).filter((column) => grid.cachedFigure(row, column) !== 0);
}

export function textsIn(grid: Grid, rows: number[], columns: number[]): Position[] {
  return rows.flatMap((row) =>
    columns.filter((column) => grid.text(row, column)).map((column) => [row, column] as const),
  );
}

export const mayBeValuation = (figure: number): boolean => isYear(figure) || numberAsDate(figure) !== undefined;

/** The rows of words at the top of a range, and the first row below them that has anything. */
export function findTitles(grid: Grid): { titles: number[]; body: number } {
  const filled = indices(0, grid.height).filter((row) => filledColumns(grid, row).length > 0);
  const top = filled.slice(0, MOST_TITLE_ROWS);
  const isHeader = (row: number): boolean => {
    const figures = filledColumns(grid, row).map((column) => grid.cachedFigure(row, column));
    const numbers = figures.filter((figure) => !Number.isNaN(figure));
    const isHeaded = roleOf(grid.cell(row, filledColumns(grid, row)[0])) === "origin";
    return numbers.length > (isHeaded ? 0 : 2) && likeness(numbers) >= (isHeaded ? LIKENESS.possible : LIKENESS.usual);
  };
  const isTitle = (row: number, k: number): boolean => {
    const columns = filledColumns(grid, row);
    const texts = columns.map((column) => grid.text(row, column));
    // An origin without claims has nothing but its label.
    if (k + 1 < filled.length && areSiblings(texts[0], grid.text(filled[k + 1], columns[0]))) return false;
    const numbers = texts.filter((text) => text === undefined).length;
    const next = top.slice(k + 1).find((other) => filledColumns(grid, other).length > 1);
    const corner = next === undefined ? undefined : roleOf(grid.cell(next, filledColumns(grid, next)[0]));
    const headsNext = corner === "origin" || corner === "period";
    // A valuation date on its own.
    if (next !== undefined && columns.length === 1 && mayBeValuation(grid.cachedFigure(row, columns[0])))
      return headsNext || isHeader(next);
    // The upper of two header rows, such as months above periods.
    if (numbers > 2 && headsNext && isHeader(row) && isHeader(next!)) return true;
    // As in "Valued at", 45291.
    return numbers === 0 || (numbers === 1 && /^\D+$/.test(texts[0] ?? "") && top.slice(k + 1, k + 6).some(isHeader));
  };
  const count = top.findIndex((row, k) => !isTitle(row, k));
  if (count >= 0) return { titles: top.slice(0, count), body: top[count] };
  // Words alone stand above a triangle of zeros, unless they reach the last row.
  const body = (filled.at(-1) ?? -1) + 1;
  return body < grid.height && top.length === filled.length ? { titles: top, body } : { titles: [], body: filled[0] };
}
