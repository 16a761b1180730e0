import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import type { Place } from "../../model/findings/findings.js";
import { INPUTS } from "../../input/inputs.js";
import { isOptional, type Slot } from "../../input/slots.js";
import { readable } from "../../excel/sheets/area.js";
import { slotsOf } from "../state/fields.js";
import type { BrowserPane } from "../state/in-browser.js";
import type { ExcelPane } from "../state/in-excel.js";
import { Button, FieldNote, FileButton, Icon } from "./controls.js";

const idOf = (slot: Slot): string => `range-${slot}`;

export function RangeField({ pane, slot }: { pane: ExcelPane; slot: Slot }): VNode {
  const id = idOf(slot);
  /** It stays only while it is being typed, looked up or refused. */
  const [typed, setTyped] = useState<string>();
  const committed = useRef<string>(undefined);
  const link = pane.data.links.value[slot];
  const refusal = pane.data.refusals.value[slot];
  const problem = refusal ?? link?.problem;
  const text = typed ?? (link?.target ? readable(link.target.lines ?? link.target.reference) : "");
  // A range that was chosen in another way clears the refusal, and with it the refused text.
  useEffect(() => (refusal ? undefined : setTyped((now) => (now === committed.current ? undefined : now))), [refusal]);
  const commit = async (): Promise<void> => {
    if (typed === undefined) return;
    committed.current = typed;
    await pane.useAddress(slot, typed);
    if (!pane.data.refusals.value[slot]) setTyped((now) => (now === typed ? undefined : now));
  };
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key === "Enter") void commit();
    if (key !== "Escape") return;
    setTyped(undefined);
    pane.data.refuse(slot, undefined);
  };
  return (
    <div class="field">
      <div class="with-button">
        <label for={id}>{INPUTS[slot].label}</label>
        <Button
          look="link"
          label={`Use selection for ${INPUTS[slot].label}`}
          onClick={() => {
            setTyped(undefined);
            return pane.useSelection(slot);
          }}
        >
          <Icon name="select" /> Use selection
        </Button>
      </div>
      <input
        id={id}
        type="text"
        value={text}
        placeholder={isOptional(slot, pane.current.kind) ? "Optional" : "Address or name"}
        autocomplete="off"
        spellcheck={false}
        aria-invalid={problem !== undefined}
        aria-describedby={`${id}-note`}
        onInput={(event) => setTyped(event.currentTarget.value)}
        onBlur={() => void commit()}
        onKeyDown={onKeyDown}
      />
      <FieldNote id={`${id}-note`} fault={problem} hint={INPUTS[slot].range!.hint} />
    </div>
  );
}

export function PastedField({ pane, slot }: { pane: BrowserPane; slot: Slot }): VNode {
  const id = idOf(slot);
  const title = INPUTS[slot].label;
  const given = pane.given.value[slot];
  // Files that serve several slots tell their problem once.
  const first = slotsOf(pane.current).find((other) => pane.given.value[other] === given);
  const problem = first === slot ? pane.data.links.value[slot]?.problem : undefined;
  const files = given && !("text" in given) && ("file" in given ? [given.file] : given.files);
  const source = pane.data.links.value[slot]?.range?.source;
  const readFrom = source?.kind === "file" && [source.file, source.sheet].filter(Boolean).join(", sheet ");
  const paste = (text: string): void => pane.give(slot, text.trim() ? { text } : undefined);
  return (
    <div class="field">
      <div class="with-button">
        <label for={id}>{title}</label>
        <FileButton look="link" label={`Open a file for ${title}`} onFiles={(chosen) => pane.openFiles(chosen, slot)}>
          Open a file
        </FileButton>
      </div>
      {files ? (
        <div class="with-button file">
          <Icon name="file" />
          <output id={id}>{readFrom || files.map(({ name }) => name).join(", ")}</output>
          <Button look="subtle" label={`Remove the file for ${title}`} onClick={() => pane.give(slot, undefined)}>
            <Icon name="close" />
          </Button>
        </div>
      ) : (
        <textarea
          id={id}
          rows={3}
          wrap="off"
          value={given && "text" in given ? given.text : ""}
          placeholder={isOptional(slot, pane.current.kind) ? "Optional" : "Paste cells from a spreadsheet"}
          spellcheck={false}
          aria-invalid={problem !== undefined}
          aria-describedby={`${id}-note`}
          onInput={(event) => paste(event.currentTarget.value)}
        />
      )}
      <FieldNote id={`${id}-note`} fault={problem} hint={INPUTS[slot].range!.hint} />
    </div>
  );
}

/** Selects a cell of pasted text. */
export function selectPasted({ argument, row, column }: Place): void {
  const box = document.getElementById(idOf(argument as Slot)) as HTMLTextAreaElement;
  const lines = box.value.split("\n");
  const cells = lines[row]?.split("\t") ?? [];
  const start = [...lines.slice(0, row), ...cells.slice(0, column)].reduce((sum, { length }) => sum + length + 1, 0);
  box.focus();
  box.setSelectionRange(start, start + (cells[column]?.length ?? 0));
  box.scrollTop = (box.scrollHeight * (row - 1)) / lines.length;
}
