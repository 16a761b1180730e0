import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { StartThread } from "./lane.js";
import { Runner } from "./runner.js";

const MOST_WORKERS = 8;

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
 * A runner on worker threads, which start with the first run and never keep a finished program alive.
 *
 * @param workers Default: one for each core, up to eight. With 0 the work runs in slices of the calling thread.
 */
export function createNodeRunner(workers: number = Math.min(availableParallelism(), MOST_WORKERS)): Runner {
  // The caller's own flags, such as --input-type, can keep a worker from starting.
  const create = (): Worker => new Worker(new URL("./node-worker.js", import.meta.url), { execArgv: [] });
  return new Runner(workerThreads(create), workers);
}
