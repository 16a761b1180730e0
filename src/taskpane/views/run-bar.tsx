import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { Pane } from "../state/pane.js";
import { Button, StepButton } from "./controls.js";

function timeLeft(seconds: number | undefined): string {
  if (seconds === undefined) return "";
  if (seconds < 90) return `${Math.ceil(seconds)} s left`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min left` : `${(seconds / 3600).toFixed(1)} h left`;
}

export function RunBar({ pane }: { pane: Pane }): VNode {
  const bar = useRef<HTMLDivElement>(null);
  const runs = pane.runs.value;
  const busy = pane.busy.value;
  const cancel = (): void => {
    pane.cancel();
    // Move the focus to Run, because the Cancel button is removed.
    bar.current!.querySelector("button")!.focus();
  };
  const [first] = runs;
  const label = runs.length > 1 ? `${first.label} and ${runs.length - 1} more` : (first?.label ?? `${busy}…`);
  const done = runs.reduce((sum, run) => sum + run.done, 0) / runs.length;
  const amount = { value: done, style: { "--done": `${100 * done}%` } };
  const estimates = runs.flatMap(({ secondsLeft }) => secondsLeft ?? []);
  return (
    <div ref={bar} class="run-bar row">
      <StepButton pane={pane} look="primary" onClick={() => pane.run()}>
        Run
      </StepButton>
      {(first || (busy && !pane.messages.question.value)) && (
        <div class="progress grow small">
          <span class="soft truncated" title={label}>
            {label}
          </span>
          <span>{timeLeft(estimates.length > 0 ? Math.max(...estimates) : undefined)}</span>
          <progress key={first ? "run" : "step"} aria-label={label} {...(first && amount)} />
        </div>
      )}
      {first && <Button onClick={cancel}>Cancel</Button>}
    </div>
  );
}
