import type { MethodName } from "../input/model-options.js";
import type { Options } from "../input/options.js";
import type { Book } from "../model/book.js";
import { brief, InputError } from "../model/findings.js";
import type { Fit } from "../model/fit.js";
import { fitLaw, type LawName } from "../model/fitted-law.js";
import { claimSizeOf, requireResiduals, requireSimulable } from "../model/requirements.js";
import type { RunResult } from "../runner/run.js";
import { type Distribution, simulated } from "../simulation/distribution.js";
import type { ContinuousMethod, Job, Loss, Method } from "../simulation/job.js";
import { columnsOf } from "../simulation/size.js";
import type { Call } from "./call.js";
import { fitVariances, periodsAhead, totalMsep, totalReserve } from "./fitting.js";

export const TITLES: Record<MethodName | "claims", string> = {
  lognormal: "Log-normal",
  gamma: "Gamma",
  residual: "Residual bootstrap",
  timeseries: "Time-series bootstrap",
  continuous: "Continuous time",
  claims: "Continuous time, from claims",
};

/** A bootstrap that is ready to run. */
export interface Study {
  book: Book;
  fit: Fit;
  method: Method;
  loss: Loss;
}

export type BootstrapName = Exclude<MethodName, LawName>;

export function isLaw(name: MethodName): name is LawName {
  return name === "lognormal" || name === "gamma";
}

export function methodNamed({ method = "continuous" }: Options): MethodName {
  return method === "all" ? "continuous" : method;
}

export function lossOf(book: Book, method: Method["name"], options: Options): Loss {
  const ahead = periodsAhead(book, options);
  if (options.interval !== "studentised")
    return ahead === undefined ? { name: "ultimate" } : { name: "horizon", ahead };
  if (method === "continuous" && ahead === undefined) return { name: "studentised" };
  throw new InputError(
    "options: interval=studentised corrects the continuous-time method at ultimate, and no other. Drop it.",
  );
}

export function continuousMethod(fit: Fit, meanClaim: number | undefined, options: Options): ContinuousMethod {
  return { name: "continuous", ...claimSizeOf(fit, meanClaim, options.claimRatio), sampler: options.sampler ?? "auto" };
}

/** @param meanClaim Asked for only if the method needs it. */
export function prepare(book: Book, options: Options, name: BootstrapName, meanClaim: () => number | undefined): Study {
  const loss = lossOf(book, name, options);
  const fit = fitVariances(book, options, "zero");
  requireSimulable(book, fit, name);
  if (name === "residual") requireResiduals(fit);
  return { book, fit, loss, method: name === "continuous" ? continuousMethod(fit, meanClaim(), options) : { name } };
}

export function studyOf(call: Call, name: BootstrapName): Study {
  return prepare(call.book, call.options, name, () => call.meanClaim);
}

/** Up to this many values a run keeps every origin, in case another formula asks for them. */
const SHARED_VALUES = 2e7;

/** What a run found. */
export interface Simulated {
  /** By target, if asked for, and then the total. */
  columns: Distribution[];
  total: Distribution;
  /** The share of replicates whose first step had this bit. */
  shareWith(bit: number): number;
}

export function jobOf(call: Call, { fit, method, loss }: Study, changes: Partial<Job> = {}): Job {
  const replicates = changes.replicates ?? call.replicates;
  return { spec: fit.spec, method, outcome: loss, seed: call.seed, keep: "all", ...changes, replicates };
}

export function labelOf({ method, loss }: Study): string {
  const view = { ultimate: "", horizon: ", change in ultimate", studentised: ", studentised" }[loss.name];
  return TITLES[method.name] + view;
}

/** Under studentising, only quantiles are corrected: the mean, the deviation and the shares are the plain run's. */
export async function simulate(
  call: Call,
  study: Study,
  need: "origins" | "total" | "total alone",
): Promise<Simulated> {
  const isSmall = columnsOf(study.fit, study.loss) * call.replicates <= SHARED_VALUES;
  const keep = need === "origins" || (need === "total" && isSmall) ? "all" : "total";
  const start = (each: Study): Promise<RunResult> => call.run(each.fit, jobOf(call, each, { keep }), labelOf(each));
  const isStudentised = study.loss.name === "studentised";
  const [own, plain = own] = await Promise.all([
    start(study),
    isStudentised ? start({ ...study, loss: { name: "ultimate" } }) : undefined,
  ]);
  const kept = keep === "all" ? own.columns.length : 1;
  const moments = plain.columns.slice(-kept);
  const columns = own.columns.slice(-kept).map((column, k) => {
    const { mean, deviation, deviationError } = moments[k];
    return { ...simulated(column), mean, deviation, deviationError };
  });
  const { events } = plain;
  const shareWith = (bit: number): number =>
    events.reduce((sum, n, bits) => sum + (bits & bit ? n : 0), 0) / call.replicates;
  return { columns, total: columns[kept - 1], shareWith };
}

/** The log-normal or gamma law with the reserve's mean and MSEP. */
export function fittedTotal(book: Book, options: Options, law: LawName): { fit: Fit; total: Distribution } {
  if (options.interval === "studentised" || periodsAhead(book, options) !== undefined) {
    const option = options.interval === "studentised" ? "interval=studentised" : "horizon";
    throw new InputError(`options: a ${TITLES[law].toLowerCase()} fit cannot honour ${option}. Use method=continuous.`);
  }
  const fit = fitVariances(book, options, "mack");
  const [mean, variance] = [totalReserve(fit), totalMsep(book, fit, options)];
  if (mean <= 0 && variance > 0) {
    throw new InputError(
      `new: the reserve is ${brief(mean)}, and a ${TITLES[law].toLowerCase()} law needs a mean above 0. Use a bootstrap.`,
    );
  }
  return { fit, total: { ...fitLaw(law, mean, variance), mean, deviation: Math.sqrt(variance) } };
}
