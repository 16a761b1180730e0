import { type Fit, fitModel } from "../../model/estimation/fit.js";
import { fitLaw, type LawName } from "../../model/laws/fitted-law.js";
import { msepOf, type Order, predict } from "../../model/prediction/prediction.js";
import type { RandomStream } from "../../random/stream.js";
import type { ContinuousMethod } from "../methods.js";
import { type BlockDrawer, emptyRows, type Row } from "../rows.js";
import type { Coverage, Loss } from "../run-spec.js";
import { DrawnBooks } from "./drawn-book.js";
import { createLoss, plainLoss } from "./loss.js";

/**
 * Draws a book and its true outcome from the fitted model, applies the method on trial to that book alone, and gives
 * the probability that the method put below the outcome. The outcome passed every quantile of a lower level.
 */
export function coverage(fit: Fit, truth: ContinuousMethod, { onTrial }: Coverage): BlockDrawer {
  const books = new DrawnBooks(fit, truth, 1);
  const total = fit.targets.age.length;
  const needed = emptyRows(total + 1, 1);
  return {
    columns: 1,
    width: 1,
    draw(random: RandomStream, [into]: Row[], events: Uint8Array): void {
      const drawn = fitModel(books.drawSpec(random));
      const loss: Loss = "law" in onTrial ? { name: "ultimate" } : onTrial.loss;
      plainLoss(drawn, books.model, loss).draw(random, needed, events);
      const outcome = needed[total][0];
      into[0] =
        "law" in onTrial
          ? probabilityBelow(drawn, onTrial.law, onTrial.order, outcome)
          : shareBelow(random, createLoss(drawn, onTrial.method, onTrial.loss), onTrial.replicates, outcome);
    },
  };
}

/** NaN if the replicates overflow. */
function shareBelow(random: RandomStream, blocks: BlockDrawer, replicates: number, outcome: number): number {
  const { columns, width } = blocks;
  const [rows, events] = [emptyRows(columns, width), new Uint8Array(width)];
  // An outcome that equals a replicate but for rounding has not passed it.
  const limit = outcome - 1e-9 * Math.abs(outcome);
  let below = 0;
  for (let left = replicates; left > 0; left -= width) {
    blocks.draw(random, rows, events);
    for (const total of rows[columns - 1].subarray(0, left)) below += total < limit ? 1 : total >= limit ? 0 : NaN;
  }
  return (below + 0.5) / (replicates + 1);
}

/** Where the law cannot be fitted, the method offers no margin above the reserve. */
function probabilityBelow(fit: Fit, law: LawName, order: Order | undefined, outcome: number): number {
  const prediction = predict(fit, order);
  const total = fit.targets.age.length;
  const [reserve, msep] = [prediction.reserve[total], msepOf(prediction)[total]];
  return reserve > 0 && msep > 0 ? fitLaw(law, reserve, msep).probabilityUpTo(outcome) : Number(outcome > reserve);
}
