import type { ComponentChildren, HTMLAttributes, InputHTMLAttributes, VNode } from "preact";
import { useId, useRef } from "preact/hooks";
import { ABOUT_NAMES } from "../../report/about.js";
import { DATA_FIELDS, type FieldName, FIELDS } from "../state/fields.js";
import { FILE_TYPES } from "../state/files.js";
import type { Pane } from "../state/pane.js";

const ICONS = {
  error: "M8 1.5a6.5 6.5 0 1 0 0 13a6.5 6.5 0 0 0 0-13M5.8 5.8l4.4 4.4m0-4.4l-4.4 4.4",
  warning: "M8 2l6.5 11.5h-13zM8 6.2v3.6m0 1.7v.3",
  success: "M8 1.5a6.5 6.5 0 1 0 0 13a6.5 6.5 0 0 0 0-13M5.2 8.2l2 2l3.6-4",
  info: "M8 1.5a6.5 6.5 0 1 0 0 13a6.5 6.5 0 0 0 0-13M8 7.3v4m0-6.4v.3",
  select: "M2.5 2.5h11v11h-11zM2.5 6h11M6 2.5v11M8.5 8.5l3 3m-3-3v2.2m0-2.2h2.2",
  file: "M4 1.5h5l3.5 3.5v9.5h-8.5zM9 1.5v3.5h3.5",
  close: "M3.5 3.5l9 9m0-9l-9 9",
};

export function Icon({ name }: { name: keyof typeof ICONS }): VNode {
  return (
    <svg class={`icon ${name}`} viewBox="0 0 16 16" aria-hidden="true">
      <path d={ICONS[name]} />
    </svg>
  );
}

interface ButtonProps {
  look?: "primary" | "subtle" | "link";
  /** For a button whose content does not say enough. */
  label?: string;
  /** Unlike a disabled button, a waiting one keeps the keyboard's focus. */
  waiting?: boolean;
  onClick(): unknown;
  children: ComponentChildren;
}

export function Button({ look, label, waiting, onClick, children }: ButtonProps): VNode {
  return (
    <button
      type="button"
      class={look}
      aria-label={label}
      title={label}
      aria-disabled={waiting}
      onClick={() => waiting || onClick()}
    >
      {children}
    </button>
  );
}

/** Starts a long step of the pane, so it waits while another is under way. */
export function StepButton({ pane, ...button }: ButtonProps & { pane: Pane }): VNode {
  return <Button {...button} waiting={pane.busy.value !== undefined} />;
}

export function CloseButton(button: Pick<ButtonProps, "label" | "onClick">): VNode {
  return (
    <Button {...button} look="subtle">
      <Icon name="close" />
    </Button>
  );
}

type FileButtonProps = Omit<ButtonProps, "onClick"> & { multiple?: boolean; onFiles(files: File[]): unknown };

export function FileButton({ multiple, onFiles, ...button }: FileButtonProps): VNode {
  const input = useRef<HTMLInputElement>(null);
  const take = (): void => {
    const files = [...(input.current!.files ?? [])];
    // Otherwise the same file could not be chosen again.
    input.current!.value = "";
    if (files.length > 0) onFiles(files);
  };
  return (
    <>
      <Button {...button} onClick={() => input.current!.click()} />
      <input ref={input} type="file" hidden accept={FILE_TYPES} multiple={multiple} onChange={take} />
    </>
  );
}

interface ChoiceProps {
  /** Makes it a radio button of this group. Otherwise it is a checkbox. */
  group?: string;
  label: string;
  checked: boolean;
  onChange(checked: boolean): void;
}

export function Choice({ group, label, checked, onChange }: ChoiceProps): VNode {
  const input = group ? ({ type: "radio", name: group } as const) : ({ type: "checkbox" } as const);
  return (
    <label class="choice">
      <input {...input} checked={checked} onChange={(event) => onChange(event.currentTarget.checked)} />
      <span>{label}</span>
    </label>
  );
}

/** The props of a control that holds text. `onValue` is called at every change. */
interface ValueProps<Value extends string = string> {
  value: Value;
  onValue(value: Value): void;
}

export function TextInput({ onValue, ...input }: ValueProps & Omit<InputHTMLAttributes, "role" | "list">): VNode {
  const onInput = (event: Event): void => onValue((event.currentTarget as HTMLInputElement).value);
  return <input autocomplete="off" spellcheck={false} {...input} type="text" onInput={onInput} />;
}

export interface FieldProps {
  /** The control's id. */
  id: string;
  label: string;
  /** Shown beside the label. */
  button?: VNode;
  fault?: string;
  hint?: string;
}

/** The attributes that tie a control to its label and its note. */
export function controlOf({ id, fault }: FieldProps): Pick<HTMLAttributes, "id" | "aria-invalid" | "aria-describedby"> {
  return { id, "aria-invalid": fault !== undefined, "aria-describedby": `${id}-note` };
}

/** The line under a field: its fault, or else its hint. */
export function FieldNote({ id, fault, hint }: Omit<FieldProps, "label">): VNode {
  return (
    <div id={`${id}-note`} class="hint">
      <div class="fault with-icon" aria-live="polite">
        {fault && <Icon name="error" />}
        {fault}
      </div>
      {!fault && hint}
    </div>
  );
}

/** A control, with its label above and its note below. */
export function Field({ label, button, children, ...note }: FieldProps & { children: ComponentChildren }): VNode {
  return (
    <div class="field">
      <div class="row">
        <label for={note.id} class="grow">
          {label}
        </label>
        {button}
      </div>
      {children}
      <FieldNote {...note} />
    </div>
  );
}

interface SelectProps<Value extends string> extends Omit<FieldProps, "id">, ValueProps<Value> {
  choices: Record<Value, string>;
}

export function SelectField<Value extends string>({ choices, value, onValue, ...rest }: SelectProps<Value>): VNode {
  const field = { ...rest, id: useId() };
  return (
    <Field {...field}>
      <select {...controlOf(field)} value={value} onInput={(event) => onValue(event.currentTarget.value as Value)}>
        {Object.entries<string>(choices).map(([choice, text]) => (
          <option key={choice} value={choice}>
            {text}
          </option>
        ))}
      </select>
    </Field>
  );
}

type SettingFieldProps = { pane: Pane; name: FieldName; hint?: string; placeholder?: string };

/** One of the settings, checked as it is typed. */
export function SettingField({ pane, name, ...own }: SettingFieldProps): VNode {
  const { label, hint, placeholder, choices } = { ...FIELDS[name], ...own };
  const field = { id: useId(), label, hint, fault: pane.faults.value[name] };
  const value = pane.settings.draft.value[name] ?? "";
  const typed = { value, onValue: (text: string): void => pane.type(name, text) };
  if (choices) return <SelectField {...field} {...typed} choices={{ ...choices, [value]: choices[value] ?? value }} />;
  return (
    <Field {...field}>
      <TextInput {...controlOf(field)} {...typed} placeholder={placeholder} />
    </Field>
  );
}

type SettingFieldsProps = { pane: Pane; names: readonly FieldName[] } & HTMLAttributes<HTMLDivElement>;

export function SettingFields({ pane, names, children, ...div }: SettingFieldsProps): VNode {
  return (
    <div class="columns" {...div}>
      {children}
      {names.map((name) => (
        <SettingField key={name} pane={pane} name={name} />
      ))}
    </div>
  );
}

/** The fields for the head of a report. Each is saved as soon as it is left. */
export function AboutFields({ pane }: { pane: Pane }): VNode {
  const save = (): Promise<void> => pane.edit(() => pane.settings.applyFields(DATA_FIELDS));
  return (
    <SettingFields pane={pane} names={ABOUT_NAMES} role="group" aria-label="The head of the report" onChange={save} />
  );
}

/** Settings that few users need. When the group is closed, a badge tells how many are set. */
export function FieldGroup({ title, ...fields }: SettingFieldsProps & { title: string }): VNode {
  const { pane, names } = fields;
  const set = names.filter((name) => pane.settings.draft.value[name]?.trim()).length;
  const faulty = names.some((name) => pane.faults.value[name]);
  const status = faulty ? "error" : "success";
  return (
    <details>
      <summary>
        <h2>{title}</h2>
        {set > 0 && <span class={`badge small ${status}`}>{faulty ? "Check" : `${set} set`}</span>}
      </summary>
      <SettingFields {...fields} />
    </details>
  );
}
