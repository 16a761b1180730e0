import { type Finding, InputError } from "../../model/findings/findings.js";
import { counted } from "../../model/lists.js";
import type { Grid, Position } from "./grid.js";

const MOST_FAULTS = 100;

/** Reads cells as amounts, and collects the errors and notes on them. */
export class AmountReader {
  private readonly faults: Finding[] = [];
  private readonly blanks = new Map<Grid, { position?: Position; detail?: string; count: number }>();

  /** @param position undefined where a long table has no row */
  read(grid: Grid, position: Position | undefined, detail?: () => string): number {
    const amount = position ? grid.amount(...position) : 0;
    if (typeof amount !== "number") {
      if (this.faults.push(grid.finding("bad-amount", position, amount, detail?.())) === MOST_FAULTS) this.finish();
      return 0;
    }
    if (amount === 0 && (!position || grid.isBlank(...position))) {
      if (!this.blanks.has(grid)) this.blanks.set(grid, { position, detail: detail?.(), count: 0 });
      this.blanks.get(grid)!.count++;
    }
    return amount;
  }

  /** The notes on blanks. @throws InputError with the cells that are no amounts. */
  finish(): Finding[] {
    if (this.faults.length > 0) throw new InputError(this.faults);
    return [...this.blanks].map(([grid, { position, detail, count }]) => {
      const others = count > 1 ? `, here and in ${counted(count - 1, "more cell")}` : "";
      const what = position ? "a blank or a dash" : "a missing row";
      return grid.finding("blank-as-zero", position, `${what} is read as 0${others}.`, detail);
    });
  }
}
