import type { Grid } from "../cells/grid.js";
import { indices } from "../cells/lists.js";
import { MOST_TITLE_ROWS } from "../limits.js";
import { roleOf } from "../records/columns.js";
import { areSiblings, likeness, LIKENESS } from "./label-lines.js";

export function filledColumns(grid: Grid, row: number): number[] {
  return indices(0, grid.width).filter((column) => grid.cachedFigure(row, column) !== 0);
}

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
    // As in "Valued at", 45291.
    return numbers === 0 || (numbers === 1 && /^\D+$/.test(texts[0] ?? "") && top.slice(k + 1, k + 6).some(isHeader));
  };
  const count = top.findIndex((row, k) => !isTitle(row, k));
  if (count >= 0) return { titles: top.slice(0, count), body: top[count] };
  // Words alone stand above a triangle of zeros, unless they reach the last row.
  const body = (filled.at(-1) ?? -1) + 1;
  return body < grid.height && top.length === filled.length ? { titles: top, body } : { titles: [], body: filled[0] };
}
