// What the pane itself asks of Excel.
import { quoteSheet } from "../../input/address.js";
import { startWorker } from "../../runner/browser.js";
import { absoluteAddress, type Area, areaAt } from "../sheets/area.js";
import { type Target, typedTarget } from "../workbook/references.js";
import { countFilled, touchesTable } from "../workbook/write-cells.js";
import type { Item } from "./formula-items.js";
import { demand, textOf, type Trial } from "./trial.js";

const FIGURES = [
  ["Origin", "Amount"],
  [1, 10],
  [2, 30],
];

function demandAt({ sheet }: Trial, target: Target | undefined, area: Area): void {
  const found = target ? absoluteAddress(target.area, target.area.sheet) : "no cells";
  demand(found === absoluteAddress(area, sheet.name), `Expected ${absoluteAddress(area)}, but found ${found}.`);
}

/** Gives the text as a user would in a range's field, and reads it back from a hidden name. */
async function demandKept(trial: Trial, text: string, area: Area): Promise<void> {
  await trial.sheet.remember(await typedTarget(text));
  demandAt(trial, (await trial.sheet.recall()).target, area);
}

export const PANE_ITEMS: Record<string, Item> = {
  /** Runs would not tell, since they fall back on the page's own thread. */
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
    const [found] = await trial.sheet.read(await trial.put([texts]));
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
    const chart = {
      xTitle: "Origin",
      yTitle: "Amount",
      x: areaAt(row + 1, 0, 2),
      series,
      position: areaAt(row, 12, 9, 5),
    };
    for (const type of ["columns", "scatter"] as const) await trial.sheet.addChart({ ...chart, type, title: type });
  },

  async "Conditional formats"(trial) {
    await trial.sheet.markTotals(await trial.put(FIGURES));
  },

  async "Page layout"(trial) {
    await trial.sheet.layOutPage(await trial.put(FIGURES));
  },

  async "A spill as a range"(trial) {
    const { cell } = await trial.enter("{1,2,3}");
    const area = { ...cell, columns: 3, sheet: trial.sheet.name };
    await demandKept(trial, `${quoteSheet(area.sheet)}!${absoluteAddress(cell)}#`, area);
    demand((await countFilled(area)) === 3, "Spilled cells do not count as in use.");
  },

  async "A table as a range"(trial) {
    const area = await trial.put(FIGURES);
    await demandKept(trial, await trial.sheet.addTable(area), area);
    demand(await touchesTable({ ...area, sheet: trial.sheet.name }), "The table was not detected under its cells.");
  },

  /** Last, since it moves every cell. */
  async "Hidden names"(trial) {
    const area = await trial.put(FIGURES);
    await demandKept(trial, absoluteAddress(area, trial.sheet.name), area);
    await trial.sheet.shift();
    const { target, visible } = await trial.sheet.recall();
    demand(!visible, "The name is not hidden.");
    demandAt(trial, target, { ...area, row: area.row + 1 });
  },
};
