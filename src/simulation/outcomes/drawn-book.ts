import { expectsNewClaims } from "../../model/estimation/claim-ratio.js";
import type { Fit, ModelSpec } from "../../model/estimation/fit.js";
import { cellFilter, RATIOS } from "../../model/estimation/judgement.js";
import type { RandomStream } from "../../random/stream.js";
import { type ContinuousSettings, FittedModel } from "../methods/fitted-model.js";
import { type DrawCell, newClaimDraws } from "../methods/redrawn-cells.js";
import { positivePart, type Row } from "../rows.js";
import type { RunningEstimates } from "../running-estimates.js";
import { DrawnCell } from "./cell-by-cell.js";

/** Called for each cell as it is drawn, origin by origin, with its closing C. */
type Visit = (origin: number, period: number, cell: DrawnCell, incurred: Row) => void;

export type Observe = (origin: number, period: number, cell: DrawnCell) => void;

/** Passes on to `estimates` those cells of drawn books that the fit's judgement uses. */
export function cellObserver({ spec, diagonalOf }: Fit, estimates: RunningEstimates, width: number): Observe {
  const [usesNew, usesDecrease] = RATIOS.map((ratio) => {
    const uses = cellFilter(spec.judgement, ratio, diagonalOf);
    return spec.newClaims.map((row, i) => row.map((_, j) => uses(i, j)));
  });
  const exposures = new Float64Array(width);
  return (i, j, { opening, decrease, fresh }) => {
    if (usesNew[i][j]) estimates.rate.observeWeighted(j, fresh, exposures.fill(spec.exposure[i]));
    if (usesDecrease[i][j]) estimates.decay.observeWeighted(j, decrease, opening);
  };
}

/** Other triangles that the fitted model could have produced. Unlike a first step's, their C is drawn too. */
export class DrawnBooks {
  readonly model: FittedModel;
  private readonly fit: Fit;
  /** By origin and period. */
  private readonly drawNew: DrawCell[][];
  private readonly cell: DrawnCell;
  private readonly incurred: Row;

  constructor(fit: Fit, settings: ContinuousSettings, width: number) {
    const { newClaims, exposure, judgement } = fit.spec;
    this.fit = fit;
    this.model = new FittedModel(fit, settings, width);
    this.cell = new DrawnCell(width);
    this.incurred = new Float64Array(width);
    // With no new claims to come, as in a chain ladder, past ones stay as observed, or as selected away.
    this.drawNew = newClaims.map((row) =>
      row.map((fresh, j) => (_, into) => void into.fill(judgement.selected.rate.mean[j] === 0 ? 0 : fresh)),
    );
    if (!expectsNewClaims(fit)) return;
    const cells = newClaims
      .flatMap((row, origin) => row.map((_, period) => ({ origin, period, weight: exposure[origin] })))
      .sort((a, b) => a.period - b.period);
    newClaimDraws(this.model, cells).forEach((draw, k) => (this.drawNew[cells[k].origin][cells[k].period] = draw));
  }

  draw(random: RandomStream, visit: Visit): void {
    const { cell, incurred } = this;
    const { fresh } = cell;
    for (let i = 0; i < this.drawNew.length; i++) {
      incurred.fill(0);
      for (let j = 0; j < this.drawNew[i].length; j++) {
        cell.drawDecrease(random, this.model, j, incurred);
        this.drawNew[i][j](random, fresh);
        for (let r = 0; r < incurred.length; r++) incurred[r] = positivePart(incurred[r] + fresh[r]);
        visit(i, j, cell, incurred);
      }
    }
  }

  /** The first book of a block. */
  drawSpec(random: RandomStream): ModelSpec {
    const [newClaims, decrease, incurred] = [0, 1, 2].map(() => this.drawNew.map((): number[] => []));
    this.draw(random, (i, _, cell, closing) => {
      newClaims[i].push(cell.fresh[0]);
      decrease[i].push(cell.decrease[0]);
      incurred[i].push(closing[0]);
    });
    return { ...this.fit.spec, newClaims, decrease, incurred };
  }
}
