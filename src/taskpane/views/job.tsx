import type { VNode } from "preact";
import { JOBS } from "../../report/jobs.js";
import { jobOf, jobsFor } from "../../report/sections.js";
import { FIELDS, jobFields } from "../state/fields.js";
import type { Pane } from "../state/pane.js";
import { SettingField } from "./controls.js";
import { LayersField } from "./layers.js";

/** Nothing, where the data allow one job alone. */
export function JobChoice({ pane }: { pane: Pane }): VNode | null {
  const jobs = jobsFor(pane.current.kind ?? "split");
  if (jobs.length < 2) return null;
  return (
    <div class="choices job" role="radiogroup" aria-labelledby="job-label">
      <span id="job-label">{FIELDS.job.label}</span>
      {jobs.map((job) => (
        <label key={job} class="choice">
          <input
            type="radio"
            name="job"
            checked={job === jobOf(pane.current)}
            onChange={() => pane.type("job", job === "reserve" ? "" : job)}
          />
          <span>{JOBS[job].label}</span>
        </label>
      ))}
    </div>
  );
}

/** What the chosen job asks for besides the data. */
export function JobFields({ pane }: { pane: Pane }): VNode {
  const isPortfolio = !!pane.data.reading.value.inputs?.report.portfolio;
  // One that holds text stays, since it may be what is at fault.
  const names = jobFields(pane.current).filter(
    (name) => (name === "correlation") === isPortfolio || pane.settings.draft.value[name],
  );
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
