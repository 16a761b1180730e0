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

const TRIANGLE = [[410, 705, 820, 861, 870], [455, 730, 905, 921], [390, 742, 833], [520, 851], [498]];
const SPARSE = {
  newClaims: [[0, 55, 0, 85, 20], [4, 0, 130, 0], [0, 12, 60], [0, 190], [0]],
  decrease: [[0, 0, 9, -21, 3], [0, 4, 0, 17], [0, 0, -5], [0, 0], [0]],
  exposure: [10, 12, 9, 14, 11],
};
const SMALL = {
  newClaims: [[75, 183, 85, 34, 9], [56, 126, 82, 21], [138, 227, 40], [89, 197], [102]],
  decrease: [[0, -31, 28, -15, 6], [0, -6, 9, 14], [0, -19, 31], [0, 11], [0]],
  exposure: [1020, 1270, 1480, 1730, 1940],
};

function incurred({ newClaims, decrease }: typeof EXAMPLE) {
  return newClaims.map((row, i) => {
    let sum = 0;
    return row.map((amount, j) => (sum += amount - decrease[i][j]));
  });
}

const paid = (rows: number[][]) => rows.map((row) => row.map((amount, j) => Math.round((amount * (j + 1)) / 6)));
const byOrigin = (name: string, values: number[]) => [["Origin", name], ...values.map((value, i) => [2018 + i, value])];
const rowsOf = (...lines: string[]) =>
  lines.map((line) => line.split(",").map((text) => (isNaN(+text) ? text : +text)));

/** One long table of two segments. `options` stands on the first row of Motor. */
function segments(options?: string) {
  const rows = Object.entries({ Motor: SMALL, Fire: SPARSE }).flatMap(([name, { newClaims, decrease, exposure }]) =>
    newClaims.flatMap((row, i) => row.map((amount, j) => [name, 2018 + i, j + 1, amount, decrease[i][j], exposure[i]])),
  );
  const table = [["segment", "origin", "period", "new", "decrease", "exposure"], ...rows];
  return options ? table.map((row, i) => [...row, ["options", options][i] ?? null]) : table;
}

/** Completed squares: two lines of six insurers. */
function squares() {
  const periods = [1, 2, 3, 4, 5];
  const rows = [...Array(12).keys()].flatMap((k) =>
    years(5).map((origin, i) => {
      let amount = 400 + 300 * wobble(i, k, 4);
      const amounts = periods.map((j) => Math.round((amount *= 1 + (0.3 + wobble(i + 5 * k, j, 5)) / j ** 2)));
      return [k % 2 ? "Fire" : "Motor", `Insurer ${k >> 1}`, origin, 2000, ...amounts];
    }),
  );
  return [["line", "company", "origin", "premium", ...periods.map((j) => `incurred${j}`)], ...rows];
}

/** Each input names the ranges that it can give to a formula; `data` is what it gives to `createBook`. */
export const INPUTS = {
  paper: book(EXAMPLE, [1, 2, 3, 4, 5, 6, 7]),
  sparse: book(SPARSE, years(5)),
  small: book(SMALL, years(5)),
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
    incurred: triangle(TRIANGLE, years(5)),
  },
  listing: { listing: listing(), exposure: [[100], [104], [115], [121]] },
  // Further ranges, which a case names as `@more/paid`.
  more: {
    paid: triangle(paid(incurred(SMALL)), years(5)),
    trianglePaid: triangle(paid(TRIANGLE), years(5)),
    paidListing: listing().map((row, i) => [...row, i === 0 ? "paid" : Math.round((+row[3] * +row[2]) / 5)]),
    premiums: byOrigin("Exposure", [1000, 1080, 1050, 1190, 1210]),
    priorRates: byOrigin("Rate", [0.3, 0.3, 0.28, 0.27, 0.25]),
    index: byOrigin("Index", [100, 103, 109, 112, 118]),
    curve: [[0.02], [0.025], [0.03], [0.032], [0.033], [0.034], [0.035], [0.035]],
    layers: rowsOf("priority,limit", "30,40", "70,100"),
    terms: rowsOf(
      "priority,limit,aggregate deductible,aggregate limit,reinstatements,reinstatement rate",
      "30,40,50,300,unlimited,0",
      "70,100,0,0,2,0.5",
      "5000,1000,0,0,0,0",
    ),
    matrix: rowsOf("Segment,Motor,Fire", "Motor,1,0.6", "Fire,0.6,1"),
    segments: segments(),
    judgedSegments: segments("tail=1.05"),
    squares: squares(),
  },
};
