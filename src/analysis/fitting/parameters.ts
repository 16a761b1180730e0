// The model's estimates, completed triangles and residuals.
import type { Book, Label } from "../../model/data/book.js";
import { recordedOnly } from "../../model/data/unrecorded.js";
import { regressionWeight } from "../../model/estimation/claim-ratio.js";
import { hasVariances } from "../../model/estimation/requirements.js";
import { residuals as residualsOf } from "../../model/estimation/residuals.js";
import { type ProjectedRow, projectRow } from "../../model/prediction/prediction.js";
import type { Options } from "../../options/options.js";
import { NEW_ORIGIN } from "../by-origin.js";
import { fitMeans, fitVariances } from "./fitting.js";

/** The parameters that lead into a period. A variance is undefined where the book is too small to estimate any. */
export interface PeriodParameters {
  period: Label;
  lambda: number;
  sigma2: number | undefined;
  delta: number;
  t2: number | undefined;
  /** Its weight in the regression for X: the degrees of freedom of Σ², or 0 if that was selected. */
  regressionWeight: number;
}

/** Rows run to the last period: observed, and then expected. A cell that was not recorded is undefined. */
export interface Projection {
  origins: Label[];
  periods: Label[];
  rows: (number | undefined)[][];
}

/** The standardised residuals of N and D in one observed cell. */
export interface CellResiduals {
  origin: Label;
  period: Label;
  /** The diagonal, from 1 for the oldest. */
  calendar: number;
  /** Undefined where the cell has no residual. */
  newClaims: number | undefined;
  decrease: number | undefined;
}

export function parameters(book: Book, options: Options): PeriodParameters[] {
  const fit = fitMeans(book, options);
  const { rate, decay } = fit;
  const areKnown = hasVariances(fit) || options.lastVariance === "zero";
  return book.periods.map((period, j) => ({
    period,
    lambda: rate.mean[j],
    sigma2: areKnown || rate.count[j] > 1 ? rate.variance[j] : undefined,
    delta: decay.mean[j],
    t2: areKnown || j === 0 ? decay.variance[j] : undefined,
    regressionWeight: regressionWeight(fit, fit.spec.judgement, j),
  }));
}

/** The triangle that option `show` names. */
export function project(book: Book, options: Options): Projection {
  const periods = [...book.periods];
  if (options.show === "observed")
    return { origins: [...book.origins], periods, rows: recordedOnly(book.incurred, book.unrecorded, "amounts") };
  const part = (options.show ?? "incurred") as keyof ProjectedRow;
  const fit = part === "variance" ? fitVariances(book, options, "mack") : fitMeans(book, options);
  const shown = options.nextExposure === undefined ? [...book.origins.keys()] : [book.origins.length];
  return {
    origins: shown.map((i) => book.origins[i] ?? NEW_ORIGIN),
    periods,
    rows: recordedOnly(
      shown.map((i) => projectRow(fit, i)[part]),
      shown.map((i) => book.unrecorded[i] ?? 0),
      part === "decrease" ? "movements" : "amounts",
    ),
  };
}

/** A row for each origin, with an entry for each of its observed cells. */
export function residuals(book: Book, options: Options): CellResiduals[][] {
  const fit = fitMeans(book, options);
  const rows = book.ages.map((age, i) =>
    Array.from({ length: age }, (_, j): CellResiduals => {
      const calendar = fit.diagonalOf(0, 0) - fit.diagonalOf(i, j) + 1;
      return { origin: book.origins[i], period: book.periods[j], calendar, newClaims: undefined, decrease: undefined };
    }),
  );
  for (const { origin, period, value } of residualsOf(fit, "rate")) rows[origin][period].newClaims = value;
  for (const { origin, period, value } of residualsOf(fit, "decay")) rows[origin][period].decrease = value;
  return rows;
}
