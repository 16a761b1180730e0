import { availableParallelism } from "node:os";
import type { RunSettings } from "../analysis/distribution/simulator.js";
import { readMeanClaim, readReplicates, readSeed } from "../input/run-arguments.js";
import { mapFaults, partsOf, refusal, withParts } from "../model/findings/findings.js";
import { wholeNumber } from "../options/kinds.js";
import { createNodeRunner } from "../runner/node.js";
import type { Runner } from "../runner/runner.js";
import { showProgress } from "./progress.js";
import type { Stream } from "./streams.js";
import { valueRange } from "./values.js";

/** The flags that both commands take, as typed. */
export interface RunFlags {
  meanClaim?: string;
  replicates?: string;
  seed?: string;
  workers?: string;
  json?: boolean;
  quiet?: boolean;
}

const WORKERS = wholeNumber(1, 64);
const EXIT_INTERRUPTED = 130;

/** Reads the flags as the formulas read their arguments, and names the flag in any error. */
export function readSettings(flags: RunFlags): RunSettings {
  const meanClaim = readFlag("--mean-claim", () => readMeanClaim(valueRange(flags.meanClaim ?? "")));
  return {
    meanClaim: meanClaim === "auto" ? undefined : meanClaim,
    replicates: readFlag("--replicates", () => readReplicates(valueRange(flags.replicates ?? ""))),
    seed: readFlag("--seed", () => readSeed(valueRange(flags.seed ?? ""))),
  };
}

/** Reads a flag's value. An error names the flag where a formula's would name the argument. */
export function readFlag<Value>(flag: string, read: () => Value): Value {
  return mapFaults(read, (fault) => {
    const { where } = partsOf(fault);
    return withParts(fault, { where: { ...(typeof where === "object" && where), argument: flag } });
  });
}

/** Lends a runner to `work`, shows its progress, and stops at Ctrl-C. */
export async function withRunner<Result>(
  flags: RunFlags,
  stderr: Stream,
  work: (runner: Runner) => Promise<Result>,
): Promise<Result> {
  const workers = flags.workers === undefined ? undefined : WORKERS.parse(flags.workers);
  if (flags.workers !== undefined && workers === undefined) {
    const cores = `This computer has ${availableParallelism()} cores.`;
    throw refusal("bad-argument", `--workers: "${flags.workers}" is not ${WORKERS.expects}. ${cores}`);
  }
  const runner = createNodeRunner(workers);
  const progress = showProgress(runner, flags.quiet ? { write: () => {} } : stderr);
  const interrupt = (): never => {
    progress.stop();
    stderr.write("Cancelled.\n");
    process.exit(EXIT_INTERRUPTED);
  };
  process.once("SIGINT", interrupt);
  try {
    return await work(runner);
  } finally {
    process.off("SIGINT", interrupt);
    progress.stop();
    await runner.close();
  }
}
