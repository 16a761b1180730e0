import { readReplicates } from "../input/run-arguments.js";
import { InputError } from "../model/findings.js";
import { simulated } from "../simulation/distribution.js";
import type { Coverage } from "../simulation/job.js";
import { coverageTable } from "../tables/distribution.js";
import { levelHeader, type Table } from "../tables/table.js";
import type { Call } from "./call.js";
import { fittedTotal, isLaw, jobOf, methodNamed, prepare, studyOf } from "./study.js";

const DEFAULT_SQUARES = 1000;
/** Every square is bootstrapped, so the workbook's M would take hours. A rank among this many is precise enough. */
const DEFAULT_REPLICATES = 2000;

export async function coverage(call: Call): Promise<Table> {
  const { book, options, levels } = call;
  const name = methodNamed(options);
  const replicates = readReplicates(call.ranges.M) ?? DEFAULT_REPLICATES;
  const unreachable = levels.find((level) => replicates * Math.min(level, 1 - level) < 1 - 1e-9);
  if (unreachable !== undefined && !isLaw(name)) {
    const least = Math.ceil(1 / Math.min(unreachable, 1 - unreachable) - 1e-6);
    throw new InputError(
      `M: ${replicates} replicates cannot place a ${levelHeader(unreachable)} quantile. Raise M to ${least} or more.`,
    );
  }

  const trial = isLaw(name) ? fittedTotal(book, options, name) : studyOf(call, name);
  const onTrial: Coverage["onTrial"] =
    "method" in trial
      ? { method: trial.method, loss: trial.loss, replicates }
      : { law: name === "gamma" ? name : "lognormal", order: options.order };
  // The books come from the model under the last-variance rule of the method on trial.
  const truthOptions = { ...options, lastVariance: trial.fit.spec.lastVariance, interval: undefined };
  const truth = prepare(book, truthOptions, "continuous", () => call.meanClaim);
  const squares = options.squares ?? DEFAULT_SQUARES;
  const job = jobOf(call, truth, { outcome: { name: "coverage", onTrial }, replicates: squares });
  const { columns } = await call.run(truth.fit, job, "Coverage");
  return coverageTable(simulated(columns[0]), squares, levels);
}
