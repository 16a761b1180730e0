// Formulas that start from a listing of individual claims.
import { bookWarnings, towerWarnings } from "../../analysis/checks/warnings.js";
import { claimsDistribution, compareClaims } from "../../analysis/distribution/claims.js";
import { lossDistribution } from "../../analysis/distribution/distribution.js";
import { factsOf, type RunFacts } from "../../analysis/distribution/facts.js";
import { DEFAULT_LEVELS } from "../../analysis/distribution/simulator.js";
import { experience, price, trendScenarios } from "../../analysis/pricing/price.js";
import type { ListingBook } from "../../model/data/claims.js";
import { recordedOnly } from "../../model/data/unrecorded.js";
import { type Call, type Formula, OF_AGGREGATE_TERMS, OF_LISTINGS, OF_MODEL_ERROR, ON_LOSSES } from "../formula.js";
import { LAYER, NEXT_EXPOSURE, optional, optionsThat, required, RUN } from "../parameters.js";
import type { ResultTable } from "../table.js";
import { claimsComparisonTable } from "../tables/distribution.js";
import { experienceTable, priceTable, trendTable } from "../tables/price.js";
import { warningsTable } from "../tables/reserve.js";
import { type ClaimsPart, claimsTable, recordedTable } from "../tables/triangles.js";
import { distributionView, type View, VIEWS } from "./bootstrap.js";

async function claimsBootstrap(call: Call): Promise<ResultTable> {
  const { options, simulator } = call;
  const book = call.book as ListingBook;
  if (options.show === "compare") return claimsComparisonTable(await compareClaims(book, options, simulator));
  if (options.show === "warnings") {
    // Include the warnings of both bootstraps, as a listing's report does.
    const plain = { ...options, law: undefined };
    const runs = [
      async (): Promise<RunFacts> => factsOf(await lossDistribution(book, plain, simulator, "total"), plain),
      async (): Promise<RunFacts> => factsOf(await claimsDistribution(book, options, simulator, "total"), options),
    ];
    return warningsTable(await bookWarnings(book, plain, runs));
  }
  return distributionView(call, (options.show ?? "quantiles") as View, (need) =>
    claimsDistribution(book, options, simulator, need),
  );
}

export const CLAIMS_FORMULAS = {
  "SCHNIEPER.FROMCLAIMS": {
    help: "Builds a layer's triangle of new claims from a claim listing, ready for the other formulas.",
    parameters: [
      required("listing"),
      ...LAYER,
      optionsThat(
        '"show=decrease", "show=incurred", "show=paid" or "show=counts" gives that triangle instead; "trend=5%" revalues the claims first.',
      ),
      optional("index"),
    ],
    honours: { show: ["new", "decrease", "incurred", "paid", "counts"], ...OF_LISTINGS },
    ignores: ON_LOSSES,
    evaluate(call) {
      const { claims, options } = call;
      if (options.show === "paid")
        return recordedTable(claims, recordedOnly(call.layerPaid, claims.unrecorded, "amounts"));
      return claimsTable(claims, (options.show ?? "new") as ClaimsPart);
    },
  },
  "CT.CLAIMS": {
    help:
      "Quantiles of a layer's total reserve by the continuous-time bootstrap, with claim counts and sizes taken from a " +
      "claim listing.",
    parameters: [
      ...[required("listing"), required("exposure"), ...LAYER, ...RUN],
      optionsThat(
        '"law=gamma" or "law=lognormal" fits the claim sizes; "show=summary", "show=info" or "show=compare" gives another table.',
      ),
    ],
    honours: {
      show: [...VIEWS, "compare", "warnings"],
      law: true,
      ...OF_LISTINGS,
      ...OF_AGGREGATE_TERMS,
      ...OF_MODEL_ERROR,
      lastVariance: true,
      nextExposure: true,
    },
    evaluate: claimsBootstrap,
  },
  "CT.PRICE": {
    help:
      "Prices each layer of a tower from a claim listing: burning cost, expected loss after aggregate terms, quantiles, " +
      "chances of a loss and of exhaustion, and the pure premium with reinstatements.",
    parameters: [
      ...[required("listing"), required("exposure"), required("layers"), NEXT_EXPOSURE, optional("index"), ...RUN],
      optionsThat(
        '"trend=5%; threshold=250000" revalues the claims; "show=origins" gives past loss rates, and "show=trend" other trends.',
      ),
    ],
    honours: {
      show: ["origins", "trend", "warnings"],
      ...OF_LISTINGS,
      exposureTrend: true,
      law: true,
      ...OF_AGGREGATE_TERMS,
      ...OF_MODEL_ERROR,
      lastVariance: true,
      nextExposure: true,
    },
    async evaluate({ options, tower, simulator, levels = DEFAULT_LEVELS }) {
      if (options.show === "origins") return experienceTable(experience(tower, options));
      if (options.show === "trend") return trendTable(await trendScenarios(tower, options, simulator));
      const prices = await price(tower, options, simulator);
      return options.show ? warningsTable(towerWarnings(tower, options, prices)) : priceTable(prices, levels);
    },
  },
} satisfies Record<string, Formula>;
