// The reserve and its standard errors, in closed form.
import type { Book } from "../../model/data/book.js";
import { sum } from "../../model/lists.js";
import { oneYearMsep } from "../../model/prediction/one-year.js";
import { burningCost, factorsToUltimate, predict } from "../../model/prediction/prediction.js";
import type { Options } from "../../options/options.js";
import { type ByOrigin, byOrigin, entry } from "../by-origin.js";
import { aggregateTermsOf } from "../distribution/bootstrap.js";
import { refuseAsIfReserve } from "../fitting/as-if.js";
import { fitMeans, fitVariances, modelVariances, periodsAhead, totalMsep, totalReserve } from "../fitting/fitting.js";

/** The reserve, its split into true IBNR and IBNER, and its standard errors. */
export interface ReserveFigures {
  latest: number;
  ultimate: number;
  reserve: number;
  trueIbnr: number;
  ibner: number;
  processError: number;
  estimationError: number;
  /** Only with option `modelError`. */
  modelError?: number;
  /** The root of the MSEP. */
  predictionError: number;
}

/** The reserve, and the standard error of the change in the estimated ultimate over the horizon. */
export interface OneYearFigures {
  reserve: number;
  /** The standard error of the change in the estimated ultimate over the horizon, to first order. */
  oneYearError: number;
}

export function reserve(book: Book, options: Options): number {
  refuseAsIfReserve(book, options);
  return totalReserve(fitMeans(book, options));
}

export function msep(book: Book, options: Options): number {
  refuseAsIfReserve(book, options);
  return totalMsep(book, fitVariances(book, options, "mack"), options);
}

export function burningCostRate(book: Book, options: Options): number {
  // Called only to refuse aggregate terms, which do not apply to a rate.
  aggregateTermsOf(options);
  return burningCost(fitMeans(book, options));
}

export function summarise(book: Book, options: Options): ByOrigin<ReserveFigures> {
  refuseAsIfReserve(book, options);
  return ultimates(book, options);
}

/** As `summarise`, but it also accepts a revalued book. */
export function ultimates(book: Book, options: Options): ByOrigin<ReserveFigures> {
  const fit = fitVariances(book, options, "mack");
  const prediction = predict(fit, options.order);
  const model = modelVariances(fit, options);
  const factor = factorsToUltimate(fit);
  const development = Array.from(fit.targets.age, (age, i) => fit.targets.latest[i] * (factor[age] - 1));
  development.push(sum(development));
  return byOrigin(book, fit, (slot): ReserveFigures => {
    const { latest } = slot;
    const [reserve, ibner] = [entry(prediction.reserve, slot), entry(development, slot)];
    const [process, estimation] = [entry(prediction.process, slot), entry(prediction.estimation, slot)];
    // With no new claims to come, the difference would be rounding.
    const trueIbnr = Math.abs(reserve - ibner) <= 1e-13 * (latest + Math.abs(reserve)) ? 0 : reserve - ibner;
    return {
      latest,
      ultimate: latest + reserve,
      reserve,
      trueIbnr,
      ibner,
      processError: Math.sqrt(process),
      estimationError: Math.sqrt(estimation),
      ...(model && { modelError: Math.sqrt(entry(model, slot)) }),
      predictionError: Math.sqrt(process + estimation + entry(model ?? [], slot)),
    };
  });
}

/** Over one origin period, unless the options give a horizon. */
export function oneYear(book: Book, options: Options): ByOrigin<OneYearFigures> {
  const ahead = periodsAhead(book, options) ?? book.step;
  const fit = fitVariances(book, options, "mack");
  const [{ reserve }, variances] = [predict(fit), oneYearMsep(fit, ahead)];
  const model = modelVariances(fit, options, ahead) ?? [];
  return byOrigin(book, fit, (slot) => ({
    reserve: entry(reserve, slot),
    oneYearError: Math.sqrt(entry(variances, slot) + entry(model, slot)),
  }));
}
