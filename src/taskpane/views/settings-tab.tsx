import type { VNode } from "preact";
import { formatCell } from "../../report/format.js";
import { formIn, FURTHER_FIELDS, isOfOtherJob, JUDGEMENT_FIELDS } from "../state/fields.js";
import { ExcelPane } from "../state/in-excel.js";
import type { Pane } from "../state/pane.js";
import { inPaneWords } from "../state/wording.js";
import { FieldGroup, SettingField, SettingFields } from "./controls.js";
import { Notice } from "./notices.js";
import { SelfCheck } from "./self-check.js";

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
