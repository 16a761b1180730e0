import type { Book, Label } from "../model/book.js";
import type { Fit } from "../model/fit.js";
import { oneYearMsep } from "../model/one-year.js";
import { factorsToUltimate, msepOf, type Order, predict, projectRow } from "../model/prediction.js";
import { residuals } from "../model/residuals.js";
import { type Cell, type Table, TOTAL, triangleTable } from "./table.js";

/** An origin's row, and its column among the fit's targets if it can still move. */
export interface OriginRow {
  label: Label;
  latest: number;
  target: number | undefined;
}

export const NEW_ORIGIN = "New origin";

/** The rows of a table by origin, the total last. */
export function originRows(book: Book, { targets, spec }: Fit): OriginRow[] {
  const targetOf = new Map(Array.from(targets.origin, (origin, target) => [origin, target]));
  const rows =
    spec.nextExposure === undefined
      ? book.origins.map((label, i) => ({ label, latest: book.incurred[i].at(-1) ?? 0, target: targetOf.get(i) }))
      : [{ label: NEW_ORIGIN, latest: 0, target: 0 }];
  const latest = rows.reduce((sum, row) => sum + row.latest, 0);
  return [...rows, { label: TOTAL, latest, target: targets.age.length }];
}

function entry(values: ArrayLike<number>, { target }: OriginRow): number {
  return target === undefined ? 0 : values[target];
}

export function summaryTable(book: Book, fit: Fit, order: Order): Table {
  const { reserve, process, estimation } = predict(fit, order);
  const factor = factorsToUltimate(fit);
  const development = Array.from(fit.targets.age, (age, i) => fit.targets.latest[i] * (factor[age] - 1));
  development.push(development.reduce((sum, value) => sum + value, 0));
  const errors = ["Process error", "Estimation error", "Prediction error"];
  const rows = originRows(book, fit).map((row): Cell[] => {
    const [needed, ibner] = [entry(reserve, row), entry(development, row)];
    const variances = [entry(process, row), entry(estimation, row)];
    const error = Math.sqrt(variances[0] + variances[1]);
    // With no new claims to come, the difference would be rounding.
    const ibnr = Math.abs(needed - ibner) <= 1e-13 * (row.latest + Math.abs(needed)) ? 0 : needed - ibner;
    const cv = needed === 0 ? "" : error / Math.abs(needed);
    return [row.label, row.latest, row.latest + needed, needed, ibnr, ibner, ...variances.map(Math.sqrt), error, cv];
  });
  return [["Origin", "Latest", "Ultimate", "Reserve", "True IBNR", "IBNER", ...errors, "CV"], ...rows];
}

/** @param ahead The development periods in a year. */
export function chainLadderTable(book: Book, fit: Fit, order: Order, ahead: number): Table {
  const prediction = predict(fit, order);
  const variances = [msepOf(prediction), oneYearMsep(fit, ahead)];
  const rows = originRows(book, fit).map((row): Cell[] => {
    const reserve = entry(prediction.reserve, row);
    return [
      row.label,
      row.latest,
      row.latest + reserve,
      reserve,
      ...variances.map((msep) => Math.sqrt(entry(msep, row))),
    ];
  });
  return [["Origin", "Latest", "Ultimate", "Reserve", "Mack error", "One-year error"], ...rows];
}

/** @param variancesKnown False for a book too small to estimate any. */
export function parametersTable(book: Book, { rate, decay }: Fit, variancesKnown: boolean): Table {
  const rows = book.periods.map((period, j): Cell[] => {
    const rateVariance = variancesKnown || rate.count[j] > 1 ? rate.variance[j] : "too few cells";
    const decayVariance = variancesKnown || j === 0 ? decay.variance[j] : "too few cells";
    return [period, rate.mean[j], rateVariance, decay.mean[j], decayVariance];
  });
  return [["Period", "Λ", "Σ²", "Δ", "T²"], ...rows];
}

export function projectionTable(book: Book, fit: Fit, show: "incurred" | "new" | "decrease" | "variance"): Table {
  if (fit.spec.nextExposure !== undefined) {
    return triangleTable({ ...book, origins: [NEW_ORIGIN] }, [projectRow(fit, book.origins.length)[show]]);
  }
  return triangleTable(
    book,
    book.origins.map((_, i) => projectRow(fit, i)[show]),
  );
}

/** By origin and period; "" where a cell has no residual. */
export function residualCells(book: Book, fit: Fit, ratio: "rate" | "decay"): Cell[][] {
  const cells = book.ages.map((age) => Array<Cell>(age).fill(""));
  for (const { origin, period, value } of residuals(fit, ratio)) cells[origin][period] = value;
  return cells;
}

export function residualsTable(book: Book, fit: Fit): Table {
  const [fresh, falls] = [residualCells(book, fit, "rate"), residualCells(book, fit, "decay")];
  const calendarOf = (i: number, j: number): number => fit.diagonalOf(0, 0) - fit.diagonalOf(i, j) + 1;
  const rows = fresh.flatMap((row, i) =>
    row.map((value, j): Cell[] => [book.origins[i], book.periods[j], calendarOf(i, j), value, falls[i][j]]),
  );
  return [["Origin", "Period", "Calendar", "N residual", "D residual"], ...rows];
}
