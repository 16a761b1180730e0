import { expectsNewClaims } from "../../model/claim-ratio.js";
import type { Sample } from "../../model/estimates.js";
import type { Fit, ModelSpec } from "../../model/fit.js";
import type { Ratio } from "../../model/judgement.js";
import type { RandomStream } from "../../random/stream.js";
import { type ContinuousSettings, FittedModel } from "../methods/fitted-model.js";
import { type NewCell, RedrawnNew } from "../methods/redrawn-cells.js";

/** Other triangles that the fitted model could have produced. Unlike a first step's, their C is drawn too. */
export class DrawnBook {
  readonly model: FittedModel;
  /** By origin and period. */
  readonly newClaims: Float64Array[];
  readonly decrease: Float64Array[];
  readonly incurred: Float64Array[];
  private readonly fit: Fit;
  /** The rows of `newClaims`, end to end. */
  private readonly allNew: Float64Array;
  /** With no new claims to come, as in a chain ladder, past ones stay as observed, or as selected away. */
  private readonly laws: RedrawnNew | undefined;

  constructor(fit: Fit, settings: ContinuousSettings) {
    const { spec, ages } = fit;
    const copy = (rows: ModelSpec["incurred"]): Float64Array[] => rows.map((row) => Float64Array.from(row));
    this.fit = fit;
    this.model = new FittedModel(fit, settings);
    this.decrease = copy(spec.decrease);
    this.incurred = copy(spec.incurred);
    const selected = spec.judgement.selected.rate.mean;
    this.allNew = Float64Array.from(
      spec.newClaims.flatMap((row) => row.map((fresh, j) => (selected[j] === 0 ? 0 : fresh))),
    );
    const cells: NewCell[] = [];
    this.newClaims = ages.map((age, i) => {
      for (let period = 0; period < age; period++)
        cells.push({ period, exposure: spec.exposure[i], place: cells.length });
      return this.allNew.subarray(cells.length - age, cells.length);
    });
    if (expectsNewClaims(fit)) this.laws = new RedrawnNew(this.model.periods, cells, settings.sampler);
  }

  draw(random: RandomStream): void {
    this.laws?.draw(random, this.allNew);
    for (let i = 0; i < this.incurred.length; i++) {
      const incurred = this.incurred[i];
      for (let j = 0, opening = 0; j < incurred.length; j++) {
        const kept = this.model.kept(random, j, opening);
        this.decrease[i][j] = opening - kept;
        incurred[j] = opening = Math.max(kept + this.newClaims[i][j], 0);
      }
    }
  }

  /** Overwrites copies of the fit's samples with the drawn cells. */
  fill({ rate, decay }: Record<Ratio, Sample>): void {
    for (let j = 0; j < this.fit.periodCount; j++) {
      for (let cell = rate.start[j]; cell < rate.start[j + 1]; cell++) {
        rate.amount[cell] = this.newClaims[rate.origin[cell]][j];
      }
      for (let cell = decay.start[j]; cell < decay.start[j + 1]; cell++) {
        decay.amount[cell] = this.decrease[decay.origin[cell]][j];
        decay.weight[cell] = this.incurred[decay.origin[cell]][j - 1];
      }
    }
  }

  toSpec(): ModelSpec {
    const [newClaims, decrease, incurred] = [this.newClaims, this.decrease, this.incurred].map((rows) =>
      rows.map((row) => Array.from(row)),
    );
    return { ...this.fit.spec, newClaims, decrease, incurred };
  }
}
