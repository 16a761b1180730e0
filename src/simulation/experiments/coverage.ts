import { type Fit, fitModel } from "../../model/fit.js";
import { fitLaw, type LawName } from "../../model/fitted-law.js";
import { msepOf, type Order, predict } from "../../model/prediction.js";
import type { RandomStream } from "../../random/stream.js";
import type { ContinuousMethod, Coverage } from "../job.js";
import { DrawnBook } from "./drawn-book.js";
import type { Experiment } from "./experiment.js";
import { createLoss, plainLoss } from "./loss.js";

/**
 * Draws a book and its true outcome from the fitted model, applies the method on trial to that book alone, and gives
 * the probability that the method put below the outcome. The outcome passed every quantile of a lower level.
 */
export function coverage(fit: Fit, truth: ContinuousMethod, { onTrial }: Coverage): Experiment {
  const book = new DrawnBook(fit, truth);
  const total = fit.targets.age.length;
  const row = new Float64Array(total + 1);
  return {
    columns: 1,
    draw(random: RandomStream, into: Float64Array): number {
      book.draw(random);
      const drawn = fitModel(book.toSpec());
      plainLoss(drawn, book.model, "law" in onTrial ? { name: "ultimate" } : onTrial.loss).draw(random, row);
      const outcome = row[total];
      if ("law" in onTrial) {
        into[0] = probabilityBelow(drawn, onTrial.law, onTrial.order, outcome);
        return 0;
      }
      const experiment = createLoss(drawn, onTrial.method, onTrial.loss);
      // An outcome that equals a replicate but for rounding has not passed it.
      const limit = outcome - 1e-9 * Math.abs(outcome);
      let below = 0;
      for (let k = 0; k < onTrial.replicates; k++) {
        experiment.draw(random, row);
        if (row[total] < limit) below++;
      }
      into[0] = (below + 0.5) / (onTrial.replicates + 1);
      return 0;
    },
  };
}

/** Where the law cannot be fitted, the method offers no margin above the reserve. */
function probabilityBelow(fit: Fit, law: LawName, order: Order | undefined, outcome: number): number {
  const prediction = predict(fit, order);
  const total = fit.targets.age.length;
  const [reserve, msep] = [prediction.reserve[total], msepOf(prediction)[total]];
  return reserve > 0 && msep > 0 ? fitLaw(law, reserve, msep).probabilityUpTo(outcome) : Number(outcome > reserve);
}
