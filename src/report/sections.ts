import { SPLIT_KINDS } from "../input/slots.js";
import type { DataKind } from "../model/data/book.js";
import { JOB_NAMES, serves, type UserJob } from "./jobs.js";
import type { Section } from "./section.js";
import { chainLadder } from "./sections/benchmarks.js";
import { claims } from "./sections/claims.js";
import { development, methods, oneYear, plainQuantiles, quantiles, sensitivity } from "./sections/distribution.js";
import { backtest, claimSize, coverage, parameters, residuals } from "./sections/model.js";
import { benchmarks, fittedTail } from "./sections/other-methods.js";
import { PORTFOLIO_SECTIONS } from "./sections/portfolio.js";
import { rate } from "./sections/rate.js";
import { checks, facts, headline, origins } from "./sections/reserve.js";
import { factors, singleBacktest, singleHeadline, singleOrigins, singleResiduals } from "./sections/single.js";
import { pastRates, tower, towerFacts, towerHeadline, trend } from "./sections/tower.js";
import { YEAR_END_SECTIONS } from "./sections/year-end.js";
import type { ReportInput, Source } from "./source.js";
import { withWarnings } from "./warnings.js";

/** Every section, in the order of reading. A job's first is its headline, and the diagnostics come last. */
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
  benchmarks,
  fittedTail,
  chainLadder,
  facts,

  rate,
  towerHeadline,
  tower,
  pastRates,
  trend,
  towerFacts,

  ...YEAR_END_SECTIONS,

  checks,
  parameters,
  factors,
  claimSize,
  residuals,
  singleResiduals,
  sensitivity,
  backtest,
  singleBacktest,
  coverage,
];

/** The jobs that a kind of data allows: those that have a section for it. */
export function jobsFor(kind: DataKind): UserJob[] {
  return JOB_NAMES.filter((job) => SECTIONS.some((section) => section.job === job && section.kinds.includes(kind)));
}

/** The chosen job, if the data allow it. */
export function jobOf({ kind = "split", job }: { kind?: DataKind; job?: UserJob }): UserJob {
  return job && jobsFor(kind).includes(job) ? job : "reserve";
}

function warned(sections: Section[]): Section[] {
  return sections.map((section, k) => (k === 0 ? withWarnings(section) : section));
}

/** The whole report on a job. Without the input, it lacks the sections that depend on it. */
export function sectionsFor(kind: DataKind, job: UserJob = "reserve", input?: ReportInput): Section[] {
  if (input?.portfolio) return warned(PORTFOLIO_SECTIONS);
  return warned(
    SECTIONS.filter((section) => serves(section, kind, job) && (!section.when || (input && section.when(input)))),
  );
}

/** The short report, without diagnostics. That of a reserve has no comparisons either. */
export function briefSections({ book, options, input }: Source, job: UserJob = "reserve"): Section[] {
  if (job !== "reserve") {
    const own = sectionsFor(book.kind, job, input).filter((section) => section.job === job);
    return own.map((section) => ({ ...section, parts: section.brief ?? section.parts }));
  }
  const priced = options.nextExposure ? [{ ...rate, kinds: SPLIT_KINDS }] : [];
  const sections = [
    headline,
    singleHeadline,
    origins,
    singleOrigins,
    plainQuantiles,
    factors,
    claims,
    ...(input.priorRates ? [benchmarks] : []),
    ...(fittedTail.when!(input) ? [{ ...fittedTail, parts: fittedTail.brief! }] : []),
    ...priced,
    facts,
  ];
  return warned(sections.filter(({ kinds }) => kinds.includes(book.kind)));
}
