// Computes the distribution of the loss by the method that the options name.
import type { Book } from "../../model/data/book.js";
import type { Fit } from "../../model/estimation/fit.js";
import { brief, notHonoured, refusal } from "../../model/findings/findings.js";
import { mention, msg, offer } from "../../model/findings/phrase.js";
import { fitLaw, type LawName } from "../../model/laws/fitted-law.js";
import type { ModelErrorConstants } from "../../model/prediction/model-error.js";
import type { Options } from "../../options/options.js";
import type { Distribution } from "../../simulation/distribution.js";
import { isLaw, titleOf } from "../../simulation/methods.js";
import { type ByOrigin, byOrigin } from "../by-origin.js";
import { refuseAsIfReserve } from "../fitting/as-if.js";
import { fitVariances, periodsAhead, totalMsep, totalReserve } from "../fitting/fitting.js";
import { aggregateTermsOf, type FinishedBootstrap, methodNamed, type Need, prepare, simulate } from "./bootstrap.js";
import type { Simulator } from "./simulator.js";

/** The log-normal or gamma law with the reserve's mean and MSEP. */
export interface FittedTotal {
  book: Book;
  fit: Fit;
  law: LawName;
  total: Distribution;
}

export type LossDistribution = FinishedBootstrap | FittedTotal;

export async function lossDistribution(
  book: Book,
  options: Options,
  simulator: Simulator,
  need: Need,
  alongside?: ModelErrorConstants,
): Promise<LossDistribution> {
  const name = methodNamed(options);
  return isLaw(name)
    ? fittedTotal(book, options, name)
    : simulate(prepare(book, options, name, simulator), simulator, need, alongside);
}

export function fittedTotal(book: Book, options: Options, law: LawName): FittedTotal {
  const title = titleOf(law).toLowerCase();
  if (options.interval === "studentised" || periodsAhead(book, options) !== undefined) {
    const option = options.interval === "studentised" ? mention("interval", "studentised") : "horizon";
    throw notHonoured(msg`a ${title} fit does not support ${option}. Use ${offer("method", "continuous")}.`);
  }
  if (aggregateTermsOf(options).length > 0) {
    throw notHonoured(`a ${title} fit does not support aggregate terms. Use a bootstrap.`);
  }
  refuseAsIfReserve(book, options);
  const fit = fitVariances(book, options, "mack");
  const [mean, variance] = [totalReserve(fit), totalMsep(book, fit, options)];
  if (mean <= 0 && variance > 0) {
    const message = `new: the reserve is ${brief(mean)}, and a ${title} law needs a mean above 0. Use a bootstrap.`;
    throw refusal("not-simulable", message);
  }
  return { book, fit, law, total: { ...fitLaw(law, mean, variance), mean, deviation: Math.sqrt(variance) } };
}

/** The law that SCHNIEPER.QUANTILES fits. */
export function fittedLaw(book: Book, options: Options): Distribution {
  return fittedTotal(book, options, (options.law ?? options.method) === "gamma" ? "gamma" : "lognormal").total;
}

const SETTLED: Distribution = { ...fitLaw("gamma", 0, 0), mean: 0, deviation: 0 };

/** The run must have kept its origins. A fitted law has only a total. */
export function distributionsByOrigin(loss: LossDistribution): ByOrigin<Distribution> {
  if ("law" in loss) return { origins: [], total: loss.total };
  return byOrigin(loss.book, loss.fit, ({ target }) => (target === undefined ? SETTLED : loss.columns[target]));
}
