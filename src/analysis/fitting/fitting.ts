import type { Book } from "../../model/data/book.js";
import { risesFromZero } from "../../model/data/single.js";
import { type Fit, fitModel, type LastVariance, specOf } from "../../model/estimation/fit.js";
import { cellFilter, type Judgement } from "../../model/estimation/judgement.js";
import { requireVariances } from "../../model/estimation/requirements.js";
import { fitTail, type TailCurve } from "../../model/estimation/tail.js";
import { faultAt, notHonoured } from "../../model/findings/findings.js";
import { mention, msg, offer, setOption } from "../../model/findings/phrase.js";
import { counted } from "../../model/lists.js";
import { modelErrorVariances } from "../../model/prediction/model-error.js";
import { oneYearMsep } from "../../model/prediction/one-year.js";
import { msepOf, predict } from "../../model/prediction/prediction.js";
import { type Options, valueOf } from "../../options/options.js";
import { trendedExposure } from "./as-if.js";
import { judgementOf, requireStep, withAnchors } from "./judgement.js";
import { modelErrorOf } from "./model-error.js";

/** Fits the model, for figures that need no variance. */
export function fitMeans(book: Book, options: Options, defaultRule: LastVariance = "mack", given?: Judgement): Fit {
  const { lastVariance = defaultRule, nextExposure } = options;
  if (book.kind === "single") refuseLateClaimOptions(options);
  const exposure = trendedExposure(book, options);
  const judgement = given ?? withAnchors(book, judgementOf(book, options));
  const fit = fitModel(specOf({ ...book, exposure }, { judgement, lastVariance, nextExposure }));
  if (book.kind === "single") refuseRisesFromZero(book, fit, options);
  if (options.tail !== "fit") return fit;
  return fitModel({ ...fit.spec, judgement: { ...judgement, tail: fitTail(book, fit).tail } });
}

/** The curve that `tail=fit` takes, whatever tail the options give. */
export function tailCurve(book: Book, options: Options): TailCurve {
  return fitTail(book, fitMeans(book, { ...options, tail: undefined }));
}

export function fitVariances(book: Book, options: Options, defaultRule: LastVariance): Fit {
  const fit = fitMeans(book, options, defaultRule);
  if (options.lastVariance !== "zero") requireVariances(book, fit);
  return fit;
}

function refuseLateClaimOptions(options: Options): void {
  for (const option of ["selectLambda", "selectSigma2"] as const) {
    const problem = msg`a chain ladder has no later new claims, so ${mention(option)} cannot apply. Drop it.`;
    if (options[option]) throw notHonoured(problem);
  }
}

function refuseRisesFromZero(book: Book, { spec, diagonalOf }: Fit, { cumulative }: Options): void {
  const uses = cellFilter(spec.judgement, "rate", diagonalOf);
  const rises = risesFromZero(book).filter(([i, j]) => uses(i, j));
  if (rises.length === 0) return;
  const [[i, j]] = rises;
  const others = rises.length > 1 ? `, nor to ${counted(rises.length - 1, "other")}` : "";
  const alone = rises.length > 1 ? "" : msg` (or ${offer("exclude", `${book.origins[i]}@${book.periods[j]}`)})`;
  const ofIncrements = cumulative === undefined ? msg` For increments, ${offer("cumulative", "no", "add")}.` : "";
  const problem = [
    msg`no factor leads from 0 to this amount${others}. ${setOption("excludeRises", "yes")}${alone} to leave such amounts out of the `,
    msg`factors, or use Schnieper's model, which allows for late claims.${ofIncrements}`,
  ];
  throw faultAt("rise-from-zero", book.locate("new", i, j), problem);
}

/** The horizon in development periods; undefined for the ultimate. */
export function periodsAhead(book: Book, options: Options): number | undefined {
  const horizon = valueOf(options, "horizon");
  if (horizon === "ultimate") return undefined;
  requireStep(book, "horizon");
  if (options.nextExposure === undefined) return horizon * book.step;
  throw notHonoured(msg`a new origin has no horizon. Drop horizon or ${mention("nextExposure")}.`);
}

/** The ultimate of each of the book's origins. */
export function ultimatesOf(fit: Fit): number[] {
  const { reserve } = predict(fit);
  const ultimates = fit.spec.incurred.map((row) => row[row.length - 1]);
  fit.targets.origin.forEach((i, target) => (ultimates[i] += reserve[target]));
  return ultimates;
}

export function totalReserve(fit: Fit): number {
  return predict(fit).reserve[fit.targets.age.length];
}

export function totalMsep(book: Book, fit: Fit, options: Options): number {
  const ahead = periodsAhead(book, options);
  const { order = book.kind === "single" ? "first" : "full" } = options;
  const own = ahead === undefined ? msepOf(predict(fit, order)) : oneYearMsep(fit, ahead);
  return own[fit.targets.age.length] + (modelVariances(fit, options, ahead)?.at(-1) ?? 0);
}

/** What model error adds, by target and then in total, if the options ask for it. */
export function modelVariances(fit: Fit, options: Options, ahead?: number): number[] | undefined {
  // A closed form has no quantile to studentise.
  const constants = modelErrorOf({ ...options, interval: undefined });
  return constants && modelErrorVariances(fit, constants, ahead);
}
