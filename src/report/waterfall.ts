// A roll-forward's total, as the bars of a waterfall. The page and the sheet draw the same ones.
import type { Step } from "../charts/year-end.js";
import type { ResultTable } from "../formulas/table.js";

export function stepsOf({ columns, rows }: ResultTable): Step[] {
  const amounts = rows.at(-1)!.slice(1).map(Number);
  let total = 0;
  return amounts.map((amount, k) => {
    const isWhole = k === 0 || k === amounts.length - 1;
    const from = isWhole ? 0 : total;
    total = from + amount;
    return { label: String(columns[k + 1].header), amount, from, to: total, isWhole };
  });
}

/** A round amount a little below the lowest running total, since the steps are small beside the ultimates. */
export function axisStart(steps: readonly Step[]): number {
  const totals = steps.map(({ to }) => to);
  const [low, high] = [Math.min(...totals), Math.max(...totals)];
  const span = high - low;
  if (span <= 0 || low <= span / 2) return 0;
  const unit = 10 ** Math.floor(Math.log10(span));
  return Math.max(0, Number((unit * Math.floor((low - span / 4) / unit)).toPrecision(12)));
}
