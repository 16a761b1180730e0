import type { DataKind } from "../model/book.js";
import type { Section } from "./section.js";
import { chainLadder, rate } from "./sections/benchmarks.js";
import { claims } from "./sections/claims.js";
import { development, methods, oneYear, plainQuantiles, quantiles, sensitivity } from "./sections/distribution.js";
import { backtest, claimSize, coverage, parameters, residuals } from "./sections/model.js";
import { checks, facts, headline, origins } from "./sections/reserve.js";
import { factors, singleBacktest, singleHeadline, singleOrigins, singleResiduals } from "./sections/single.js";
import type { Source } from "./source.js";

/** Every section, in the order of reading. */
const SECTIONS: readonly Section[] = [
  headline,
  singleHeadline,
  origins,
  singleOrigins,
  quantiles,
  methods,
  claims,
  oneYear,
  development,
  parameters,
  factors,
  claimSize,
  residuals,
  singleResiduals,
  sensitivity,
  chainLadder,
  rate,
  backtest,
  singleBacktest,
  coverage,
  checks,
  facts,
];

/** The whole report on a kind of data. */
export function sectionsFor(kind: DataKind): Section[] {
  return SECTIONS.filter(({ kinds }) => kinds.includes(kind));
}

/** The short report: no charts and no comparisons, and the price of a new origin if one was asked for. */
export function briefSections({ book, options }: Source): Section[] {
  const priced = options.nextExposure ? [rate] : [];
  const sections = [
    headline,
    singleHeadline,
    origins,
    singleOrigins,
    plainQuantiles,
    factors,
    claims,
    ...priced,
    facts,
  ];
  return sections.filter(({ kinds }) => kinds.includes(book.kind));
}
