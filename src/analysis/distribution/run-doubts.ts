// Findings for a run whose figures differ from the closed forms or from the user's selections.
import { expectsNewClaims } from "../../model/estimation/claim-ratio.js";
import { modelRateVariance, periodsOf } from "../../model/estimation/continuous.js";
import { fitModel } from "../../model/estimation/fit.js";
import { brief, type Finding, finding, findingAt } from "../../model/findings/findings.js";
import { mention, msg, offer, type Phrase, setOption, theOption } from "../../model/findings/phrase.js";
import { sum } from "../../model/lists.js";
import type { Options } from "../../options/options.js";
import { titleOf } from "../../simulation/methods.js";
import { SMALL_CLAIM_RATIO } from "../../simulation/methods/bootstrap.js";
import { totalMsep } from "../fitting/fitting.js";
import type { FinishedBootstrap } from "./bootstrap.js";

const NOTABLE_SHARE = 0.1;
const NOTABLE_GAP = 0.2;
/** A share of the reserve, or of the deviation if that is larger. */
const NOTABLE_MEAN_GAP = 0.05;

export function runDoubts(run: FinishedBootstrap, options: Options, reserve: number): Finding[] {
  // With aggregate terms, the loss is expected to differ from the closed forms.
  if (run.adjustments.some(({ name }) => name === "terms")) return [...fixedSizeNotes(run), ...unmetSelections(run)];
  const isDiscounted = run.adjustments.length > 0;
  const gaps = run.method.name === "claims" || isDiscounted ? [] : gapNotes(run, options);
  return [...fixedSizeNotes(run), ...gaps, ...unmetSelections(run), ...meanGap(run, reserve)];
}

/** Claims of mean E[Z] vary by their number alone, so Σ² cannot be below A + B E[Z]. */
function unmetSelections({ book, fit, method }: FinishedBootstrap): Finding[] {
  if (method.name !== "continuous" || !expectsNewClaims(fit)) return [];
  const where = { argument: "options", option: mention("selectSigma2") };
  return periodsOf(fit, method).flatMap((period, j) => {
    const [selected, used] = [fit.spec.judgement.selected.rate.variance[j], modelRateVariance(period)];
    if (selected === null || used <= selected * (1 + 1e-9)) return [];
    const message = [
      `period ${book.periods[j]} runs at Σ² = ${brief(used)}, not ${brief(selected)}. Claims of `,
      msg`mean ${brief(method.meanClaim)} cannot vary less. A lower E[Z] comes nearer; ${offer("method", "timeseries")} takes any value.`,
    ];
    return [{ ...findingAt("selection-not-met", where, message), subject: "simulation" }];
  });
}

function meanGap({ fit, method, loss, total, replicates }: FinishedBootstrap, reserve: number): Finding[] {
  const expected = loss.name === "horizon" ? 0 : reserve;
  const noise = (4 * total.deviation) / Math.sqrt(replicates) + 1e-9 * sum(fit.targets.latest);
  const gap = Math.abs(total.mean - expected);
  if (gap <= noise || gap <= NOTABLE_MEAN_GAP * Math.max(Math.abs(reserve), total.deviation)) return [];
  const cause =
    method.name === "claims"
      ? "One law of claim sizes serves all periods, and late claims here are of another size than early ones. Lean on the bootstrap of the triangles, not on this one from individual claims."
      : "The method's bounds on amounts shift it; compare the methods.";
  const what = loss.name === "horizon" ? "the expected change" : "the closed form's";
  const message = `The simulation's mean, ${brief(total.mean)}, is far from ${what}, ${brief(expected)}, and its quantiles move with it. ${cause}`;
  return [finding("mean-gap", "simulation", message)];
}

function fixedSizeNotes({ shareWith }: FinishedBootstrap): Finding[] {
  const share = shareWith(SMALL_CLAIM_RATIO);
  const message = [
    `In ${(100 * share).toFixed(1)}% of replicates X came out at or below E[Z], and all claims took the size E[Z]. `,
    msg`The data say little about claim sizes: try a lower E[Z], or give X with ${theOption("claimRatio")}.`,
  ];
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
  const gap = (error: number, rule: string): Phrase => [
    `The bootstrap's deviation, ${brief(total.deviation)}, is over 20% from the analytic error with `,
    msg`${mention("lastVariance", rule)}, ${brief(error)}.`,
  ];

  const notes: Finding[] = [];
  if (isFar(own)) {
    const cause =
      (total.deviationError ?? 0) > 0.05 * total.deviation
        ? "The deviation's own Monte Carlo error is large: raise M."
        : method.name === "continuous" && expectsNewClaims(fit)
          ? "One X serves all periods and fits some badly: compare Fitted Σ² in CT.PARAMETERS with Σ² in SCHNIEPER.PARAMETERS."
          : `The ${titleOf(method.name).toLowerCase()} method treats amounts near 0 otherwise than the analytic formula, which matters in a sparse book.`;
    notes.push(finding("deviation-gap", "simulation", msg`${gap(own, ownRule)} ${cause}`));
  }
  if (isFar(other) && Math.abs(other - own) > (isFar(own) ? NOTABLE_GAP * Math.min(own, other) : 0)) {
    const cause = `The last-variance rule alone takes the analytic error from ${brief(own)} to ${brief(other)}`;
    const understates = otherRule === "mack" && total.deviation < other;
    const message = understates
      ? [
          `The quantiles may be too low: the bootstrap's deviation, ${brief(total.deviation)}, is over 20% below the `,
          msg`analytic error. ${cause}, and this run takes a variance that rests on one cell as zero. ${setOption("lastVariance", "mack")}.`,
        ]
      : msg`${gap(other, otherRule)} ${cause}; this run used ${ownRule}. ${theOption("lastVariance")} sets both alike.`;
    notes.push(finding(understates ? "rule-understates" : "rule-gap", "simulation", message));
  }
  return notes;
}
