// Simulates a layer's reserve, with claim counts and sizes taken from its listing.
import type { ListingBook } from "../../model/data/claims.js";
import { estimateClaimRatio } from "../../model/estimation/claim-ratio.js";
import { fitModel, forUsableCells } from "../../model/estimation/fit.js";
import { requireSimulable } from "../../model/estimation/requirements.js";
import { notHonoured, refusal } from "../../model/findings/findings.js";
import { mention, msg } from "../../model/findings/phrase.js";
import { fitCapped } from "../../model/laws/capped-law.js";
import type { Options } from "../../options/options.js";
import { SizeLaw } from "../../simulation/methods/size-law.js";
import { refuseAsIfReserve } from "../fitting/as-if.js";
import { fitVariances, totalMsep, totalReserve } from "../fitting/fitting.js";
import { withoutUnsafeOrigins } from "../pricing/layer.js";
import type { FinishedBootstrap, Need, PreparedBootstrap } from "./bootstrap.js";
import { aggregateTermsOf, plainBootstrap, simulate } from "./bootstrap.js";
import type { Simulator } from "./simulator.js";

interface Moments {
  mean: number;
  deviation: number;
  /** X = E[Z²]/E[Z]. */
  claimRatio: number;
}

/** The moments estimated from a listing's individual claims, and from its triangles alone. */
export interface ClaimsComparison {
  fromClaims: Moments & { meanClaim: number; claims: number };
  fromTriangles: Moments;
}

interface PreparedClaims extends PreparedBootstrap {
  size: SizeLaw;
  claims: number;
}

/**
 * @param follow What each period's expected number of claims is set by: the listed counts, or the listed amounts over
 * the mean claim. The second keeps Schnieper's mean where late claims are of another size than early ones.
 */
export function prepareClaims(
  listing: ListingBook,
  given: Options,
  follow: "counts" | "amounts" = "counts",
): PreparedClaims {
  const [book, options] = withoutUnsafeOrigins(listing, given);
  refuseAsIfReserve(book, options);
  for (const option of ["selectSigma2", "claimRatio"] as const) {
    const problem = msg`here the listed claims settle what ${mention(option)} would. Drop it.`;
    if (options[option]) throw notHonoured(problem);
  }
  const amountFit = fitVariances(book, options, "zero");
  const { rate } = amountFit.samples;
  const cells: (readonly number[])[] = [];
  const anchored = new Set(amountFit.spec.judgement.anchors.rate.map(([, period]) => period));
  forUsableCells(rate, (cell, j) => anchored.has(j) || cells.push(book.amounts[rate.origin[cell]][j]));
  const amounts = cells.flat();
  if (amounts.length === 0)
    throw refusal("no-claim-size", "listing: no claim reaches the layer, so Z has no law. Lower the priority.");
  const size = new SizeLaw("empirical").fit(new Float64Array(amounts));

  // Counts take the place of N, so a selected Λ becomes the count that gives it.
  const judgement = structuredClone(amountFit.spec.judgement);
  judgement.selected.rate.mean = judgement.selected.rate.mean.map((value) => value && value / size.mean);
  const counts =
    follow === "counts" ? book.counts : book.newClaims.map((row) => row.map((amount) => amount / size.mean));
  const fit = fitModel({ ...amountFit.spec, newClaims: counts, judgement });
  requireSimulable(book, fit, { nonNegative: true });
  const { law = "empirical" } = options;
  const capped = law === "empirical" ? undefined : fitCapped(law, size.mean, size.variance, book.layer.limit);
  const method = { name: "claims", law, amounts, capped } as const;
  const adjusted = { ...plainBootstrap(book, fit, method, options), adjustments: aggregateTermsOf(options) };
  return { ...adjusted, amountFit, size, claims: amounts.length };
}

export function claimsDistribution(
  book: ListingBook,
  options: Options,
  simulator: Simulator,
  need: Need,
): Promise<FinishedBootstrap> {
  return simulate(prepareClaims(book, options), simulator, need);
}

export async function compareClaims(
  book: ListingBook,
  options: Options,
  simulator: Simulator,
): Promise<ClaimsComparison> {
  const prepared = prepareClaims(book, options);
  const { amountFit, size, claims, adjustments } = prepared;
  if (adjustments.length > 0)
    throw notHonoured(msg`${mention("show", "compare")} does not support aggregate terms. Drop them.`);
  const { mean, deviation } = (await simulate(prepared, simulator, "total")).total;
  return {
    fromClaims: { mean, deviation, claimRatio: size.mean + size.variance / size.mean, meanClaim: size.mean, claims },
    fromTriangles: {
      mean: totalReserve(amountFit),
      deviation: Math.sqrt(totalMsep(book, amountFit, options)),
      claimRatio: estimateClaimRatio(amountFit),
    },
  };
}
