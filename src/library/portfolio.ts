import * as analysis from "../analysis/distribution/portfolio.js";
import type { GivenOptions } from "../input/options.js";
import { type Argument, rangeOf } from "../input/range.js";
import { readCorrelation } from "../input/read-correlation.js";
import { readMeanClaim } from "../input/run-arguments.js";
import { refusal } from "../model/findings/findings.js";
import type { BootstrapSettings, GivenBook } from "./arguments.js";
import { checkedLevel, checkingLevels, optionsFor, ownBook, simulatorFor } from "./arguments.js";
import { checkKeys, SIMULATION_KEYS } from "./keys.js";

/** One segment of a portfolio. It may have further fields of your own. */
export interface GivenSegment {
  name: string;
  /** Of any kind. A listing runs on its claims, as in `claimsBootstrap`. */
  book: GivenBook;
  /** They add to the portfolio's, and override them. */
  options?: GivenOptions;
  /** E[Z]. Default: the portfolio's, else X̂/5. */
  meanClaim?: number;
}

/** The settings of `portfolio`. */
export interface PortfolioSettings extends BootstrapSettings {
  /** One for every pair, or a matrix: in the segments' order, or with their names as labels. Default 0.25. */
  correlation?: Argument;
}

/**
 * Returns the distribution of each segment's reserve, and of their total under a Gaussian copula.
 * @example
 * const segments = ["Motor", "Fire"].map((name) => ({ name, book: createBook(EXAMPLE) }));
 * (await portfolio(segments, { correlation: 0.5, replicates: 5000 })).total.mean // about 568 = 2 * 283.94
 */
export async function portfolio(
  segments: readonly GivenSegment[],
  settings: PortfolioSettings = {},
): Promise<analysis.Portfolio> {
  checkKeys("settings", settings, [...SIMULATION_KEYS, "correlation"]);
  const { replicates, seed } = settings;
  const simulator = simulatorFor(settings);
  const common = optionsFor("CT.PORTFOLIO", settings.options);
  if (!Array.isArray(segments)) throw refusal("bad-argument", "segments: give a list, each as { name, book }.");
  const members = Array.from(segments, (segment: GivenSegment | undefined, k): analysis.Segment => {
    if (typeof segment?.name !== "string" || segment.name.trim() === "")
      throw refusal("bad-argument", `segments, segment ${k + 1}: it has no name. Give it as { name, book }.`);
    return analysis.inSegment(segment.name, () => {
      const inUse = { replicates, seed, correlation: settings.correlation };
      checkKeys("segment", segment, ["name", "book", "options", "meanClaim"], inUse, true);
      const { name, book, options, meanClaim } = segment;
      const EZ = readMeanClaim(rangeOf(meanClaim));
      const stated = { ...optionsFor("CT.PORTFOLIO", options), ...(EZ && { EZ }) };
      const own = ownBook(book);
      const given = analysis.segmentOptions(common, stated);
      return { name, book: own, options: analysis.segmentOptions(own.segmentOptions ?? {}, given) };
    });
  });
  const names = members.map(({ name }) => name);
  analysis.checkNames(names);
  const correlation = readCorrelation(rangeOf(settings.correlation), names);
  const result = await simulator.perform(() => analysis.portfolio(members, correlation, simulator));
  return {
    ...result,
    segments: result.segments.map(checkingLevels),
    total: checkingLevels(result.total),
    allocation: (level) => result.allocation(checkedLevel(level)),
  };
}
