// Computes how the reserve changes when one cell is excluded or restored.
import type { Book } from "../../model/data/book.js";
import { estimateRatios } from "../../model/estimation/estimates.js";
import { cellWeight, type Fit } from "../../model/estimation/fit.js";
import { cellExclusions, type Exclusion, type Ratio } from "../../model/estimation/judgement.js";
import { residuals } from "../../model/estimation/residuals.js";
import { fitTail } from "../../model/estimation/tail.js";
import { ifValid } from "../../model/findings/findings.js";
import { factorsToUltimate, projectRow } from "../../model/prediction/prediction.js";
import type { Options } from "../../options/options.js";
import { totalReserve } from "./fitting.js";

export type { Exclusion };

export interface CellEffect {
  /** N/E or D/C. */
  ratio: number;
  residual?: number;
  /** The widest that applies. */
  excludedBy?: Exclusion;
  /** The change in the reserve from excluding the cell, or restoring it. Undefined if that cannot be done alone. */
  effect?: number;
}

export interface RatioEffects {
  /** By origin and observed period. Undefined where a cell has no ratio: it was not recorded, or has no weight. */
  cells: (CellEffect | undefined)[][];
  /** The data's own mean in each period, whatever is selected. Undefined where no cell is left. */
  estimates: (number | undefined)[];
}

/** An exclusion moves one period's mean, and the reserve is linear in each mean, so no cell needs a fit of its own. */
export function cellEffects(book: Book, options: Options, fit: Fit, ratio: Ratio): RatioEffects {
  const { spec } = fit;
  const own = estimateRatios(fit.samples[ratio]);
  const exclusionOf = cellExclusions(spec.judgement, ratio, fit.diagonalOf);
  const effectOf = reserveChanges(book, options, fit, ratio);
  const amounts = ratio === "rate" ? spec.newClaims : spec.decrease;
  const hasRatio = (i: number, j: number): boolean => j >= book.unrecorded[i] && cellWeight(spec, ratio, i, j) > 0;
  // Λ is 0 with or without such cells, so the last of them may go.
  const isNil = (j: number): boolean => ratio === "rate" && amounts.every((row, i) => !row[j] || !hasRatio(i, j));

  const cellAt = (amount: number, i: number, j: number): CellEffect => {
    const [weight, excludedBy] = [cellWeight(spec, ratio, i, j), exclusionOf(i, j)];
    const cell = { ratio: amount / weight, excludedBy };
    if (excludedBy && excludedBy !== "cell") return cell;
    if (spec.judgement.selected[ratio].mean[j] !== null) return { ...cell, effect: 0 };
    if (!excludedBy && own.count[j] === 1) return { ...cell, effect: isNil(j) ? 0 : undefined };
    const sign = excludedBy ? 1 : -1;
    const shift = (sign * (amount - own.mean[j] * weight)) / (own.weight[j] + sign * weight);
    return { ...cell, effect: effectOf(j, shift) };
  };
  const cells = amounts.map((row, i) => row.map((amount, j) => (hasRatio(i, j) ? cellAt(amount, i, j) : undefined)));
  for (const { origin, period, value } of residuals(fit, ratio)) cells[origin][period]!.residual = value;
  const anchored = new Set(spec.judgement.anchors[ratio].map(([, j]) => j));
  return { cells, estimates: Array.from(own.mean, (mean, j) => (own.count[j] && !anchored.has(j) ? mean : undefined)) };
}

/** The change in the reserve when a period's mean shifts. Undefined if a fitted tail would then be refused. */
function reserveChanges(
  book: Book,
  options: Options,
  fit: Fit,
  ratio: Ratio,
): (period: number, shift: number) => number | undefined {
  const { targets } = fit;
  const factor = factorsToUltimate(fit);
  const slopes = new Float64Array(fit.periodCount);
  targets.origin.forEach((origin, target) => {
    const { incurred } = projectRow(fit, origin);
    for (let j = targets.age[target]; j < fit.periodCount; j++)
      slopes[j] += factor[j + 1] * (ratio === "rate" ? targets.exposure[target] : -(incurred[j - 1] ?? 0));
  });
  if (options.tail !== "fit") return (j, shift) => slopes[j] * shift;

  // A fitted tail moves with the mean, and scales every ultimate.
  const ultimate = targets.latest.reduce((sum, latest) => sum + latest, totalReserve(fit));
  return (j, shift) => {
    const mean = fit[ratio].mean.slice();
    mean[j] += shift;
    const curve = ifValid(() => fitTail(book, { ...fit, [ratio]: { ...fit[ratio], mean } }));
    return curve && ((ultimate + slopes[j] * shift) * curve.tail) / fit.spec.judgement.tail - ultimate;
  };
}
