// The chain ladder's reserve and errors.
import type { Book } from "../../model/data/book.js";
import { oneYearMsep } from "../../model/prediction/one-year.js";
import { msepOf, predict } from "../../model/prediction/prediction.js";
import { createTriangle } from "../../model/data/single.js";
import type { Options } from "../../options/options.js";
import { refuseAsIfReserve } from "../fitting/as-if.js";
import { type ByOrigin, byOrigin, entry } from "../by-origin.js";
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

/** A book of another kind gives its incurred triangle. */
export function chainLadder(given: Book, options: Options): ByOrigin<ChainLadderFigures> {
  refuseAsIfReserve(given, options);
  const book = given.kind === "single" ? given : incurredTriangle(given);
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

export function incurredTriangle({ incurred, origins, periods, step, unrecorded }: Book): Book {
  return createTriangle({
    incurred,
    origins,
    periods,
    step,
    unrecorded,
    locate: (_, i, j) => ({ text: `Incurred, origin ${origins[i]}, period ${periods[j]}` }),
  });
}
