import type { Options } from "../input/options.js";
import { describeJudgement } from "../input/read-judgement.js";
import type { Book } from "../model/book.js";
import { estimateClaimRatio, expectsNewClaims } from "../model/claim-ratio.js";
import { doubtsAbout } from "../model/doubts.js";
import { brief } from "../model/findings.js";
import { type Fit, fitModel } from "../model/fit.js";
import { ENGINE } from "../simulation/job.js";
import { EXCESS_DECREASE, NEGATIVE_NEW, SMALL_CLAIM_RATIO } from "../simulation/methods/bootstrap.js";
import { type Cell, itemsTable, type Table } from "../tables/table.js";
import type { Call } from "./call.js";
import { totalMsep } from "./fitting.js";
import { type Simulated, type Study, TITLES } from "./study.js";

const NOTABLE_SHARE = 0.1;
const NOTABLE_GAP = 0.2;

function outcomeOf({ horizon = "ultimate", nextExposure }: Options): string {
  if (nextExposure !== undefined) return `Ultimate loss of a new origin with exposure ${nextExposure}`;
  return horizon === "ultimate"
    ? "Reserve"
    : `Change in ultimate over ${horizon} origin period${horizon > 1 ? "s" : ""}`;
}

/** The same items in the same rows for every method, so that a workbook can refer to them. */
export function factsTable(call: Call, title: string, book: Book, fit: Fit, run?: Study & Simulated): Table {
  const { options } = call;
  const method = run?.method;
  const continuous = method?.name === "continuous" && expectsNewClaims(fit) ? method : undefined;
  // A listing's N has the variance of its counts and sizes, so doubts about Σ² do not apply to it.
  const doubts = doubtsAbout(book, fit).filter(({ message }) => method?.name !== "claims" || !message.includes("Σ²"));
  const notes = [...book.findings, ...doubts].filter(({ kind }) => kind === "note").map(({ message }) => message);
  const rows = (item: string, texts: string[]): [string, Cell][] => texts.map((text) => [item, text]);
  return itemsTable([
    ["Method", method?.name === "claims" ? `${title} (${method.law} sizes)` : title],
    ["Outcome", outcomeOf(options)],
    ["Interval", options.interval ?? "plain"],
    ["E[Z]", continuous?.meanClaim],
    ["M", run && call.replicates],
    ["Seed", run && call.seed],
    ["Sampler", method?.name === "continuous" ? method.sampler : undefined],
    ["Last variance", fit.spec.lastVariance],
    ["Engine", ENGINE],
    ["X̂", continuous && estimateClaimRatio(fit, fit.spec.judgement)],
    ["Share with X ≤ E[Z]", continuous && run?.shareWith(SMALL_CLAIM_RATIO)],
    ["Share with N < 0", run?.shareWith(NEGATIVE_NEW)],
    ["Share with D > C", run?.shareWith(EXCESS_DECREASE)],
    ...rows("Judgement", describeJudgement(options)),
    ...rows("Note", [...notes, ...(run ? runNotes(run, options) : [])]),
  ]);
}

function runNotes(run: Study & Simulated, options: Options): string[] {
  const share = run.shareWith(SMALL_CLAIM_RATIO);
  const clamped =
    `In ${(100 * share).toFixed(1)}% of replicates X came out at or below E[Z], and all claims took the size E[Z]. ` +
    "The data say little about claim sizes: try a lower E[Z], or give X with the option claimRatio.";
  return [...(share > NOTABLE_SHARE ? [clamped] : []), ...(run.method.name === "claims" ? [] : gapNotes(run, options))];
}

/** Where the bootstrap's deviation is far from the analytic error under either last-variance rule, says why. */
function gapNotes({ book, fit, method, total }: Study & Simulated, options: Options): string[] {
  const ownRule = fit.spec.lastVariance;
  const otherRule = ownRule === "zero" ? "mack" : "zero";
  const own = Math.sqrt(totalMsep(book, fit, options));
  const other = Math.sqrt(totalMsep(book, fitModel({ ...fit.spec, lastVariance: otherRule }), options));
  const isFar = (error: number): boolean =>
    Math.abs(total.deviation - error) > NOTABLE_GAP * error + 1e-9 * Math.abs(total.mean);
  const gap = (error: number, rule: string): string =>
    `The bootstrap's deviation, ${brief(total.deviation)}, is over 20% from the analytic error with ` +
    `lastVariance=${rule}, ${brief(error)}.`;

  const notes: string[] = [];
  if (isFar(own)) {
    const cause =
      (total.deviationError ?? 0) > 0.05 * total.deviation
        ? "The deviation's own Monte Carlo error is large: raise M."
        : method.name === "continuous" && expectsNewClaims(fit)
          ? "One X serves all periods and fits some badly: compare Fitted Σ² in CT.PARAMETERS with Σ² in SCHNIEPER.PARAMETERS."
          : `The ${TITLES[method.name].toLowerCase()} method treats amounts near 0 otherwise than the analytic formula, which matters in a sparse book.`;
    notes.push(`${gap(own, ownRule)} ${cause}`);
  }
  if (isFar(other) && Math.abs(other - own) > (isFar(own) ? NOTABLE_GAP * Math.min(own, other) : 0)) {
    const cause = `The last-variance rule alone takes the analytic error from ${brief(own)} to ${brief(other)}`;
    notes.push(`${gap(other, otherRule)} ${cause}; this run used ${ownRule}. The option lastVariance sets both alike.`);
  }
  return notes;
}
