import { expectsNewClaims } from "../model/estimation/claim-ratio.js";
import { intensity, periodsOf } from "../model/estimation/continuous.js";
import type { Fit } from "../model/estimation/fit.js";
import { brief, refusal } from "../model/findings/findings.js";
import { mention, msg, offer } from "../model/findings/phrase.js";
import { sum } from "../model/lists.js";
import type { Method } from "./methods.js";
import { MOST_TABLES } from "./methods/redrawn-cells.js";
import { fanColumns } from "./outcomes/cell-by-cell.js";
import { MOST_WIDTH } from "./rows.js";
import type { Outcome, RunSpec } from "./run-spec.js";

/** What a run costs. A step is the drawing of one cell or one claim, up to a tenth of a microsecond. */
export interface Size {
  columns: number;
  stepsPerReplicate: number;
  /** The replicates in a block. */
  width: number;
}

/** 640 MB. */
export const MOST_VALUES = 8e7;
const MOST_STEPS = 2e10;
/** A replicate cannot be interrupted. */
const MOST_STEPS_AT_ONCE = 3e7;
/** A block cannot be interrupted either. */
const MOST_STEPS_IN_BLOCK = 1e6;
/** Coverage prepares tables for each of its squares. */
const STEPS_PER_TABLE = 2000;
const LISTED_CLAIMS_PER_STEP = 5;

export function columnsOf(fit: Fit, outcome: Outcome): number {
  if (outcome.name === "coverage") return 1;
  if (outcome.name === "fan") return fanColumns(fit, outcome.targets);
  return (fit.targets.age.length + 1) * (outcome.name === "movements" ? 3 : 1);
}

/** The claims that a replicate draws one by one. */
function claimsDrawn(fit: Fit, method: Method): number {
  const exposure = fit.spec.exposure.reduce((sum, value) => sum + value, fit.spec.nextExposure ?? 0);
  if (method.name === "claims") return exposure * sum(fit.rate.mean);
  if (method.name !== "continuous" || method.sampler !== "exact" || !expectsNewClaims(fit)) return 0;
  return exposure * sum(periodsOf(fit, method), (period) => intensity(period));
}

function workOf(fit: Fit, method: Method): { cells: number; claims: number; steps: number } {
  const cells = 2 * fit.ages.length * fit.periodCount - sum(fit.ages, (age) => fit.periodCount - age);
  const claims = claimsDrawn(fit, method);
  return { cells, claims, steps: cells + (method.name === "claims" ? claims / LISTED_CLAIMS_PER_STEP : claims) };
}

/** How many replicates are drawn side by side. The draws depend on it, so it must not depend on M or on the machine. */
export function blockWidth(fit: Fit, method: Method): number {
  const { steps } = workOf(fit, method);
  let width = MOST_WIDTH;
  while (width > 1 && width * steps > MOST_STEPS_IN_BLOCK) width /= 2;
  return width;
}

/** Returns the size of a run. Throws an InputError that says what to lower if it exceeds a limit on memory or work. */
export function measure(fit: Fit, { method, outcome, replicates, keep, alongside }: RunSpec): Size {
  const columns = (keep === "total" ? 1 : columnsOf(fit, outcome)) + (alongside ? 1 : 0);
  if (columns * replicates > MOST_VALUES) {
    const most = Math.floor(MOST_VALUES / columns);
    const problem = `M: ${replicates} replicates of ${columns} figures need too much memory. Lower M to ${most}.`;
    throw refusal("past-limit", problem);
  }

  const { cells, claims, steps } = workOf(fit, method);
  const width = outcome.name === "coverage" ? 1 : blockWidth(fit, method);
  const inner = outcome.name === "coverage" && "replicates" in outcome.onTrial ? outcome.onTrial.replicates : 1;
  const most = Math.min(MOST_STEPS / replicates, MOST_STEPS_AT_ONCE);
  const setUp = inner > 1 ? STEPS_PER_TABLE * Math.min(cells, MOST_TABLES.rate + MOST_TABLES.decay) : 0;
  if (steps * inner + setUp <= most) return { columns, stepsPerReplicate: steps * inner + setUp, width };

  const isExact = method.name === "continuous" && claims > cells;
  const cause = isExact
    ? msg`${mention("sampler", "exact")} would draw about ${brief(Math.round(claims))} claims in each replicate; `
    : "";
  const mostReplicates = Math.floor((outcome.name === "coverage" ? most - setUp : MOST_STEPS) / steps);
  const fixes = [
    ...(isExact ? [msg`use ${offer("sampler", "auto")}`, "raise E[Z]"] : []),
    ...(steps <= MOST_STEPS_AT_ONCE && mostReplicates >= 2 ? [`lower M to ${mostReplicates}`] : []),
    ...(method.name === "claims" ? ["raise the priority"] : []),
    ...(method.name === "claims" && fit.spec.nextExposure ? [msg`lower ${mention("nextExposure")}`] : []),
    ...(outcome.name === "coverage" && most < MOST_STEPS_AT_ONCE ? ["lower squares"] : []),
  ];
  const choices = fixes.map((fix, k) => [k > 0 ? ", or " : "", fix]);
  throw refusal("past-limit", msg`M: ${cause}the run is past the limit on work. To run it, ${choices}.`);
}
