import { type Signal, signal } from "@preact/signals";
import type { Settings } from "../../excel/settings.js";
import type { Link } from "../../excel/workbook/links.js";
import type { FoundData } from "../../input/files/find-data.js";
import type { InputRange } from "../../input/range.js";
import { type BySlot, entriesOf, type Slot, slotsFor } from "../../input/slots.js";
import { asInputError, ignoreInputError, InputError } from "../../model/findings/findings.js";
import { aboutOf } from "../../report/about.js";
import { provenanceOf } from "../../report/record/record.js";
import { exampleFor } from "./example.js";
import { slotsOf } from "./fields.js";
import { dataIn, opened, type OpenedFile, pastedRange, rangeIn, readingOptions } from "./files.js";
import { Pane } from "./pane.js";
import { errorInPaneWords } from "./wording.js";

/** Where a slot's data come from: pasted text, or files. With `isForAllSlots`, the files are searched for every slot. */
type DataSource = { text: string; files?: never } | { text?: never; files: OpenedFile[]; isForAllSlots?: true };

/** The pane in a plain browser, where the data are pasted or come from files. */
export class BrowserPane extends Pane {
  readonly sources: Signal<BySlot<DataSource>> = signal({});
  /** Files are parsed again only when the reading options change. */
  private readonly parsed = new WeakMap<DataSource, { options: string; data: Promise<FoundData> }>();

  async start(): Promise<void> {
    await this.settings.load();
    // The front page's link. Not awaited, so that the pane shows while the example runs.
    if (new URLSearchParams(location.search).has("example")) void this.useExample().then(() => this.run());
  }

  give(slot: Slot, source: DataSource | undefined): void {
    this.sources.value = { ...this.sources.value, [slot]: source };
    this.afterTyping("refresh");
  }

  useExample(): Promise<void> {
    return this.perform("Loading the example", async () => {
      if (!(await this.mayUseExample())) return;
      const { ranges, draft } = exampleFor(this.current);
      await this.settings.replaceBookFields(draft);
      const asText = ({ cells }: InputRange): string => cells.map((row) => row.join("\t").trimEnd()).join("\n");
      const pasted = entriesOf(ranges).map(([slot, range]) => [slot, { text: asText(range) }]);
      this.sources.value = Object.fromEntries(pasted);
      await this.refresh();
    });
  }

  openFiles(chosen: readonly File[], slot?: Slot): Promise<void> {
    return this.perform("Reading", async () => {
      const files = await opened(chosen);
      const added = slot ? { [slot]: { files } } : await this.recognise(files);
      this.sources.value = { ...this.sources.value, ...added };
      await this.refresh();
    });
  }

  private async recognise(files: OpenedFile[]): Promise<BySlot<DataSource>> {
    const source: DataSource = { files, isForAllSlots: true };
    const inSlots = (slots: readonly string[]): BySlot<DataSource> =>
      Object.fromEntries(slots.map((slot) => [slot, source]));
    const found = await dataIn(files, this.current).catch(ignoreInputError);
    // Files that cannot be read are kept all the same: a reading option may be all that they need.
    if (!found) return inSlots(slotsFor(this.current.kind));
    const { dropsExposure } = await this.adopt(found);
    this.parsed.set(source, { options: readingOptions(this.current), data: Promise.resolve(found) });
    return { ...(dropsExposure && { exposure: undefined }), ...inSlots(Object.keys(found.ranges)) };
  }

  /** Saves the results as one page. A section that is computed on request is included only if it was requested. */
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
      const provenance = provenanceOf(results.paneReport.report, aboutOf(this.current), "entered in the pane");
      const page = standalonePage(results.context, provenance, sections);
      save(renderPage(document.implementation.createHTMLDocument(), page));
    });
  }

  protected async readLinks(settings: Settings): Promise<BySlot<Link>> {
    const links: BySlot<Link> = {};
    for (const slot of slotsOf(settings)) {
      const source = this.sources.value[slot];
      try {
        const range = source && (await this.parse(source, slot, settings));
        if (range) links[slot] = { range };
      } catch (error) {
        links[slot] = { problem: errorInPaneWords(asInputError(error)) };
      }
    }
    return links;
  }

  private async parse(source: DataSource, slot: Slot, settings: Settings): Promise<InputRange | undefined> {
    const options = readingOptions(settings);
    if (this.parsed.get(source)?.options !== options) {
      this.parsed.set(source, { options, data: dataInSource(source, slot, settings) });
    }
    const { kind, ranges } = await this.parsed.get(source)!.data;
    if (ranges[slot] || !kind || slot === "exposure") return ranges[slot];
    throw new InputError("With these reading options, the files hold another kind of data. Open them again.");
  }
}

async function dataInSource(source: DataSource, slot: Slot, settings: Settings): Promise<FoundData> {
  if (source.files && source.isForAllSlots) return dataIn(source.files, settings);
  const range = await (source.files ? rangeIn(source.files[0], slot, settings) : pastedRange(source.text, settings));
  return { kind: undefined, ranges: { [slot]: range } };
}
