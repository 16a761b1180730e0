import type { ComponentChildren, VNode } from "preact";
import { useId, useRef } from "preact/hooks";
import { type FieldName, FIELDS } from "../state/fields.js";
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

interface CheckboxProps {
  checked: boolean;
  onChange(checked: boolean): void;
  children: ComponentChildren;
}

export function Checkbox({ checked, onChange, children }: CheckboxProps): VNode {
  return (
    <label class="choice">
      <input type="checkbox" checked={checked} onChange={(event) => onChange(event.currentTarget.checked)} />
      <span>{children}</span>
    </label>
  );
}

/** The line under a field: its fault, or else its hint. */
export function FieldNote({ id, fault, hint }: { id: string; fault?: string; hint?: string }): VNode {
  return (
    <div id={id} class="field-note">
      <div class="fault" aria-live="polite">
        {fault && <Icon name="error" />}
        {fault}
      </div>
      {!fault && hint}
    </div>
  );
}

interface FieldProps {
  pane: Pane;
  name: FieldName;
  hint?: string;
  placeholder?: string;
}

/** One of the settings, checked as it is typed. */
export function SettingField({ pane, name, ...own }: FieldProps): VNode {
  const id = useId();
  const { label, hint, placeholder, choices } = { ...FIELDS[name], ...own };
  const value = pane.settings.draft.value[name] ?? "";
  const fault = pane.faults.value[name];
  const shared = {
    id,
    value,
    "aria-invalid": fault !== undefined,
    "aria-describedby": `${id}-note`,
    onInput: (event: Event): void => pane.type(name, (event.currentTarget as HTMLInputElement).value),
  };
  return (
    <div class="field">
      <label for={id}>{label}</label>
      {choices ? (
        <select {...shared}>
          {Object.entries({ ...choices, [value]: choices[value] ?? value }).map(([choice, text]) => (
            <option key={choice} value={choice}>
              {text}
            </option>
          ))}
        </select>
      ) : (
        <input {...shared} type="text" placeholder={placeholder} autocomplete="off" spellcheck={false} />
      )}
      <FieldNote id={`${id}-note`} fault={fault} hint={hint} />
    </div>
  );
}

interface FieldGroupProps {
  pane: Pane;
  title: string;
  names: readonly FieldName[];
}

/** Settings that few need. Closed, the group still tells how many are set. */
export function FieldGroup({ pane, title, names }: FieldGroupProps): VNode {
  const set = names.filter((name) => pane.settings.draft.value[name]?.trim()).length;
  const faulty = names.some((name) => pane.faults.value[name]);
  return (
    <details>
      <summary>
        <h2>{title}</h2>
        {set > 0 && <span class={faulty ? "badge faulty" : "badge"}>{faulty ? "Check" : `${set} set`}</span>}
      </summary>
      <div class="fields">
        {names.map((name) => (
          <SettingField key={name} pane={pane} name={name} />
        ))}
      </div>
    </details>
  );
}
