// The year-end figures, as objects with named parts.
import { type Benchmarks, benchmarks as benchmarksOf } from "../analysis/reserve/benchmarks.js";
import type { ByOrigin } from "../analysis/by-origin.js";
import { type CashFlows, cashFlows as cashFlowsOf, type YearEndData } from "../analysis/year-end/cash-flows.js";
import { tailCurve } from "../analysis/fitting/fitting.js";
import { type Provision, provision as provisionOf } from "../analysis/year-end/provision.js";
import { type Movement, rollForward as rollForwardOf } from "../analysis/year-end/roll-forward.js";
import type { GivenOptions } from "../input/options.js";
import { type Argument, rangeOf } from "../input/range.js";
import { readDiscount, readPriorRates } from "../input/read-year-end.js";
import { readExposureFor } from "../input/read-listing.js";
import { readPaid } from "../input/read-paid.js";
import type { Book } from "../model/data/book.js";
import { refusal } from "../model/findings/findings.js";
import type { TailCurve } from "../model/estimation/tail.js";
import type { Options } from "../options/options.js";
import {
  type BootstrapSettings,
  checkedLevel,
  checkedSettings,
  type GivenBook,
  optionsFor,
  ownBook,
  simulating,
} from "./arguments.js";

export interface PaymentData {
  /** A cumulative triangle or, with option `pattern`, each origin's paid to date. */
  paid: Argument;
  /** One yearly rate, or a spot rate for each year. Default 0. */
  discount?: Argument;
}

function yearEndData(book: Book, { paid, discount }: PaymentData, options: Options): YearEndData {
  return { book, paid: readPaid(book, rangeOf(paid), options), discount: readDiscount(rangeOf(discount)) };
}

/**
 * The chain ladder and the additive, Cape Cod and Bornhuetter–Ferguson reserves, on the book's incurred amounts.
 *
 * @param settings `exposure` is for a single triangle that has none of its own.
 */
export function benchmarks(
  book: GivenBook,
  settings: { exposure?: Argument; priorRate?: Argument; options?: GivenOptions } = {},
): ByOrigin<Benchmarks> {
  const options = optionsFor("SCHNIEPER.BENCHMARKS", checkedSettings(settings).options);
  const [own, range] = [ownBook(book), rangeOf(settings.exposure)];
  if (!range && own.kind === "single" && own.exposure.every((value) => value === 1))
    throw refusal("bad-argument", "exposure is missing. Give each origin's, as { exposure }.");
  const exposure = range ? readExposureFor(own.origins, range, {}, "triangle") : own.exposure;
  return benchmarksOf(ownBook({ ...own, exposure }), options, readPriorRates(own, rangeOf(settings.priorRate)));
}

/** The curve behind `tail=fit`. */
export function fittedTail(book: GivenBook, options?: GivenOptions): TailCurve {
  return tailCurve(ownBook(book), optionsFor("SCHNIEPER.PARAMETERS", options));
}

/** The outstanding by origin, and its payments by year. */
export function cashFlows(book: GivenBook, payments: PaymentData, options?: GivenOptions): CashFlows {
  const checked = optionsFor("SCHNIEPER.CASHFLOWS", options);
  return cashFlowsOf(yearEndData(ownBook(book), payments, checked), checked);
}

/** The best estimate, risk adjustment, capital and risk margin. */
export async function provision(
  book: GivenBook,
  payments: PaymentData,
  settings: BootstrapSettings = {},
): Promise<Provision> {
  const figures = await simulating("CT.PROVISION", book, settings, (own, options, simulator) =>
    provisionOf(yearEndData(own, payments, options), options, simulator),
  );
  return { ...figures, riskAdjustment: (level) => figures.riskAdjustment(checkedLevel(level)) };
}

/** Why the ultimates moved over the latest origin period. `priorOptions` are by default the same as today's. */
export function rollForward(book: GivenBook, options?: GivenOptions, priorOptions?: GivenOptions): ByOrigin<Movement> {
  const checked = (given?: GivenOptions): Options => optionsFor("SCHNIEPER.ROLLFORWARD", given);
  return rollForwardOf(ownBook(book), checked(options), priorOptions === undefined ? undefined : checked(priorOptions));
}
