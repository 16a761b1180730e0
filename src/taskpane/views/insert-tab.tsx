import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { insertableExhibits, standaloneFormula } from "../../excel/sheets/exhibit-formula.js";
import { extrasOf } from "../../excel/sheets/report-sheet.js";
import { QUANTILES } from "../../jobs/reserve/distribution.js";
import { ReportContext } from "../../report/context.js";
import { jobOf } from "../state/fields.js";
import type { ExcelPane } from "../state/in-excel.js";
import { AboutFields } from "./about-fields.js";
import { Button, Checkbox } from "./controls.js";

export function InsertTab({ pane }: { pane: ExcelPane }): VNode {
  const [valuesOnly, setValuesOnly] = useState(false);
  const [extras, setExtras] = useState<Record<string, boolean>>({});
  const [wanted, setWanted] = useState(QUANTILES.title);
  const { inputs } = pane.data.reading.value;
  const further = inputs ? extrasOf(inputs.report) : [];
  const offered = inputs ? insertableExhibits(inputs.report) : [];
  const chosen = offered.find(({ title }) => title === wanted) ?? offered.at(0);
  const waiting = pane.busy.value !== undefined;
  return (
    <>
      <Checkbox checked={valuesOnly} onChange={setValuesOnly}>
        Values only
      </Checkbox>
      <p class="hint">For a year-end file, or for a colleague without the add-in.</p>

      <h2 class="part">Report</h2>
      <p class="hint">
        A new sheet with {jobOf(pane.current).choice.results}
        {further.length > 0 ? ", and also:" : "."}
      </p>
      <div class="extras" role="group" aria-label="Further parts of the report">
        {further.map(({ label, isTicked }) => (
          <Checkbox
            key={label}
            checked={extras[label] ?? isTicked}
            onChange={(is) => setExtras({ ...extras, [label]: is })}
          >
            {label}
          </Checkbox>
        ))}
      </div>
      <AboutFields pane={pane} />
      <div class="buttons">
        <Button waiting={waiting} onClick={() => pane.insertReport({ extras, live: !valuesOnly })}>
          Insert report
        </Button>
      </div>

      <h2 class="part">One formula</h2>
      <div class="field">
        <label for="exhibit">At the selected cell</label>
        <select id="exhibit" value={chosen?.title} onChange={(event) => setWanted(event.currentTarget.value)}>
          {!chosen && <option>Give the data first</option>}
          {offered.map(({ title }) => (
            <option key={title}>{title}</option>
          ))}
        </select>
      </div>
      {inputs && chosen && !valuesOnly && pane.tab.value === "Insert" && (
        <code>
          {standaloneFormula(
            chosen,
            inputs,
            new ReportContext(inputs.report, pane.context),
            !pane.settings.unusable.value,
          )}
        </code>
      )}
      <div class="buttons">
        <Button waiting={waiting} onClick={() => pane.insertFormula(chosen?.title ?? wanted, !valuesOnly)}>
          {valuesOnly ? "Insert values" : "Insert formula"}
        </Button>
      </div>
    </>
  );
}
