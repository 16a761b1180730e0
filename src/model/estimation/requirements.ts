// What each method needs of a fit. Every refusal names its cause and a fix.
import type { Book } from "../data/book.js";
import { brief, faultAt, optionsFault, refusal } from "../findings/findings.js";
import { mention, msg, offer, setOption, theOption } from "../findings/phrase.js";
import { claimRatioOfSelections, estimateClaimRatio, expectsNewClaims } from "./claim-ratio.js";
import type { ClaimSize } from "./continuous.js";
import { firstFuturePeriod, type Fit, fitModel, specOf } from "./fit.js";
import { RATIOS } from "./judgement.js";
import { residuals } from "./residuals.js";

/** The first period says nothing of how claims develop, so a variance there alone would give an error of 0. */
export function hasVariances({ rate, decay, periodCount, spec }: Fit): boolean {
  const { selected } = spec.judgement;
  if ([...selected.rate.variance, ...selected.decay.variance].some((value) => value !== null)) return true;
  const from = Math.min(1, periodCount - 1);
  // Where claims only develop, as in a chain ladder, cells without new claims are no evidence.
  const onlyDevelops = rate.mean.subarray(1).every((mean) => mean === 0) && decay.mean.some((mean) => mean !== 0);
  return (onlyDevelops ? [decay] : [rate, decay]).some(({ count }) => count.subarray(from).some((cells) => cells > 1));
}

export function requireVariances(book: Book, fit: Fit): void {
  if (hasVariances(fit)) return;
  const [argument, cause, fix] = hasVariances(fitModel(specOf(book)))
    ? ["options", "the exclusions leave too few cells", "Exclude less"]
    : [book.locate("new", 0, 0).place?.argument ?? "new", "the book is too small", "Add origins"];
  throw faultAt("too-few-cells", { argument }, [
    `${cause} to estimate any variance, which takes two usable cells in one period after the first. `,
    msg`The reserve stands without it. ${fix}, or ${setOption("lastVariance", "zero")} to count the variances as 0.`,
  ]);
}

/** What a method needs besides Δ ≤ 1, which all do. */
export interface Needs {
  /** It draws no negative claims, so needs Λ ≥ 0. */
  nonNegative?: boolean;
  /** Periods that every origin has passed count too, as they do through X. */
  pastPeriods?: boolean;
}

export function requireSimulable(book: Book, fit: Fit, { nonNegative, pastPeriods }: Needs): void {
  const { selected } = fit.spec.judgement;
  for (let j = pastPeriods ? 0 : firstFuturePeriod(fit); j < fit.periodCount; j++) {
    const period = book.periods[j];
    if (fit.decay.mean[j] > 1) {
      throw refusal("not-simulable", [
        `decrease, period ${period}: Δ is ${brief(fit.decay.mean[j])}, so known claims would fall below 0, which cannot `,
        msg`be simulated. Check the period's amounts, or select a Δ of at most 1 (${offer("selectDelta", `1@${period}`)}).`,
      ]);
    }
    if (!nonNegative) continue;
    if (fit.rate.mean[j] < 0) {
      throw refusal("not-simulable", [
        `new, period ${period}: Λ is below 0, and only the residual bootstrap draws negative new claims. `,
        msg`Move the negative amounts to decrease, or select a Λ ${offer("selectLambda", `0@${period}`, "say")}.`,
      ]);
    }
    if (fit.rate.mean[j] === 0 && (selected.rate.variance[j] ?? 0) > 0) {
      const problem = `Λ is 0 in period ${period}, and new claims that are never negative cannot vary about 0.`;
      throw optionsFault(
        "not-simulable",
        `${problem} Select a Λ above 0 too, or drop this Σ².`,
        mention("selectSigma2"),
      );
    }
    if (fit.decay.mean[j] === 1 && (selected.decay.variance[j] ?? 0) > 0) {
      const problem = `Δ is 1 in period ${period}, and claims that are never negative cannot vary about 0.`;
      throw optionsFault("not-simulable", `${problem} Select a Δ below 1 too, or drop this T².`, mention("selectT2"));
    }
  }
}

/** Only a selected variance can lack residuals: an estimated one comes from them. */
export function requireResiduals(fit: Fit): void {
  for (const ratio of RATIOS) {
    if (residuals(fit, ratio).length > 0 || fit[ratio].variance.every((variance) => variance === 0)) continue;
    const problem = "there is no residual to resample for the selected variance. Use another method.";
    throw refusal("not-simulable", `${ratio === "rate" ? "new" : "decrease"}: ${problem}`);
  }
}

/** E[Z] is this share of X unless the user sets it. */
export const DEFAULT_CLAIM_SHARE = 1 / 5;

/** X, given or estimated. It must be above 0, and above E[Z] if that is given. */
export function requireClaimRatio(fit: Fit, given: number | undefined, meanClaim: number = 0): number {
  const claimRatio = given ?? estimateClaimRatio(fit);
  if (claimRatio > meanClaim) return claimRatio;
  if (claimRatio > 0) {
    const name = given === undefined ? "X̂" : "claimRatio";
    throw refusal(
      "no-claim-size",
      `EZ: E[Z] = ${brief(meanClaim)} is not below ${name} = ${brief(claimRatio)}, so claim sizes would have no ` +
        `variance. Lower it in the formula or the task pane, or give "auto" for ${brief(claimRatio * DEFAULT_CLAIM_SHARE)}.`,
    );
  }
  throw refusal("no-claim-size", [
    `new: X̂ is ${brief(claimRatio)}: new claims vary too little to leave room for a law of claim sizes. `,
    msg`Give X = E[Z²]/E[Z] with ${theOption("claimRatio")}, or use CT.CLAIMS on a claim listing.`,
  ]);
}

/** E[Z] and X for the continuous-time model. With no new claims to come, any values are valid. */
export function claimSizeOf(fit: Fit, meanClaim: number | undefined, given: number | undefined): ClaimSize {
  const hasNewClaims = expectsNewClaims(fit);
  const claimRatio = hasNewClaims ? requireClaimRatio(fit, given, meanClaim) : (given ?? estimateClaimRatio(fit));
  return {
    meanClaim: meanClaim ?? (claimRatio > 0 ? claimRatio * DEFAULT_CLAIM_SHARE : 1),
    // Selected variances are not estimated again, so neither is an X that rests on them alone.
    claimRatio: given ?? (hasNewClaims ? claimRatioOfSelections(fit) : undefined),
  };
}
