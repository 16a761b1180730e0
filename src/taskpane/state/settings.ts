import { computed, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import type { SettingsStore } from "../../excel/settings.js";
import { type Draft, draftOf, fieldsOf, isSame, type ReadDraft, readDraft } from "./draft.js";
import type { FieldName } from "./fields.js";

/** These say nothing about a book or its model, so they can stay when the example takes its place. */
const RUN_FIELDS: readonly FieldName[] = ["replicates", "seed", "levels", "kind", "job"];

/** The settings as typed, and as saved. */
export class SettingsState {
  readonly draft: Signal<Draft> = signal({});
  readonly current: ReadonlySignal<ReadDraft> = computed(() => readDraft(this.draft.value));
  /** Why the workbook's settings cannot be used. While it is set, nothing is saved. */
  readonly unusable: Signal<string | undefined> = signal();
  private readonly saved: Signal<Draft> = signal({});
  readonly unsaved: ReadonlySignal<boolean> = computed(() => !isSame(this.current.value, readDraft(this.saved.value)));

  constructor(readonly store: SettingsStore) {}

  async load(): Promise<void> {
    const saved = await this.store.load();
    this.unusable.value = saved.state === "ok" ? undefined : saved.problem;
    this.saved.value = saved.state === "ok" ? draftOf(saved.settings) : {};
    this.draft.value = this.saved.value;
  }

  type(name: FieldName, text: string): void {
    this.draft.value = { ...this.draft.value, [name]: text };
  }

  /** Saves every field. The caller has made sure that none is at fault. */
  apply(): Promise<void> {
    return this.save(this.draft.value);
  }

  /** Saves these fields, except any that are at fault. The others stay as they were saved. */
  applyFields(names: readonly FieldName[]): Promise<void> {
    const valid = names.filter((name) => !this.current.value.faults[name]);
    return this.save({ ...this.saved.value, ...fieldsOf(this.draft.value, valid) });
  }

  /** The fields, typed or saved, that belong to the present book. */
  bookFields(): FieldName[] {
    const entries = [this.draft.value, this.saved.value].flatMap((draft) => Object.entries(draft));
    const filled = entries.filter(([, text]) => text?.trim()).map(([name]) => name as FieldName);
    return [...new Set(filled)].filter((name) => !RUN_FIELDS.includes(name));
  }

  /** Replaces the present book's fields with those of an example. */
  async replaceBookFields(example: Draft): Promise<void> {
    const filled = Object.fromEntries(Object.entries(example).filter(([, text]) => text));
    await this.save({ ...fieldsOf(this.saved.value, RUN_FIELDS), kind: "", ...filled });
    this.draft.value = { ...fieldsOf(this.draft.value, RUN_FIELDS), kind: "", ...filled };
  }

  /** Writes over settings that are damaged or newer: ask the user first. */
  async replace(): Promise<void> {
    const draft = this.draft.value;
    await this.store.overwrite(readDraft(draft).settings);
    this.saved.value = draft;
    this.unusable.value = undefined;
  }

  private async save(draft: Draft): Promise<void> {
    const read = readDraft(draft);
    if (this.unusable.value || isSame(read, readDraft(this.saved.value))) return;
    await this.store.save(read.settings);
    this.saved.value = draft;
  }
}
