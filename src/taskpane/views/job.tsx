import type { VNode } from "preact";
import { choicesFor } from "../../jobs/jobs.js";
import { formOf } from "../../report/job.js";
import { FIELDS, fieldsOfForm, formIn, jobFields, jobOf } from "../state/fields.js";
import type { Pane } from "../state/pane.js";
import { SettingField } from "./controls.js";
import { LayersField } from "./layers.js";

/** Nothing, where the data allow one job alone. */
export function JobChoice({ pane }: { pane: Pane }): VNode | null {
  const jobs = choicesFor(pane.current.kind ?? "split");
  if (jobs.length < 2) return null;
  return (
    <div class="choices job" role="radiogroup" aria-labelledby="job-label">
      <span id="job-label">{FIELDS.job.label}</span>
      {jobs.map((job, k) => (
        <label key={job.name} class="choice">
          <input
            type="radio"
            name="job"
            checked={job === jobOf(pane.current).choice}
            onChange={() => pane.type("job", k === 0 ? "" : job.name)}
          />
          <span>{job.label}</span>
        </label>
      ))}
    </div>
  );
}

/** What the chosen job asks for besides the data. */
export function JobFields({ pane }: { pane: Pane }): VNode {
  const report = pane.data.reading.value.inputs?.report;
  const isCurrent =
    report?.job.choice === jobOf(pane.current).choice && report.request.kind === (pane.current.kind ?? "split");
  const own = fieldsOfForm(isCurrent ? formOf(report) : formIn(pane.current));
  // One that holds text stays, since it may be what is at fault.
  const names = jobFields(pane.current).filter((name) => own.includes(name) || pane.settings.draft.value[name]);
  return (
    <>
      {names.includes("layers") && <LayersField pane={pane} />}
      <div class="fields pair">
        {names
          .filter((name) => name !== "layers")
          .map((name) => (
            <SettingField key={name} pane={pane} name={name} />
          ))}
      </div>
    </>
  );
}
