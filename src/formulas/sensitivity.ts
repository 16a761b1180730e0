import { readLevels, readMeanClaims } from "../input/run-arguments.js";
import { brief, InputError } from "../model/findings.js";
import { DEFAULT_CLAIM_SHARE, requireClaimRatio } from "../model/requirements.js";
import { type SensitivityPoint, sensitivityTable } from "../tables/distribution.js";
import { itemsTable, type Table } from "../tables/table.js";
import type { Call } from "./call.js";
import { fitVariances, totalMsep } from "./fitting.js";
import { continuousMethod, prepare, simulate } from "./study.js";

/** The default values of E[Z], as shares of X. */
const SHARES = [0.02, 0.1, DEFAULT_CLAIM_SHARE, 0.35, 0.5, 0.65, 0.8, 0.95];
const MOST_POINTS = 50;
/** A deviation that moves less than this share over all of E[Z]'s range is no guide to it. */
const FLAT_SHARE = 0.02;

async function curve(call: Call, given: (number | "auto")[] | undefined): Promise<SensitivityPoint[]> {
  const { book, options } = call;
  const study = prepare(book, options, "continuous", () => undefined);
  const claimRatio = requireClaimRatio(study.fit, options.claimRatio);
  const values = given ?? SHARES.map((share) => claimRatio * share);
  if (values.length > MOST_POINTS)
    throw new InputError(`EZ holds ${values.length} values. Give at most ${MOST_POINTS}.`);
  const methods = values.map((value) => continuousMethod(study.fit, value === "auto" ? undefined : value, options));
  return Promise.all(
    methods.map(async (method) => {
      const { total } = await simulate(call, { ...study, method }, "total alone");
      return { meanClaim: method.meanClaim, total };
    }),
  );
}

export async function sensitivity(call: Call): Promise<Table> {
  const levels = readLevels(call.ranges.levels) ?? [0.995];
  return sensitivityTable(await curve(call, readMeanClaims(call.ranges.EZ)), levels);
}

export interface CurvePoint {
  meanClaim: number;
  deviation: number;
  error: number;
}

/** The point of a curve over SHARES that best meets the target, and how far it can be trusted. */
export function judgeCurve(points: CurvePoint[], target: number): CurvePoint & { verdict: string } {
  const deviations = points.map(({ deviation }) => deviation);
  const [least, most] = [Math.min(...deviations), Math.max(...deviations)];
  const noise = Math.max(...points.map(({ error }) => error));
  const reaches = target >= least - 2 * noise && target <= most + 2 * noise;
  const miss = `never reaches the analytic error: the deviation stays ${target > most ? "below" : "above"} it`;
  // Eight points with nothing but noise between them span more than five standard errors once in a hundred times.
  if (most - least <= Math.max(FLAT_SHARE * most, 5 * noise)) {
    const verdict =
      `The curve is flat${reaches ? "" : `, and ${miss}`}. From ${brief(least)} to ${brief(most)}, the data cannot ` +
      `tell values of E[Z] apart${5 * noise > FLAT_SHARE * most ? " at this M" : ""}. Keep the default, X̂/5.`;
    return { ...points[SHARES.indexOf(DEFAULT_CLAIM_SHARE)], verdict };
  }
  const k = points.findIndex((point, n) => n > 0 && (point.deviation - target) * (deviations[n - 1] - target) <= 0);
  if (k < 0) {
    const nearest = points[deviations.indexOf(target > most ? most : least)];
    return {
      ...nearest,
      verdict: reaches
        ? "This E[Z] comes within Monte Carlo error of the analytic error."
        : `The curve ${miss}. This E[Z] comes nearest.`,
    };
  }
  const [before, after] = [points[k - 1], points[k]];
  const share = (target - before.deviation) / (after.deviation - before.deviation) || 0;
  const meanClaim = before.meanClaim + share * (after.meanClaim - before.meanClaim);
  return {
    meanClaim,
    deviation: target,
    error: after.error,
    verdict: "This E[Z] recovers the analytic error, by interpolation.",
  };
}

export async function calibrate(call: Call): Promise<Table> {
  const { book, options } = call;
  const target = Math.sqrt(totalMsep(book, fitVariances(book, options, "mack"), options));
  const points = (await curve(call, undefined)).map(({ meanClaim, total: { deviation, deviationError = 0 } }) => {
    return { meanClaim, deviation, error: deviationError };
  });
  const best = judgeCurve(points, target);
  const deviations = points.map(({ deviation }) => deviation);
  return itemsTable([
    ["E[Z]", best.meanClaim],
    ["Verdict", best.verdict],
    ["Analytic error", target],
    ["Deviation", best.deviation],
    ["Deviation error", best.error],
    ["Least deviation", Math.min(...deviations)],
    ["Greatest deviation", Math.max(...deviations)],
  ]);
}
