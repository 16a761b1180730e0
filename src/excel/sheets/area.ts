import { columnLetters, quoteSheet } from "../../input/address.js";

/** Reading more cells would keep Excel busy for too long. */
export const MOST_CELLS = 1_500_000;
export const SHEET_ROWS = 1_048_576;
export const SHEET_COLUMNS = 16_384;

/** A rectangle of cells; `row` and `column` count from 0. */
export interface Area {
  row: number;
  column: number;
  rows: number;
  columns: number;
}

export function areaAt(row: number, column: number, rows: number = 1, columns: number = 1): Area {
  return { row, column, rows, columns };
}

/** Such as `$B$2:$H$8`, or with a sheet `'O''Brien Q4'!$B$2:$H$8`. */
export function absoluteAddress({ row, column, rows, columns }: Area, sheet?: string): string {
  const cell = (i: number, j: number): string => `$${columnLetters(j)}$${i + 1}`;
  const last = rows * columns > 1 ? `:${cell(row + rows - 1, column + columns - 1)}` : "";
  return (sheet === undefined ? "" : `${quoteSheet(sheet)}!`) + cell(row, column) + last;
}

/** A reference as people write it: without the dollar signs of its cells. */
export function readable(reference: string): string {
  return reference.replace(/\$(?=[^!]*$)/g, "");
}

export function fitsSheet({ row, column, rows, columns }: Area): boolean {
  return row + rows <= SHEET_ROWS && column + columns <= SHEET_COLUMNS;
}

export function overlap(a: Area, b: Area): boolean {
  return (
    a.row < b.row + b.rows &&
    b.row < a.row + a.rows &&
    a.column < b.column + b.columns &&
    b.column < a.column + a.columns
  );
}

export function contains(outer: Area, inner: Area): boolean {
  return (
    outer.row <= inner.row &&
    outer.column <= inner.column &&
    inner.row + inner.rows <= outer.row + outer.rows &&
    inner.column + inner.columns <= outer.column + outer.columns
  );
}

export function cellsIn<Value>(cells: readonly (readonly Value[])[], area: Area): Value[][] {
  return cells.slice(area.row, area.row + area.rows).map((row) => row.slice(area.column, area.column + area.columns));
}
