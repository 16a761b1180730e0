import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { readable } from "../../excel/sheets/area.js";
import { INPUTS } from "../../input/inputs.js";
import { isOptional, type Slot } from "../../input/slots.js";
import type { Place } from "../../model/findings/findings.js";
import { slotsOf } from "../state/fields.js";
import type { BrowserPane } from "../state/in-browser.js";
import type { ExcelPane } from "../state/in-excel.js";
import { Button, CloseButton, controlOf, Field, type FieldProps, FileButton, Icon, TextInput } from "./controls.js";

const idOf = (slot: Slot): string => `range-${slot}`;

function fieldOf(slot: Slot, fault: string | undefined): FieldProps {
  return { id: idOf(slot), label: INPUTS[slot].label, hint: INPUTS[slot].range!.hint, fault };
}

export function RangeField({ pane, slot }: { pane: ExcelPane; slot: Slot }): VNode {
  /** The user's text, until it has been accepted or refused. */
  const [typed, setTyped] = useState<string>();
  const link = pane.data.links.value[slot];
  const refusal = pane.data.refusals.value[slot];
  const field = fieldOf(slot, refusal?.reason ?? link?.problem);
  const address = link?.target ? readable(link.target.lines ?? link.target.reference) : "";
  const text = typed ?? refusal?.text;
  const commit = async (): Promise<void> => {
    if (text === undefined) return;
    await pane.link(slot, text);
    setTyped((now) => (now === text ? undefined : now));
  };
  const onKeyDown = ({ key }: KeyboardEvent): void => {
    if (key === "Enter") void commit();
    if (key !== "Escape") return;
    setTyped(undefined);
    pane.data.refuse(slot, undefined);
  };
  const takeSelection = (): Promise<void> => {
    setTyped(undefined);
    return pane.link(slot);
  };
  const button = (
    <Button look="link" label={`Use selection for ${field.label}`} onClick={takeSelection}>
      <Icon name="select" /> Use selection
    </Button>
  );
  return (
    <Field {...field} button={button}>
      <TextInput
        {...controlOf(field)}
        value={text ?? address}
        placeholder={isOptional(slot, pane.current.kind) ? "Optional" : "Address or name"}
        onValue={setTyped}
        onBlur={commit}
        onKeyDown={onKeyDown}
      />
    </Field>
  );
}

export function PastedField({ pane, slot }: { pane: BrowserPane; slot: Slot }): VNode {
  const source = pane.sources.value[slot];
  const link = pane.data.links.value[slot];
  // Files that serve several slots show their problem only in the first.
  const first = slotsOf(pane.current).find((other) => pane.sources.value[other] === source);
  const field = fieldOf(slot, first === slot ? link?.problem : undefined);
  const place = link?.range?.source;
  const readFrom = place?.kind === "file" && [place.file, place.sheet].filter(Boolean).join(", sheet ");
  const paste = (text: string): void => pane.give(slot, text.trim() ? { text } : undefined);
  const button = (
    <FileButton look="link" label={`Open a file for ${field.label}`} onFiles={(files) => pane.openFiles(files, slot)}>
      Open a file
    </FileButton>
  );
  return (
    <Field {...field} button={button}>
      {source?.files ? (
        <div class="chosen-file box row">
          <Icon name="file" />
          <output id={field.id} class="grow">
            {readFrom || source.files.map(({ name }) => name).join(", ")}
          </output>
          <CloseButton label={`Remove the file for ${field.label}`} onClick={() => pane.give(slot, undefined)} />
        </div>
      ) : (
        <textarea
          {...controlOf(field)}
          rows={3}
          wrap="off"
          value={source?.text ?? ""}
          placeholder={isOptional(slot, pane.current.kind) ? "Optional" : "Paste cells from a spreadsheet"}
          spellcheck={false}
          onInput={(event) => paste(event.currentTarget.value)}
        />
      )}
    </Field>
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
