import type { Fit } from "../../model/estimation/fit.js";
import { sum } from "../../model/lists.js";
import type { RunResult } from "../../runner/active-run.js";
import { CancelledError, type Runner } from "../../runner/runner.js";
import type { RunSpec } from "../../simulation/run-spec.js";
import { measure } from "../../simulation/size.js";

export const DEFAULT_REPLICATES = 100_000;
export const DEFAULT_SEED = 1;
export const DEFAULT_LEVELS: readonly number[] = [0.5, 0.75, 0.9, 0.95, 0.99, 0.995];
/** The level at which capital is set. */
export const KEY_LEVEL = 0.995;

/** How long an analysis may keep the thread between two pauses. */
const SLICE_MILLISECONDS = 40;

/** The mean claim size, number of replicates and seed of a simulation. */
export interface RunSettings {
  /** E[Z]. Default X̂/5. */
  meanClaim?: number;
  /** M. Default 100,000. */
  replicates?: number;
  /** Default 1. */
  seed?: number;
}

export interface RunContext {
  runner: Runner;
  /** Aborting rejects this call with a CancelledError; other calls that share its run go on. */
  signal?: AbortSignal;
  /** Called with the share of this call's work that is done, from 0 to 1. */
  onProgress?: (done: number) => void;
}

/**
 * Runs the simulations of one analysis, and reports their combined progress. A setting is read only when it is needed,
 * since that of a workbook whose settings are damaged throws.
 */
export class Simulator {
  private readonly settings: RunSettings;
  private readonly context: RunContext;
  private readonly runs: { steps: number; done: number; stop: AbortController }[] = [];
  private reported: number = 0;
  private isStopped: boolean = false;
  private resumedAt: number = performance.now();
  private resting: Promise<void> | undefined;

  constructor(settings: RunSettings, { runner, signal, onProgress }: RunContext) {
    this.settings = settings;
    this.context = { runner, signal, onProgress };
  }

  get meanClaim(): number | undefined {
    return this.settings.meanClaim;
  }

  get replicates(): number {
    return this.settings.replicates ?? DEFAULT_REPLICATES;
  }

  get seed(): number {
    return this.settings.seed ?? DEFAULT_SEED;
  }

  /** Performs an analysis. If one of its runs fails, the others are cancelled. */
  async perform<Result>(analysis: (simulator: Simulator) => Result | Promise<Result>): Promise<Result> {
    const { signal } = this.context;
    if (signal?.aborted) throw new CancelledError();
    // One listener serves all of the runs: Node warns of more than ten.
    const stopAll = (): void => {
      this.isStopped = true;
      this.runs.forEach(({ stop }) => stop.abort());
    };
    signal?.addEventListener("abort", stopAll);
    try {
      return await analysis(this);
    } finally {
      signal?.removeEventListener("abort", stopAll);
      stopAll();
    }
  }

  /** For long work on this thread, to call often: it lets other work run now and then, and throws once the work is cancelled. */
  async pause(): Promise<void> {
    if (performance.now() - this.resumedAt > SLICE_MILLISECONDS) {
      await (this.resting ??= new Promise((resolve) => setTimeout(resolve)).then(() => {
        [this.resumedAt, this.resting] = [performance.now(), undefined];
      }));
    }
    if (this.isStopped) throw new CancelledError();
  }

  /** Start all of an analysis's runs before waiting for any, so that its progress is of the whole. */
  async run(fit: Fit, runSpec: RunSpec, label: string): Promise<RunResult> {
    const size = measure(fit, runSpec);
    if (this.isStopped) throw new CancelledError();
    const run = { steps: size.stepsPerReplicate * runSpec.replicates, done: 0, stop: new AbortController() };
    const onProgress = (done: number): void => {
      run.done = done;
      const steps = sum(this.runs, (each) => each.steps);
      const share = sum(this.runs, (each) => each.steps * each.done) / steps;
      if (share > this.reported) this.context.onProgress?.((this.reported = share));
    };
    this.runs.push(run);
    const result = await this.context.runner.run(runSpec, size, { label, signal: run.stop.signal, onProgress });
    onProgress(1);
    return result;
  }
}
