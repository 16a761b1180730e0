// Collects the facts of a run for an audit trail.
import type { Book } from "../../model/data/book.js";
import { estimateClaimRatio, expectsNewClaims } from "../../model/estimation/claim-ratio.js";
import type { Fit, LastVariance } from "../../model/estimation/fit.js";
import { doubtsAbout } from "../../model/findings/doubts.js";
import type { FindingCode } from "../../model/findings/finding-codes.js";
import type { Finding } from "../../model/findings/findings.js";
import type { ModelErrorConstants } from "../../model/prediction/model-error.js";
import { type Options, valueOf } from "../../options/options.js";
import { titleOf } from "../../simulation/methods.js";
import { EXCESS_DECREASE, NEGATIVE_NEW, SMALL_CLAIM_RATIO } from "../../simulation/methods/bootstrap.js";
import { ENGINE } from "../../simulation/run-spec.js";
import type { SamplerName } from "../../simulation/sampler/sampler.js";
import { totalReserve } from "../fitting/fitting.js";
import { describeJudgement } from "../fitting/judgement-list.js";
import { modelErrorOf } from "../fitting/model-error.js";
import type { LossDistribution } from "./distribution.js";
import { runDoubts } from "./run-doubts.js";

/** A run's method, settings, judgement and findings. A field that does not apply to the method is absent. */
export interface RunFacts {
  /** The method and the outcome, in words. */
  method: string;
  outcome: string;
  interval: "plain" | "studentised";
  modelError?: ModelErrorConstants;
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

/** A listing's N has the variance of its counts and sizes, so these do not apply to it. */
const DOUBTS_ON_NEW_VARIANCE: readonly FindingCode[] = ["tiny-exposure", "no-new-variance", "unseen-new"];

/** @param expected The mean that the replicates should have, if it is not the reserve. */
export function factsOf(loss: LossDistribution, options: Options, expected?: number): RunFacts {
  const { book, fit } = loss;
  const modelError = modelErrorOf(options);
  const common = {
    outcome: outcomeText(options) + termsText(options) + asIfText(book, options),
    interval: valueOf(options, "interval"),
    lastVariance: fit.spec.lastVariance,
    engine: ENGINE,
    ...(modelError && { modelError }),
    judgement: describeJudgement(options, "law" in loss ? fit : loss.amountFit, book.kind),
  };
  if ("law" in loss) return { method: titleOf(loss.law), ...common, findings: notesOn(book, fit) };

  const { method, replicates, seed, shareWith, amountFit } = loss;
  const isListed = method.name === "claims";
  const drawsOwnVariance = method.name === "continuous" && expectsNewClaims(fit);
  const untrue = isListed ? DOUBTS_ON_NEW_VARIANCE : drawsOwnVariance ? ["no-new-variance"] : [];
  const notes = notesOn(book, amountFit).filter(({ code }) => !untrue.includes(code));
  return {
    method: titleOf(method.name) + (isListed ? ` (${method.law} sizes)` : ""),
    ...common,
    replicates,
    seed,
    ...(method.name === "continuous" && { sampler: method.sampler }),
    ...(drawsOwnVariance && {
      meanClaim: method.meanClaim,
      claimRatio: estimateClaimRatio(fit),
      smallClaimRatio: shareWith(SMALL_CLAIM_RATIO),
    }),
    negativeNew: shareWith(NEGATIVE_NEW),
    excessDecrease: shareWith(EXCESS_DECREASE),
    findings: [...notes, ...runDoubts(loss, options, expected ?? totalReserve(amountFit))],
  };
}

/** The warnings and notes that do not depend on a run. */
export function notesOn(book: Book, fit: Fit): Finding[] {
  return [...book.findings, ...doubtsAbout(book, fit)].filter(({ kind }) => kind === "note");
}

function asIfText({ asIf }: Book, { nextExposure }: Options): string {
  return asIf === undefined ? "" : `, as if in the money of ${asIf}${nextExposure ? "" : ", and not to be booked"}`;
}

function termsText({ aggregateDeductible, aggregateLimit }: Options): string {
  const terms = [
    aggregateDeductible && `deductible ${aggregateDeductible}`,
    aggregateLimit && `limit ${aggregateLimit}`,
  ].filter(Boolean);
  return terms.length > 0 ? `, after aggregate ${terms.join(" and ")}` : "";
}

function outcomeText(options: Options): string {
  if (options.nextExposure !== undefined) return `Ultimate loss of a new origin with exposure ${options.nextExposure}`;
  const horizon = valueOf(options, "horizon");
  return horizon === "ultimate"
    ? "Reserve"
    : `Change in ultimate over ${horizon} origin period${horizon > 1 ? "s" : ""}`;
}
