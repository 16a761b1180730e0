import { type Finding, InputError, messageOf } from "../model/findings/findings.js";
import type { RunSpec } from "../simulation/run-spec.js";
import { rankReplicates, type Replicates } from "../simulation/statistics.js";
import { type Stretch, StretchDrawer } from "../simulation/stretch-drawer.js";

/** A short piece of a run. `runSpec` is sent only if it differs from that of the worker's previous draw. */
export type Task =
  | { kind: "draw"; runSpec?: RunSpec; from: number; count: number }
  | { kind: "rank"; columns: Float64Array<ArrayBuffer>[] };

export type Reply =
  | { kind: "draw"; stretch: Stretch; seconds: number }
  | { kind: "rank"; columns: Replicates[] }
  /** An error loses its class and fields between threads, so bad input travels as its findings. */
  | { kind: "fault"; message: string; findings?: readonly Finding[] };

/** A worker sends this once its script has loaded. */
export const READY = "ready";

/** A worker ranks this many values early, so that V8 compiles the ranking code before the caller has to wait for it. */
const WARM_UP_VALUES = 4000;

/** Returns the function with which a worker performs a task and makes its reply. */
export function createTaskHandler(): (task: Task) => Reply {
  let drawer: StretchDrawer;
  let isWarm = false;
  return (task) => {
    try {
      if (task.kind === "rank") return { kind: "rank", columns: task.columns.map(rankReplicates) };
      if (task.runSpec) drawer = new StretchDrawer(task.runSpec);
      const start = performance.now();
      const stretch = drawer.draw(task.from, task.count);
      const seconds = (performance.now() - start) / 1000;
      if (!isWarm && task.count >= WARM_UP_VALUES) {
        isWarm = true;
        rankReplicates(stretch.values.slice(-WARM_UP_VALUES));
      }
      return { kind: "draw", stretch, seconds };
    } catch (error) {
      return {
        kind: "fault",
        message: messageOf(error),
        findings: error instanceof InputError ? error.findings : undefined,
      };
    }
  };
}

/**
 * The first buffer that a thread hands over makes V8 compile all its loops again, with checks that cost a tenth of
 * their speed. So a buffer is copied, unless it is so large that memory matters more.
 */
const MOST_BYTES_COPIED = 16e6;

/** The buffers to hand over with a reply, rather than copy. */
export function buffersOf(reply: Reply): ArrayBuffer[] {
  const buffers = reply.kind === "rank" ? reply.columns.map(({ values }) => values.buffer) : [];
  return buffers.filter(({ byteLength }) => byteLength > MOST_BYTES_COPIED);
}
