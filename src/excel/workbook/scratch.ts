// The self-check's calls to Office. They go through the code that writes reports and keeps ranges.
import type { InputCell } from "../../input/range.js";
import type { Area } from "../sheets/area.js";
import type { ChartPlan, SheetPlan } from "../sheets/plan.js";
import { inWorkbook, rangeAt, readCells } from "./batch.js";
import { nameFormula, storedTarget } from "./links.js";
import type { Target } from "./references.js";
import { addChart } from "./write-chart.js";
import { addSheet, fill, layOutPage, markTotals } from "./write-sheet.js";

const HIDDEN_NAME = "_Schnieper_Check";

/** Excel's build and locale. An older Excel may not tell them all. */
export async function describeExcel(): Promise<string[]> {
  const { diagnostics, displayLanguage, contentLanguage } = Office.context;
  const habits = await inWorkbook(async (context) => {
    const application = context.workbook.application.load(["decimalSeparator", "calculationMode"]);
    await context.sync();
    return `Decimal mark: "${application.decimalSeparator}"; calculation: ${application.calculationMode}`;
  }).catch(() => "Decimal mark: unknown");
  return [
    `Excel: ${diagnostics?.version ?? "unknown build"} on ${diagnostics?.platform ?? "an unknown platform"}`,
    `Language: ${displayLanguage}; editing: ${contentLanguage}`,
    habits,
  ];
}

/** A sheet and a hidden name that last as long as the check. The sheet is never shown, so the selection stays. */
export class Scratch {
  private constructor(
    public name: string,
    private readonly formerlyActive: string,
  ) {}

  static add(name: string): Promise<Scratch> {
    return inWorkbook(async (context) => {
      const active = context.workbook.worksheets.getActiveWorksheet().load("name");
      await context.sync();
      return new Scratch((await addSheet(context, name)).name, active.name);
    });
  }

  write(plan: SheetPlan): Promise<void> {
    return this.onSheet((context, sheet) => fill(context, sheet, plan));
  }

  read(area: Area): Promise<InputCell[][]> {
    return inWorkbook((context) => readCells(context, { ...area, sheet: this.name }));
  }

  addChart(plan: ChartPlan): Promise<void> {
    return this.onSheet((context, sheet) => addChart(context, sheet, plan));
  }

  markTotals(area: Area): Promise<void> {
    return this.onSheet((context, sheet) => markTotals(context, sheet, [area]));
  }

  layOutPage(printed: Area): Promise<void> {
    return this.onSheet((context, sheet) => layOutPage(context, sheet, printed));
  }

  /** Returns the name that Excel gave the table. */
  addTable(area: Area): Promise<string> {
    return this.onSheet(async (context, sheet) => {
      const table = sheet.tables.add(rangeAt(sheet, area), true).load("name");
      await context.sync();
      return table.name;
    });
  }

  /** Inserts a row on top, and renames the sheet. */
  shift(): Promise<void> {
    return this.onSheet(async (context, sheet) => {
      const name = `${this.name} ${Date.now() % 1e6}`;
      sheet.getRange("1:1").insert("Down");
      await context.sync();
      sheet.name = name;
      await context.sync();
      this.name = name;
    });
  }

  /** Keeps a target in the hidden name, as the pane keeps the user's ranges. */
  remember(target: Target): Promise<void> {
    return inWorkbook(async (context) => {
      await forget(context);
      context.workbook.names.add(HIDDEN_NAME, nameFormula(target)).visible = false;
      await context.sync();
    });
  }

  recall(): Promise<{ target?: Target; visible: boolean }> {
    return inWorkbook(async (context) => {
      const name = context.workbook.names.getItem(HIDDEN_NAME).load(["formula", "visible"]);
      await context.sync();
      return { visible: name.visible, target: await storedTarget(context, name) };
    });
  }

  /** The sheet goes even if the name will not. */
  remove(): Promise<void> {
    return inWorkbook(forget).finally(() =>
      this.onSheet(async (context, sheet) => {
        const { worksheets } = context.workbook;
        const active = worksheets.getActiveWorksheet().load("name");
        const former = worksheets.getItemOrNullObject(this.formerlyActive);
        await context.sync();
        sheet.delete();
        if (active.name === this.name && !former.isNullObject) former.activate();
        await context.sync();
      }),
    );
  }

  private onSheet<Result>(
    batch: (context: Excel.RequestContext, sheet: Excel.Worksheet) => Promise<Result>,
  ): Promise<Result> {
    return inWorkbook((context) => batch(context, context.workbook.worksheets.getItem(this.name)));
  }
}

async function forget(context: Excel.RequestContext): Promise<void> {
  const name = context.workbook.names.getItemOrNullObject(HIDDEN_NAME);
  await context.sync();
  if (!name.isNullObject) name.delete();
  await context.sync();
}
