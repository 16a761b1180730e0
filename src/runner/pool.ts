import { Lane, startSlices, type StartThread } from "./lane.js";

/** Worker threads, started when first needed and replaced when they die. While there is none, the main thread works. */
export class Pool {
  private width: number;
  private lanes: Lane[] = [];
  private standIn: Lane | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** @param waitSeconds How long to wait for a first worker: a blocked script may fail without any event. */
  constructor(
    private readonly start: StartThread,
    workers: number,
    private readonly waitSeconds: number,
    private readonly onChange: () => void,
  ) {
    this.width = workers;
  }

  /** @param share The share of the workers that should be running, from 0 to 1. */
  idleLanes(share: number): Lane[] {
    // One that never started is not tried again.
    this.width -= this.lanes.filter((lane) => lane.state === "dead" && !lane.hasStarted).length;
    this.lanes = this.lanes.filter((lane) => lane.state !== "dead");
    this.startWorkers(share);

    if (this.lanes.some((lane) => lane.hasStarted)) {
      this.stopWaiting();
      return this.lanes.filter((lane) => lane.state === "idle");
    }
    if (this.standIn?.state === "dead") this.standIn = undefined;
    if (this.width === 0) this.startStandIn();
    else if (!this.standIn) this.timer ??= setTimeout(() => this.startStandIn(), 1000 * this.waitSeconds);
    return this.standIn?.state === "idle" ? [this.standIn] : [];
  }

  startWorkers(share: number): void {
    while (this.lanes.length < share * this.width) this.lanes.push(new Lane(this.start, this.onChange));
  }

  /** Stops the timer when no work is left, so that it does not keep the program alive. */
  stopWaiting(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
  }

  close(): void {
    this.stopWaiting();
    for (const lane of this.lanes.splice(0)) lane.stop();
    this.standIn?.stop();
  }

  private startStandIn(): void {
    this.stopWaiting();
    this.standIn ??= new Lane(startSlices, this.onChange);
  }
}
