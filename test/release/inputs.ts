// The data on which a release is recorded: the paper's, and made-up books of other shapes.
import { EXAMPLE } from "../../src/index.js";

/** A number from 0 to 1 that looks random, so that made-up amounts vary. */
const wobble = (i: number, j: number, salt: number) => (((i + 3) * (j + 5) * 7919 + salt * 104729) ** 2 % 1009) / 1009;

function triangle(rows: readonly (readonly number[])[], origins: (string | number)[]) {
  const periods = rows[0].map((_, j) => j + 1);
  return [["Origin", ...periods], ...rows.map((row, i) => [origins[i], ...periods.map((_, j) => row[j] ?? null)])];
}

function book(data: typeof EXAMPLE, origins: (string | number)[]) {
  return {
    data,
    new: triangle(data.newClaims, origins),
    decrease: triangle(data.decrease, origins),
    exposure: [["Origin", "Exposure"], ...data.exposure.map((value, i) => [origins[i], value])],
  };
}

const years = (count: number) => Array.from({ length: count }, (_, i) => 2018 + i);
const byQuarter = (amount: (i: number, j: number) => number) =>
  [10, 6, 2].map((age, i) => Array.from({ length: age }, (_, j) => Math.round(amount(i, j))));

function listing() {
  const rows: (string | number)[][] = [["claim", "origin", "period", "incurred"]];
  years(4).forEach((origin, i) => {
    for (let k = 0; k < 11 + i; k++) {
      let amount = 15 + 150 * wobble(i, k, 1) ** 2;
      for (let j = [0, 1, 0, 2, 0, 1, 3][k % 7]; j < 4 - i; j++) {
        rows.push([`C${origin}-${k}`, origin, j + 1, Math.round(amount)]);
        amount *= 0.6 + 0.9 * wobble(k, j, i);
      }
    }
  });
  return rows;
}

/** Each input names the ranges that it can give to a formula; `data` is what it gives to `createBook`. */
export const INPUTS = {
  paper: book(EXAMPLE, [1, 2, 3, 4, 5, 6, 7]),
  sparse: book(
    {
      newClaims: [[0, 55, 0, 85, 20], [4, 0, 130, 0], [0, 12, 60], [0, 190], [0]],
      decrease: [[0, 0, 9, -21, 3], [0, 4, 0, 17], [0, 0, -5], [0, 0], [0]],
      exposure: [10, 12, 9, 14, 11],
    },
    years(5),
  ),
  // Annual origins that develop by quarter, valued at mid-year, with thousands of claims.
  quarterly: book(
    {
      newClaims: byQuarter((i, j) => (9000 + 900 * i) * 0.7 ** j * (0.9 + 0.2 * wobble(i, j, 2))),
      decrease: byQuarter((i, j) => (j === 0 ? 0 : 300 * (wobble(i, j, 3) - 0.4))),
      exposure: [500, 540, 610],
    },
    years(3),
  ),
  triangle: {
    incurred: triangle([[410, 705, 820, 861, 870], [455, 730, 905, 921], [390, 742, 833], [520, 851], [498]], years(5)),
  },
  listing: { listing: listing(), exposure: [[100], [104], [115], [121]] },
};
