import type { ComponentChildren, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { Message, Messages } from "../state/messages.js";
import type { Pane } from "../state/pane.js";
import { Button, CloseButton, Icon } from "./controls.js";

export function Notice({ kind, text, action, children }: Message & { children?: ComponentChildren }): VNode {
  return (
    <div class={`notice box with-icon ${kind}`}>
      <Icon name={kind} />
      <p class="grow">
        {text}{" "}
        {action && (
          <Button look="link" onClick={action.perform}>
            {action.label}
          </Button>
        )}
      </p>
      {children}
    </div>
  );
}

export function Notices({ pane }: { pane: Pane }): VNode {
  const message = pane.messages.message.value;
  const unusable = pane.settings.unusable.value;
  const replace = { label: "Replace them", perform: (): void => void pane.replaceSettings() };
  const notice = message && (
    <Notice {...message}>
      <CloseButton label="Dismiss" onClick={() => pane.messages.clear()} />
    </Notice>
  );
  return (
    <>
      {unusable && (
        <Notice kind="warning" text={`${unusable} The pane does not use them, and saves nothing.`} action={replace} />
      )}
      <div role="alert">{message?.kind === "error" && notice}</div>
      <div role="status">{message?.kind !== "error" && notice}</div>
    </>
  );
}

export function LeftOut({ pane }: { pane: Pane }): VNode[] {
  return pane.data.leftOut().map((text) => <Notice key={text} kind="warning" text={text} />);
}

export function WorkbookChanged({ pane }: { pane: Pane }): VNode | null {
  if (!pane.data.unread.value) return null;
  const action = { label: "Read again", perform: (): void => void pane.refresh() };
  return <Notice kind="warning" text="The workbook has changed since these ranges were read." action={action} />;
}

export function Dialog({ messages }: { messages: Messages }): VNode {
  const question = messages.question.value;
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => (question ? dialog.current!.showModal() : dialog.current!.close()), [question]);
  return (
    <dialog
      ref={dialog}
      aria-labelledby="question-title"
      aria-describedby="question-text"
      onCancel={() => question?.answer(false)}
    >
      <h2 id="question-title">{question?.title}</h2>
      <p id="question-text">{question?.text}</p>
      {/* The first button takes the focus, so that a stray Enter loses nothing. */}
      <div class="buttons">
        <Button onClick={() => question?.answer(false)}>Leave as it is</Button>
        <Button look="primary" onClick={() => question?.answer(true)}>
          {question?.proceed}
        </Button>
      </div>
    </dialog>
  );
}
