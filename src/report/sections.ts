import type { Section } from "./section.js";
import { chainLadder, rate } from "./sections/benchmarks.js";
import { claims } from "./sections/claims.js";
import { development, methods, oneYear, plainQuantiles, quantiles, sensitivity } from "./sections/distribution.js";
import { backtest, claimSize, coverage, parameters, residuals } from "./sections/model.js";
import { checks, facts, headline, origins } from "./sections/reserve.js";
import type { ReportInput, Source } from "./source.js";

/** The whole report, in the order of reading. */
export const SECTIONS: readonly Section[] = [
  headline,
  origins,
  quantiles,
  methods,
  oneYear,
  development,
  parameters,
  claimSize,
  residuals,
  sensitivity,
  chainLadder,
  rate,
  backtest,
  coverage,
  checks,
  facts,
];

export function sectionsFor({ listing }: ReportInput): Section[] {
  return SECTIONS.flatMap((section) => (section === methods && listing ? [section, claims] : [section]));
}

/** The short report: one simulation and no charts, and the price of a new origin if one was asked for. */
export function briefSections(source: Source): Section[] {
  return [headline, origins, plainQuantiles, ...(source.options.nextExposure ? [rate] : []), facts];
}
