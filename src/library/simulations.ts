// The figures that are simulated.
import type { ByOrigin } from "../analysis/by-origin.js";
import { type BacktestFigures, backtest as backtestOf } from "../analysis/checks/backtest.js";
import type { LevelCoverage } from "../analysis/checks/coverage.js";
import { coverage as coverageOf, DEFAULT_COVERAGE_REPLICATES } from "../analysis/checks/coverage.js";
import * as claims from "../analysis/distribution/claims.js";
import * as compared from "../analysis/distribution/compare.js";
import type { LossDistribution } from "../analysis/distribution/distribution.js";
import { distributionsByOrigin, lossDistribution } from "../analysis/distribution/distribution.js";
import { factsOf, type RunFacts } from "../analysis/distribution/facts.js";
import * as development from "../analysis/distribution/paths.js";
import { type Drawn, replicates as drawReplicates } from "../analysis/distribution/replicates.js";
import * as claimSizes from "../analysis/distribution/sensitivity.js";
import { DEFAULT_LEVELS, type Simulator } from "../analysis/distribution/simulator.js";
import type { FormulaName } from "../formulas/catalogue.js";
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
import type { BootstrapSettings, GivenBook } from "./arguments.js";
import { checked, checkedLevel, checkingLevels, checkSettings, runSettings, simulatorFor } from "./arguments.js";
import { RUN_KEYS, SIMULATION_KEYS } from "./keys.js";

type Analysis<Result> = (book: Book, options: Options, simulator: Simulator) => Result | Promise<Result>;

/** Checks the arguments of a simulation as the formula `name` does, and runs its analysis. */
async function simulate<Result>(
  name: FormulaName,
  book: GivenBook,
  settings: BootstrapSettings,
  analysis: Analysis<Result>,
  { keys = SIMULATION_KEYS, leastReplicates }: { keys?: string[]; leastReplicates?: number } = {},
): Promise<Result> {
  checkSettings(book, settings, keys);
  const [own, options] = checked(name, book, settings.options);
  return simulatorFor(settings, leastReplicates).perform((simulator) => analysis(own, options, simulator));
}

/** The distribution of the reserve by origin and in total, and the facts of the run. */
export interface BootstrapResult extends ByOrigin<Distribution> {
  facts: RunFacts;
}

function bootstrapResult(loss: LossDistribution, options: Options): BootstrapResult {
  const { origins, total } = distributionsByOrigin(loss);
  return { origins: origins.map(checkingLevels), total: checkingLevels(total), facts: factsOf(loss, options) };
}

/**
 * Returns the simulated distribution of the reserve by origin and in total, and the facts of the run.
 * @example (await bootstrap(createBook(EXAMPLE), { replicates: 5000 })).total.mean // about 284
 */
export function bootstrap(book: GivenBook, settings: BootstrapSettings = {}): Promise<BootstrapResult> {
  const name = book?.kind === "single" ? "CT.CHAINLADDER" : "CT.SUMMARY";
  return simulate(name, book, settings, async (own, options, simulator) => {
    requireHonoured("bootstrap", { honours: { method: BOOTSTRAP_NAMES } }, { method: options.method });
    return bootstrapResult(await lossDistribution(own, options, simulator, "origins"), options);
  });
}

function requireListing(book: Book): ListingBook {
  if (isListing(book)) return book;
  throw refusal("bad-argument", "listing: this book has no individual claims. Make it with readListing.");
}

/**
 * Returns the same figures as `bootstrap`, with the claim counts and sizes taken from a listing.
 * @example
 * const rows = [["claim", "origin", "Dev 1", "Dev 2"], ["A", 1, 5, 6], ["B", 1, 0, 5], ["C", 2, 5, 6], ["D", 3, 5]];
 * (await claimsBootstrap(readListing(rows), { replicates: 5000 })).total.mean // about 3.5 = 5 / 2 + 5 * 0.2
 */
export function claimsBootstrap(book: ListingBook, settings: BootstrapSettings = {}): Promise<BootstrapResult> {
  return simulate("CT.CLAIMS", book, settings, async (own, options, simulator) =>
    bootstrapResult(await claims.claimsDistribution(requireListing(own), options, simulator, "origins"), options),
  );
}

/**
 * Returns the mean claim size and the reserve's moments from a listing's claims, and from its triangles alone.
 * @example
 * const rows = [["claim", "origin", "Dev 1", "Dev 2"], ["A", 1, 5, 6], ["B", 1, 0, 8], ["C", 2, 5, 6], ["D", 3, 5]];
 * (await compareClaims(readListing(rows), { replicates: 100 })).fromClaims.meanClaim // 5.75 = (5 + 8 + 5 + 5) / 4
 */
export function compareClaims(book: ListingBook, settings: BootstrapSettings = {}): Promise<claims.ClaimsComparison> {
  return simulate("CT.CLAIMS", book, settings, (own, options, simulator) =>
    claims.compareClaims(requireListing(own), options, simulator),
  );
}

/**
 * Returns the simulated reserves behind `bootstrap`, by origin and in total, in the order in which they were drawn.
 * @example (await replicates(createBook(EXAMPLE), { replicates: 3 })).total.values.length // 3
 */
export function replicates(book: GivenBook, settings: BootstrapSettings = {}): Promise<ByOrigin<Drawn>> {
  const analysis: Analysis<ByOrigin<Drawn>> = (own, options, simulator) =>
    drawReplicates(own, options, simulator, simulator.replicates);
  return simulate("CT.SAMPLE", book, settings, analysis, { leastReplicates: 1 });
}

/**
 * Returns simulated paths of one origin's incurred amount, with each new claim: `replicates` paths, by default 10.
 * @example (await paths(createBook(EXAMPLE), { replicates: 2 })).paths[0].amounts[0] // 19.1
 */
export function paths(book: GivenBook, settings: BootstrapSettings = {}): Promise<{ times: number[]; paths: Path[] }> {
  const analysis: Analysis<{ times: number[]; paths: Path[] }> = (own, options, simulator) => {
    const { times, draw } = development.pathDrawer(own, options, simulator);
    return { times, paths: draw(runSettings(settings, 1).replicates ?? development.DEFAULT_PATHS) };
  };
  return simulate("CT.PATHS", book, settings, analysis, { leastReplicates: 1 });
}

/**
 * Returns the mean and the 0.5, 5, 25, 50, 75, 95 and 99.5% quantiles of each origin's incurred amount in each period.
 * The default is 2,000 replicates.
 * @example (await fan(createBook(EXAMPLE)))[1].cells[6].mean // about 64.4
 */
export async function fan(book: GivenBook, settings: BootstrapSettings = {}): Promise<development.OriginFan[]> {
  checkSettings(book, settings, SIMULATION_KEYS);
  const { replicates = development.DEFAULT_FAN_REPLICATES } = settings;
  return simulate("CT.PATHS", book, { ...settings, replicates }, (own, options, simulator) =>
    development.fan(own, options, simulator, simulator.replicates),
  );
}

/**
 * Returns the distribution of the total reserve by each of the three bootstraps and the two fitted distributions.
 * @example (await compare(createBook(EXAMPLE), { replicates: 5000 })).methods.at(-1).total.mean // about 284
 */
export async function compare(book: GivenBook, settings: BootstrapSettings = {}): Promise<compared.Comparison> {
  const comparison = await simulate("CT.COMPARE", book, settings, compared.compare);
  const methods = comparison.methods.map((each) => ({ ...each, total: each.total && checkingLevels(each.total) }));
  return { ...comparison, methods };
}

/**
 * Returns the probability density of the total reserve by each of the five methods, on one grid of amounts.
 * @example
 * const { amounts, curves } = await density(createBook(EXAMPLE), { replicates: 1000 });
 * curves[0].heights.reduce((area, height) => area + height * (amounts[1] - amounts[0]), 0) // about 1
 */
export function density(book: GivenBook, settings: BootstrapSettings = {}): Promise<compared.Density> {
  return simulate("CT.DENSITY", book, settings, compared.density);
}

/**
 * Returns the actual and expected movements on the latest diagonals, from a fit that leaves those diagonals out.
 * @example (await backtest(createBook(EXAMPLE), { replicates: 100 })).origins.at(-1).newClaims.actual // 27.5
 */
export function backtest(book: GivenBook, settings: BootstrapSettings = {}): Promise<ByOrigin<BacktestFigures>> {
  return simulate("SCHNIEPER.BACKTEST", book, settings, backtestOf);
}

/**
 * Returns the distribution of the total reserve at each of `meanClaims`. The default is eight values of E[Z].
 * @example
 * (await sensitivity(createBook(EXAMPLE), { meanClaims: [1, 2], replicates: 5000 }))[1].total.mean // about 284
 */
export async function sensitivity(
  book: GivenBook,
  settings: Omit<BootstrapSettings, "meanClaim"> & { meanClaims?: readonly number[] } = {},
): Promise<claimSizes.SensitivityPoint[]> {
  const analysis: Analysis<claimSizes.SensitivityPoint[]> = (own, options, simulator) =>
    claimSizes.sensitivity(own, options, simulator, readMeanClaims(rangeOf(settings.meanClaims)));
  const points = await simulate("CT.SENSITIVITY", book, settings, analysis, { keys: ["meanClaims", ...RUN_KEYS] });
  return points.map((point) => ({ ...point, total: checkingLevels(point.total) }));
}

/**
 * Returns the E[Z] at which the bootstrap's standard deviation is closest to the analytic prediction error.
 * @example
 * (await calibrate(createBook(EXAMPLE), { replicates: 500, options: "lastVariance=zero" })).analyticError // 107.23
 */
export function calibrate(
  book: GivenBook,
  settings: Omit<BootstrapSettings, "meanClaim"> = {},
): Promise<claimSizes.Calibration> {
  return simulate("CT.CALIBRATE", book, settings, claimSizes.calibrate, { keys: RUN_KEYS });
}

/**
 * Returns the share of outcomes above the quantile at each of `levels`, on books simulated from the fitted model.
 * `replicates` is the number for each book, by default 2,000.
 * @example
 * const settings = { levels: [0.5], replicates: 100, options: "squares=400" };
 * (await coverage(createBook(EXAMPLE), settings))[0].shareBeyond // 0.5
 */
export async function coverage(
  book: GivenBook,
  settings: BootstrapSettings & { levels?: readonly number[] } = {},
): Promise<LevelCoverage[]> {
  checkSettings(book, settings, [...SIMULATION_KEYS, "levels"]);
  const { levels = DEFAULT_LEVELS, replicates = DEFAULT_COVERAGE_REPLICATES } = settings;
  return simulate("CT.COVERAGE", book, { ...settings, replicates }, (own, options, simulator) =>
    coverageOf(own, options, simulator, levels.map(checkedLevel), simulator.replicates),
  );
}
