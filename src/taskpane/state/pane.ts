import { computed, type ReadonlySignal, type Signal, signal } from "@preact/signals";
import type { PaneReport } from "../../excel/pane-report.js";
import { runner } from "../../excel/runtime.js";
import type { Settings, SettingsStore } from "../../excel/settings.js";
import type { Link } from "../../excel/workbook/links.js";
import type { FormulaContext } from "../../formulas/call.js";
import type { FoundData } from "../../input/files/find-data.js";
import { INPUTS } from "../../input/inputs.js";
import { type BySlot, isOptional, type Slot, slotsFor } from "../../input/slots.js";
import { brief } from "../../model/findings/findings.js";
import { withoutAbout } from "../../report/about.js";
import { CancelledError, type RunProgress } from "../../runner/runner.js";
import { DataState } from "./data.js";
import { isSame, type ReadDraft } from "./draft.js";
import { DATA_FIELDS, type FieldName, FIELDS, isOfOtherJob, slotsOf } from "./fields.js";
import { Messages } from "./messages.js";
import { Results } from "./results.js";
import { SettingsState } from "./settings.js";
import { errorInPaneWords, inPaneWords } from "./wording.js";

export type Tab = "Data" | "Settings" | "Judgement" | "Results" | "Insert";

/** Typing must pause this long before the data are checked again. */
const TYPING_MS = 200;

/** The pane's state, and the steps that do not depend on where the data come from. */
export abstract class Pane {
  readonly tab: Signal<Tab> = signal("Data");
  readonly messages = new Messages();
  readonly settings: SettingsState;
  readonly data = new DataState((settings) => this.readLinks(settings));
  readonly results: Signal<Results | undefined> = signal();
  /** The runner's simulations, whoever started them. */
  readonly runs: Signal<RunProgress[]> = signal([]);
  /** The long step that is under way. There is one at a time. */
  readonly busy: Signal<string | undefined> = signal();
  readonly faults: ReadonlySignal<ReadDraft["faults"]> = computed(() => {
    const { settings, faults } = this.settings.current.value;
    const { claimRatio = Infinity } = this.data.reading.value;
    if ((settings.meanClaim ?? 0) < claimRatio) return faults;
    return { ...faults, meanClaim: `E[Z] must be below X̂ = ${brief(claimRatio)}. Lower it, or leave it empty.` };
  });
  readonly outdated: ReadonlySignal<boolean> = computed(() => {
    const paneReport = this.results.value?.paneReport;
    if (!paneReport) return false;
    const links = this.data.links.value;
    const changed = slotsOf(paneReport.settings).some((slot) => links[slot]?.range !== paneReport.links[slot]?.range);
    return changed || this.data.unread.value || !isSame(withoutAbout(paneReport.settings), withoutAbout(this.current));
  });
  private cancellation = new AbortController();
  private lastEdit: Promise<unknown> = Promise.resolve();
  private readonly pending: Partial<Record<"check" | "refresh", ReturnType<typeof setTimeout>>> = {};

  constructor(store: SettingsStore) {
    this.settings = new SettingsState(store);
    runner.watch((runs) => (this.runs.value = runs));
  }

  abstract start(): Promise<void>;
  abstract useExample(): Promise<void>;
  abstract openFiles(files: readonly File[]): Promise<void>;
  protected abstract readLinks(settings: Settings): Promise<BySlot<Link>>;

  get current(): Settings {
    return this.settings.current.value.settings;
  }

  /** For calls that Cancel should stop. */
  get context(): FormulaContext {
    return { runner, signal: this.cancellation.signal };
  }

  goTo(tab: Tab): void {
    this.tab.value = tab;
    if (this.messages.message.value?.kind === "success") this.messages.clear();
  }

  /** A short step. These take turns, so that a run sees every edit made before it. Never rejects. */
  edit(step: () => Promise<void>): Promise<void> {
    return this.inTurn(step).catch((error: unknown) => this.showError(error));
  }

  refresh(): Promise<void> {
    return this.edit(() => this.data.refresh(this.current));
  }

  /** A long step, shown in the bar at the foot. Never rejects. */
  async perform(label: string, step: () => Promise<void>): Promise<void> {
    if (this.busy.value) return;
    this.busy.value = label;
    this.messages.clear();
    try {
      await step();
    } catch (error) {
      this.showError(error);
    } finally {
      this.busy.value = undefined;
    }
  }

  type(name: FieldName, text: string): void {
    this.settings.type(name, text);
    this.afterTyping("check");
  }

  /** The Data tab's fields are saved as soon as they are left. */
  commitDataFields(): Promise<void> {
    return this.edit(async () => {
      await this.settings.applyFields(DATA_FIELDS);
      await this.data.refresh(this.current);
    });
  }

  /** Not a long step, so that a setting can be corrected while a run is under way. */
  applySettings(): Promise<void> {
    return this.edit(async () => {
      this.data.check(this.current);
      this.refuseFaults();
      await this.settings.apply();
      if (!this.settings.unusable.value) this.messages.tell("success", "The settings are applied.");
    });
  }

  replaceSettings(): Promise<void> {
    return this.perform("Replacing the settings", async () => {
      this.refuseFaults();
      const text = "Those in the workbook will be lost, and its formulas will take the ones on the Settings tab.";
      if (!(await this.messages.ask({ title: "Replace the saved settings?", text, proceed: "Replace" }))) return;
      await this.settings.replace();
    });
  }

  /**
   * Reads the ranges afresh and saves the settings, so that the pane and the formulas agree.
   *
   * @throws CancelledError if either is at fault, after showing the problem and its tab.
   */
  async prepare(): Promise<PaneReport> {
    await this.inTurn(() => this.data.refresh(this.current));
    this.refuseFaults();
    for (const slot of slotsOf(this.current)) {
      const problem = this.problemOf(slot);
      if (problem) this.refuse("Data", `${INPUTS[slot].label}: ${problem}`, () => this.problemOf(slot) === problem);
    }
    const { paneReport } = this.data.reading.value;
    const firstError = (): string | undefined => this.data.errors().map(inPaneWords)[0];
    const error = firstError();
    if (!paneReport) this.refuse("Data", error!, () => firstError() === error);
    await this.settings.apply();
    return paneReport;
  }

  run(): Promise<void> {
    return this.perform("Running", async () => {
      const { signal: cancellation } = this.cancellation;
      const paneReport = await this.prepare();
      if (cancellation.aborted) return;
      this.results.value?.cancel();
      const results = (this.results.value = new Results(paneReport));
      this.tab.value = "Results";
      await results.load(results.sections[0]);
    });
  }

  /** Stops the pane's own work, and the runs that formulas started. */
  cancel(): void {
    this.cancellation.abort();
    this.cancellation = new AbortController();
    this.results.value?.cancel();
    runner.cancelAll();
  }

  private problemOf(slot: Slot): string | undefined {
    if (!slotsOf(this.current).includes(slot)) return undefined;
    const link = this.data.links.value[slot];
    const absence = isOptional(slot, this.current.kind) ? undefined : "Nothing is given yet.";
    return this.data.refusals.value[slot]?.reason ?? (link ? link.problem : absence);
  }

  private refuseFaults(): void {
    for (const [name, fault] of Object.entries(this.faults.value) as [FieldName, string][]) {
      if (isOfOtherJob(name, this.current)) continue;
      const problem = name === "layers" ? fault : `${FIELDS[name].label}: ${fault}`;
      const stands = (): boolean => this.faults.value[name] === fault && !isOfOtherJob(name, this.current);
      this.refuse(DATA_FIELDS.includes(name) ? "Data" : "Settings", problem, stands);
    }
  }

  protected afterTyping(step: "check" | "refresh"): void {
    clearTimeout(this.pending[step]);
    this.pending[step] = setTimeout(() => void this.edit(async () => this.data[step](this.current)), TYPING_MS);
  }

  /** Switches to the kind of data found in the files, and tells whether the present exposure must be removed. */
  protected async adopt({ kind, ranges }: FoundData): Promise<{ dropsExposure: boolean }> {
    if (!kind) return { dropsExposure: false };
    const before = this.current.kind ?? "split";
    // Keep an exposure that was given before any claims. Remove one that belonged to other claims.
    const servedOthers = this.data.links.value[slotsFor(before)[0]] && (kind !== before || kind === "single");
    this.settings.type("kind", kind === "split" ? "" : kind);
    // The option `cumulative` was set for the other kind of data, and would misread this kind.
    if (servedOthers && kind !== before) this.settings.type("cumulative", "");
    await this.settings.applyFields(DATA_FIELDS);
    return { dropsExposure: Boolean(servedOthers) && !ranges.exposure };
  }

  /** @param meanClaimWarning what else follows from clearing E[Z] */
  protected async mayUseExample(meanClaimWarning: string = ""): Promise<boolean> {
    const fields = this.settings.bookFields();
    const labels = fields.map((name) => `“${FIELDS[name].label}”`).join(", ");
    const sentences = [
      this.data.isEmpty(this.current) ? "" : "The pane will read the example in place of the data that it has now.",
      labels && `These settings will be cleared: ${labels}.`,
      fields.includes("meanClaim") ? meanClaimWarning : "",
    ];
    const text = sentences.filter(Boolean).join(" ");
    return !text || this.messages.ask({ title: "Use the example?", text, proceed: "Use it" });
  }

  /** Shows a problem and its tab, and cancels the step. The message goes when `stands` becomes false. */
  private refuse(tab: Tab, problem: string, stands: () => boolean): never {
    this.tab.value = tab;
    this.messages.message.value = { kind: "error", text: problem, stands };
    throw new CancelledError();
  }

  private inTurn(step: () => Promise<void>): Promise<void> {
    const done = this.lastEdit.then(step);
    this.lastEdit = done.catch(() => undefined);
    return done;
  }

  private showError(error: unknown): void {
    if (!(error instanceof CancelledError)) this.messages.tell("error", errorInPaneWords(error));
  }
}
