import type { Options } from "../input/options.js";
import { readJudgement } from "../input/read-judgement.js";
import type { Book } from "../model/book.js";
import { InputError } from "../model/findings.js";
import { type Fit, fitModel, type LastVariance, specOf } from "../model/fit.js";
import { oneYearMsep } from "../model/one-year.js";
import { msepOf, predict } from "../model/prediction.js";
import { requireVariances } from "../model/requirements.js";

/** For figures that need no variance. */
export function fitMeans(book: Book, options: Options, defaultRule: LastVariance = "mack"): Fit {
  const { lastVariance = defaultRule, nextExposure } = options;
  return fitModel(specOf(book, { judgement: readJudgement(book, options), lastVariance, nextExposure }));
}

export function fitVariances(book: Book, options: Options, defaultRule: LastVariance): Fit {
  const fit = fitMeans(book, options, defaultRule);
  if (options.lastVariance !== "zero") requireVariances(book, fit);
  return fit;
}

/** The horizon in development periods; undefined for the ultimate. */
export function periodsAhead(book: Book, { horizon = "ultimate", nextExposure }: Options): number | undefined {
  if (horizon === "ultimate") return undefined;
  if (nextExposure !== undefined)
    throw new InputError("options: a new origin has no horizon. Drop horizon or nextExposure.");
  return horizon * book.step;
}

export function totalReserve(fit: Fit): number {
  return predict(fit).reserve[fit.targets.age.length];
}

export function totalMsep(book: Book, fit: Fit, options: Options): number {
  const ahead = periodsAhead(book, options);
  return (ahead === undefined ? msepOf(predict(fit, options.order)) : oneYearMsep(fit, ahead))[fit.targets.age.length];
}
