import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { EMPTY_TERMS, TERM_NAMES, TERM_TITLES } from "../../input/saved-layers.js";
import { asInputError, type Place } from "../../model/findings/findings.js";
import { layersText, readTypedLayers, typedLayers } from "../state/layers.js";
import type { Pane } from "../state/pane.js";
import { Button, CloseButton, FieldNote, TextInput } from "./controls.js";

function placeOfFault(text: string): Place | undefined {
  try {
    return void readTypedLayers(text);
  } catch (error) {
    return asInputError(error).findings[0].place;
  }
}

/** The tower, as a group of six terms for each layer. */
export function LayersField({ pane }: { pane: Pane }): VNode {
  const holder = useRef<HTMLDivElement>(null);
  const text = pane.settings.draft.value.layers ?? "";
  const rows = typedLayers(text);
  const fault = pane.faults.value.layers;
  const place = fault ? placeOfFault(text) : undefined;
  const type = (typed: string[][]): void => pane.type("layers", layersText(typed));
  const change = (typed: string[][]): void => {
    type(typed);
    void pane.commitDataFields();
    // Move the focus after drawing, because the button that had it may be removed.
    setTimeout(() => holder.current?.querySelector<HTMLElement>(".layer:last-of-type input")?.focus());
  };
  const add = (): void => {
    const [priority, limit] = rows.at(-1)!.map(Number);
    change([...rows, [limit > 0 && priority >= 0 ? String(priority + limit) : "", ""]]);
  };
  const remove = (i: number): void => change(rows.filter((_, k) => k !== i));
  const termField = (i: number, k: number): VNode => {
    const term = TERM_NAMES[k];
    const typeTerm = (value: string): void => {
      const typed = typedLayers(text);
      typed[i][k] = value;
      type(typed);
    };
    const isAtFault = place?.row === i + 1 && place.column === k;
    return (
      <label key={term}>
        <span class="hint">{TERM_TITLES[k]}</span>
        <TextInput
          value={rows[i][k]}
          placeholder={term === "reinstatementRate" ? "0%" : String(EMPTY_TERMS[term])}
          aria-invalid={isAtFault}
          aria-describedby={isAtFault ? "layers-note" : undefined}
          onValue={typeTerm}
        />
      </label>
    );
  };
  return (
    <div ref={holder}>
      {rows.map((row, i) => (
        <fieldset key={i} class="layer">
          <legend>Layer {i + 1}</legend>
          {rows.length > 1 && <CloseButton label={`Remove layer ${i + 1}`} onClick={() => remove(i)} />}
          <div class="terms">{row.map((_, k) => termField(i, k))}</div>
        </fieldset>
      ))}
      <FieldNote id="layers" fault={fault} />
      <div class="buttons tools">
        <Button onClick={add}>Add a layer</Button>
      </div>
    </div>
  );
}
