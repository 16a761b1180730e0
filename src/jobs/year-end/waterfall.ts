// A roll-forward's total, as the bars of a waterfall. The page and the sheet draw the same ones.
import type { Movement } from "../../analysis/year-end/roll-forward.js";
import type { WaterfallBar } from "../../charts/year-end.js";
import { MOVEMENTS } from "../../formulas/tables/year-end.js";

export function waterfallBars(movement: Movement): WaterfallBar[] {
  let total = 0;
  return Object.entries(MOVEMENTS).map(([label, name]) => {
    const isWhole = name === "priorUltimate" || name === "ultimate";
    const [amount, from] = [movement[name], isWhole ? 0 : total];
    total = from + amount;
    return { label, amount, from, to: total, isWhole };
  });
}

/** A round amount a little below the lowest running total, since the steps are small beside the ultimates. */
export function axisStart(steps: readonly WaterfallBar[]): number {
  const totals = steps.map(({ to }) => to);
  const [low, high] = [Math.min(...totals), Math.max(...totals)];
  const span = high - low;
  if (span <= 0 || low <= span / 2) return 0;
  const unit = 10 ** Math.floor(Math.log10(span));
  return Math.max(0, Number((unit * Math.floor((low - span / 4) / unit)).toPrecision(12)));
}
