// Warnings on a fit. None of them stops a calculation.
import type { Book } from "../data/book.js";
import { isListing } from "../data/claims.js";
import { risesFromZero } from "../data/single.js";
import { estimateClaimRatio } from "../estimation/claim-ratio.js";
import { firstFuturePeriod, type Fit, fitModel } from "../estimation/fit.js";
import { RATIOS } from "../estimation/judgement.js";
import { counted, listed, sum } from "../lists.js";
import { factorsToUltimate } from "../prediction/prediction.js";
import { brief, type Finding, finding, findingAt } from "./findings.js";
import { outlierDoubts } from "./outliers.js";
import { msg, offer, setOption } from "./phrase.js";

export function doubtsAbout(book: Book, fit: Fit): Finding[] {
  return [
    ...outlierDoubts(book, fit),
    ...missingVariances(book, fit),
    ...unseenDevelopment(book, fit),
    ...wipeOuts(book, fit),
    ...risesLeftOut(book),
    ...claimsAboveLimit(book, fit),
  ];
}

/** Warns of a single triangle's rises from 0. It can be fitted only if they are all excluded. */
function risesLeftOut(book: Book): Finding[] {
  const rises = book.kind === "single" ? risesFromZero(book) : [];
  if (rises.length === 0) return [];
  const amount = sum(rises, ([i, j]) => book.newClaims[i][j]);
  const nil = book.origins.filter((_, i) => book.ages[i] < book.periods.length && book.incurred[i].at(-1) === 0);
  const problem =
    `the factors leave out ${counted(rises.length, "rise")} from 0, of ${brief(amount)} in all, so the reserve has ` +
    `nothing for such late claims${nil.length > 0 ? `, and is 0 for origin ${listed(nil)}` : ""}. Schnieper's model allows for them.`;
  return [findingAt("rises-left-out", book.locate("new", ...rises[0]), problem)];
}

/** E[Z²] ≤ limit × E[Z] for any claims within a limit. */
function claimsAboveLimit(book: Book, fit: Fit): Finding[] {
  if (!isListing(book)) return [];
  const claimRatio = estimateClaimRatio(fit);
  if (claimRatio <= book.layer.limit) return [];
  const message =
    `limit: X̂ is ${brief(claimRatio)}, which claims of at most ${brief(book.layer.limit)} cannot give. New claims vary ` +
    "more than independent ones would, so a bootstrap of the triangles draws claims above the limit, and one from " +
    "the listed claims may be too narrow. Look for a trend, or for events with many claims.";
  return [finding("claims-above-limit", "limit", message)];
}

/** Warns of future periods with a movement to which even Mack's rule gives no variance. */
function missingVariances(book: Book, fit: Fit): Finding[] {
  const mack = fit.spec.lastVariance === "mack" ? fit : fitModel({ ...fit.spec, lastVariance: "mack" });
  return RATIOS.flatMap((ratio) => {
    const { mean, variance, count } = mack[ratio];
    const selected = fit.spec.judgement.selected[ratio].variance;
    const moves = (j: number): boolean => mean[j] !== 0 && (ratio === "rate" || mean[j] !== 1);
    const lacks = (j: number): boolean => count[j] < 2 && variance[j] === 0 && selected[j] === null && moves(j);
    const periods = book.periods.filter((_, j) => j >= firstFuturePeriod(fit) && lacks(j));
    if (periods.length === 0) return [];
    const [subject, symbol, option] =
      ratio === "rate" ? (["new", "Σ²", "selectSigma2"] as const) : (["decrease", "T²", "selectT2"] as const);
    const message = [
      `${nameOf(book, subject)}, period ${listed(periods)}: too few cells to estimate ${symbol}, and no two periods before to `,
      msg`extrapolate it from. It counts as 0${ratio === "rate" ? " outside the continuous-time model," : ","} which understates the error; ${offer(option)} gives it a value.`,
    ];
    return [finding(`no-${subject}-variance`, subject, message)];
  });
}

/** Warns of periods that claims will pass through, but in which none has been observed. */
function unseenDevelopment(book: Book, fit: Fit): Finding[] {
  const { rate, decay, targets, spec } = fit;
  const factor = factorsToUltimate(fit);
  let [isOpen, isExposed] = [false, false];
  const [noClaims, noExposure]: Book["periods"][number][][] = [[], []];
  for (let j = 0; j < fit.periodCount; j++) {
    isOpen ||= targets.age.some((age, i) => age === j && targets.latest[i] > 0);
    isExposed ||= targets.age.some((age, i) => age === j && targets.exposure[i] > 0);
    const { selected } = spec.judgement;
    if (isOpen && decay.count[j] === 0 && selected.decay.mean[j] === null && factor[j] !== 0)
      noClaims.push(book.periods[j]);
    if (isExposed && rate.count[j] === 0 && selected.rate.mean[j] === null) noExposure.push(book.periods[j]);
    isOpen ||= isExposed && rate.mean[j] > 0;
  }
  const effect = book.kind === "single" ? "its factor counts as 1, with no variance" : "Δ and T² count as 0";
  const claims = `${nameOf(book, "decrease")}, period ${listed(noClaims)}: no known claim has passed through it, so ${effect}.`;
  const exposure = `${nameOf(book, "new")}, period ${listed(noExposure)}: no origin with exposure has reached it, so Λ and Σ² count as 0.`;
  return [
    ...(noClaims.length > 0 ? [finding("unseen-decrease", "decrease", claims)] : []),
    ...(noExposure.length > 0 ? [finding("unseen-new", "new", exposure)] : []),
  ];
}

/** Periods to come with Δ = 1: they end every claim before them, with no variance. */
function wipeOuts(book: Book, fit: Fit): Finding[] {
  const { decay, spec } = fit;
  return book.periods.flatMap((period, j) => {
    if (j < firstFuturePeriod(fit) || decay.mean[j] !== 1 || spec.judgement.selected.decay.mean[j] !== null) return [];
    const origin = book.ages.findIndex((age, i) => age > j && book.incurred[i][j - 1] > 0);
    const problem = [
      `known claims fell to nothing in this period (${counted(decay.count[j], "usable cell")}), so Δ = 1 `,
      msg`and every later origin loses all its earlier claims there. If that is chance, ${setOption("selectDelta", `0@${period}`)}, say.`,
    ];
    return [findingAt("claims-wiped-out", book.locate("decrease", origin, j), problem)];
  });
}

/** The argument's name. A single triangle is "incurred", since its user gave neither N nor D. */
function nameOf({ kind }: Book, triangle: "new" | "decrease"): string {
  return kind === "single" ? "incurred" : triangle;
}
