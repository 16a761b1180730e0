import type { FormulaContext } from "../../formulas/call.js";
import type { InputCell, InputRange } from "../../input/range.js";
import { CancelledError } from "../../runner/runner.js";
import type { SettingsStore } from "../settings.js";
import { absoluteAddress, type Area, areaAt } from "../sheets/area.js";
import { SheetPlan } from "../sheets/plan.js";
import { isPending } from "../workbook/answers.js";
import { inWorkbook, onSheet, readCells, type SheetBatch } from "../workbook/batch.js";
import { saveName } from "../workbook/links.js";
import { addSheet, fill } from "../workbook/write-sheet.js";

/** The apostrophe and the space test the quoting of addresses. */
const SHEET_NAME = "Schnieper's check";
export const HIDDEN_NAME = "_Schnieper_Check";
/** After one wait has timed out, the later waits are short. */
const PATIENCE_SECONDS = { first: 30, later: 5 };
const POLL_MS = 100;
/** Each formula has this many rows to spill into. */
const SPILL_ROWS = 40;

/** What the check needs of the pane. */
export interface Surroundings {
  context: FormulaContext;
  store: SettingsStore;
  /** How many of the workbook's events have reached the pane. */
  changesSeen(): number;
}

/** One item of the check. It throws if it fails. */
export type Item = (trial: Trial) => Promise<void>;

export function demand(holds: unknown, fault: string): asserts holds {
  if (!holds) throw new Error(fault);
}

export const textOf = (cell: InputCell): string =>
  cell === null ? "an empty cell" : typeof cell === "object" ? cell.error : String(cell);

/** One run of the check. It fills the scratch sheet from the top down, so that items never share cells. */
export class Trial {
  /** The name of the scratch sheet. The sheet is never shown, so the selection stays. */
  scratch?: string;
  private formerlyActive: string = "";
  private nextRow: number = 0;
  private patience: number = PATIENCE_SECONDS.first;

  constructor(readonly pane: Surroundings) {}

  get sheet(): string {
    demand(this.scratch, "Not tried, since there is no scratch sheet.");
    return this.scratch;
  }

  addSheet(): Promise<void> {
    return inWorkbook(async (context) => {
      const active = context.workbook.worksheets.getActiveWorksheet().load("name");
      await context.sync();
      this.formerlyActive = active.name;
      this.scratch = await addSheet(context, SHEET_NAME);
    });
  }

  /** Removes the hidden name, and then the sheet even if that failed. */
  removeSheet(): Promise<void> {
    return inWorkbook((context) => saveName(context, HIDDEN_NAME)).finally(() =>
      this.onSheet(async (context, sheet) => {
        const { worksheets } = context.workbook;
        const active = worksheets.getActiveWorksheet().load("name");
        const former = worksheets.getItemOrNullObject(this.formerlyActive);
        await context.sync();
        sheet.delete();
        if (active.name === this.sheet && !former.isNullObject) former.activate();
        await context.sync();
      }),
    );
  }

  onSheet<Result>(batch: SheetBatch<Result>): Promise<Result> {
    return onSheet(this.sheet, batch);
  }

  read(area: Area): Promise<InputCell[][]> {
    return inWorkbook((context) => readCells(context, { ...area, sheet: this.sheet }));
  }

  async put(cells: InputRange["cells"]): Promise<Area> {
    const plan = new SheetPlan("");
    const area = plan.put(this.takeRows(cells.length), 0, cells);
    plan.style(area, "input");
    plan.format(area.row, 0, [["#,##0.0"]]);
    await this.onSheet((context, sheet) => fill(context, sheet, plan));
    return area;
  }

  /** Writes ranges, and returns their addresses as a formula's arguments. */
  async putArguments(...ranges: InputRange["cells"][]): Promise<string> {
    const addresses: string[] = [];
    for (const cells of ranges) addresses.push(absoluteAddress(await this.put(cells)));
    return addresses.join(",");
  }

  /** Writes a formula, and waits for its answer. */
  async enter(
    formula: string,
    cell: Area = areaAt(this.takeRows(SPILL_ROWS), 0),
  ): Promise<{ cell: Area; value: InputCell }> {
    const plan = new SheetPlan("");
    plan.formula(cell.row, cell.column, `=${formula}`);
    await this.onSheet((context, sheet) => fill(context, sheet, plan));
    let value: InputCell = null;
    const isAnswered = async (): Promise<boolean> => !isPending((value = (await this.read(cell))[0][0]));
    await this.waitFor(isAnswered, () => `Still ${textOf(value)}`);
    return { cell, value };
  }

  async waitFor(isDone: () => boolean | Promise<boolean>, fault: () => string): Promise<void> {
    const seconds = this.patience;
    const deadline = Date.now() + 1000 * seconds;
    while (!(await isDone())) {
      if (this.pane.context.signal?.aborted) throw new CancelledError();
      if (Date.now() > deadline) {
        this.patience = PATIENCE_SECONDS.later;
        throw new Error(`${fault()} after ${seconds} s.`);
      }
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    }
  }

  private takeRows(rows: number): number {
    const row = this.nextRow;
    this.nextRow += rows + 1;
    return row;
  }
}
