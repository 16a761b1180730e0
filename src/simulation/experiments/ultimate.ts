import type { Fit } from "../../model/fit.js";
import type { RandomStream } from "../../random/stream.js";
import type { Bootstrap } from "../methods/bootstrap.js";
import { drawTail, type Experiment } from "./experiment.js";

/** The reserve that turns out to be needed: ultimate less today's incurred. */
export class UltimateLoss implements Experiment {
  readonly columns: number;
  private readonly fit: Fit;
  private readonly bootstrap: Bootstrap;

  constructor(fit: Fit, bootstrap: Bootstrap) {
    this.columns = fit.targets.age.length + 1;
    this.fit = fit;
    this.bootstrap = bootstrap;
  }

  draw(random: RandomStream, into: Float64Array): number {
    const { targets, spec } = this.fit;
    const { latest } = targets;
    const events = this.bootstrap.redraw(random);
    this.bootstrap.ultimates(random, targets, into);
    const tail = drawTail(random, spec.judgement);
    let total = 0;
    for (let i = 0; i < latest.length; i++) total += into[i] = into[i] * tail - latest[i];
    into[latest.length] = total;
    return events;
  }
}
