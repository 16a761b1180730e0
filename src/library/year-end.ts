// The year-end figures, as objects with named parts.
import type { ByOrigin } from "../analysis/by-origin.js";
import { tailCurve } from "../analysis/fitting/fitting.js";
import { type Benchmarks, benchmarks as benchmarksOf } from "../analysis/reserve/benchmarks.js";
import { type CashFlows, cashFlows as cashFlowsOf, type YearEndData } from "../analysis/year-end/cash-flows.js";
import { type Provision, provision as provisionOf } from "../analysis/year-end/provision.js";
import { type Movement, rollForward as rollForwardOf } from "../analysis/year-end/roll-forward.js";
import type { GivenOptions } from "../input/options.js";
import { type Argument, rangeOf } from "../input/range.js";
import { readExposureFor } from "../input/read-listing.js";
import { hasOwnLabels, readPaid } from "../input/read-paid.js";
import { readDiscount, readPriorRates } from "../input/read-year-end.js";
import type { Book, Label } from "../model/data/book.js";
import type { TailCurve } from "../model/estimation/tail.js";
import { ifValid, refusal } from "../model/findings/findings.js";
import { type Options, optionsWhere, writeOptions } from "../options/options.js";
import type { BootstrapSettings, GivenBook, KeptOptions } from "./arguments.js";
import { checked, checkedLevel, checkSettings, optionsFor, ownBook, simulatorFor } from "./arguments.js";
import { DEFAULT_EXPOSURES } from "./data.js";
import { checkKeys, SIMULATION_KEYS } from "./keys.js";

/** The amounts paid, and the rates at which future payments are discounted. */
export interface PaymentData {
  /** A cumulative triangle or, with option `pattern`, each origin's paid to date. */
  paid: Argument;
  /** One yearly rate, or a spot rate for each year. Default 0. */
  discount?: Argument;
}

type Description = { amounts: unknown; origins?: readonly Label[]; isAsRows?: boolean };

/**
 * Reads a further range with the book's reading options, as a formula does. A program may also give the range in the
 * plain layout, so it is read both ways, and refused if they give different amounts and its labels do not decide.
 * `firstValuation`, and an option that is repeated in `options`, always apply. A reading that `check` refuses is dropped.
 */
function readLikeBook<Value>(
  argument: string,
  { origins, reading = {} }: Book & KeptOptions,
  options: Options,
  read: (options: Options) => Value,
  describe: (value: Value) => Description,
  check?: (value: Value) => unknown,
): Value {
  const unconfirmed = optionsWhere(reading, (_, name) => name !== "firstValuation" && !(name in options));
  const plain = { firstValuation: reading.firstValuation, ...options };
  if (!writeOptions(unconfirmed)) return read(plain);
  const likeBook = { ...unconfirmed, ...plain };
  const [first, second] = [likeBook, plain]
    .map((each) => ifValid(() => read(each)))
    .map((value) => (value && (!check || ifValid(() => check(value))) ? value : undefined));
  // If both ways fail, the book's way gives the formula's error, here or in the caller.
  if (!first || !second) return first ?? second ?? read(likeBook);
  if (JSON.stringify(describe(first).amounts) === JSON.stringify(describe(second).amounts)) return first;
  // Rows that end at the diagonal are the form that `createTriangle` takes.
  if (describe(second).isAsRows) return second;
  const matching = [first, second].filter((value) => String(describe(value).origins) === String(origins));
  if (matching.length === 1 && hasOwnLabels(origins)) return matching[0];
  throw refusal(
    "ambiguous-shape",
    `${argument}: it gives different amounts with and without the book's reading options. ` +
      `Label its origins, or give it in the same form as the book and confirm that by adding "${writeOptions(unconfirmed)}" to the options.`,
  );
}

function yearEndData(book: Book, payments: PaymentData, options: Options): YearEndData {
  const read = (reading: Options): YearEndData["paid"] => readPaid(book, rangeOf(payments.paid), reading);
  const describe = ({ toDate, triangle }: YearEndData["paid"]): Description => ({
    amounts: [toDate, triangle?.incurred, triangle?.unrecorded],
    origins: (triangle as Partial<Book> | undefined)?.origins,
    isAsRows: new Set(book.ages).size > 1 && JSON.stringify(triangle?.incurred) === JSON.stringify(payments.paid),
  });
  // Payments that are read in the wrong layout are usually above the incurred amounts, which `cashFlows` refuses.
  const paid = readLikeBook("paid", book, options, read, describe, (paid) => cashFlowsOf({ book, paid }, options));
  return { book, paid, discount: readDiscount(rangeOf(payments.discount)) };
}

/**
 * Returns the chain ladder, additive, Cape Cod and Bornhuetter–Ferguson reserves, from the book's incurred amounts.
 * @param settings `exposure` is required for a single triangle that has none of its own.
 * @example benchmarks(createTriangle({ incurred: [[100, 150], [200]], exposure: [1, 1] })).total.additive // 50
 */
export function benchmarks(
  book: GivenBook,
  settings: { exposure?: Argument; priorRate?: Argument; options?: GivenOptions } = {},
): ByOrigin<Benchmarks> {
  checkSettings(book, settings, ["exposure", "priorRate", "options"]);
  const [own, range] = [ownBook(book), rangeOf(settings.exposure)];
  const options = optionsFor("SCHNIEPER.BENCHMARKS", settings.options, own);
  if (!range && DEFAULT_EXPOSURES.has(book.exposure))
    throw refusal("bad-argument", "exposure is missing. Give each origin's, as { exposure }.");
  const read = (reading: Options): number[] => readExposureFor(own.origins, range, reading, "triangle");
  const exposure = range ? readLikeBook("exposure", own, options, read, (amounts) => ({ amounts })) : own.exposure;
  return benchmarksOf(ownBook({ ...own, exposure }), options, readPriorRates(own, rangeOf(settings.priorRate)));
}

/**
 * Returns the curve that `tail=fit` fits to the development factors, and the tail factor that it gives.
 * @example
 * const incurred = [[100, 180, 252, 302.4], [100, 180, 252], [100, 180], [100]];
 * fittedTail(createTriangle({ incurred })).slope // -0.693 = Math.log(1 / 2)
 */
export function fittedTail(book: GivenBook, options?: GivenOptions): TailCurve {
  return tailCurve(...checked("SCHNIEPER.PARAMETERS", book, options));
}

/**
 * Returns the outstanding amount by origin, and its expected payments by year with their present value.
 * @example
 * const payments = { paid: [70, 50, 80, 30, 30, 10, 5] }, options = "pattern=20%, 60%, 100%";
 * cashFlows(createBook(EXAMPLE), payments, options).total.outstanding // 393.04 = 384.1 + 283.94 - 275
 */
export function cashFlows(book: GivenBook, payments: PaymentData, options?: GivenOptions): CashFlows {
  checkKeys("payments", payments, ["paid", "discount"], { options });
  const own = ownBook(book);
  const given = optionsFor("SCHNIEPER.CASHFLOWS", options, own);
  return cashFlowsOf(yearEndData(own, payments, given), given);
}

/**
 * Returns the discounted best estimate, the risk adjustment, the one-year capital and the risk margin.
 * @example
 * const payments = { paid: [70, 50, 80, 30, 30, 10, 5] }, options = "pattern=20%, 60%, 100%";
 * (await provision(createBook(EXAMPLE), payments, { options, replicates: 500 })).bestEstimate // 393.04
 */
export async function provision(
  book: GivenBook,
  payments: PaymentData,
  settings: BootstrapSettings = {},
): Promise<Provision> {
  checkSettings(book, settings, SIMULATION_KEYS, { paid: payments?.paid, discount: payments?.discount });
  const { meanClaim, replicates, seed } = settings;
  checkKeys("payments", payments, ["paid", "discount"], { meanClaim, replicates, seed, options: settings.options });
  const own = ownBook(book);
  const options = optionsFor("CT.PROVISION", settings.options, own);
  const figures = await simulatorFor(settings).perform((simulator) =>
    provisionOf(yearEndData(own, payments, options), options, simulator),
  );
  return { ...figures, riskAdjustment: (level) => figures.riskAdjustment(checkedLevel(level)) };
}

/**
 * Returns the change in each ultimate over the latest origin period, by cause. `priorOptions` default to `options`.
 * @example rollForward(createBook(EXAMPLE)).total.ultimate // 668.04 = 384.1 + 283.94
 */
export function rollForward(book: GivenBook, options?: GivenOptions, priorOptions?: GivenOptions): ByOrigin<Movement> {
  const prior = priorOptions === undefined ? undefined : optionsFor("SCHNIEPER.ROLLFORWARD", priorOptions);
  return rollForwardOf(...checked("SCHNIEPER.ROLLFORWARD", book, options), prior);
}
