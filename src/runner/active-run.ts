import { EVENT_PATTERNS } from "../simulation/methods/bootstrap.js";
import type { RunSpec } from "../simulation/run-spec.js";
import type { Size } from "../simulation/size.js";
import type { Replicates } from "../simulation/statistics.js";
import type { Reply, Task } from "./tasks.js";

export interface RunResult {
  /** Empty if the run keeps its replicates as drawn. */
  columns: Replicates[];
  /** The replicates in the order of drawing, if the run keeps them so. Otherwise empty. */
  drawn: Float64Array[];
  /** How many replicates had each pattern of first-step bits. */
  events: Float64Array;
}

/** Short enough for progress, cancelling and slices of the main thread; long enough that messages cost nothing. */
const TASK_SECONDS = 0.025;
/** A guess for the first task, before the code is compiled. */
const COLD_SECONDS_PER_STEP = 2e-7;
const COLD_TASKS = 12;
const VALUES_PER_TASK = 500_000;
const SHARE_OF_DRAWING = 0.95;

/** A run in progress. It divides the work into tasks, and collects their replies. */
export class ActiveRun {
  private values: Float64Array<ArrayBuffer>[] | undefined;
  private readonly result: RunResult = { columns: [], drawn: [], events: new Float64Array(EVENT_PATTERNS) };
  private secondsPerReplicate: number;
  private handedOut: number = 0;
  private drawn: number = 0;
  private columnsHandedOut: number = 0;
  private ranked: number = 0;
  private replies: number = 0;
  /** The pace is measured from here, since the first tasks also prepare and compile. */
  private warm: { at: number; done: number } | undefined;

  constructor(
    readonly runSpec: RunSpec,
    readonly size: Size,
  ) {
    this.secondsPerReplicate = size.stepsPerReplicate * COLD_SECONDS_PER_STEP;
  }

  get bytes(): number {
    return 8 * this.size.columns * this.runSpec.replicates;
  }

  get hasStarted(): boolean {
    return this.values !== undefined;
  }

  get stepsLeft(): number {
    return (this.runSpec.replicates - this.handedOut) * this.size.stepsPerReplicate;
  }

  /** From 0 to 1. */
  get done(): number {
    const ranked = this.ranked / this.size.columns;
    return (SHARE_OF_DRAWING * this.drawn) / this.runSpec.replicates + (1 - SHARE_OF_DRAWING) * ranked;
  }

  get secondsLeft(): number | undefined {
    if (!this.warm) return undefined;
    const [seconds, done] = [(performance.now() - this.warm.at) / 1000, this.done - this.warm.done];
    return seconds > 0.2 && done > 0 ? (seconds / done) * (1 - this.done) : undefined;
  }

  /** The result, once all is done. */
  get finished(): RunResult | undefined {
    if (this.runSpec.keep !== "drawn") return this.ranked === this.size.columns ? this.result : undefined;
    return this.drawn === this.runSpec.replicates ? { ...this.result, drawn: this.values ?? [] } : undefined;
  }

  /** Returns a rough duration of the task. Ranking a value takes about as long as a step. */
  secondsFor(task: Task): number {
    if (task.kind === "draw") return task.count * this.secondsPerReplicate;
    return task.columns.length * this.runSpec.replicates * COLD_SECONDS_PER_STEP;
  }

  /** The next task and what to do with its reply; undefined while the run must wait for replies. */
  next(): [Task, (reply: Reply) => void] | undefined {
    const { replicates } = this.runSpec;
    this.values ??= Array.from({ length: this.size.columns }, () => new Float64Array(replicates));
    if (this.handedOut < replicates) return this.nextDraw(this.values);
    if (this.drawn < replicates || this.columnsHandedOut >= this.size.columns) return undefined;

    const first = this.columnsHandedOut;
    this.columnsHandedOut += Math.ceil(VALUES_PER_TASK / replicates);
    const gather = (reply: Reply): void => {
      if (reply.kind !== "rank") return;
      reply.columns.forEach((column, k) => (this.result.columns[first + k] = column));
      this.ranked += reply.columns.length;
    };
    return [{ kind: "rank", columns: this.values.slice(first, this.columnsHandedOut) }, gather];
  }

  private nextDraw(values: Float64Array[]): [Task, (reply: Reply) => void] {
    const from = this.handedOut;
    const { width } = this.size;
    const most = Math.min(TASK_SECONDS / this.secondsPerReplicate, VALUES_PER_TASK / values.length);
    const count = Math.min(Math.ceil(most / width) * width, this.runSpec.replicates - from);
    this.handedOut += count;
    const gather = (reply: Reply): void => {
      if (reply.kind !== "draw") return;
      values.forEach((column, k) => column.set(reply.stretch.values.subarray(k * count, (k + 1) * count), from));
      reply.stretch.events.forEach((times, pattern) => (this.result.events[pattern] += times));
      this.drawn += count;
      if (++this.replies === COLD_TASKS) this.warm = { at: performance.now(), done: this.done };
      // Browser clocks are imprecise, so one quick task must not make the next ones huge.
      this.secondsPerReplicate = Math.max(reply.seconds / count, this.secondsPerReplicate / 2);
    };
    return [{ kind: "draw", runSpec: this.runSpec, from, count }, gather];
  }
}
