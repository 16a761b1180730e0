import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { formatCell } from "../../report/format.js";
import { formIn, FURTHER_FIELDS, isOfOtherJob, JUDGEMENT_FIELDS } from "../state/fields.js";
import { ExcelPane } from "../state/in-excel.js";
import type { Pane } from "../state/pane.js";
import { inPaneWords } from "../state/wording.js";
import { Button, FieldGroup, SettingField, SettingFields, StepButton } from "./controls.js";
import { Notice } from "./notices.js";

const MAIN_FIELDS = ["replicates", "seed", "method", "levels", "lastVariance"] as const;

export function SettingsTab({ pane }: { pane: Pane }): VNode {
  const { claimRatio } = pane.data.reading.value;
  const [error] = pane.data.errors();
  const shown = (value: number): string => formatCell(value, "number", 0).replaceAll(",", " ");
  const meanClaim = claimRatio
    ? {
        placeholder: shown(claimRatio / 5),
        hint: `Above 0 and below X̂ = ${shown(claimRatio)}. The default is X̂/5 = ${shown(claimRatio / 5)}.`,
      }
    : { placeholder: "X̂/5", hint: "In the triangles' currency, and below X̂, which is estimated from the data." };
  const apply = (event: Event): void => {
    event.preventDefault();
    void pane.applySettings();
  };
  const hasMeanClaim = !formIn(pane.current).hasNoMeanClaim || pane.faults.value.meanClaim;
  return (
    <form onSubmit={apply}>
      <SettingFields pane={pane} names={MAIN_FIELDS.filter((name) => !isOfOtherJob(name, pane.current))}>
        {hasMeanClaim && <SettingField pane={pane} name="meanClaim" {...meanClaim} />}
      </SettingFields>
      <FieldGroup pane={pane} title="Judgement" names={JUDGEMENT_FIELDS} />
      <FieldGroup pane={pane} title="More options" names={FURTHER_FIELDS} />
      {/* Some faults show only against the data, such as an exclusion that names no cell. */}
      <div role="status">{error && <Notice kind="error" text={inPaneWords(error)} />}</div>
      <div class="buttons part">
        <button type="submit">Apply</button>
        {pane.settings.unsaved.value && <span class="hint">Changed. Run applies them too.</span>}
      </div>
      {pane instanceof ExcelPane && (
        <>
          <p class="hint">
            Settings are saved with the workbook. Formulas that leave out E[Z], M or the seed take them from here.
          </p>
          <SelfCheck pane={pane} />
        </>
      )}
    </form>
  );
}

function SelfCheck({ pane }: { pane: ExcelPane }): VNode {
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
