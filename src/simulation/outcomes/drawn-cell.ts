import type { RandomStream } from "../../random/stream.js";
import type { Bootstrap } from "../methods/bootstrap.js";
import { addRow, emptyRows, type Row, subtractFrom } from "../rows.js";

/** The opening C, D and N of the cell that was drawn last. */
export class DrawnCell {
  readonly opening: Row;
  readonly decrease: Row;
  readonly fresh: Row;

  constructor(width: number) {
    [this.opening, this.decrease, this.fresh] = emptyRows(3, width);
  }

  /** Takes `amounts` through a period, but for its new claims. */
  drawDecrease(random: RandomStream, bootstrap: Bootstrap, period: number, amounts: Row): void {
    this.opening.set(amounts);
    bootstrap.keep(random, period, amounts);
    this.decrease.set(amounts);
    subtractFrom(this.opening, this.decrease);
  }

  /** Takes `amounts` through a period. */
  draw(random: RandomStream, bootstrap: Bootstrap, period: number, exposure: number, amounts: Row): void {
    this.drawDecrease(random, bootstrap, period, amounts);
    bootstrap.addNewClaims(random, period, exposure, this.fresh.fill(0));
    addRow(this.fresh, amounts);
  }
}
