import { type Signal, signal } from "@preact/signals";
import type { PaneReport } from "../../excel/pane-report.js";
import type { Settings } from "../../excel/settings.js";
import { absoluteAddress, type Area, areaAt, readable } from "../../excel/sheets/area.js";
import { exampleDataSheet, exampleSheet, importedSheet } from "../../excel/sheets/data-sheets.js";
import { insertableExhibits, standaloneFormula } from "../../excel/sheets/exhibit-formula.js";
import { type ReportChoice, reportSheet } from "../../excel/sheets/report-sheet.js";
import { areaOf, formatsOf } from "../../excel/sheets/tables.js";
import { anyUnrecognised, firstCell, isUnknownName } from "../../excel/workbook/answers.js";
import type { SheetArea } from "../../excel/workbook/batch.js";
import { findTargets } from "../../excel/workbook/find.js";
import { type Link, linkedTarget, readLinks, saveLinks, watchWorkbook } from "../../excel/workbook/links.js";
import { select, selectedTarget, type Target, targetOf, typedTarget } from "../../excel/workbook/references.js";
import { activeCell, countFilled, overwrite, refuseUnfitPlace } from "../../excel/workbook/write-cells.js";
import { writeSheet, type WrittenSheet } from "../../excel/workbook/write-sheet.js";
import { cellsOf } from "../../formulas/table.js";
import { INPUT_NAMES, INPUTS } from "../../input/inputs.js";
import { type BySlot, entriesOf, type Slot } from "../../input/slots.js";
import { asInputError, type Place } from "../../model/findings/findings.js";
import { ReportContext } from "../../report/context.js";
import type { Exhibit } from "../../report/exhibit.js";
import { isSame } from "./draft.js";
import { exampleFor } from "./example.js";
import { slotsOf } from "./fields.js";
import { dataIn, opened, optionsOf } from "./files.js";
import { Pane } from "./pane.js";

/** Larger ranges are read when they are used, not at every change in the workbook. */
const MOST_WATCHED_CELLS = 20_000;

/** Enough to learn the size of a table that Excel is to fill. */
const LAYOUT_REPLICATES = 1000;

const UNRECOGNISED =
  "Excel shows #NAME?: it does not recognise the add-in's formulas. Restart Excel, or take the figures as values.";

/** The pane beside a workbook. */
export class ExcelPane extends Pane {
  /** The latest self-check, as text. */
  readonly selfCheck: Signal<string | undefined> = signal();
  private changesSeen: number = 0;

  async start(): Promise<void> {
    await this.settings.load();
    void this.refresh();
    void this.edit(() => watchWorkbook(() => this.workbookChanged()));
  }

  /** Links a slot to a typed address or, without `text`, to the selection. Empty text removes the link. */
  link(slot: Slot, text?: string): Promise<void> {
    return this.edit(async () => {
      try {
        await saveLinks({ [slot]: await (text === undefined ? selectedTarget() : typedTarget(text)) });
        this.data.refuse(slot, undefined);
      } catch (error) {
        this.data.refuse(slot, { text, reason: asInputError(error).message });
      }
      await this.data.refresh(this.current);
    });
  }

  findRanges(): Promise<void> {
    return this.perform("Searching the sheet", async () => {
      const { targets, doubts } = await findTargets(optionsOf(this.current));
      await this.relink(targets);
      const text = ["Three ranges were found.", ...doubts, "Check that each is in its right place."].join(" ");
      this.messages.tell(doubts.length > 0 ? "warning" : "success", text);
    });
  }

  useExample(): Promise<void> {
    return this.perform("Inserting the example", async () => {
      if (!(await this.mayUseExample("Formulas in this workbook that leave out E[Z] will change with it."))) return;
      const { kind = "split" } = this.current;
      const { ranges, draft } = exampleFor(this.current);
      const { plan, areas } =
        kind === "split"
          ? await exampleSheet({ replicates: LAYOUT_REPLICATES }, this.context)
          : exampleDataSheet(ranges);
      const written = await writeSheet(plan);
      await this.settings.replaceBookFields(draft);
      // Ranges that the user gave for other data must not be used with the example.
      const further = INPUT_NAMES.filter((name) => INPUTS[name].range?.replacesField);
      await saveLinks(Object.fromEntries(further.map((name) => [name, undefined])));
      await this.linkSheet(written, areas, () => this.insertExampleValues());
    });
  }

  private insertExampleValues(): Promise<void> {
    return this.perform("Inserting the example", async () => {
      const { replicates, seed } = this.current;
      const { plan } = await exampleSheet({ replicates, seed }, this.context, false);
      const written = await writeSheet(plan);
      this.tellWritten(`The values are on the new sheet “${written.name}”.`, written);
    });
  }

  /** Copies the files' data to a new sheet, where formulas can reach them. */
  openFiles(files: readonly File[]): Promise<void> {
    return this.perform("Reading", async () => {
      const found = await dataIn(await opened(files), this.current);
      const sheet = importedSheet(found.ranges);
      const written = await writeSheet(sheet.plan);
      if ((await this.adopt(found)).dropsExposure) await saveLinks({ exposure: undefined });
      await this.linkSheet(written, sheet.areas);
    });
  }

  /** Selects a finding's cell. The range may have moved or changed since it was read. */
  show(slot: Slot, place: Place): Promise<void> {
    return this.edit(async () => {
      const known = (): Target | undefined => this.data.links.value[slot]?.target;
      const mayDiffer = this.data.unread.value || this.data.cellCount() <= MOST_WATCHED_CELLS;
      if (mayDiffer || !isSame(await linkedTarget(slot), known())) await this.data.refresh(this.current);
      const area = known()?.area;
      if (area && this.data.reading.value.findings.some((finding) => isSame(finding.place, place))) {
        await select({ ...area, ...areaAt(area.row + place.row, area.column + place.column) });
      } else this.messages.tell("info", "The data have changed, and were read again. The list is now up to date.");
    });
  }

  formulaOf(exhibit: Exhibit, paneReport: PaneReport): string {
    return standaloneFormula(exhibit, paneReport, !this.settings.unusable.value);
  }

  /** @param failed the cell where the same formula gave #NAME?, in place of the selected one */
  insertFormula(title: string, live: boolean, failed?: SheetArea): Promise<void> {
    return this.perform("Inserting", async () => {
      const { context } = this;
      const corner = failed ?? (await activeCell());
      const paneReport = await this.prepare();
      const offered = insertableExhibits(paneReport.report);
      const exhibit = offered.find((each) => each.title === title) ?? offered[0];
      const report = new ReportContext(paneReport.report, context);
      const table = await report.view(exhibit).table();
      const area = { ...corner, ...areaOf(table, corner.row, corner.column) };
      await refuseUnfitPlace(area, paneReport.links, live);
      const address = readable(absoluteAddress(area));
      const filled = (await countFilled(area)) - (failed && isUnknownName(await firstCell(failed)) ? 1 : 0);
      const inUse = filled === 1 ? "1 cell is in use" : `${filled} cells are in use`;
      const text = `The result needs ${address} on ${area.sheet}, where ${inUse}. Undo may not bring them back.`;
      if (filled > 0 && !(await this.messages.ask({ title: "Overwrite cells?", text, proceed: "Overwrite" }))) return;
      const content = live ? this.formulaOf(exhibit, paneReport) : cellsOf(table);
      await overwrite(area, content, formatsOf(table, report.decimals()));
      const written = { missing: [], formulas: live ? [area] : [] };
      const asValues = (): Promise<void> => this.insertFormula(title, false, corner);
      const name = report.view(exhibit).titled(exhibit.title);
      this.tellWritten(`${name}: inserted in ${address}.`, written, asValues, this.rangeWarnings(live));
    });
  }

  insertReport(choice: ReportChoice): Promise<void> {
    return this.perform("Writing the report", async () => {
      const { context } = this;
      const paneReport = await this.prepare();
      const plan = await reportSheet(paneReport, new ReportContext(paneReport.report, context), choice);
      const written = await writeSheet(plan);
      const text = `The report is on the new sheet “${written.name}”.`;
      const asValues = (): Promise<void> => this.insertReport({ ...choice, live: false });
      this.tellWritten(text, written, asValues, this.rangeWarnings(choice.live));
    });
  }

  runSelfCheck(): Promise<void> {
    return this.perform("Checking Excel", async () => {
      this.selfCheck.value = undefined;
      const { context, settings } = this;
      const { selfCheck } = await import(/* webpackChunkName: "self-check" */ "../../excel/self-check/run.js");
      this.selfCheck.value = await selfCheck({ context, store: settings.store, changesSeen: () => this.changesSeen });
    });
  }

  /** A formula whose run was cancelled shows an error until Excel calls it again. */
  override cancel(): void {
    super.cancel();
    const perform = (): void => void this.perform("Recalculating", () => this.settings.store.recalculate());
    const action = { label: "Recalculate", perform };
    this.messages.tell("info", "Cancelled. Any formula that was waiting shows #N/A.", action);
  }

  protected readLinks(settings: Settings): Promise<BySlot<Link>> {
    return readLinks(slotsOf(settings));
  }

  /** A formula gets only the used part of whole columns, since Excel would hand it a million rows. */
  private rangeWarnings(live: boolean): string[] {
    const fixed = Object.values(this.data.links.value).flatMap(({ target }) =>
      live && target?.lines ? [`${readable(target.reference)}, not all of ${readable(target.lines)}`] : [],
    );
    const warnings = this.data.leftOut();
    if (fixed.length > 0) {
      warnings.push(`Formulas read ${fixed.join("; ")}. To take in data that are added later, use an Excel table.`);
    }
    return warnings;
  }

  private tellWritten(
    text: string,
    { missing, formulas }: Omit<WrittenSheet, "name">,
    asValues?: () => Promise<void>,
    others: string[] = [],
  ): void {
    const refused = missing.length > 0 ? [`The sheet is kept, but Excel refused ${missing.join("; ")}.`] : [];
    const warnings = [...refused, ...others];
    this.messages.tell(warnings.length > 0 ? "warning" : "success", [text, ...warnings].join(" "));
    void anyUnrecognised(formulas).then((isUnrecognised) => {
      const action = asValues && { label: "Insert as values", perform: asValues };
      if (isUnrecognised) this.messages.tell("warning", [text, UNRECOGNISED, ...warnings].join(" "), action);
    });
  }

  private workbookChanged(): void {
    this.changesSeen++;
    if (this.data.cellCount() > MOST_WATCHED_CELLS) this.data.unread.value = true;
    else this.afterTyping("refresh");
  }

  private async relink(targets: BySlot<Target>): Promise<void> {
    await saveLinks(targets);
    for (const [slot] of entriesOf(targets)) this.data.refuse(slot, undefined);
    await this.refresh();
  }

  private async linkSheet(written: WrittenSheet, areas: BySlot<Area>, asValues?: () => Promise<void>): Promise<void> {
    const { name } = written;
    await this.relink(
      Object.fromEntries(entriesOf(areas).map(([slot, area]) => [slot, targetOf({ ...area, sheet: name })])),
    );
    this.tellWritten(`The data are on the new sheet “${name}”.`, written, asValues);
  }
}
