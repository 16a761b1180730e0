// The figures that need no simulation.
import type { ByOrigin } from "../analysis/by-origin.js";
import { check as findingsOn } from "../analysis/checks/check.js";
import { fittedLaw as lawOf } from "../analysis/distribution/distribution.js";
import type { RunSettings } from "../analysis/distribution/simulator.js";
import * as continuous from "../analysis/fitting/continuous.js";
import * as fitted from "../analysis/fitting/parameters.js";
import { type ChainLadderFigures, chainLadder as chainLadderOf } from "../analysis/reserve/chain-ladder.js";
import * as closed from "../analysis/reserve/reserve.js";
import type { FormulaName } from "../formulas/catalogue.js";
import type { GivenOptions } from "../input/options.js";
import { rangeOf } from "../input/range.js";
import { readTimes } from "../input/run-arguments.js";
import type { Book } from "../model/data/book.js";
import { type Finding, refusal } from "../model/findings/findings.js";
import type { Options } from "../options/options.js";
import type { Distribution } from "../simulation/distribution.js";
import { checked, checkingLevels, checkSettings, type GivenBook, runSettings } from "./arguments.js";

/**
 * Returns the total reserve: true IBNR plus IBNER.
 * @example reserve(createBook(EXAMPLE)) // 283.94
 */
export function reserve(book: GivenBook, options?: GivenOptions): number {
  return closed.reserve(...checked("SCHNIEPER.RESERVE", book, options));
}

/**
 * Returns the mean squared error of prediction of the total reserve.
 * @example Math.sqrt(msep(createBook(EXAMPLE), "lastVariance=zero")) // 107.23
 */
export function msep(book: GivenBook, options?: GivenOptions): number {
  return closed.msep(...checked("SCHNIEPER.MSEP", book, options));
}

/**
 * Returns the ultimate, reserve, true IBNR, IBNER and prediction error, by origin and in total.
 * @example summarise(createBook(EXAMPLE)).origins[1].ibner // -1.95 = -60 * 2.5 / 76.9
 */
export function summarise(book: GivenBook, options?: GivenOptions): ByOrigin<closed.ReserveFigures> {
  return closed.summarise(...checked("SCHNIEPER.SUMMARY", book, options));
}

/**
 * Returns the standard error of the change in the estimated ultimate over one origin period, or over `horizon`.
 * @example oneYear(createBook(EXAMPLE), "horizon=6; lastVariance=zero").total.oneYearError // about 107.23
 */
export function oneYear(book: GivenBook, options?: GivenOptions): ByOrigin<closed.OneYearFigures> {
  const [own, given] = checked("SCHNIEPER.MSEP", book, options);
  if (given.horizon === "ultimate")
    throw refusal("option-not-honoured", "options: for horizon=ultimate, use summarise.");
  return closed.oneYear(own, { horizon: 1, ...given });
}

/**
 * Returns a new origin's expected ultimate per unit of exposure.
 * @example burningCostRate(createBook(EXAMPLE)) // 0.0061
 */
export function burningCostRate(book: GivenBook, options?: GivenOptions): number {
  return closed.burningCostRate(...checked("SCHNIEPER.RESERVE", book, options));
}

/**
 * Returns the estimates of Λ, Σ², Δ and T² for each development period.
 * @example parameters(createBook(EXAMPLE))[6].delta // 0.0325 = 2.5 / 76.9
 */
export function parameters(book: GivenBook, options?: GivenOptions): fitted.PeriodParameters[] {
  return fitted.parameters(...checked("SCHNIEPER.PARAMETERS", book, options));
}

/**
 * Returns the completed triangle of incurred amounts, or the triangle that option `show` names.
 * @example project(createBook(EXAMPLE), "show=new").rows[1][6] // 6.36 = 12752 * 5.1 / 10224
 */
export function project(book: GivenBook, options?: GivenOptions): fitted.Projection {
  return fitted.project(...checked("SCHNIEPER.PROJECT", book, options));
}

/**
 * Returns the standardised residuals of N and D: a row for each origin, with an entry for each observed cell.
 * @example residuals(createBook(EXAMPLE))[0][5].newClaims // -1.054 = -Math.sqrt(2 * 12752 / (10224 + 12752))
 */
export function residuals(book: GivenBook, options?: GivenOptions): fitted.CellResiduals[][] {
  return fitted.residuals(...checked("SCHNIEPER.RESIDUALS", book, options));
}

/**
 * Returns the log-normal distribution, or with `law=gamma` the gamma one, that has the reserve's mean and MSEP.
 * @example
 * fittedLaw(createBook(EXAMPLE), "lastVariance=zero").quantile(0.5) // 265.6 = 283.94 / Math.hypot(1, 107.23 / 283.94)
 */
export function fittedLaw(book: GivenBook, options?: GivenOptions): Distribution {
  return checkingLevels(lawOf(...checked("SCHNIEPER.QUANTILES", book, options)));
}

/**
 * Returns the chain ladder's reserve with Mack's error and the one-year error, from any book's incurred amounts.
 * @example
 * chainLadder(createTriangle({ incurred: [[100, 150, 165], [200, 330], [300]] })).total.reserve // 261 = 33 + 228
 */
export function chainLadder(book: GivenBook, options?: GivenOptions): ByOrigin<ChainLadderFigures> {
  return chainLadderOf(...checked("SCHNIEPER.CHAINLADDER", book, options));
}

/**
 * Returns the findings on a book: how it was read, its errors, warnings and notes, and the tests of the assumptions.
 * @example check(createBook(EXAMPLE), "exclude=9@9").some(({ code }) => code === "bad-judgement") // true
 */
export function check(book: GivenBook, options?: GivenOptions): Finding[] {
  return findingsOn(...checked("SCHNIEPER.CHECK", book, options));
}

/** The settings of the continuous-time model. */
export interface ModelSettings {
  /** E[Z]. Default X̂/5. */
  meanClaim?: number;
  options?: GivenOptions;
}

function modelArguments(
  name: FormulaName,
  book: GivenBook,
  settings: ModelSettings,
  ...otherKeys: string[]
): [Book, Options, RunSettings] {
  checkSettings(book, settings, ["meanClaim", "options", ...otherKeys]);
  return [...checked(name, book, settings.options), runSettings(settings)];
}

/**
 * Returns the intensity λ, drift δ and volatility τ² of the continuous-time model for each development period.
 * @example continuousParameters(createBook(EXAMPLE))[6].drift // 0.033 = -Math.log(1 - 2.5 / 76.9)
 */
export function continuousParameters(book: GivenBook, settings: ModelSettings = {}): continuous.ContinuousParameters[] {
  return continuous.continuousParameters(...modelArguments("CT.PARAMETERS", book, settings));
}

/**
 * Returns the regression that estimates X = E[Z²]/E[Z], and the gamma distribution of the claim size Z.
 * @example claimSize(createBook(EXAMPLE), { meanClaim: 1 }).variance // 3.71 = 4.71 - 1
 */
export function claimSize(book: GivenBook, settings: ModelSettings = {}): continuous.ClaimSizeLaw {
  return continuous.claimSize(...modelArguments("CT.CLAIMSIZE", book, settings));
}

/**
 * Returns the mean and variance of each origin's incurred amount, and bounds on the probability that it is 0, at each
 * of the development `times`. The default is the last period.
 * @example outlooks(createBook(EXAMPLE))[1].mean // 64.41 = 60 * (1 - 2.5 / 76.9) + 12752 * 5.1 / 10224
 */
export function outlooks(
  book: GivenBook,
  settings: ModelSettings & { times?: readonly number[] } = {},
): continuous.OriginOutlook[] {
  const given = modelArguments("CT.MOMENTS", book, settings, "times");
  return continuous.outlooks(...given, readTimes(rangeOf(settings.times), given[0].periods.length) ?? ["last"]);
}
