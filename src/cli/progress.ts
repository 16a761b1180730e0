import type { Runner } from "../runner/runner.js";
import type { Stream } from "./streams.js";

const CLEAR_LINE = "\r\x1b[K";
const BAR_LENGTH = 20;

export interface Progress {
  stop(): void;
}

/**
 * Shows the runner's progress: one redrawn line on a terminal, a line every few seconds in a log, and nothing for
 * work that is soon over.
 */
export function showProgress(runner: Pick<Runner, "watch">, stream: Stream, now: () => number = Date.now): Progress {
  const [delay, interval] = stream.isTTY ? [300, 100] : [1000, 5000];
  let due = now() + delay;
  let drawn = false;
  const clear = (): void => {
    if (drawn) stream.write(CLEAR_LINE);
    drawn = false;
  };
  const stopWatching = runner.watch((runs) => {
    if (runs.length === 0) return clear();
    if (now() < due) return;
    due = now() + interval;
    const { label, done, secondsLeft } = runs.reduce((furthest, run) => (run.done > furthest.done ? run : furthest));
    const left = secondsLeft === undefined ? "" : `, ${duration(secondsLeft)} left`;
    const waiting = runs.length > 1 ? `, then ${runs.length - 1} more` : "";
    const text = `${label}: ${Math.floor(100 * done)}%${left}${waiting}`;
    if (!stream.isTTY) return void stream.write(`${text}\n`);
    const bar = "█".repeat(Math.round(BAR_LENGTH * done)).padEnd(BAR_LENGTH, "░");
    stream.write(CLEAR_LINE + `${bar} ${text}`.slice(0, (stream.columns || 80) - 1));
    drawn = true;
  });
  return {
    stop() {
      stopWatching();
      clear();
    },
  };
}

function duration(seconds: number): string {
  return seconds < 90 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`;
}
