// Each gives the figures of the formula that it names, as objects with named parts.
import type { ByOrigin } from "../analysis/by-origin.js";
import { chainLadder as chainLadderOf, type ChainLadderFigures } from "../analysis/reserve/chain-ladder.js";
import { check as findingsOn } from "../analysis/checks/check.js";
import * as continuous from "../analysis/fitting/continuous.js";
import { fittedLaw as lawOf } from "../analysis/distribution/distribution.js";
import * as fitted from "../analysis/fitting/parameters.js";
import * as closed from "../analysis/reserve/reserve.js";
import type { GivenOptions } from "../input/options.js";
import { rangeOf } from "../input/range.js";
import { readTimes } from "../input/run-arguments.js";
import { type Finding, refusal } from "../model/findings/findings.js";
import type { Distribution } from "../simulation/distribution.js";
import { checkedSettings, checkingLevels, type GivenBook, optionsFor, ownBook, runSettings } from "./arguments.js";

/** The total reserve. */
export function reserve(book: GivenBook, options?: GivenOptions): number {
  return closed.reserve(ownBook(book), optionsFor("SCHNIEPER.RESERVE", options));
}

/** Its mean squared error of prediction. */
export function msep(book: GivenBook, options?: GivenOptions): number {
  return closed.msep(ownBook(book), optionsFor("SCHNIEPER.MSEP", options));
}

/** The reserve with its split and its error. */
export function summarise(book: GivenBook, options?: GivenOptions): ByOrigin<closed.ReserveFigures> {
  return closed.summarise(ownBook(book), optionsFor("SCHNIEPER.SUMMARY", options));
}

/** The error of the change in ultimate over one origin period, or over `horizon`. */
export function oneYear(book: GivenBook, options?: GivenOptions): ByOrigin<closed.OneYearFigures> {
  const checked = optionsFor("SCHNIEPER.MSEP", options);
  if (checked.horizon === "ultimate")
    throw refusal("option-not-honoured", "options: for horizon=ultimate, use summarise.");
  return closed.oneYear(ownBook(book), { horizon: 1, ...checked });
}

/** A new origin's expected ultimate per unit of exposure. */
export function burningCostRate(book: GivenBook, options?: GivenOptions): number {
  return closed.burningCostRate(ownBook(book), optionsFor("SCHNIEPER.RESERVE", options));
}

/** Λ, Σ², Δ and T² of each period. */
export function parameters(book: GivenBook, options?: GivenOptions): fitted.PeriodParameters[] {
  return fitted.parameters(ownBook(book), optionsFor("SCHNIEPER.PARAMETERS", options));
}

/** The completed triangle of C, or the one that option `show` names. */
export function project(book: GivenBook, options?: GivenOptions): fitted.Projection {
  return fitted.project(ownBook(book), optionsFor("SCHNIEPER.PROJECT", options));
}

/** Standardised residuals: a row for each origin, with an entry for each of its observed cells. */
export function residuals(book: GivenBook, options?: GivenOptions): fitted.CellResiduals[][] {
  return fitted.residuals(ownBook(book), optionsFor("SCHNIEPER.RESIDUALS", options));
}

/** The log-normal law, or with `law=gamma` the gamma one, that has the reserve's mean and MSEP. */
export function fittedLaw(book: GivenBook, options?: GivenOptions): Distribution {
  return checkingLevels(lawOf(ownBook(book), optionsFor("SCHNIEPER.QUANTILES", options)));
}

/** The chain ladder, on a single triangle or on another book's incurred amounts. */
export function chainLadder(book: GivenBook, options?: GivenOptions): ByOrigin<ChainLadderFigures> {
  return chainLadderOf(ownBook(book), optionsFor("SCHNIEPER.CHAINLADDER", options));
}

/** How the book was read, every error, warning and note on it, and the tests of the assumptions. */
export function check(book: GivenBook, options?: GivenOptions): Finding[] {
  return findingsOn(ownBook(book), optionsFor("SCHNIEPER.CHECK", options));
}

export interface ModelSettings {
  /** E[Z]. Default X̂/5. */
  meanClaim?: number;
  options?: GivenOptions;
}

/** λ, δ and τ² of each period. */
export function continuousParameters(book: GivenBook, settings: ModelSettings = {}): continuous.ContinuousParameters[] {
  return continuous.continuousParameters(
    ownBook(book),
    optionsFor("CT.PARAMETERS", checkedSettings(settings).options),
    runSettings(settings),
  );
}

/** The regression for X, and the law of claim sizes. */
export function claimSize(book: GivenBook, settings: ModelSettings = {}): continuous.ClaimSizeLaw {
  return continuous.claimSize(
    ownBook(book),
    optionsFor("CT.CLAIMSIZE", checkedSettings(settings).options),
    runSettings(settings),
  );
}

/** The moments of each origin's C, and bounds on P(C = 0), at development times: by default, the last period. */
export function outlooks(
  book: GivenBook,
  settings: ModelSettings & { times?: readonly number[] } = {},
): continuous.OriginOutlook[] {
  const own = ownBook(book);
  const times = readTimes(rangeOf(settings.times), own.periods.length) ?? ["last" as const];
  return continuous.outlooks(
    own,
    optionsFor("CT.MOMENTS", checkedSettings(settings).options),
    runSettings(settings),
    times,
  );
}
