// What does an audit trail need to know of a run?
import type { Book } from "../model/book.js";
import { estimateClaimRatio, expectsNewClaims } from "../model/claim-ratio.js";
import { doubtsAbout } from "../model/doubts.js";
import type { FindingCode } from "../model/finding-codes.js";
import { brief, type Finding, finding } from "../model/findings.js";
import { type Fit, fitModel, type LastVariance } from "../model/fit.js";
import { type Options, valueOf } from "../options/options.js";
import { ENGINE } from "../simulation/job.js";
import { titleOf } from "../simulation/methods.js";
import { EXCESS_DECREASE, NEGATIVE_NEW, SMALL_CLAIM_RATIO } from "../simulation/methods/bootstrap.js";
import type { SamplerName } from "../simulation/sampler/sampler.js";
import type { FinishedBootstrap } from "./bootstrap.js";
import type { LossDistribution } from "./distribution.js";
import { totalMsep } from "./fitting.js";
import { describeJudgement } from "./judgement.js";

/** A fact is absent where it does not apply to the method. */
export interface RunFacts {
  /** These two in words. */
  method: string;
  outcome: string;
  interval: "plain" | "studentised";
  meanClaim?: number;
  replicates?: number;
  seed?: number;
  sampler?: SamplerName;
  lastVariance: LastVariance;
  engine: number;
  /** X̂. */
  claimRatio?: number;
  /** The shares of replicates whose first step gave X ≤ E[Z], an N < 0 and a D > C. */
  smallClaimRatio?: number;
  negativeNew?: number;
  excessDecrease?: number;
  judgement: string[];
  /** Warnings and notes, on the data and then on the run. */
  findings: Finding[];
}

const NOTABLE_SHARE = 0.1;
const NOTABLE_GAP = 0.2;
/** A listing's N has the variance of its counts and sizes, so these do not apply to it. */
const DOUBTS_ON_NEW_VARIANCE: readonly FindingCode[] = ["tiny-exposure", "no-new-variance", "unseen-new"];

export function factsOf(loss: LossDistribution, options: Options): RunFacts {
  const { book, fit } = loss;
  const common = {
    outcome: outcomeOf(options),
    interval: valueOf(options, "interval"),
    lastVariance: fit.spec.lastVariance,
    engine: ENGINE,
    judgement: describeJudgement(options),
  };
  if ("law" in loss) return { method: titleOf(loss.law), ...common, findings: notesOn(book, fit) };

  const { method, replicates, seed, shareWith } = loss;
  const isListed = method.name === "claims";
  const notes = notesOn(book, fit).filter(({ code }) => !(isListed && DOUBTS_ON_NEW_VARIANCE.includes(code)));
  return {
    method: titleOf(method.name) + (isListed ? ` (${method.law} sizes)` : ""),
    ...common,
    replicates,
    seed,
    ...(method.name === "continuous" && { sampler: method.sampler }),
    ...(method.name === "continuous" &&
      expectsNewClaims(fit) && {
        meanClaim: method.meanClaim,
        claimRatio: estimateClaimRatio(fit, fit.spec.judgement),
        smallClaimRatio: shareWith(SMALL_CLAIM_RATIO),
      }),
    negativeNew: shareWith(NEGATIVE_NEW),
    excessDecrease: shareWith(EXCESS_DECREASE),
    findings: [...notes, ...fixedSizeNotes(loss), ...(isListed ? [] : gapNotes(loss, options))],
  };
}

/** The warnings and notes that stand without a run. */
export function notesOn(book: Book, fit: Fit): Finding[] {
  return [...book.findings, ...doubtsAbout(book, fit)].filter(({ kind }) => kind === "note");
}

function outcomeOf(options: Options): string {
  if (options.nextExposure !== undefined) return `Ultimate loss of a new origin with exposure ${options.nextExposure}`;
  const horizon = valueOf(options, "horizon");
  return horizon === "ultimate"
    ? "Reserve"
    : `Change in ultimate over ${horizon} origin period${horizon > 1 ? "s" : ""}`;
}

function fixedSizeNotes({ shareWith }: FinishedBootstrap): Finding[] {
  const share = shareWith(SMALL_CLAIM_RATIO);
  const message =
    `In ${(100 * share).toFixed(1)}% of replicates X came out at or below E[Z], and all claims took the size E[Z]. ` +
    "The data say little about claim sizes: try a lower E[Z], or give X with the option claimRatio.";
  return share > NOTABLE_SHARE ? [finding("fixed-claim-size", "simulation", message)] : [];
}

/** Where the bootstrap's deviation is far from the analytic error under either last-variance rule, says why. */
function gapNotes({ book, fit, method, total }: FinishedBootstrap, options: Options): Finding[] {
  const ownRule = fit.spec.lastVariance;
  const otherRule = ownRule === "zero" ? "mack" : "zero";
  const own = Math.sqrt(totalMsep(book, fit, options));
  const other = Math.sqrt(totalMsep(book, fitModel({ ...fit.spec, lastVariance: otherRule }), options));
  const isFar = (error: number): boolean =>
    Math.abs(total.deviation - error) > NOTABLE_GAP * error + 1e-9 * Math.abs(total.mean);
  const gap = (error: number, rule: string): string =>
    `The bootstrap's deviation, ${brief(total.deviation)}, is over 20% from the analytic error with ` +
    `lastVariance=${rule}, ${brief(error)}.`;

  const notes: Finding[] = [];
  if (isFar(own)) {
    const cause =
      (total.deviationError ?? 0) > 0.05 * total.deviation
        ? "The deviation's own Monte Carlo error is large: raise M."
        : method.name === "continuous" && expectsNewClaims(fit)
          ? "One X serves all periods and fits some badly: compare Fitted Σ² in CT.PARAMETERS with Σ² in SCHNIEPER.PARAMETERS."
          : `The ${titleOf(method.name).toLowerCase()} method treats amounts near 0 otherwise than the analytic formula, which matters in a sparse book.`;
    notes.push(finding("deviation-gap", "simulation", `${gap(own, ownRule)} ${cause}`));
  }
  if (isFar(other) && Math.abs(other - own) > (isFar(own) ? NOTABLE_GAP * Math.min(own, other) : 0)) {
    const cause = `The last-variance rule alone takes the analytic error from ${brief(own)} to ${brief(other)}`;
    const message = `${gap(other, otherRule)} ${cause}; this run used ${ownRule}. The option lastVariance sets both alike.`;
    notes.push(finding("rule-gap", "simulation", message));
  }
  return notes;
}
