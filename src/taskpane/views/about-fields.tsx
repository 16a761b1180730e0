import type { VNode } from "preact";
import { ABOUT_NAMES } from "../../report/about.js";
import type { Pane } from "../state/pane.js";
import { SettingField } from "./controls.js";

/** What heads a report. Each field is saved as soon as it is left. */
export function AboutFields({ pane }: { pane: Pane }): VNode {
  const save = (): Promise<void> => pane.edit(() => pane.settings.applyDataFields());
  return (
    <div class="fields" role="group" aria-label="The head of the report" onChange={save}>
      {ABOUT_NAMES.map((name) => (
        <SettingField key={name} pane={pane} name={name} />
      ))}
    </div>
  );
}
