// Splits the change in the ultimate since the previous origin period into its causes.
import type { Book } from "../../model/data/book.js";
import type { Fit } from "../../model/estimation/fit.js";
import { type Finding, mapFaults, optionsAt, within, withParts } from "../../model/findings/findings.js";
import { factorsToUltimate } from "../../model/prediction/prediction.js";
import type { Options } from "../../options/options.js";
import { type ByOrigin, withTotal } from "../by-origin.js";
import { refuseAsIfReserve, trendedExposure } from "../fitting/as-if.js";
import { earlierBook, earlierJudgement } from "../fitting/earlier.js";
import { fitMeans, ultimatesOf } from "../fitting/fitting.js";
import { judgementOf, requireStep, withAnchors } from "../fitting/judgement.js";

/** The prior ultimate and five causes of change, which add up to the current ultimate. */
export interface Movement {
  priorUltimate: number;
  newClaims: number;
  knownClaims: number;
  reEstimation: number;
  judgement: number;
  newOrigin: number;
  ultimate: number;
}

function priorFit(today: Book, options: Options): Fit {
  const exposure = trendedExposure(today, options);
  const book = earlierBook({ ...today, exposure }, today.step, "book", "a roll-forward", "Add origins or valuations");
  const judgement = earlierJudgement(judgementOf(today, options), today.step, book.periods.length);
  return mapFaults(
    () => fitMeans(book, { ...options, exposureTrend: undefined }, "mack", withAnchors(book, judgement)),
    (fault) => within("At the prior valuation", fault),
  );
}

/** A fault in the options, as one in the argument `priorOptions`. */
function inPriorOptions(fault: Finding): Finding {
  const where = optionsAt(fault);
  return where ? withParts(fault, { where: { ...where, argument: "priorOptions" } }) : fault;
}

/** What the new cells of an origin did to its prior ultimate. Nothing was expected beyond the prior book's periods. */
function experience(book: Book, prior: Fit, i: number): Pick<Movement, "newClaims" | "knownClaims"> {
  const carry = factorsToUltimate(prior);
  let [newClaims, knownClaims] = [0, 0];
  for (let j = prior.ages[i]; j < book.ages[i]; j++) {
    const factor = carry[Math.min(j + 1, prior.periodCount)];
    newClaims += factor * (book.newClaims[i][j] - (prior.rate.mean[j] ?? 0) * prior.spec.exposure[i]);
    knownClaims += factor * ((prior.decay.mean[j] ?? 0) * book.incurred[i][j - 1] - book.decrease[i][j]);
  }
  return { newClaims, knownClaims };
}

/** @param priorOptions As they were given then, so their diagonals count back from the prior valuation. */
export function rollForward(book: Book, options: Options, priorOptions?: Options): ByOrigin<Movement> {
  refuseAsIfReserve(book, options);
  requireStep(book, "a roll-forward");
  const today = ultimatesOf(fitMeans(book, options));
  const before = priorOptions
    ? { ...priorOptions, excludeDiagonals: priorOptions.excludeDiagonals?.map((diagonal) => diagonal + book.step) }
    : options;
  const [prior, refitted] = mapFaults(
    () => [priorFit(book, before), fitMeans(book, before)],
    (fault) => (priorOptions ? inPriorOptions(fault) : fault),
  );
  const [then, underPrior] = [prior, refitted].map(ultimatesOf);
  const still = { priorUltimate: 0, newClaims: 0, knownClaims: 0, reEstimation: 0, judgement: 0, newOrigin: 0 };
  return withTotal(book, (i): Movement => {
    const ultimate = today[i];
    if (i >= then.length) return { ...still, newOrigin: ultimate, ultimate };
    // A change that is only rounding error counts as 0.
    const moved = (change: number): number => (Math.abs(change) <= 1e-13 * Math.abs(ultimate) ? 0 : change);
    const { newClaims, knownClaims } = experience(book, prior, i);
    return {
      priorUltimate: then[i],
      newClaims: moved(newClaims),
      knownClaims: moved(knownClaims),
      reEstimation: moved(underPrior[i] - (then[i] + newClaims + knownClaims)),
      judgement: ultimate - underPrior[i],
      newOrigin: 0,
      ultimate,
    };
  });
}
