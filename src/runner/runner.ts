import { InputError, refusal } from "../model/findings/findings.js";
import { sum } from "../model/lists.js";
import type { RunSpec } from "../simulation/run-spec.js";
import type { Size } from "../simulation/size.js";
import { ActiveRun, type RunResult } from "./active-run.js";
import { Cache } from "./cache.js";
import { type Lane, startSlices, type StartThread } from "./lane.js";
import { Pool } from "./pool.js";

/** The error with which a cancelled simulation rejects. */
export class CancelledError extends Error {
  override readonly name: string = "CancelledError";

  constructor() {
    super("The run was cancelled.");
  }
}

/** The progress of one simulation that is running. */
export interface RunProgress {
  label: string;
  /** From 0 to 1. */
  done: number;
  secondsLeft?: number;
}

export interface RunRequest {
  label: string;
  signal?: AbortSignal;
  onProgress?: (done: number) => void;
}

interface Caller extends RunRequest {
  resolve(result: RunResult): void;
  reject(error: Error): void;
}

/** A run and the calls that wait for it. */
interface SharedRun {
  key: string;
  run: ActiveRun;
  callers: Set<Caller>;
  deaths: number;
}

interface Limits {
  /** For cached results and runs under way together. One run may be larger, and is then alone. */
  memoryBytes: number;
  /** How long to wait for a first worker before working in slices. */
  startSeconds: number;
  /** How long a worker may be silent, beyond many times what its task should take. */
  silenceSeconds: number;
  /** Half of the workers start only once this many steps have been asked for. */
  stepsForAllWorkers: number;
}

const LIMITS: Limits = { memoryBytes: 400e6, startSeconds: 3, silenceSeconds: 10, stepsForAllWorkers: 0 };
const MOST_DEATHS = 2;

/** Returns a cache key that is the same for runs with the same replicates, whichever columns they keep. */
function drawsKey({ adjustments = [], ...runSpec }: RunSpec): string {
  return JSON.stringify([{ ...runSpec, keep: undefined, alongside: undefined }, adjustments]);
}

/** Calls a listener. If it throws, the error is thrown later, so that the runner's work continues. */
function notify(listener: () => void): void {
  try {
    listener();
  } catch (error) {
    setTimeout(() => {
      throw error;
    });
  }
}

/** Runs simulations on a pool of workers. Calls that ask for the same run share it, and results are cached. */
export class Runner {
  private readonly cache: Cache<RunResult> = new Cache();
  private readonly active: Map<string, SharedRun> = new Map();
  private readonly listeners: Set<(runs: RunProgress[]) => void> = new Set();
  private readonly limits: Limits;
  private readonly pool: Pool;
  private stepsAsked: number = 0;

  /** With no workers, or if none can start, the work runs in short slices of the calling thread. */
  constructor(start: StartThread = startSlices, workers: number = 0, limits: Partial<Limits> = {}) {
    this.limits = { ...LIMITS, ...limits };
    this.pool = new Pool(start, workers, this.limits.startSeconds, () => this.dispatch());
  }

  /** @internal */
  run(runSpec: RunSpec, size: Size, request: RunRequest): Promise<RunResult> {
    if (request.signal?.aborted) return Promise.reject(new CancelledError());
    const draws = drawsKey(runSpec);
    const key = runSpec.keep + draws;
    // A run by origin has the total as its last column.
    const keys = runSpec.keep === "total" ? [key, `all${draws}`] : [key];
    const cached = keys.map((each) => this.cache.get(each)).find(Boolean);
    if (cached) return Promise.resolve(cached);

    const running = keys.map((each) => this.active.get(each)).find(Boolean);
    const shared = running ?? { key, run: new ActiveRun(runSpec, size), callers: new Set<Caller>(), deaths: 0 };
    this.active.set(shared.key, shared);
    if (!running) this.stepsAsked += shared.run.stepsLeft;
    let leave: () => void;
    return new Promise<RunResult>((resolve, reject) => {
      const caller = { ...request, resolve, reject };
      leave = (): void => {
        reject(new CancelledError());
        if (shared.callers.delete(caller) && shared.callers.size === 0) this.end(shared, new CancelledError());
      };
      shared.callers.add(caller);
      request.signal?.addEventListener("abort", leave);
      this.announce();
      this.dispatch();
    }).finally(() => request.signal?.removeEventListener("abort", leave));
  }

  /** @internal Lets the workers start while the caller reads its data. */
  startWorkers(): void {
    this.pool.startWorkers(this.shareOfWorkers);
  }

  /** Reports the progress of all active runs to the listener. Returns a function that stops the reports. */
  watch(listener: (runs: RunProgress[]) => void): () => void {
    this.listeners.add(listener);
    listener(this.progress());
    return () => void this.listeners.delete(listener);
  }

  cancelAll(): void {
    for (const shared of [...this.active.values()]) this.end(shared, new CancelledError());
  }

  /** Cancels every run, stops the workers and empties the cache. */
  async close(): Promise<void> {
    this.cancelAll();
    this.pool.close();
    this.cache.shrinkTo(0, 0);
  }

  private get shareOfWorkers(): number {
    return this.stepsAsked < this.limits.stepsForAllWorkers ? 0.5 : 1;
  }

  private progress(): RunProgress[] {
    return Array.from(this.active.values(), ({ run, callers: [first] }) => {
      return { label: first.label, done: run.done, secondsLeft: run.secondsLeft };
    });
  }

  private announce(): void {
    for (const listener of this.listeners) notify(() => listener(this.progress()));
  }

  private end(shared: SharedRun, outcome: RunResult | Error): void {
    if (this.active.get(shared.key) !== shared) return;
    this.active.delete(shared.key);
    for (const caller of shared.callers) {
      if (outcome instanceof Error) caller.reject(outcome);
      else caller.resolve(outcome);
    }
    this.announce();
    // Another run may be waiting for the memory that this one used.
    queueMicrotask(() => this.dispatch());
  }

  private dispatch(): void {
    if (this.active.size === 0) return this.pool.stopWaiting();
    // The shortest first, so that a quick formula never waits for a long one.
    const queue = [...this.active.values()].sort((a, b) => a.run.stepsLeft - b.run.stepsLeft);
    for (const lane of this.pool.idleLanes(this.shareOfWorkers))
      queue.some((shared) => this.makeRoom(shared.run) && this.assign(lane, shared));
  }

  private makeRoom(run: ActiveRun): boolean {
    if (run.hasStarted) return true;
    const { memoryBytes } = this.limits;
    const inUse = sum([...this.active.values()], (other) => (other.run.hasStarted ? other.run.bytes : 0));
    // A small run may always start while a large one is active.
    if (inUse > 0 && inUse + run.bytes > memoryBytes && run.bytes > memoryBytes / 50) return false;
    this.cache.shrinkTo(memoryBytes - inUse - run.bytes, 0);
    return true;
  }

  private assign(lane: Lane, shared: SharedRun): boolean {
    const { run } = shared;
    let next: ReturnType<ActiveRun["next"]>;
    try {
      next = run.next();
    } catch {
      this.end(shared, refusal("past-limit", "M: this computer has no memory left for the run. Lower M."));
    }
    if (!next) return false;
    const [task, gather] = next;
    const mostSeconds = (this.limits.silenceSeconds + 20 * run.secondsFor(task)) * 4 ** shared.deaths;
    lane.send(task, mostSeconds, (reply) => {
      if (this.active.get(shared.key) !== shared || shared.run !== run) return;
      if (!reply) return this.restart(shared);
      if (reply.kind === "fault") {
        return this.end(shared, reply.findings ? new InputError(reply.findings) : new Error(reply.message));
      }
      // Gathering copies megabytes, and the worker need not wait for that.
      if (run.stepsLeft > 0) this.dispatch();
      gather(reply);
      const result = run.finished && this.withoutAlongside(run.runSpec, run.finished);
      for (const caller of shared.callers) notify(() => caller.onProgress?.(result ? 1 : run.done));
      if (!result) return this.announce();
      this.cache.set(shared.key, result, run.bytes);
      this.cache.shrinkTo(this.limits.memoryBytes, 1);
      this.end(shared, result);
    });
    return true;
  }

  /** Caches the last column as the result of the `alongside` run, and returns the other columns. */
  private withoutAlongside(runSpec: RunSpec, result: RunResult): RunResult {
    if (!runSpec.alongside) return result;
    const key = `total${drawsKey({ ...runSpec, adjustments: runSpec.alongside })}`;
    this.cache.set(key, { ...result, columns: result.columns.slice(-1) }, 8 * runSpec.replicates);
    return { ...result, columns: result.columns.slice(0, -1) };
  }

  /** Starts a run again after a worker has died, since some of its replicates may be lost. */
  private restart(shared: SharedRun): void {
    if (++shared.deaths > MOST_DEATHS) this.end(shared, new Error("The workers keep stopping. Try a lower M."));
    else shared.run = new ActiveRun(shared.run.runSpec, shared.run.size);
  }
}
