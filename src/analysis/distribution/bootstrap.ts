// Prepares a bootstrap from a book and options, runs it, and turns its replicates into distributions.
import type { Book } from "../../model/data/book.js";
import type { Fit } from "../../model/estimation/fit.js";
import { notHonoured } from "../../model/findings/findings.js";
import { mention, msg, offer } from "../../model/findings/phrase.js";
import { sum } from "../../model/lists.js";
import type { ModelErrorConstants } from "../../model/prediction/model-error.js";
import { type Options, valueOf } from "../../options/options.js";
import type { RunResult } from "../../runner/active-run.js";
import type { Adjustment, Terms } from "../../simulation/adjustments.js";
import { type Distribution, simulated } from "../../simulation/distribution.js";
import { type BootstrapName, BOOTSTRAPS, type Method, type MethodName, titleOf } from "../../simulation/methods.js";
import type { MethodChoices } from "../../simulation/methods/bootstrap.js";
import type { Ranked } from "../../simulation/ranks.js";
import type { Loss, RunSpec } from "../../simulation/run-spec.js";
import { columnsOf } from "../../simulation/size.js";
import { refuseAsIfReserve } from "../fitting/as-if.js";
import { fitVariances, periodsAhead } from "../fitting/fitting.js";
import { modelErrorOf, shocksOn } from "../fitting/model-error.js";
import type { RunSettings, Simulator } from "./simulator.js";

/** A bootstrap that has passed its checks, and lacks only M and a seed. */
export interface PreparedBootstrap {
  book: Book;
  fit: Fit;
  method: Method;
  loss: Loss;
  /** The fit to amounts, which is `fit` unless the method draws counts. */
  amountFit: Fit;
  modelError: ModelErrorConstants | undefined;
  /** What is done to the replicates after any model error. */
  adjustments: Adjustment[];
  /** In a portfolio, the name of the segment, which its progress shows. */
  segment?: string;
}

export interface FinishedBootstrap extends PreparedBootstrap {
  replicates: number;
  seed: number;
  /** By target, if asked for, and then the total. */
  columns: Distribution[];
  total: Distribution;
  /** The total's replicates, and those of the plain run. They differ only under studentising. */
  ranked: Record<"own" | "plain", Ranked>;
  /** The share of replicates whose first step had this bit. */
  shareWith(bit: number): number;
}

export function methodNamed(options: Options): MethodName {
  const method = valueOf(options, "method");
  return method === "all" ? "continuous" : method;
}

export function choicesOf(options: Options, settings: RunSettings): MethodChoices {
  return { meanClaim: () => settings.meanClaim, claimRatio: options.claimRatio, sampler: valueOf(options, "sampler") };
}

export function methodFor(book: Book, fit: Fit, name: BootstrapName, options: Options, settings: RunSettings): Method {
  // A single triangle has no new claims to come, so E[Z] is not asked for.
  const choices = choicesOf(options, book.kind === "single" ? {} : settings);
  return { name, ...BOOTSTRAPS[name].prepare(book, fit, choices) } as Method;
}

function lossOf(book: Book, method: BootstrapName, options: Options): Loss {
  const ahead = periodsAhead(book, options);
  if (options.interval !== "studentised")
    return ahead === undefined ? { name: "ultimate" } : { name: "horizon", ahead };
  if (method === "continuous" && ahead === undefined) return { name: "studentised" };
  throw notHonoured(
    msg`${mention("interval", "studentised")} corrects the continuous-time method at ultimate, and no other. Drop it.`,
  );
}

export function aggregateTermsOf(options: Options): Terms[] {
  const { aggregateDeductible = 0, aggregateLimit = Infinity, nextExposure } = options;
  if (aggregateDeductible === 0 && aggregateLimit === Infinity) return [];
  if (nextExposure !== undefined) return [{ name: "terms", aggregateDeductible, aggregateLimit }];
  const problem = msg`aggregate terms apply to the loss of a new origin. Give its exposure with ${offer("nextExposure")}, or drop them.`;
  throw notHonoured(problem);
}

export function prepare(book: Book, options: Options, name: BootstrapName, settings: RunSettings): PreparedBootstrap {
  refuseAsIfReserve(book, options);
  const loss = lossOf(book, name, options);
  const fit = fitVariances(book, options, "zero");
  const method = methodFor(book, fit, name, options, settings);
  return { ...plainBootstrap(book, fit, method, options), loss, adjustments: aggregateTermsOf(options) };
}

/** A bootstrap of a fit to ultimate, with any model error and no other adjustment. */
export function plainBootstrap(book: Book, fit: Fit, method: Method, options: Options): PreparedBootstrap {
  const modelError = modelErrorOf(options);
  return { book, fit, method, loss: { name: "ultimate" }, amountFit: fit, modelError, adjustments: [] };
}

function runSpecOf(prepared: PreparedBootstrap, simulator: Simulator, changes: Partial<RunSpec>): RunSpec {
  const { fit, method, amountFit, modelError } = prepared;
  const { outcome = prepared.loss, replicates = simulator.replicates } = changes;
  const adjustments = [...shocksOn(amountFit, method, outcome, modelError), ...prepared.adjustments];
  return { spec: fit.spec, method, outcome, adjustments, seed: simulator.seed, keep: "all", ...changes, replicates };
}

export function labelOf({ method, loss, segment }: PreparedBootstrap): string {
  const view = { ultimate: "", horizon: ", change in ultimate", studentised: ", studentised" }[loss.name];
  return (segment === undefined ? "" : `${segment}: `) + titleOf(method.name) + view;
}

/** Runs a bootstrap with some changes to its run, and returns the replicates. */
export function runBootstrap(
  prepared: PreparedBootstrap,
  simulator: Simulator,
  changes: Partial<RunSpec>,
  label: string = labelOf(prepared),
): Promise<RunResult> {
  return simulator.run(prepared.fit, runSpecOf(prepared, simulator, changes), label);
}

/** Which columns an analysis needs. With "total", a small run keeps its origins too, in case another formula asks. */
export type Need = "origins" | "total" | "total alone";
const SHARED_VALUES = 2e7;

/**
 * Under studentising, only quantiles are corrected: the mean, the deviation and the shares are the plain run's.
 *
 * @param alongside Model error with which the total is about to be asked for. A small plain run draws it at the same time.
 */
export async function simulate(
  prepared: PreparedBootstrap,
  simulator: Simulator,
  need: Need,
  alongside?: ModelErrorConstants,
): Promise<FinishedBootstrap> {
  const { replicates, seed } = simulator;
  const isSmall = columnsOf(prepared.fit, prepared.loss) * replicates <= SHARED_VALUES;
  const keep = need === "origins" || (need === "total" && isSmall) ? "all" : "total";
  const start = (each: PreparedBootstrap): Promise<RunResult> => {
    const runSpec = runSpecOf(each, simulator, { keep });
    const isPlain = isSmall && runSpec.adjustments?.length === 0 && each.loss.name !== "studentised";
    const shocks = isPlain ? shocksOn(each.amountFit, each.method, each.loss, alongside) : [];
    return simulator.run(each.fit, shocks.length > 0 ? { ...runSpec, alongside: shocks } : runSpec, labelOf(each));
  };
  const isStudentised = prepared.loss.name === "studentised";
  const [own, plain = own] = await Promise.all([
    start(prepared),
    isStudentised ? start({ ...prepared, loss: { name: "ultimate" } }) : undefined,
  ]);
  const kept = keep === "all" ? own.columns.length : 1;
  const moments = plain.columns.slice(-kept);
  const columns = own.columns.slice(-kept).map((column, k) => {
    const { mean, deviation, deviationError } = moments[k];
    return { ...simulated(column), mean, deviation, deviationError };
  });
  const { events } = plain;
  const shareWith = (bit: number): number => sum(events, (n, bits) => (bits & bit ? n : 0)) / replicates;
  const ranked = { own: own.columns.at(-1)!, plain: plain.columns.at(-1)! };
  return { ...prepared, replicates, seed, columns, total: columns[kept - 1], ranked, shareWith };
}
