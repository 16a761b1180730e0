// Each gives the figures of the formula that it names, as objects with named parts.
import { backtest as backtestOf, type BacktestFigures } from "../analysis/checks/backtest.js";
import type { ByOrigin } from "../analysis/by-origin.js";
import * as claims from "../analysis/distribution/claims.js";
import * as compared from "../analysis/distribution/compare.js";
import {
  coverage as coverageOf,
  DEFAULT_COVERAGE_REPLICATES,
  type LevelCoverage,
} from "../analysis/checks/coverage.js";
import {
  distributionsByOrigin,
  type LossDistribution,
  lossDistribution,
} from "../analysis/distribution/distribution.js";
import { factsOf, type RunFacts } from "../analysis/distribution/facts.js";
import * as development from "../analysis/distribution/paths.js";
import { type Drawn, replicates as drawReplicates } from "../analysis/distribution/replicates.js";
import * as claimSizes from "../analysis/distribution/sensitivity.js";
import { DEFAULT_LEVELS, DEFAULT_REPLICATES } from "../analysis/distribution/simulator.js";
import { rangeOf } from "../input/range.js";
import { readMeanClaims } from "../input/run-arguments.js";
import type { Book } from "../model/data/book.js";
import { isListing, type ListingBook } from "../model/data/claims.js";
import { refusal } from "../model/findings/findings.js";
import type { Options } from "../options/options.js";
import { requireHonoured } from "../options/scope.js";
import type { Distribution } from "../simulation/distribution.js";
import { BOOTSTRAP_NAMES } from "../simulation/methods.js";
import type { Path } from "../simulation/paths.js";
import {
  type BootstrapSettings,
  checkedLevel,
  checkedSettings,
  checkingLevels,
  type GivenBook,
  runSettings,
  simulating,
} from "./arguments.js";

export interface BootstrapResult extends ByOrigin<Distribution> {
  facts: RunFacts;
}

function resultOf(loss: LossDistribution, options: Options): BootstrapResult {
  const { origins, total } = distributionsByOrigin(loss);
  return { origins: origins.map(checkingLevels), total: checkingLevels(total), facts: factsOf(loss, options) };
}

/**
 * The reserve's distribution by origin and in total, and the run's facts.
 *
 * @example (await bootstrap(createBook(EXAMPLE), { meanClaim: 1 })).total.quantile(0.995)
 */
export function bootstrap(book: GivenBook, settings: BootstrapSettings = {}): Promise<BootstrapResult> {
  return simulating(
    book?.kind === "single" ? "CT.CHAINLADDER" : "CT.SUMMARY",
    book,
    settings,
    async (own, options, simulator) => {
      requireHonoured("bootstrap", { honours: { method: BOOTSTRAP_NAMES } }, { method: options.method });
      return resultOf(await lossDistribution(own, options, simulator, "origins"), options);
    },
  );
}

function listingOf(book: Book): ListingBook {
  if (isListing(book)) return book;
  throw refusal("bad-argument", "listing: this book has no individual claims. Make it with readListing.");
}

/** The same, with claim counts and sizes taken from a listing. */
export function claimsBootstrap(book: ListingBook, settings: BootstrapSettings = {}): Promise<BootstrapResult> {
  return simulating("CT.CLAIMS", book, settings, async (own, options, simulator) =>
    resultOf(await claims.claimsDistribution(listingOf(own), options, simulator, "origins"), options),
  );
}

/** What a listing's claims give, beside what its triangles do. */
export function compareClaims(book: ListingBook, settings: BootstrapSettings = {}): Promise<claims.ClaimsComparison> {
  return simulating("CT.CLAIMS", book, settings, (own, options, simulator) =>
    claims.compareClaims(listingOf(own), options, simulator),
  );
}

/** For analyses that take M in a sense of their own, and down to 1. */
async function counting<Result>(
  settings: BootstrapSettings,
  fallback: number,
  analysis: (others: BootstrapSettings, count: number) => Promise<Result>,
): Promise<Result> {
  return analysis(
    { ...checkedSettings(settings), replicates: undefined },
    runSettings(settings, 1).replicates ?? fallback,
  );
}

/** The replicates behind `bootstrap`, in the order of drawing. */
export function replicates(book: GivenBook, settings: BootstrapSettings = {}): Promise<ByOrigin<Drawn>> {
  return counting(settings, DEFAULT_REPLICATES, (others, count) =>
    simulating("CT.SAMPLE", book, others, (...given) => drawReplicates(...given, count)),
  );
}

/** Paths of one origin's C, claim by claim: `replicates` of them, by default 10. */
export function paths(book: GivenBook, settings: BootstrapSettings = {}): Promise<{ times: number[]; paths: Path[] }> {
  return counting(settings, development.DEFAULT_PATHS, (others, count) =>
    simulating("CT.PATHS", book, others, (...given) => {
      const { times, draw } = development.pathDrawer(...given);
      return { times, paths: draw(count) };
    }),
  );
}

/** Quantiles of C in each period, at 0.5, 5, 25, 50, 75, 95 and 99.5%. M is 2,000 by default. */
export async function fan(book: GivenBook, settings: BootstrapSettings = {}): Promise<development.OriginFan[]> {
  const { replicates = development.DEFAULT_FAN_REPLICATES } = checkedSettings(settings);
  return simulating("CT.PATHS", book, { ...settings, replicates }, (own, options, simulator) =>
    development.fan(own, options, simulator, simulator.replicates),
  );
}

/** The total by each of five methods. */
export async function compare(book: GivenBook, settings: BootstrapSettings = {}): Promise<compared.Comparison> {
  const comparison = await simulating("CT.COMPARE", book, settings, compared.compare);
  const methods = comparison.methods.map((each) => ({ ...each, total: each.total && checkingLevels(each.total) }));
  return { ...comparison, methods };
}

export function density(book: GivenBook, settings: BootstrapSettings = {}): Promise<compared.Density> {
  return simulating("CT.DENSITY", book, settings, compared.density);
}

/** Actual against expected, from a fit without the latest diagonals. */
export function backtest(book: GivenBook, settings: BootstrapSettings = {}): Promise<ByOrigin<BacktestFigures>> {
  return simulating("SCHNIEPER.BACKTEST", book, settings, backtestOf);
}

/** The total at each of `meanClaims`: by default, eight values of E[Z]. */
export async function sensitivity(
  book: GivenBook,
  settings: Omit<BootstrapSettings, "meanClaim"> & { meanClaims?: readonly number[] } = {},
): Promise<claimSizes.SensitivityPoint[]> {
  const meanClaims = readMeanClaims(rangeOf(settings.meanClaims));
  const points = await simulating("CT.SENSITIVITY", book, settings, (...given) =>
    claimSizes.sensitivity(...given, meanClaims),
  );
  return points.map((point) => ({ ...point, total: checkingLevels(point.total) }));
}

export function calibrate(
  book: GivenBook,
  settings: Omit<BootstrapSettings, "meanClaim"> = {},
): Promise<claimSizes.Calibration> {
  return simulating("CT.CALIBRATE", book, settings, claimSizes.calibrate);
}

/** How often outcomes pass the quantiles, on books drawn from the fitted model. M is for each book, by default 2,000. */
export async function coverage(
  book: GivenBook,
  settings: BootstrapSettings & { levels?: readonly number[] } = {},
): Promise<LevelCoverage[]> {
  const { levels = DEFAULT_LEVELS, replicates = DEFAULT_COVERAGE_REPLICATES } = checkedSettings(settings);
  return simulating("CT.COVERAGE", book, { ...settings, replicates }, (own, options, simulator) =>
    coverageOf(own, options, simulator, levels.map(checkedLevel), simulator.replicates),
  );
}
