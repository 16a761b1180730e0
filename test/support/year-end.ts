import { EXAMPLE } from "../../src/model/data/example.js";

const { newClaims, decrease, exposure } = EXAMPLE;

/** The paper's data as one cumulative triangle, with labels. */
export function incurredCells() {
  const periods = newClaims[0].map((_, j) => j + 1);
  const rows = newClaims.map((row, i) => {
    let incurred = 0;
    return [i + 1, ...periods.map((_, j) => (j < row.length ? (incurred += row[j] - decrease[i][j]) : null))];
  });
  return [["Origin", ...periods], ...rows];
}

/** A long table: the paper's data as Motor, and twice its amounts as Fire. */
export function segmentTable() {
  const rows = Object.entries({ Motor: 1, Fire: 2 }).flatMap(([segment, scale]) =>
    newClaims.flatMap((row, i) =>
      row.map((amount, j) => [segment, i + 1, j + 1, scale * amount, scale * decrease[i][j], exposure[i]]),
    ),
  );
  return [["segment", "origin", "period", "new", "decrease", "exposure"], ...rows];
}
