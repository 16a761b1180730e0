// Measures how often outcomes would exceed a method's quantiles if the fitted model were true.
import type { Book } from "../../model/data/book.js";
import { levelText, refusal } from "../../model/findings/findings.js";
import { type Options, valueOf } from "../../options/options.js";
import { isLaw } from "../../simulation/methods.js";
import type { Coverage } from "../../simulation/run-spec.js";
import { shareUpTo } from "../../simulation/statistics.js";
import { methodNamed, prepare, runBootstrap } from "../distribution/bootstrap.js";
import { fittedTotal } from "../distribution/distribution.js";
import type { Simulator } from "../distribution/simulator.js";

/** Every square is bootstrapped, so the workbook's M would take hours. A rank among this many is precise enough. */
export const DEFAULT_COVERAGE_REPLICATES = 2000;

/** The share of simulated outcomes above the quantile at one level. */
export interface LevelCoverage {
  level: number;
  shareBeyond: number;
  standardError: number;
}

/** @param replicates For each drawn book. */
export async function coverage(
  book: Book,
  options: Options,
  simulator: Simulator,
  levels: readonly number[],
  replicates: number,
): Promise<LevelCoverage[]> {
  const name = methodNamed(options);
  const unreachable = levels.find((level) => replicates * Math.min(level, 1 - level) < 1 - 1e-9);
  if (unreachable !== undefined && !isLaw(name)) {
    const least = Math.ceil(1 / Math.min(unreachable, 1 - unreachable) - 1e-6);
    const problem = `${replicates} replicates cannot place a ${levelText(unreachable)} quantile.`;
    throw refusal("bad-argument", `M: ${problem} Raise M to ${least} or more.`);
  }

  const trial = isLaw(name) ? fittedTotal(book, options, name) : prepare(book, options, name, simulator);
  const onTrial: Coverage["onTrial"] =
    "law" in trial ? { law: trial.law, order: options.order } : { method: trial.method, loss: trial.loss, replicates };
  // The books come from the model under the last-variance rule of the method on trial.
  const truthOptions = { ...options, lastVariance: trial.fit.spec.lastVariance, interval: undefined };
  const truth = prepare(book, truthOptions, "continuous", simulator);
  const squares = valueOf(options, "squares");
  const outcome = { name: "coverage", onTrial } as const;
  const [ranks] = (await runBootstrap(truth, simulator, { outcome, replicates: squares }, "Coverage")).columns;
  return levels.map((level) => {
    const beyond = Math.round((1 - shareUpTo(ranks, level)) * squares);
    // A count of none or all is not certain: its error is that of one.
    const share = Math.min(Math.max(beyond, 1), squares - 1) / squares;
    return { level, shareBeyond: beyond / squares, standardError: Math.sqrt((share * (1 - share)) / squares) };
  });
}
