// The observed cells under the fitted continuous-time model. Their laws never change, so they are prepared once.
import type { Fit } from "../../model/estimation/fit.js";
import type { RandomStream } from "../../random/stream.js";
import { LawTable } from "../../random/tabulated.js";
import type { Row } from "../rows.js";
import { cellsToDraw, type RandomCell, type RunningEstimates } from "../running-estimates.js";
import { keptLaw, newClaimLaws } from "../sampler/fitted-cells.js";
import { canTabulate, drawJumpSums, type JumpSum, lawOf } from "../sampler/jump-sum.js";
import type { FittedModel } from "./fitted-model.js";

/** Together 30 MB, and a second or two to prepare. A table of N saves at least three times the work of one of D. */
export const MOST_TABLES = { rate: 8192, decay: 1024 };

/** Draws one cell for a block of replicates. */
export type DrawCell = (random: RandomStream, into: Row) => void;

/** From a table, or else term by term, which is the same law. */
function drawOf(sum: JumpSum, hasRoom: boolean): DrawCell {
  if (!hasRoom || !canTabulate(sum)) return (random, into) => drawJumpSums(random, sum, into);
  const table = new LawTable(lawOf(sum));
  return (random, into) => table.draw(random, into);
}

/** @param cells Cells of N in order of period, each with its exposure as its weight. */
export function newClaimDraws(model: FittedModel, cells: Pick<RandomCell, "period" | "weight">[]): DrawCell[] {
  const exposures = model.fitted.map((): number[] => []);
  for (const { period, weight } of cells) exposures[period].push(weight);
  const laws = exposures.flatMap((group, j) =>
    model.sampler.isExact || group.length === 0 ? group.map(() => undefined) : newClaimLaws(model.fitted[j], group),
  );
  return cells.map(({ period, weight }, k): DrawCell => {
    const law = laws[k];
    if (law) return drawOf(law, k < MOST_TABLES.rate);
    return (random, into) => model.sampler.addNewClaims(random, model.fittedRows[period], weight, into.fill(0));
  });
}

/** The cells of D, each given its observed opening amount. */
export class RedrawnDecreases {
  private readonly cells: RandomCell[];
  private readonly drawKept: DrawCell[];
  private readonly drawn: Row;

  constructor(fit: Fit, { fitted, fittedRows, sampler, width }: FittedModel) {
    this.cells = cellsToDraw(fit, "decay", (j) => fitted[j].scale > 0);
    this.drawKept = this.cells.map(({ period, weight }, k) =>
      sampler.isExact
        ? (random, into) => sampler.keep(random, fittedRows[period], into.fill(weight))
        : drawOf(keptLaw(fitted[period], weight), k < MOST_TABLES.decay),
    );
    this.drawn = new Float64Array(width);
  }

  draw(random: RandomStream, into: RunningEstimates): void {
    const { cells, drawn } = this;
    for (let k = 0; k < cells.length; k++) {
      const opening = cells[k].weight;
      this.drawKept[k](random, drawn);
      for (let r = 0, width = drawn.length; r < width; r++) drawn[r] = opening - drawn[r];
      into.decay.observe(cells[k], drawn);
    }
  }
}
