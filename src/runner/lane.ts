import type { RunSpec } from "../simulation/run-spec.js";
import { createTaskHandler, READY, type Reply, type Task } from "./tasks.js";

/** A Web Worker or a worker thread. */
export interface Thread {
  post(task: Task, transfer: ArrayBuffer[]): void;
  stop(): void;
  /** Whether the thread should keep the program from ending. */
  setBusy?(busy: boolean): void;
}

export type StartThread = (onMessage: (message: Reply | typeof READY) => void, onDeath: () => void) => Thread;

/** A substitute for a worker. It runs each task on the main thread, and lets the page respond between tasks. */
export const startSlices: StartThread = (onMessage) => {
  const handle = createTaskHandler();
  let timer = setTimeout(() => onMessage(READY));
  return { post: (task) => void (timer = setTimeout(() => onMessage(handle(task)))), stop: () => clearTimeout(timer) };
};

/** One thread, which takes one task at a time. */
export class Lane {
  state: "starting" | "idle" | "busy" | "dead" = "starting";
  hasStarted: boolean = false;
  private readonly onChange: () => void;
  private thread: Thread | undefined;
  private loaded: RunSpec | undefined;
  private answer: ((reply: Reply | undefined) => void) | undefined;
  private watchdog: ReturnType<typeof setTimeout> | undefined;

  /** @param onChange Called when the lane becomes idle or dies. */
  constructor(start: StartThread, onChange: () => void) {
    this.onChange = onChange;
    const die = (): void => this.settle("dead");
    try {
      this.thread = start((message) => this.settle("idle", message === READY ? undefined : message), die);
    } catch {
      queueMicrotask(die);
    }
  }

  /** `answer` gets undefined if the thread dies or times out. A browser's worker can die without any event. */
  send(task: Task, mostSeconds: number, answer: (reply: Reply | undefined) => void): void {
    this.state = "busy";
    this.answer = answer;
    this.thread?.setBusy?.(true);
    // The second timer gives priority to a reply that arrived while this thread was busy.
    const giveUp = (): void => void (this.watchdog = setTimeout(() => this.settle("dead"), 100));
    this.watchdog = setTimeout(giveUp, 1000 * mostSeconds);
    if (task.kind === "rank") {
      const buffers = task.columns.map(({ buffer }) => buffer);
      return this.thread?.post(task, buffers);
    }
    this.thread?.post(task.runSpec === this.loaded ? { ...task, runSpec: undefined } : task, []);
    this.loaded = task.runSpec;
  }

  stop(): void {
    this.state = "dead";
    clearTimeout(this.watchdog);
    this.thread?.stop();
  }

  private settle(state: "idle" | "dead", reply?: Reply): void {
    if (this.state === "dead") return;
    const { answer } = this;
    clearTimeout(this.watchdog);
    this.answer = undefined;
    this.hasStarted ||= state === "idle";
    if (state === "dead") this.stop();
    this.state = state;
    if (reply?.kind === "fault") this.loaded = undefined;
    this.thread?.setBusy?.(false);
    answer?.(reply);
    this.onChange();
  }
}
