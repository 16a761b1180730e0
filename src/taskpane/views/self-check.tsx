import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { ExcelPane } from "../state/in-excel.js";
import { Button, StepButton } from "./controls.js";

export function SelfCheck({ pane }: { pane: ExcelPane }): VNode {
  const text = pane.selfCheck.value;
  const shown = useRef<HTMLElement>(null);
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text!);
      pane.messages.tell("success", "The result is copied.");
    } catch {
      // Excel on the web may deny its panes the clipboard.
      getSelection()?.selectAllChildren(shown.current!);
      pane.messages.tell("info", "The result is selected. Press Ctrl+C, or ⌘C on a Mac, to copy it.");
    }
  };
  return (
    <section aria-label="Self-check">
      <h2 class="part">Self-check</h2>
      <p class="hint">
        Tries the add-in in this Excel, on a sheet that it then removes. The result holds none of your data.
      </p>
      <div class="buttons">
        <StepButton pane={pane} onClick={() => pane.runSelfCheck()}>
          Check this Excel
        </StepButton>
        {text && <Button onClick={copy}>Copy result</Button>}
      </div>
      <div aria-live="polite">{text && <code ref={shown}>{text}</code>}</div>
    </section>
  );
}
