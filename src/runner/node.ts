import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { StartThread } from "./lane.js";
import { Runner } from "./runner.js";

const MOST_WORKERS = 8;
/** About 0.5 s of drawing. A new worker keeps a second core busy compiling, so less work runs faster on half the cores. */
const STEPS_FOR_ALL_CORES = 1.5e7;

/** @internal */
export function workerThreads(create: () => Worker): StartThread {
  return (onMessage, onDeath) => {
    const worker = create().on("message", onMessage).on("error", onDeath).on("exit", onDeath);
    return {
      post: (task, transfer) => worker.postMessage(task, transfer),
      stop: () => void worker.terminate(),
      setBusy: (busy) => (busy ? worker.ref() : worker.unref()),
    };
  };
}

/**
 * Returns a runner on worker threads. They start with the first run, and do not keep a finished program alive.
 * @param workers Default: one for each core, up to eight. With 0, the work runs on the calling thread.
 * @example
 * (await bootstrap(createBook(EXAMPLE), { runner: createNodeRunner(0), replicates: 5000 })).total.mean // about 284
 */
export function createNodeRunner(workers?: number): Runner {
  // The caller's own flags, such as --input-type, can keep a worker from starting.
  const create = (): Worker => new Worker(new URL("./node-worker.js", import.meta.url), { execArgv: [] });
  if (workers !== undefined) return new Runner(workerThreads(create), workers);
  const cores = Math.min(availableParallelism(), MOST_WORKERS);
  return new Runner(workerThreads(create), cores, { stepsForAllWorkers: STEPS_FOR_ALL_CORES });
}
