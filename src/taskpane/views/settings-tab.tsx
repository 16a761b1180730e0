import type { VNode } from "preact";
import { formatCell } from "../../report/format.js";
import { formIn, FURTHER_FIELDS, isOfOtherJob, JUDGEMENT_FIELDS } from "../state/fields.js";
import { ExcelPane } from "../state/in-excel.js";
import type { Pane } from "../state/pane.js";
import { inPaneWords } from "../state/wording.js";
import { FieldGroup, SettingField } from "./controls.js";
import { Notice } from "./notices.js";

export function SettingsTab({ pane }: { pane: Pane }): VNode {
  const { claimRatio, findings } = pane.data.reading.value;
  const shown = (value: number): string => formatCell(value, "number", 0).replaceAll(",", " ");
  const meanClaim = claimRatio
    ? {
        placeholder: shown(claimRatio / 5),
        hint: `Above 0 and below X̂ = ${shown(claimRatio)}. The default is X̂/5 = ${shown(claimRatio / 5)}.`,
      }
    : { placeholder: "X̂/5", hint: "In the triangles' currency, and below X̂, which is estimated from the data." };
  // Whether an exclusion names a cell shows only when it meets the data.
  const error = findings.find(({ severity }) => severity === "error");
  const apply = (event: Event): void => {
    event.preventDefault();
    void pane.applySettings();
  };
  return (
    <form onSubmit={apply}>
      <div class="fields">
        {(!formIn(pane.current).hasNoMeanClaim || pane.faults.value.meanClaim) && (
          <SettingField pane={pane} name="meanClaim" {...meanClaim} />
        )}
        {(["replicates", "seed", "method", "levels", "lastVariance"] as const)
          .filter((name) => !isOfOtherJob(name, pane.current))
          .map((name) => (
            <SettingField key={name} pane={pane} name={name} />
          ))}
      </div>
      <FieldGroup pane={pane} title="Judgement" names={JUDGEMENT_FIELDS} />
      <FieldGroup pane={pane} title="More options" names={FURTHER_FIELDS} />
      <div role="status">{error && <Notice kind="error" text={inPaneWords(error)} />}</div>
      <div class="buttons apply">
        <button type="submit">Apply</button>
        {pane.settings.unsaved.value && <span class="hint">Changed. Run applies them too.</span>}
      </div>
      {pane instanceof ExcelPane && (
        <p class="hint">
          Settings are saved with the workbook. Formulas that leave out E[Z], M or the seed take them from here.
        </p>
      )}
    </form>
  );
}
