import type { Runner } from "../runner/runner.js";
import type { Stream } from "./streams.js";

const CLEAR_LINE = "\r\x1b[K";
const BAR_LENGTH = 20;

/**
 * Shows the runner's progress: one redrawn line on a terminal, a line every few seconds in a log, and nothing for
 * work that is soon over. Returns the function that ends it.
 */
export function showProgress(runner: Pick<Runner, "watch">, stream: Stream, now: () => number = Date.now): () => void {
  const [delay, interval] = stream.isTTY ? [300, 100] : [1000, 5000];
  let due = now() + delay;
  let drawn = false;
  const stopWatching = runner.watch(([run]) => {
    if (!run || now() < due) return;
    due = now() + interval;
    const left = run.secondsLeft === undefined ? "" : `, ${duration(run.secondsLeft)} left`;
    const text = `${run.label}: ${Math.floor(100 * run.done)}%${left}`;
    if (!stream.isTTY) return void stream.write(`${text}\n`);
    const bar = "█".repeat(Math.round(BAR_LENGTH * run.done)).padEnd(BAR_LENGTH, "░");
    stream.write(CLEAR_LINE + `${bar} ${text}`.slice(0, (stream.columns || 80) - 1));
    drawn = true;
  });
  return () => {
    stopWatching();
    if (drawn) stream.write(CLEAR_LINE);
  };
}

function duration(seconds: number): string {
  return seconds < 90 ? `${Math.ceil(seconds)} s` : `${Math.round(seconds / 60)} min`;
}
