import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { asInputError, type Place } from "../../model/findings/findings.js";
import { EMPTY_TERMS, TERM_NAMES, TERM_TITLES } from "../../input/saved-layers.js";
import { layersText, readTypedLayers, typedLayers } from "../state/layers.js";
import type { Pane } from "../state/pane.js";
import { Button, FieldNote, Icon } from "./controls.js";

const NOTE_ID = "layers-note";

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
    // Once drawn: the button that had the focus may have gone.
    setTimeout(() => holder.current?.querySelector<HTMLElement>(".layer:last-of-type input")?.focus());
  };
  const add = (): void => {
    const [priority, limit] = rows.at(-1)!.map(Number);
    change([...rows, [limit > 0 && priority >= 0 ? String(priority + limit) : "", ""]]);
  };
  return (
    <div ref={holder} class="layers">
      {rows.map((row, i) => (
        <fieldset key={i} class="layer">
          <legend>Layer {i + 1}</legend>
          {rows.length > 1 && (
            <Button
              look="subtle"
              label={`Remove layer ${i + 1}`}
              onClick={() => change(rows.filter((_, k) => k !== i))}
            >
              <Icon name="close" />
            </Button>
          )}
          <div class="terms">
            {TERM_NAMES.map((term, k) => {
              const isAtFault = place?.row === i + 1 && place.column === k;
              return (
                <label key={term}>
                  <span>{TERM_TITLES[k]}</span>
                  <input
                    type="text"
                    value={row[k]}
                    placeholder={term === "reinstatementRate" ? "0%" : String(EMPTY_TERMS[term])}
                    autocomplete="off"
                    spellcheck={false}
                    aria-invalid={isAtFault}
                    aria-describedby={isAtFault ? NOTE_ID : undefined}
                    onInput={({ currentTarget: { value } }) =>
                      type(rows.map((each, j) => (j === i ? each.map((cell, m) => (m === k ? value : cell)) : each)))
                    }
                  />
                </label>
              );
            })}
          </div>
        </fieldset>
      ))}
      <FieldNote id={NOTE_ID} fault={fault} />
      <div class="buttons tools">
        <Button onClick={add}>Add a layer</Button>
      </div>
    </div>
  );
}
