// The chain ladder's reserve and errors.
import type { Book, Locator } from "../../model/data/book.js";
import { createTriangle } from "../../model/data/single.js";
import { oneYearMsep } from "../../model/prediction/one-year.js";
import { msepOf, predict } from "../../model/prediction/prediction.js";
import type { Options } from "../../options/options.js";
import { type ByOrigin, byOrigin, entry } from "../by-origin.js";
import { refuseAsIfReserve } from "../fitting/as-if.js";
import { fitVariances, modelVariances, periodsAhead } from "../fitting/fitting.js";
import type { OneYearFigures } from "./reserve.js";

/** The chain ladder's reserve, with Mack's error and Merz and Wüthrich's one-year error. */
export interface ChainLadderFigures extends OneYearFigures {
  latest: number;
  ultimate: number;
  mackError: number;
  /** Only with option `modelError`: at ultimate, and over one year. The two errors above leave these out. */
  modelError?: number;
  oneYearModelError?: number;
  /** The reader had to assume how many periods make an origin period, and the one-year errors rest on that. */
  isStepAssumed?: true;
}

export function chainLadder(given: Book, options: Options): ByOrigin<ChainLadderFigures> {
  refuseAsIfReserve(given, options);
  const book = incurredTriangle(given);
  const ahead = periodsAhead(given, options) ?? book.step;
  const fit = fitVariances(book, options, "mack");
  const prediction = predict(fit, options.order ?? "first");
  const [mack, oneYear] = [msepOf(prediction), oneYearMsep(fit, ahead)];
  const [model, oneYearModel = []] = [modelVariances(fit, options), modelVariances(fit, options, ahead)];
  return byOrigin(book, fit, (slot) => ({
    latest: slot.latest,
    ultimate: slot.latest + entry(prediction.reserve, slot),
    reserve: entry(prediction.reserve, slot),
    mackError: Math.sqrt(entry(mack, slot)),
    oneYearError: Math.sqrt(entry(oneYear, slot)),
    ...(given.findings.some(({ code }) => code === "step-assumed") && { isStepAssumed: true }),
    ...(model && {
      modelError: Math.sqrt(entry(model, slot)),
      oneYearModelError: Math.sqrt(entry(oneYearModel, slot)),
    }),
  }));
}

/** A book of any kind as a single triangle. */
export function incurredTriangle(book: Book): Book {
  if (book.kind === "single") return book;
  const { incurred, origins, periods, step, unrecorded } = book;
  const locate: Locator = (_, i, j) => ({ text: `Incurred, origin ${origins[i]}, period ${periods[j]}` });
  return createTriangle({ incurred, origins, periods, step, unrecorded, locate });
}
