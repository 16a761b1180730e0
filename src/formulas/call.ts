import type { Options } from "../input/options.js";
import type { InputRange } from "../input/range.js";
import { readBook } from "../input/read-book.js";
import {
  DEFAULT_LEVELS,
  DEFAULT_REPLICATES,
  DEFAULT_SEED,
  readLevels,
  readMeanClaim,
  readReplicates,
  readSeed,
} from "../input/run-arguments.js";
import type { Book } from "../model/book.js";
import { InputError } from "../model/findings.js";
import type { Fit } from "../model/fit.js";
import type { RunResult } from "../runner/run.js";
import type { Job } from "../simulation/job.js";
import { measure } from "../simulation/size.js";
import type { FormulaContext } from "./context.js";

export type Parameter =
  | ("new" | "decrease" | "exposure" | "incurred" | "listing" | "priority" | "limit")
  | ("EZ" | "M" | "seed" | "levels" | "time" | "options");

export type Ranges = Partial<Record<Parameter, InputRange>>;

/** One evaluation of a formula: its arguments with their defaults, and the runs that it waits for. */
export class Call {
  readonly name: string;
  readonly ranges: Ranges;
  readonly options: Options;
  private readonly context: FormulaContext;
  private readonly runs: { steps: number; done: number; stop: AbortController }[] = [];
  private reported: number = 0;
  private givenBook: Book | undefined;

  /** @param book In place of the three ranges. */
  constructor(name: string, ranges: Ranges, options: Options, context: FormulaContext, book?: Book) {
    this.name = name;
    this.ranges = ranges;
    this.options = options;
    this.context = context;
    this.givenBook = book;
  }

  required(parameter: Parameter): InputRange {
    const range = this.ranges[parameter];
    if (!range) throw new InputError(`${parameter} is missing. ${this.name} needs its range.`);
    return range;
  }

  get book(): Book {
    const { options } = this;
    return (this.givenBook ??= readBook(
      this.required("new"),
      this.required("decrease"),
      this.required("exposure"),
      options,
    ));
  }

  /** Undefined for X̂/5. */
  get meanClaim(): number | undefined {
    const given = readMeanClaim(this.ranges.EZ);
    return given === "auto" ? undefined : (given ?? this.context.defaults?.meanClaim);
  }

  get replicates(): number {
    return readReplicates(this.ranges.M) ?? this.context.defaults?.replicates ?? DEFAULT_REPLICATES;
  }

  get seed(): number {
    return readSeed(this.ranges.seed) ?? this.context.defaults?.seed ?? DEFAULT_SEED;
  }

  get levels(): readonly number[] {
    return readLevels(this.ranges.levels) ?? DEFAULT_LEVELS;
  }

  /** Start all of a formula's runs before waiting for any, so that its progress is of the whole. */
  async run(fit: Fit, job: Job, label: string): Promise<RunResult> {
    const { runner, signal } = this.context;
    const size = measure(fit, job);
    const run = { steps: size.stepsPerReplicate * job.replicates, done: 0, stop: new AbortController() };
    const onProgress = (done: number): void => {
      run.done = done;
      const steps = this.runs.reduce((sum, each) => sum + each.steps, 0);
      const share = this.runs.reduce((sum, each) => sum + each.steps * each.done, 0) / steps;
      if (share > this.reported) this.context.onProgress?.((this.reported = share));
    };
    // One listener serves all of the runs: Node warns of more than ten.
    const stopAll = (): void => this.runs.forEach(({ stop }) => stop.abort());
    if (this.runs.push(run) === 1) signal?.addEventListener("abort", stopAll, { once: true });
    if (signal?.aborted) stopAll();
    const result = await runner.run(job, size, { label, signal: run.stop.signal, onProgress });
    onProgress(1);
    return result;
  }
}
