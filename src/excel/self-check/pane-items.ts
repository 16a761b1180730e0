// What the pane itself asks of Excel.
import { quoteSheet } from "../../input/address.js";
import { startWorker } from "../../runner/browser.js";
import { absoluteAddress, type Area, areaAt } from "../sheets/area.js";
import { inWorkbook, rangeAt } from "../workbook/batch.js";
import { saveName, storedTarget } from "../workbook/links.js";
import { typedTarget } from "../workbook/references.js";
import { countFilled, touchesTable } from "../workbook/write-cells.js";
import { addChart } from "../workbook/write-chart.js";
import { layOutPage, markTotals } from "../workbook/write-sheet.js";
import { demand, HIDDEN_NAME, type Item, textOf, type Trial } from "./trial.js";

const FIGURES = [
  ["Origin", "Amount"],
  [1, 10],
  [2, 30],
];

/** Demands that the hidden name refers to this area of the scratch sheet. Returns whether the name is visible. */
function demandNameAt({ sheet }: Trial, area: Area): Promise<boolean> {
  return inWorkbook(async (context) => {
    const name = context.workbook.names.getItem(HIDDEN_NAME).load(["formula", "visible"]);
    await context.sync();
    const target = await storedTarget(context, name);
    const found = target ? absoluteAddress(target.area, target.area.sheet) : "no cells";
    demand(found === absoluteAddress(area, sheet), `Expected ${absoluteAddress(area)}, but found ${found}.`);
    return name.visible;
  });
}

/** Gives the text as a user would in a range's field, and reads it back from a new hidden name. */
async function demandKept(trial: Trial, text: string, area: Area): Promise<void> {
  const target = await typedTarget(text);
  await inWorkbook((context) => saveName(context, HIDDEN_NAME));
  await inWorkbook((context) => saveName(context, HIDDEN_NAME, target));
  await demandNameAt(trial, area);
}

export const PANE_ITEMS: Record<string, Item> = {
  /** A run would not show this fault, since it falls back on the page's own thread. */
  async Workers(trial) {
    let hasStarted: boolean | undefined;
    const worker = startWorker(
      () => (hasStarted = true),
      () => (hasStarted = false),
    );
    const isKnown = (): boolean => hasStarted !== undefined;
    await trial.waitFor(isKnown, () => "No worker had started").finally(() => worker.stop());
    demand(hasStarted, "A worker could not start, so simulations will be slow.");
  },

  async "Text stays text"(trial) {
    const texts = ["=1+1", "2019-01", "99.5%", "+B"];
    const [found] = await trial.read(await trial.put([texts]));
    texts.forEach((text, k) => demand(found[k] === text, `${text} came back as ${textOf(found[k])}.`));
  },

  async "Change events"(trial) {
    const before = trial.pane.changesSeen();
    await trial.put([[1]]);
    const isSeen = (): boolean => trial.pane.changesSeen() > before;
    await trial.waitFor(isSeen, () => "No event had reached the pane");
  },

  async Charts(trial) {
    const { row } = await trial.put(FIGURES);
    const series = [{ name: "Amount", values: areaAt(row + 1, 1, 2), colour: "#107C41" }];
    const [x, position] = [areaAt(row + 1, 0, 2), areaAt(row, 12, 9, 5)];
    for (const type of ["columns", "scatter"] as const) {
      const chart = { type, title: type, xTitle: "Origin", yTitle: "Amount", x, series, position };
      await trial.onSheet((context, sheet) => addChart(context, sheet, chart));
    }
  },

  async "Conditional formats"(trial) {
    const area = await trial.put(FIGURES);
    await trial.onSheet((context, sheet) => markTotals(context, sheet, [area]));
  },

  async "Page layout"(trial) {
    const area = await trial.put(FIGURES);
    await trial.onSheet((context, sheet) => layOutPage(context, sheet, area));
  },

  async "A spill as a range"(trial) {
    const { cell } = await trial.enter("{1,2,3}");
    const area = { ...cell, columns: 3, sheet: trial.sheet };
    await demandKept(trial, `${quoteSheet(area.sheet)}!${absoluteAddress(cell)}#`, area);
    demand((await countFilled(area)) === 3, "Spilled cells do not count as in use.");
  },

  async "A table as a range"(trial) {
    const area = await trial.put(FIGURES);
    const name = await trial.onSheet(async (context, sheet) => {
      const table = sheet.tables.add(rangeAt(sheet, area), true).load("name");
      await context.sync();
      return table.name;
    });
    await demandKept(trial, name, area);
    demand(await touchesTable({ ...area, sheet: trial.sheet }), "The table was not detected under its cells.");
  },

  /** This comes last, since it inserts a row above every cell and renames the sheet. */
  async "Hidden names"(trial) {
    const area = await trial.put(FIGURES);
    await demandKept(trial, absoluteAddress(area, trial.sheet), area);
    const name = `${trial.sheet} ${Date.now() % 1e6}`;
    await trial.onSheet(async (context, sheet) => {
      sheet.getRange("1:1").insert("Down");
      await context.sync();
      sheet.name = name;
      await context.sync();
    });
    trial.scratch = name;
    const isVisible = await demandNameAt(trial, { ...area, row: area.row + 1 });
    demand(!isVisible, "The name is not hidden.");
  },
};
