import { type Signal, signal } from "@preact/signals";
import type { InputRange } from "../../input/range.js";
import type { FoundData } from "../../input/files/find-data.js";
import { aboutOf } from "../../report/about.js";
import { provenanceOf } from "../../report/record/record.js";
import { asInputError, InputError } from "../../model/findings/findings.js";
import type { Settings, SettingsStore } from "../../excel/settings.js";
import type { Runner } from "../../runner/runner.js";
import { type BySlot, entriesOf, type Slot, slotsFor } from "../../input/slots.js";
import type { Link } from "../../excel/workbook/links.js";
import { exampleFor } from "./example.js";
import { slotsOf } from "./fields.js";
import { dataIn, opened, type OpenedFile, pastedRange, rangeIn, readingOptions } from "./files.js";
import { Pane } from "./pane.js";
import { errorInPaneWords } from "./wording.js";

/** Pasted text, a file for one slot, or files that are searched for all of them. */
export type Given = { text: string } | { file: OpenedFile } | { files: OpenedFile[] };

/** The pane in a plain browser, where the data are pasted or come from files. */
export class BrowserPane extends Pane {
  readonly given: Signal<BySlot<Given>> = signal({});
  /** Files are parsed again only when the reading options change. */
  private readonly parsed = new WeakMap<Given, { options: string; data: Promise<FoundData> }>();

  constructor(runner: Runner, store: SettingsStore) {
    super(runner, store, (settings) => this.fetch(settings));
  }

  async start(): Promise<void> {
    await this.settings.load();
    // The front page's link. Not awaited, so that the pane shows while the example runs.
    if (new URLSearchParams(location.search).has("example")) void this.useExample().then(() => this.run());
  }

  give(slot: Slot, given: Given | undefined): void {
    this.given.value = { ...this.given.value, [slot]: given };
    this.afterTyping("refresh");
  }

  useExample(): Promise<void> {
    return this.perform("Loading the example", async () => {
      if (!(await this.mayUseExample())) return;
      const { ranges, draft } = exampleFor(this.current);
      await this.settings.replaceBookFields(draft);
      const asText = ({ cells }: InputRange): string => cells.map((row) => row.join("\t").trimEnd()).join("\n");
      const pasted = entriesOf(ranges).map(([slot, range]) => [slot, { text: asText(range) }]);
      this.given.value = Object.fromEntries(pasted);
      await this.refresh();
    });
  }

  openFiles(chosen: readonly File[], slot?: Slot): Promise<void> {
    return this.perform("Reading", async () => {
      const files = await opened(chosen);
      const given = slot ? { [slot]: { file: files[0] } } : await this.recognise(files);
      this.given.value = { ...this.given.value, ...given };
      await this.refresh();
    });
  }

  private async recognise(files: OpenedFile[]): Promise<BySlot<Given>> {
    const given = { files };
    const inSlots = (slots: readonly string[]): BySlot<Given> => Object.fromEntries(slots.map((slot) => [slot, given]));
    const found = await dataIn(files, this.current).catch((error: unknown) => void asInputError(error));
    // Files that cannot be read are kept all the same: a reading option may be all that they need.
    if (!found) return inSlots(slotsFor(this.current.kind));
    const { dropsExposure } = await this.adopt(found);
    this.parsed.set(given, { options: readingOptions(this.current), data: Promise.resolve(found) });
    return { ...(dropsExposure && { exposure: undefined }), ...inSlots(Object.keys(found.ranges)) };
  }

  /** Every section that needs no request, and those that were asked for, as one page. */
  savePage(save: (html: string) => void): Promise<void> {
    return this.perform("Writing the page", async () => {
      const results = this.results.value!;
      const sections = [];
      for (const section of results.sections) {
        if (section.onRequest && results.stateOf(section) === "idle") continue;
        const blocks = await results.load(section);
        if (!Array.isArray(blocks)) return;
        sections.push({ section, blocks });
      }
      const { renderPage } = await import("../../report/page.js");
      const { standalonePage } = await import("../../report/record/saved.js");
      const { report } = results.inputs;
      const provenance = provenanceOf(report, aboutOf(this.current), "entered in the pane");
      const page = standalonePage(report, results.context, provenance, sections);
      save(renderPage(document.implementation.createHTMLDocument(), page));
    });
  }

  private async fetch(settings: Settings): Promise<BySlot<Link>> {
    const links: BySlot<Link> = {};
    for (const slot of slotsOf(settings)) {
      const given = this.given.value[slot];
      try {
        const range = given && (await this.parse(given, slot, settings));
        if (range) links[slot] = { range };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        links[slot] = { problem: errorInPaneWords(error) };
      }
    }
    return links;
  }

  private async parse(given: Given, slot: Slot, settings: Settings): Promise<InputRange | undefined> {
    const options = readingOptions(settings);
    if (this.parsed.get(given)?.options !== options) {
      const data = "files" in given ? dataIn(given.files, settings) : parseOne(given, slot, settings);
      this.parsed.set(given, { options, data });
    }
    const { kind, ranges } = await this.parsed.get(given)!.data;
    if (ranges[slot] || !kind || slot === "exposure") return ranges[slot];
    throw new InputError("With these reading options, the files hold another kind of data. Open them again.");
  }
}

async function parseOne(given: Exclude<Given, { files: unknown }>, slot: Slot, settings: Settings): Promise<FoundData> {
  const range = "file" in given ? await rangeIn(given.file, slot, settings) : await pastedRange(given.text, settings);
  return { kind: undefined, ranges: { [slot]: range } };
}
