import type { VNode } from "preact";
import { INPUTS } from "../../input/inputs.js";
import { type Slot, slotsFor } from "../../input/slots.js";
import { choicesFor } from "../../jobs/jobs.js";
import type { DataKind } from "../../model/data/book.js";
import { formOf } from "../../report/job.js";
import type { FieldName } from "../state/fields.js";
import { FIELDS, fieldsOfForm, formIn, jobFields, jobOf, jobSlots, READING_FIELDS } from "../state/fields.js";
import type { BrowserPane } from "../state/in-browser.js";
import { ExcelPane } from "../state/in-excel.js";
import type { Pane } from "../state/pane.js";
import { Choice, FieldGroup, FileButton, SettingFields, StepButton } from "./controls.js";
import { HowRead } from "./how-read.js";
import { LayersField } from "./layers.js";
import { LeftOut, WorkbookChanged } from "./notices.js";
import { PastedField, RangeField } from "./range-fields.js";

const LEADS: Record<DataKind, string> = {
  split: "Give two triangles, new claims and the decrease on known claims, and each origin's exposure.",
  single: "Give one cumulative triangle, incurred or paid, for the chain ladder. The exposure is optional.",
  listing:
    "Give a listing with the columns claim, origin, period or valuation date, and incurred, and each origin's exposure.",
};

export function DataTab({ pane }: { pane: ExcelPane | BrowserPane }): VNode {
  const inExcel = pane instanceof ExcelPane;
  const { kind = "split" } = pane.current;
  const further = jobSlots(pane.current);
  const fields = shownJobFields(pane);
  const commit = (): Promise<void> => pane.commitDataFields();
  const rangeField = (slot: Slot): VNode =>
    inExcel ? <RangeField key={slot} pane={pane} slot={slot} /> : <PastedField key={slot} pane={pane} slot={slot} />;
  return (
    <>
      {pane.data.isEmpty(pane.current) && <p class="soft">{LEADS[kind]} Nothing leaves this computer.</p>}
      <KindAndJob pane={pane} />
      <div class="buttons tools">
        {inExcel && kind === "split" && (
          <StepButton pane={pane} onClick={() => pane.findRanges()}>
            Find on sheet
          </StepButton>
        )}
        <StepButton pane={pane} onClick={() => pane.useExample()}>
          {inExcel ? "Insert example" : "Use the example"}
        </StepButton>
        <FileButton waiting={pane.busy.value !== undefined} multiple onFiles={(files) => pane.openFiles(files)}>
          Open files
        </FileButton>
      </div>
      {slotsFor(kind).map(rangeField)}
      {further.filter((slot) => !INPUTS[slot].range!.replacesField).map(rangeField)}
      <div onChange={commit}>
        {fields.includes("layers") && <LayersField pane={pane} />}
        <SettingFields class="columns pair" pane={pane} names={fields.filter((name) => name !== "layers")} />
      </div>
      {further.filter((slot) => INPUTS[slot].range!.replacesField).map(rangeField)}
      <WorkbookChanged pane={pane} />
      <LeftOut pane={pane} />
      <HowRead pane={pane} />
      <FieldGroup pane={pane} title="Reading options" names={READING_FIELDS[kind]} onChange={commit} />
    </>
  );
}

/** The job is left out if the kind of data allows only one. */
function KindAndJob({ pane }: { pane: Pane }): VNode {
  const kind = pane.settings.draft.value.kind ?? "";
  const jobs = choicesFor(pane.current.kind ?? "split");
  const radio = (name: FieldName, value: string, label: string, checked: boolean): VNode => (
    <Choice key={value} group={name} label={label} checked={checked} onChange={() => pane.type(name, value)} />
  );
  return (
    <div onChange={() => pane.commitDataFields()}>
      <div class="wrap" role="radiogroup" aria-label={FIELDS.kind.label}>
        {Object.entries(FIELDS.kind.choices!).map(([value, label]) => radio("kind", value, label, value === kind))}
      </div>
      {jobs.length > 1 && (
        <div class="wrap job" role="radiogroup" aria-label={FIELDS.job.label}>
          <span class="strong">{FIELDS.job.label}</span>
          {jobs.map((job, k) => radio("job", k === 0 ? "" : job.name, job.label, job === jobOf(pane.current).choice))}
        </div>
      )}
    </div>
  );
}

/** The fields that the chosen job needs besides the data. */
function shownJobFields({ current, data, settings }: Pane): FieldName[] {
  const report = data.reading.value.paneReport?.report;
  const isCurrent = report?.job.choice === jobOf(current).choice && report.request.kind === (current.kind ?? "split");
  const needed = fieldsOfForm(isCurrent ? formOf(report) : formIn(current));
  // A field that holds text stays, since that text may be at fault.
  return jobFields(current).filter((name) => needed.includes(name) || settings.draft.value[name]);
}
