import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { insertableExhibits } from "../../excel/sheets/exhibit-formula.js";
import { extrasOf } from "../../excel/sheets/report-sheet.js";
import { QUANTILES } from "../../jobs/reserve/distribution.js";
import { jobOf } from "../state/fields.js";
import type { ExcelPane } from "../state/in-excel.js";
import { AboutFields, Choice, SelectField, StepButton } from "./controls.js";

const NO_DATA: Record<string, string> = { "": "Give the data first" };

export function InsertTab({ pane }: { pane: ExcelPane }): VNode {
  const [valuesOnly, setValuesOnly] = useState(false);
  const [extras, setExtras] = useState<Record<string, boolean>>({});
  const [wanted, setWanted] = useState(QUANTILES.title);
  const { paneReport } = pane.data.reading.value;
  const further = paneReport ? extrasOf(paneReport.report) : [];
  const offered = paneReport ? insertableExhibits(paneReport.report) : [];
  const chosen = offered.find(({ title }) => title === wanted) ?? offered.at(0);
  const titles = chosen ? Object.fromEntries(offered.map(({ title }) => [title, title])) : NO_DATA;
  const extraChoice = ({ label, isTicked }: (typeof further)[number]): VNode => {
    const tick = (checked: boolean): void => setExtras({ ...extras, [label]: checked });
    return <Choice key={label} label={label} checked={extras[label] ?? isTicked} onChange={tick} />;
  };
  return (
    <>
      <Choice label="Values only" checked={valuesOnly} onChange={setValuesOnly} />
      <p class="hint">For a year-end file, or for a colleague without the add-in.</p>

      <h2 class="part">Report</h2>
      <p class="hint">
        A new sheet with {jobOf(pane.current).choice.results}
        {further.length > 0 ? ", and also:" : "."}
      </p>
      <div class="columns" role="group" aria-label="Further parts of the report">
        {further.map(extraChoice)}
      </div>
      <AboutFields pane={pane} />
      <div class="buttons">
        <StepButton pane={pane} onClick={() => pane.insertReport({ extras, live: !valuesOnly })}>
          Insert report
        </StepButton>
      </div>

      <h2 class="part">One formula</h2>
      <SelectField label="At the selected cell" choices={titles} value={chosen?.title ?? ""} onValue={setWanted} />
      {paneReport && chosen && !valuesOnly && pane.tab.value === "Insert" && (
        <code>{pane.formulaOf(chosen, paneReport)}</code>
      )}
      <div class="buttons">
        <StepButton pane={pane} onClick={() => pane.insertFormula(chosen?.title ?? wanted, !valuesOnly)}>
          {valuesOnly ? "Insert values" : "Insert formula"}
        </StepButton>
      </div>
    </>
  );
}
