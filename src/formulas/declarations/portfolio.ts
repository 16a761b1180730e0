// Several segments, joined.
import { portfolio, SEGMENT_SCOPES } from "../../analysis/distribution/portfolio.js";
import { DEFAULT_LEVELS } from "../../analysis/distribution/simulator.js";
import type { Formula } from "../formula.js";
import { optional, optionsThat, type Parameter, RUN } from "../parameters.js";
import { portfolioTable } from "../tables/portfolio.js";

const SEGMENTS: Parameter = {
  name: "segments",
  help:
    "One long table with a segment column; or name, new, decrease, exposure, options for each segment in turn. " +
    "Omit decrease for a cumulative triangle. For a claim listing, give its priority and limit there.",
  repeats: true,
};

export const PORTFOLIO_FORMULAS = {
  "CT.PORTFOLIO": {
    help:
      "The reserves of several segments, joined by a correlation: each one's mean, deviation, quantiles and TVaR, their " +
      "sum, the diversified total, and the total's TVaR allocated to them.",
    parameters: [
      ...[optional("correlation"), ...RUN],
      optionsThat('Options for every segment, such as "horizon=1; modelError=yes". Its own override them.'),
      SEGMENTS,
    ],
    honours: {
      ...SEGMENT_SCOPES.split.honours,
      ...SEGMENT_SCOPES.listing.honours,
      lastVariance: true,
      order: true,
      sampler: true,
    },
    evaluate: async ({ segments, correlation, simulator, levels = DEFAULT_LEVELS }) =>
      portfolioTable(await portfolio(segments, correlation, simulator), levels),
  },
} satisfies Record<string, Formula>;
