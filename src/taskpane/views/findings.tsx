import type { VNode } from "preact";
import { ALL_CLEAR } from "../../analysis/checks/warnings.js";
import type { Slot } from "../../input/slots.js";
import type { Finding } from "../../model/findings/findings.js";
import { counted } from "../../model/lists.js";
import { BrowserPane } from "../state/in-browser.js";
import { ExcelPane } from "../state/in-excel.js";
import type { Pane } from "../state/pane.js";
import { inPaneWords } from "../state/wording.js";
import { Icon } from "./controls.js";
import { selectPasted } from "./range-fields.js";

export function FindingList({ pane, findings }: { pane: Pane; findings: readonly Finding[] }): VNode {
  return (
    <ul class="findings">
      {findings.map((finding, k) => (
        <FindingItem key={k} finding={finding} show={selector(pane, finding)} />
      ))}
    </ul>
  );
}

/** Shows the worst warning and folds the others, so that the figures stay in sight. */
export function Warnings({ pane, warnings }: { pane: Pane; warnings: readonly Finding[] }): VNode {
  if (warnings.length === 0) {
    return (
      <p class="all-clear with-icon small">
        <Icon name="success" />
        <span>
          <strong>No warnings.</strong> {ALL_CLEAR}
        </span>
      </p>
    );
  }
  return (
    <div class="warnings box warning small" role="group" aria-label="Warnings">
      <FindingList pane={pane} findings={warnings.slice(0, 1)} />
      {warnings.length > 1 && (
        <details>
          <summary class="strong">{counted(warnings.length - 1, "more warning")}</summary>
          <FindingList pane={pane} findings={warnings.slice(1)} />
        </details>
      )}
    </div>
  );
}

/** Returns a function that selects the finding's cell, or undefined if that cannot be selected. */
function selector(pane: Pane, { place }: Finding): (() => void) | undefined {
  const slot = place?.argument as Slot;
  if (!place || !pane.data.links.value[slot]) return undefined;
  if (pane instanceof ExcelPane) return () => void pane.show(slot, place);
  if (!(pane instanceof BrowserPane && pane.sources.value[slot]?.text)) return undefined;
  return () => {
    if (pane.tab.value === "Data") return selectPasted(place);
    pane.goTo("Data");
    // Wait until the Data tab is drawn.
    setTimeout(() => selectPasted(place));
  };
}

function FindingItem({ finding, show }: { finding: Finding; show?: () => void }): VNode {
  const { kind, severity, subject, message } = finding;
  const text = (
    <>
      {kind !== "read" && <span class="unseen">{severity}: </span>}
      {kind === "read" && !message.includes(subject.toLowerCase()) && `${subject}: `}
      {inPaneWords(finding)}
    </>
  );
  return (
    <li class={kind === "read" ? "with-icon hint" : "with-icon"}>
      {kind !== "read" && <Icon name={severity === "note" ? "info" : severity} />}
      {show ? (
        <button type="button" class="finding" title="Select the cell" onClick={show}>
          {text}
        </button>
      ) : (
        <span>{text}</span>
      )}
    </li>
  );
}
