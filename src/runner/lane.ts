import type { Job } from "../simulation/job.js";
import { createTaskHandler, READY, type Reply, type Task } from "./tasks.js";

/** A Web Worker or a worker thread. */
export interface Thread {
  post(task: Task, transfer: ArrayBuffer[]): void;
  stop(): void;
  /** Whether the thread should keep the program from ending. */
  setBusy?(busy: boolean): void;
}

export type StartThread = (onMessage: (message: Reply | typeof READY) => void, onDeath: () => void) => Thread;

/** Where there are no workers: each task is a short slice of the main thread, and the page breathes between them. */
export const startSlices: StartThread = (onMessage) => {
  const handle = createTaskHandler();
  let timer = setTimeout(() => onMessage(READY));
  return {
    post: (task) => void (timer = setTimeout(() => onMessage(handle(task)))),
    stop: () => clearTimeout(timer),
  };
};

/** A blocked script may fail without a word. */
const START_TIMEOUT_MS = 10_000;

/** One thread, which takes one task at a time. */
export class Lane {
  state: "starting" | "idle" | "busy" | "dead" = "starting";
  hasStarted: boolean = false;
  private thread: Thread | undefined;
  private loaded: Job | undefined;
  private answer: ((reply: Reply | undefined) => void) | undefined;
  private readonly startTimer: ReturnType<typeof setTimeout>;

  /** @param onChange Called when the lane becomes idle or dies. */
  constructor(start: StartThread, onChange: () => void) {
    const settle = (state: "idle" | "dead", reply?: Reply): void => {
      if (this.state === "dead") return;
      const { answer } = this;
      clearTimeout(this.startTimer);
      this.answer = undefined;
      this.hasStarted ||= state === "idle";
      if (state === "dead") this.stop();
      this.state = state;
      if (reply?.kind === "fault") this.loaded = undefined;
      this.thread?.setBusy?.(false);
      answer?.(reply);
      onChange();
    };
    const die = (): void => settle("dead");
    this.startTimer = setTimeout(die, START_TIMEOUT_MS);
    try {
      this.thread = start((message) => settle("idle", message === READY ? undefined : message), die);
    } catch {
      queueMicrotask(die);
    }
  }

  /** `answer` gets undefined if the thread dies first. */
  send(task: Task, answer: (reply: Reply | undefined) => void): void {
    this.state = "busy";
    this.answer = answer;
    this.thread?.setBusy?.(true);
    if (task.kind === "summarise") {
      const buffers = task.columns.map(({ buffer }) => buffer);
      return this.thread?.post(task, buffers);
    }
    this.thread?.post(task.job === this.loaded ? { ...task, job: undefined } : task, []);
    this.loaded = task.job;
  }

  stop(): void {
    this.state = "dead";
    clearTimeout(this.startTimer);
    this.thread?.stop();
  }
}
