import type { VNode } from "preact";
import { useState } from "preact/hooks";

interface EntryProps {
  label: string;
  value: string;
  placeholder?: string;
  tabIndex?: number;
  /** Tells whether the text was taken. */
  onEnter(text: string): boolean;
}

/** A field whose text counts once it is left, or at Enter. Text that is refused stays until it is mended, or Escape. */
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
    <input
      {...input}
      type="text"
      autocomplete="off"
      aria-label={label}
      aria-invalid={pending?.isRefused}
      value={pending?.text ?? value}
      onInput={({ currentTarget }) => setTyped({ text: currentTarget.value, over: value })}
      onBlur={({ currentTarget }) => pending?.isRefused || enter(currentTarget)}
      onKeyDown={onKeyDown}
    />
  );
}
