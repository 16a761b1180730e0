import type { VNode } from "preact";
import { INPUTS } from "../../input/inputs.js";
import { type Slot, slotsFor } from "../../input/slots.js";
import type { DataKind } from "../../model/data/book.js";
import { FIELDS, jobSlots, READING_FIELDS } from "../state/fields.js";
import type { BrowserPane } from "../state/in-browser.js";
import { ExcelPane } from "../state/in-excel.js";
import type { Pane } from "../state/pane.js";
import { Button, FieldGroup, FileButton } from "./controls.js";
import { PastedField, RangeField } from "./range-fields.js";
import { HowRead } from "./how-read.js";
import { JobChoice, JobFields } from "./job.js";
import { LeftOut, Notice } from "./notices.js";

const LEADS: Record<DataKind, string> = {
  split: "Give two triangles, new claims and the decrease on known claims, and each origin's exposure.",
  single: "Give one cumulative triangle, incurred or paid, for the chain ladder. The exposure is optional.",
  listing:
    "Give a listing with the columns claim, origin, period or valuation date, and incurred, and each origin's exposure.",
};

export function DataTab({ pane }: { pane: ExcelPane | BrowserPane }): VNode {
  const inExcel = pane instanceof ExcelPane;
  const { kind = "split" } = pane.current;
  const waiting = pane.busy.value !== undefined;
  const further = jobSlots(pane.current);
  const commit = (): void => void pane.commitDataFields();
  const rangeField = (slot: Slot): VNode =>
    inExcel ? <RangeField key={slot} pane={pane} slot={slot} /> : <PastedField key={slot} pane={pane} slot={slot} />;
  return (
    <>
      {pane.data.isEmpty(pane.current) && <p class="lead">{LEADS[kind]} Nothing leaves this computer.</p>}
      <div onChange={commit}>
        <KindOfData pane={pane} />
        <JobChoice pane={pane} />
      </div>
      <div class="buttons tools">
        {inExcel && kind === "split" && (
          <Button waiting={waiting} onClick={() => pane.findRanges()}>
            Find on sheet
          </Button>
        )}
        <Button waiting={waiting} onClick={() => pane.useExample()}>
          {inExcel ? "Insert example" : "Use the example"}
        </Button>
        <FileButton waiting={waiting} multiple onFiles={(files) => pane.openFiles(files)}>
          Open files
        </FileButton>
      </div>
      {slotsFor(kind).map(rangeField)}
      {further.filter((slot) => !INPUTS[slot].range!.replacesField).map(rangeField)}
      <div onChange={commit}>
        <JobFields pane={pane} />
      </div>
      {further.filter((slot) => INPUTS[slot].range!.replacesField).map(rangeField)}
      {pane.data.unread.value && (
        <Notice
          kind="warning"
          text="The workbook has changed since these ranges were read."
          action={{ label: "Read again", perform: () => void pane.refresh() }}
        />
      )}
      <LeftOut pane={pane} />
      <HowRead pane={pane} />
      <div onChange={commit}>
        <FieldGroup pane={pane} title="Reading options" names={READING_FIELDS[kind]} />
      </div>
    </>
  );
}

function KindOfData({ pane }: { pane: Pane }): VNode {
  const chosen = pane.settings.draft.value.kind ?? "";
  return (
    <div class="choices" role="radiogroup" aria-label={FIELDS.kind.label}>
      {Object.entries(FIELDS.kind.choices!).map(([value, label]) => (
        <label key={value} class="choice">
          <input type="radio" name="kind" checked={value === chosen} onChange={() => pane.type("kind", value)} />
          <span>{label}</span>
        </label>
      ))}
    </div>
  );
}
