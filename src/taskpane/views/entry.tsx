import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { TextInput } from "./controls.js";

interface EntryProps {
  label: string;
  value: string;
  placeholder?: string;
  tabIndex?: number;
  /** Tells whether the text was taken. */
  onEnter(text: string): boolean;
}

/** A field that is applied when it is left, or at Enter. Refused text stays until it is corrected, or until Escape. */
export function Entry({ label, value, onEnter, ...input }: EntryProps): VNode {
  const [typed, setTyped] = useState<{ text: string; over: string; isRefused?: boolean }>();
  const pending = typed?.over === value ? typed : undefined;
  const enter = ({ value: text }: HTMLInputElement): void =>
    setTyped(text === value || onEnter(text) ? undefined : { text, over: value, isRefused: true });
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === "Enter") enter(event.currentTarget as HTMLInputElement);
    if (event.key === "Escape") setTyped(undefined);
    // While there is typing to undo, Ctrl+Z is the field's own.
    if (pending && event.key.toLowerCase() === "z") event.stopPropagation();
  };
  return (
    <TextInput
      {...input}
      aria-label={label}
      aria-invalid={pending?.isRefused}
      value={pending?.text ?? value}
      onValue={(text) => setTyped({ text, over: value })}
      onBlur={({ currentTarget }) => pending?.isRefused || enter(currentTarget)}
      onKeyDown={onKeyDown}
    />
  );
}
