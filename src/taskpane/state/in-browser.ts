import { type Signal, signal } from "@preact/signals";
import type { InputRange } from "../../input/range.js";
import { InputError } from "../../model/findings.js";
import type { Settings, SettingsStore } from "../../excel/settings.js";
import type { Runner } from "../../runner/runner.js";
import { type BySlot, entriesOf, type Slot, slotsFor } from "../../input/slots.js";
import { exampleSlots } from "../../excel/sheets/data-sheets.js";
import type { Link } from "../../excel/workbook/links.js";
import { opened, type OpenedFile, pastedRange, rangeIn, rangesIn, readingOptions } from "./files.js";
import { Pane } from "./pane.js";

/** Pasted text, a file for one slot, or files that are searched for all of them. */
export type Given = { text: string } | { file: OpenedFile } | { files: OpenedFile[] };

/** The pane in a plain browser, where the data are pasted or come from files. */
export class BrowserPane extends Pane {
  readonly given: Signal<BySlot<Given>> = signal({});
  /** Files are parsed again only when the reading options change. */
  private readonly parsed = new WeakMap<Given, { options: string; ranges: Promise<BySlot<InputRange>> }>();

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
      await this.settings.clearBookFields();
      const asText = ({ cells }: InputRange): string => cells.map((row) => row.join("\t").trimEnd()).join("\n");
      const pasted = entriesOf(exampleSlots()).map(([slot, range]) => [slot, { text: asText(range) }]);
      this.given.value = Object.fromEntries(pasted);
      await this.refresh();
    });
  }

  openFiles(chosen: readonly File[], slot?: Slot): Promise<void> {
    return this.perform("Reading", async () => {
      const files = await opened(chosen);
      const given = slot ? { file: files[0] } : { files };
      // Files that cannot be read are kept all the same: a reading option may be all that they need.
      const found = await this.parse(given, slot).then(Object.keys, () => slotsFor(this.current.listing));
      const replaced = slot ? [slot] : found;
      this.given.value = { ...this.given.value, ...Object.fromEntries(replaced.map((each) => [each, given])) };
      await this.refresh();
    });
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
      const page = { title: "Claims reserve by Schnieper's model", sections };
      save(renderPage(document.implementation.createHTMLDocument(), page));
    });
  }

  private async fetch(settings: Settings): Promise<BySlot<Link>> {
    const links: BySlot<Link> = {};
    for (const slot of slotsFor(settings.listing)) {
      const given = this.given.value[slot];
      try {
        const range = given && (await this.parse(given, slot, settings))[slot];
        if (range) links[slot] = { range };
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        links[slot] = { problem: error.message };
      }
    }
    return links;
  }

  private parse(given: Given, slot?: Slot, settings: Settings = this.current): Promise<BySlot<InputRange>> {
    const options = `${readingOptions(settings)} ${settings.listing}`;
    if (this.parsed.get(given)?.options !== options) {
      const ranges = "files" in given ? rangesIn(given.files, settings) : parseOne(given, slot!, settings);
      this.parsed.set(given, { options, ranges });
    }
    return this.parsed.get(given)!.ranges;
  }
}

async function parseOne(
  given: Exclude<Given, { files: unknown }>,
  slot: Slot,
  settings: Settings,
): Promise<BySlot<InputRange>> {
  return {
    [slot]: "file" in given ? await rangeIn(given.file, slot, settings) : await pastedRange(given.text, settings),
  };
}
