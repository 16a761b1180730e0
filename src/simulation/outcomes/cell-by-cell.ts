import type { Fit } from "../../model/estimation/fit.js";
import { sum } from "../../model/lists.js";
import type { RandomStream } from "../../random/stream.js";
import type { Bootstrap } from "../methods/bootstrap.js";
import { addRow, type BlockDrawer, emptyRows, type Row, subtractFrom } from "../rows.js";

export function fanColumns({ targets, periodCount }: Fit, chosen: number[]): number {
  return sum(chosen, (i) => periodCount - targets.age[i]);
}

/** C of the chosen targets, one after the other, in each period to come. */
export function fan(fit: Fit, bootstrap: Bootstrap, chosen: number[]): BlockDrawer {
  const { age, latest, exposure } = fit.targets;
  const amounts = new Float64Array(bootstrap.width);
  return {
    columns: fanColumns(fit, chosen),
    width: bootstrap.width,
    draw(random: RandomStream, into: Row[], events: Uint8Array): void {
      bootstrap.redraw(random, events);
      let column = 0;
      for (const i of chosen) {
        amounts.fill(latest[i]);
        for (let j = age[i]; j < fit.periodCount; j++) {
          bootstrap.keep(random, j, amounts);
          bootstrap.addNewClaims(random, j, exposure[i], amounts);
          into[column++].set(amounts);
        }
      }
    },
  };
}

/** Three columns for each target and then for all together: N, D and N − D, up to the age given for the target. */
export function movements(fit: Fit, bootstrap: Bootstrap, until: number[]): BlockDrawer {
  const { age, latest, exposure } = fit.targets;
  const total = 3 * age.length;
  const cell = new DrawnCell(bootstrap.width);
  const amounts = new Float64Array(bootstrap.width);
  return {
    columns: total + 3,
    width: bootstrap.width,
    draw(random: RandomStream, into: Row[], events: Uint8Array): void {
      bootstrap.redraw(random, events);
      for (const row of into) row.fill(0);
      for (let i = 0; i < age.length; i++) {
        const [fresh, decrease, net] = into.slice(3 * i, 3 * i + 3);
        amounts.fill(latest[i]);
        for (let j = age[i]; j < until[i]; j++) {
          cell.draw(random, bootstrap, j, exposure[i], amounts);
          addRow(cell.fresh, fresh);
          addRow(cell.decrease, decrease);
        }
        net.set(decrease);
        subtractFrom(fresh, net);
        for (let k = 0; k < 3; k++) addRow(into[3 * i + k], into[total + k]);
      }
    },
  };
}

/** The opening C, D and N of the cell that was drawn last. */
export class DrawnCell {
  readonly opening: Row;
  readonly decrease: Row;
  readonly fresh: Row;

  constructor(width: number) {
    [this.opening, this.decrease, this.fresh] = emptyRows(3, width);
  }

  /** Takes `amounts` through a period, without its new claims. */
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
