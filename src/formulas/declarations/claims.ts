// Formulas that start from a listing of individual claims.
import { claimsDistribution, compareClaims } from "../../analysis/claims.js";
import type { ListingBook } from "../../model/claims.js";
import { type Call, type Formula, OF_MODEL_ERROR, ON_LOSSES } from "../formula.js";
import { EXPOSURE, LAYER, LEVELS, LISTING, M, optionsThat, SEED } from "../parameters.js";
import type { ResultTable } from "../table.js";
import { claimsComparisonTable } from "../tables/distribution.js";
import { type ClaimsPart, claimsTable } from "../tables/triangles.js";
import { type View, viewOf, VIEWS } from "./bootstrap.js";

async function claimsBootstrap(call: Call): Promise<ResultTable> {
  const { options, simulator } = call;
  const book = call.book as ListingBook;
  if (options.show === "compare") return claimsComparisonTable(await compareClaims(book, options, simulator));
  return viewOf(call, (options.show ?? "quantiles") as View, (need) =>
    claimsDistribution(book, options, simulator, need),
  );
}

export const CLAIMS_FORMULAS = {
  "SCHNIEPER.FROMCLAIMS": {
    help: "Builds a layer's triangle of new claims from a claim listing, ready for the other formulas.",
    parameters: [
      LISTING,
      ...LAYER,
      optionsThat('"show=decrease", "show=incurred" or "show=counts" gives that triangle instead.'),
    ],
    honours: { show: ["new", "decrease", "incurred", "counts"] },
    ignores: ON_LOSSES,
    evaluate: ({ claims, options }) => claimsTable(claims, (options.show ?? "new") as ClaimsPart),
  },
  "CT.CLAIMS": {
    help:
      "Quantiles of a layer's total reserve by the continuous-time bootstrap, with claim counts and sizes taken from a " +
      "claim listing.",
    parameters: [
      ...[LISTING, EXPOSURE, ...LAYER, M, SEED, LEVELS],
      optionsThat(
        '"law=gamma" or "law=lognormal" fits the claim sizes; "show=summary", "show=info" or "show=compare" gives another table.',
      ),
    ],
    honours: { show: [...VIEWS, "compare"], law: true, ...OF_MODEL_ERROR, lastVariance: true, nextExposure: true },
    evaluate: claimsBootstrap,
  },
} satisfies Record<string, Formula>;
