// Computes the figures that are booked: best estimate, risk adjustment, capital and risk margin.
import type { Book } from "../../model/data/book.js";
import { sum } from "../../model/lists.js";
import { discountBy } from "../../model/prediction/discount.js";
import { oneYearMsep } from "../../model/prediction/one-year.js";
import { type Options, valueOf } from "../../options/options.js";
import type { Adjustment } from "../../simulation/adjustments.js";
import type { BootstrapName } from "../../simulation/methods.js";
import { methodNamed, prepare, simulate } from "../distribution/bootstrap.js";
import { factsOf, type RunFacts } from "../distribution/facts.js";
import { KEY_LEVEL, type Simulator } from "../distribution/simulator.js";
import { fitVariances, modelVariances } from "../fitting/fitting.js";
import { cashFlows, type Outstanding, type YearEndData } from "./cash-flows.js";

/** One future year's capital, and the cost of holding it. */
export interface RunOffYear {
  /** From 1. */
  year: number;
  /** Of the year's change in the estimated ultimate, undiscounted. */
  deviation: number;
  /** Held over the year. */
  capital: number;
  taper: number;
  /** To the year's end. */
  discountFactor: number;
  /** The year's part of the risk margin. */
  cost: number;
}

/** The discounted best estimate, the risk adjustment, the one-year capital and the risk margin. */
export interface Provision extends Omit<Outstanding, "presentValue"> {
  bestEstimate: number;
  /** A quantile of the discounted outstanding, less the best estimate. */
  riskAdjustment(level: number): number;
  /** The chance that the discounted outstanding is at most this amount. */
  confidenceLevel(booked: number): number;
  /** The 99.5% quantile of the discounted loss over one year. */
  capital: number;
  riskMargin: number;
  runOff: RunOffYear[];
  periodsPerYear: number;
  facts: RunFacts;
}

/** The 99.5% quantile of a standard normal law. */
const NORMAL_MULTIPLE = 2.5758293035489;

/** Each year's variance is the step in the MSEP from one horizon to the next. */
function yearlyDeviations(book: Book, options: Options, perYear: number): number[] {
  const fit = fitVariances(book, options, "mack");
  const { tail, tailError } = fit.spec.judgement;
  // A tail becomes known in the period after the last.
  const periodsLeft = fit.periodCount - Math.min(...book.ages) + Number(tailError > 0 || tail !== 1);
  const mseps = Array.from({ length: Math.ceil(periodsLeft / perYear) }, (_, past) => {
    const ahead = (past + 1) * perYear;
    return oneYearMsep(fit, ahead)[fit.targets.age.length] + (modelVariances(fit, options, ahead)?.at(-1) ?? 0);
  });
  const steps = mseps.map((msep, past) => msep - (mseps[past - 1] ?? 0));
  while (steps.length > 0 && steps[steps.length - 1] <= 1e-12 * mseps[mseps.length - 1]) steps.pop();
  return steps.map((step) => Math.sqrt(Math.max(step, 0)));
}

function runOffOf(yearEnd: YearEndData, options: Options, deviations: number[], capital: number): RunOffYear[] {
  const discount = discountBy(yearEnd.discount);
  const [yearly = 1, floor = 0] = options.taper ?? [];
  // A first year without risk gives no ratio of capital to deviation.
  const multiple = deviations[0] > 0 ? capital / deviations[0] : NORMAL_MULTIPLE;
  return deviations.map((deviation, past) => {
    const held = past === 0 ? capital : multiple * deviation;
    const [taper, discountFactor] = [Math.max(yearly ** past, floor), discount(past + 1)];
    const cost = valueOf(options, "costOfCapital") * held * taper * discountFactor;
    return { year: past + 1, deviation, capital: held, taper, discountFactor, cost };
  });
}

/** Replicates move each origin's amount, and not its timing. */
export async function provision(yearEnd: YearEndData, given: Options, simulator: Simulator): Promise<Provision> {
  const options = { ...given, horizon: undefined };
  const { origins, total, weights, periodsPerYear } = cashFlows(yearEnd, options);
  const deviations = yearlyDeviations(yearEnd.book, options, periodsPerYear);
  // Refuse a short curve before the simulation starts.
  discountBy(yearEnd.discount)(Math.max(deviations.length, 1));

  const plain = prepare(yearEnd.book, options, methodNamed(options) as BootstrapName, simulator);
  const byTarget = Array.from(plain.fit.targets.origin, (i) => weights[i]);
  const adjustments: Adjustment[] = yearEnd.discount ? [{ name: "weights", weights: byTarget }] : [];
  const [ultimate, oneYear] = await Promise.all([
    simulate({ ...plain, adjustments }, simulator, "total alone"),
    simulate({ ...plain, adjustments, loss: { name: "horizon", ahead: periodsPerYear } }, simulator, "total alone"),
  ]);

  const { presentValue: bestEstimate, ...undiscounted } = total;
  const discountedIbnr = sum(origins, ({ ibnr }, i) => weights[i] * ibnr);
  const capital = Math.max(oneYear.total.quantile(KEY_LEVEL), 0);
  const runOff = runOffOf(yearEnd, options, deviations, capital);
  return {
    ...undiscounted,
    bestEstimate,
    riskAdjustment: (level) => ultimate.total.quantile(level) - discountedIbnr,
    confidenceLevel: (booked) => ultimate.total.probabilityUpTo(booked - bestEstimate + discountedIbnr),
    capital,
    riskMargin: sum(runOff, ({ cost }) => cost),
    runOff,
    periodsPerYear,
    facts: factsOf(ultimate, options, discountedIbnr),
  };
}
