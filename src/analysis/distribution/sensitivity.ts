// Shows how the distribution depends on E[Z], and calibrates E[Z] to the analytic error.
import type { Book } from "../../model/data/book.js";
import { DEFAULT_CLAIM_SHARE, requireClaimRatio } from "../../model/estimation/requirements.js";
import { brief, refusal } from "../../model/findings/findings.js";
import type { Options } from "../../options/options.js";
import type { Distribution } from "../../simulation/distribution.js";
import type { ContinuousMethod } from "../../simulation/methods.js";
import { msep } from "../reserve/reserve.js";
import { methodFor, prepare, simulate } from "./bootstrap.js";
import type { Simulator } from "./simulator.js";

/** The default values of E[Z], as shares of X. */
const SHARES = [0.02, 0.1, DEFAULT_CLAIM_SHARE, 0.35, 0.5, 0.65, 0.8, 0.95];
const MOST_POINTS = 50;
/** A deviation that moves less than this share over all of E[Z]'s range is no guide to it. */
const FLAT_SHARE = 0.02;

/** The distribution of the total at one value of E[Z]. */
export interface SensitivityPoint {
  meanClaim: number;
  total: Distribution;
}

/** The E[Z] at which the bootstrap's deviation comes closest to the analytic error. */
export interface Calibration {
  meanClaim: number;
  /** In words: whether the data can tell values of E[Z] apart. */
  verdict: string;
  analyticError: number;
  deviation: number;
  deviationError: number;
  leastDeviation: number;
  greatestDeviation: number;
}

/** @param meanClaims By default, eight values below X. */
export async function sensitivity(
  book: Book,
  options: Options,
  simulator: Simulator,
  meanClaims?: readonly (number | "auto")[],
): Promise<SensitivityPoint[]> {
  const prepared = prepare(book, options, "continuous", {});
  const claimRatio = requireClaimRatio(prepared.fit, options.claimRatio);
  const values = meanClaims ?? SHARES.map((share) => claimRatio * share);
  if (values.length > MOST_POINTS)
    throw refusal("past-limit", `EZ holds ${values.length} values. Give at most ${MOST_POINTS}.`);
  const methods = values.map((value) => {
    const settings = { meanClaim: value === "auto" ? undefined : value };
    return methodFor(book, prepared.fit, "continuous", options, settings) as ContinuousMethod;
  });
  return Promise.all(
    methods.map(async (method) => {
      const { total } = await simulate({ ...prepared, method }, simulator, "total alone");
      return { meanClaim: method.meanClaim, total };
    }),
  );
}

interface CurvePoint {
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
    const within = "This E[Z] comes within Monte Carlo error of the analytic error.";
    return { ...nearest, verdict: reaches ? within : `The curve ${miss}. This E[Z] comes nearest.` };
  }
  const [before, after] = [points[k - 1], points[k]];
  const share = (target - before.deviation) / (after.deviation - before.deviation) || 0;
  const meanClaim = before.meanClaim + share * (after.meanClaim - before.meanClaim);
  const verdict = "This E[Z] recovers the analytic error, by interpolation.";
  return { meanClaim, deviation: target, error: after.error, verdict };
}

export async function calibrate(book: Book, options: Options, simulator: Simulator): Promise<Calibration> {
  const analyticError = Math.sqrt(msep(book, options));
  const points = (await sensitivity(book, options, simulator)).map(({ meanClaim, total }) => {
    return { meanClaim, deviation: total.deviation, error: total.deviationError ?? 0 };
  });
  const { error: deviationError, ...best } = judgeCurve(points, analyticError);
  const deviations = points.map(({ deviation }) => deviation);
  const [leastDeviation, greatestDeviation] = [Math.min(...deviations), Math.max(...deviations)];
  return { ...best, analyticError, deviationError, leastDeviation, greatestDeviation };
}
