import { effect, type Signal, signal } from "@preact/signals";

export interface Message {
  kind: "error" | "warning" | "success" | "info";
  text: string;
  action?: { label: string; perform(): void };
  /** Whether its cause is still there, computed from signals. The message is removed when this becomes false. */
  stands?: () => boolean;
}

export interface Question {
  title: string;
  text: string;
  /** The label of the button that goes ahead. */
  proceed: string;
}

/** What the pane has to tell or ask the user. Office's `alert` and `confirm` throw. */
export class Messages {
  readonly message: Signal<Message | undefined> = signal();
  readonly question: Signal<(Question & { answer(yes: boolean): void }) | undefined> = signal();

  constructor() {
    effect(() => {
      if (this.message.value?.stands?.() === false) this.clear();
    });
  }

  tell(kind: Message["kind"], text: string, action?: Message["action"]): void {
    this.message.value = { kind, text, action };
  }

  clear(): void {
    this.message.value = undefined;
  }

  async ask(question: Question): Promise<boolean> {
    const yes = await new Promise<boolean>((answer) => (this.question.value = { ...question, answer }));
    this.question.value = undefined;
    return yes;
  }
}
