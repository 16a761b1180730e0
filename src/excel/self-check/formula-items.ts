// What formulas are given and what they give, on the paper's data. A fault's text never quotes the user's settings.
import { DEFAULT_SEED } from "../../analysis/distribution/simulator.js";
import { evaluateFormula } from "../../formulas/evaluate.js";
import type { Table } from "../../formulas/table.js";
import type { Argument, InputCell, InputRange } from "../../input/range.js";
import { exampleRanges } from "../../report/examples/paper.js";
import { absoluteAddress, type Area, areaAt, readable } from "../sheets/area.js";
import { withDecimalPoint } from "../sheets/formula-text.js";
import { probeSettings } from "../workbook-storage.js";
import { demand, type Item, textOf, type Trial } from "./trial.js";

const { newClaims, decrease, exposure } = exampleRanges();
const WITH_BLANKS = [newClaims.cells, decrease.cells, exposure.cells];
/** With zeros past the diagonal, so that a fault in blanks fails one item alone. */
const BOOK: InputRange["cells"][] = WITH_BLANKS.map((cells) => cells.map((row) => row.map((cell) => cell ?? 0)));
const REPLICATES = 2000;

function inPane({ pane }: Trial, name: string, ...others: Argument[]): Promise<Table> {
  return evaluateFormula(name, [...BOOK, ...others], pane.context);
}

/** Excel may keep no more than 15 digits. */
function demandSame(cell: InputCell, expected: Table[number][number]): void {
  const isNear = typeof cell === "number" && Math.abs(cell - +expected) <= 1e-12 * Math.abs(+expected);
  demand(isNear || (cell ?? "") === expected, `Expected ${expected}, but found ${textOf(cell)}.`);
}

async function demandTable(trial: Trial, corner: Area, table: Table): Promise<void> {
  const cells = await trial.read({ ...corner, rows: table.length, columns: table[0].length });
  table.forEach((row, i) => row.forEach((expected, j) => demandSame(cells[i][j], expected)));
}

export const FORMULA_ITEMS: Record<string, Item> = {
  async "SCHNIEPER formulas"(trial) {
    const { value } = await trial.enter(`SCHNIEPER.RESERVE(${await trial.putArguments(...BOOK)})`);
    demandSame(value, (await inPane(trial, "SCHNIEPER.RESERVE"))[0][0]);
  },

  async "CT formulas"(trial) {
    const book = await trial.putArguments(...BOOK);
    const { cell } = await trial.enter(`CT.BOOTSTRAP(${book},1,${REPLICATES},1,{0.5,0.995})`);
    await demandTable(trial, cell, await inPane(trial, "CT.BOOTSTRAP", 1, REPLICATES, 1, [0.5, 0.995]));
  },

  async Spills(trial) {
    const { cell } = await trial.enter(`SCHNIEPER.SUMMARY(${await trial.putArguments(...BOOK)})`);
    const table = await inPane(trial, "SCHNIEPER.SUMMARY");
    await demandTable(trial, cell, table);
    demandSame((await trial.enter(`ROWS(${absoluteAddress(cell)}#)`)).value, table.length);
  },

  async "Blank cells"(trial) {
    const { value } = await trial.enter(`SCHNIEPER.RESERVE(${await trial.putArguments(...WITH_BLANKS, [[null]])})`);
    demandSame(value, (await inPane(trial, "SCHNIEPER.RESERVE"))[0][0]);
  },

  async "Error cells"(trial) {
    const spoilt = await trial.put(BOOK[0]);
    const { cell: culprit } = await trial.enter("NA()", areaAt(spoilt.row + 2, 2));
    const others = await trial.putArguments(...BOOK.slice(1));
    const { cell, value } = await trial.enter(`SCHNIEPER.CHECK(${absoluteAddress(spoilt)},${others})`);
    demand(value === "Kind", `Expected a list of findings, but found ${textOf(value)}.`);
    const findings = await trial.read({ ...cell, rows: 10, columns: 3 });
    const address = readable(absoluteAddress(culprit));
    const isNamed = findings.some((row) => row[0] === "Error" && row.map(textOf).join().includes(address));
    demand(isNamed, `No error names the cell ${address}.`);
  },

  async "Decimal mark in options"(trial) {
    const tail = withDecimalPoint(await trial.putArguments([[1.05]]));
    const { value } = await trial.enter(`SCHNIEPER.RESERVE(${await trial.putArguments(...BOOK)},"tail="&${tail})`);
    demandSame(value, (await inPane(trial, "SCHNIEPER.RESERVE", "tail=1.05"))[0][0]);
  },

  /** The user's settings are only read: changing one would recalculate the whole workbook. */
  async Settings(trial) {
    await probeSettings();
    const saved = await trial.pane.store.load();
    if (saved.state !== "ok") throw new Error(saved.problem);
    const { cell, value } = await trial.enter(`CT.INFO(${await trial.putArguments(...BOOK)},1,${REPLICATES})`);
    demandSame(value, "Item");
    const seed = (await trial.read({ ...cell, rows: 20, columns: 2 })).find(([item]) => item === "Seed")?.[1];
    demand(seed === (saved.settings.seed ?? DEFAULT_SEED), "A formula without a seed did not take the pane's.");
  },

  async "Runs shared with the pane"(trial) {
    const book = await trial.putArguments(...BOOK);
    let hasRun = false;
    const stop = trial.pane.context.runner.watch((runs) => (hasRun ||= runs.length > 0));
    // An earlier check's run would come from the cache.
    const seed = 2 + (Date.now() % 1e9);
    const { value } = await trial.enter(`CT.SUMMARY(${book},1,${REPLICATES},${seed})`).finally(stop);
    demandSame(value, "Origin");
    demand(hasRun, "The pane did not see the formula's run.");
  },
};
