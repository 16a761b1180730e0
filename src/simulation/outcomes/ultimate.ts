import type { Fit } from "../../model/estimation/fit.js";
import type { Judgement } from "../../model/estimation/judgement.js";
import { gammas } from "../../random/gamma.js";
import type { RandomStream } from "../../random/stream.js";
import type { Bootstrap } from "../methods/bootstrap.js";
import type { BlockDrawer, Row } from "../rows.js";

/** The reserve that turns out to be needed: ultimate less today's incurred. */
export class UltimateLoss implements BlockDrawer {
  readonly columns: number;
  readonly width: number;
  /** Today's incurred, by target. Drawn books put their own here. */
  readonly latest: Row[];
  private readonly tails: Row;

  constructor(
    private readonly fit: Fit,
    private readonly bootstrap: Bootstrap,
  ) {
    this.columns = fit.targets.age.length + 1;
    this.width = bootstrap.width;
    this.latest = Array.from(fit.targets.latest, (amount) => new Float64Array(this.width).fill(amount));
    this.tails = new Float64Array(this.width);
  }

  draw(random: RandomStream, into: Row[], events: Uint8Array): void {
    const { latest, tails } = this;
    this.bootstrap.redraw(random, events);
    latest.forEach((row, i) => into[i].set(row));
    this.bootstrap.toUltimate(random, this.fit.targets, into);
    drawTails(random, this.fit.spec.judgement, tails);
    const totals = into[latest.length].fill(0);
    for (let i = 0; i < latest.length; i++) {
      const [amounts, today] = [into[i], latest[i]];
      for (let r = 0; r < totals.length; r++) totals[r] += amounts[r] = amounts[r] * tails[r] - today[r];
    }
  }
}

/** One factor for all origins; gamma, so that it is never negative. */
export function drawTails(random: RandomStream, { tail, tailError }: Judgement, into: Row): void {
  if (tailError <= 1e-16 * tail) return void into.fill(tail);
  const shape = (tail / tailError) ** 2;
  const values = gammas(random, into.fill(shape), into.length);
  for (let r = 0; r < into.length; r++) into[r] = (tail * values[r]) / shape;
}
