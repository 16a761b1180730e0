import type { BookData } from "./book.js";

/** Motor liability excess of loss, from R. Schnieper, ASTIN Bulletin 21(1), 1991. */
export const EXAMPLE: BookData = {
  newClaims: [
    [7.5, 18.3, 28.5, 23.4, 18.6, 0.7, 5.1],
    [1.6, 12.6, 18.2, 16.1, 14, 10.6],
    [13.8, 22.7, 4, 12.4, 12.1],
    [2.9, 9.7, 16.4, 11.6],
    [2.9, 6.9, 37.1],
    [1.9, 27.5],
    [19.1],
  ],
  decrease: [
    [0, -3.1, 4.8, -8.5, 23, 3.9, 2.5],
    [0, -0.6, 0.9, 8.6, -1.4, 5.6],
    [0, -5.9, 10.1, -4.6, -31.1],
    [0, -1.4, -2.1, -2.8],
    [0, 0, -5.8],
    [0, 0],
    [0],
  ],
  exposure: [10224, 12752, 14875, 17365, 19410, 17617, 18129],
};

/** Its cumulative incurred amounts, which have one decimal as its cells do. */
export function exampleIncurred(): number[][] {
  return EXAMPLE.newClaims.map((row, i) => {
    let incurred = 0;
    return row.map((amount, j) => Math.round(10 * (incurred += amount - EXAMPLE.decrease[i][j])) / 10);
  });
}
