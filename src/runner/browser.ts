import type { StartThread } from "./lane.js";
import { Runner } from "./runner.js";

const MOST_WORKERS = 8;
/** Workers run the page's own script, which holds the whole engine, so that it is fetched once. */
const PAGE_SCRIPT = (globalThis.document?.currentScript as HTMLScriptElement | undefined)?.src ?? "";

export const startWorker: StartThread = (onMessage, onDeath) => {
  const worker = new Worker(PAGE_SCRIPT);
  worker.onmessage = (event) => onMessage(event.data);
  worker.onmessageerror = onDeath;
  worker.onerror = (event) => {
    event.preventDefault();
    onDeath();
  };
  return { post: (task, transfer) => worker.postMessage(task, transfer), stop: () => worker.terminate() };
};

/** A runner on Web Workers, which start with the first run. */
export function createBrowserRunner(): Runner {
  return new Runner(startWorker, Math.min(globalThis.navigator?.hardwareConcurrency || 2, MOST_WORKERS));
}
