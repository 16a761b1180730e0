import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { JOBS } from "../../report/jobs.js";
import { jobOf } from "../../report/sections.js";
import { Source } from "../../report/source.js";
import { isOffered, standaloneFormula } from "../../excel/sheets/calls.js";
import { type ExtraName, EXTRAS } from "../../excel/sheets/extras.js";
import type { Recipe } from "../../excel/sheets/recipe.js";
import { type RecipeName, RECIPES } from "../../excel/sheets/recipes.js";
import type { ExcelPane } from "../state/in-excel.js";
import { AboutFields } from "./about-fields.js";
import { Button, Checkbox } from "./controls.js";

const EXTRA_NAMES = Object.keys(EXTRAS) as ExtraName[];
const RECIPE_NAMES = Object.keys(RECIPES) as RecipeName[];

export function InsertTab({ pane }: { pane: ExcelPane }): VNode {
  const [valuesOnly, setValuesOnly] = useState(false);
  const [extras, setExtras] = useState(EXTRA_NAMES.filter((name) => EXTRAS[name].usual));
  const [wanted, setWanted] = useState<RecipeName>("quantiles");
  const offered = (recipe: Recipe): boolean => isOffered(recipe, pane.current, pane.data.reading.value.inputs?.report);
  const job = jobOf(pane.current);
  const own = RECIPE_NAMES.filter((name) => RECIPES[name].job === job);
  const further = EXTRA_NAMES.filter((name) => EXTRAS[name].recipes.some(offered));
  const chosen = [wanted, "quantiles" as const, "singleQuantiles" as const, ...own, ...RECIPE_NAMES].find((name) =>
    offered(RECIPES[name]),
  )!;
  const waiting = pane.busy.value !== undefined;
  const include = (name: ExtraName, included: boolean): void =>
    setExtras(EXTRA_NAMES.filter((each) => (each === name ? included : extras.includes(each))));
  return (
    <>
      <Checkbox checked={valuesOnly} onChange={setValuesOnly}>
        Values only
      </Checkbox>
      <p class="hint">For a year-end file, or for a colleague without the add-in.</p>

      <h2 class="part">Report</h2>
      <p class="hint">
        A new sheet with {JOBS[job].results}
        {further.length > 0 ? ", and also:" : "."}
      </p>
      <div class="extras" role="group" aria-label="Further parts of the report">
        {further.map((name) => (
          <Checkbox key={name} checked={extras.includes(name)} onChange={(included) => include(name, included)}>
            {EXTRAS[name].label}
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
        <label for="recipe">At the selected cell</label>
        <select id="recipe" value={chosen} onChange={(event) => setWanted(event.currentTarget.value as RecipeName)}>
          {RECIPE_NAMES.filter((name) => offered(RECIPES[name])).map((name) => (
            <option key={name} value={name}>
              {RECIPES[name].title}
            </option>
          ))}
        </select>
      </div>
      {!valuesOnly && <Preview pane={pane} recipe={RECIPES[chosen]} />}
      <div class="buttons">
        <Button waiting={waiting} onClick={() => pane.insertFormula(RECIPES[chosen], !valuesOnly)}>
          {valuesOnly ? "Insert values" : "Insert formula"}
        </Button>
      </div>
    </>
  );
}

function Preview({ pane, recipe }: { pane: ExcelPane; recipe: Recipe }): VNode | null {
  const { inputs } = pane.data.reading.value;
  if (!inputs || pane.tab.value !== "Insert" || !isOffered(recipe, inputs.settings, inputs.report)) return null;
  const source = new Source(inputs.report, pane.context);
  return <code>{standaloneFormula(recipe, inputs, source, !pane.settings.unusable.value)}</code>;
}
