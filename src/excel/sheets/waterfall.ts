// A native waterfall: stacked columns that stand on an unseen base.
import type { WaterfallBar } from "../../charts/year-end.js";
import { axisStart } from "../../jobs/year-end/waterfall.js";
import { excelFormat, formatCell } from "../../report/format.js";
import type { SheetDraft } from "../pane-report.js";
import { absoluteAddress, type Area, areaAt } from "./area.js";
import { CHART_ROWS } from "./report-charts.js";

const HEADERS = ["Step", "Amount", "Running total", "Base", "Ultimate", "Rise", "Fall"];
const COLOURS = { Base: undefined, Ultimate: "#0F548C", Rise: "#D2691E", Fall: "#107C41" };

/** Writes the bars and their chart from row `top` on, and returns the next free row. `area` is the roll-forward's. */
export function layWaterfall(sheet: SheetDraft, top: number, steps: WaterfallBar[], area: Area): number {
  const { plan, live } = sheet;
  const decimals = sheet.context.decimals();
  plan.text(top, 0, "Waterfall", "heading");
  if (steps.some(({ to }) => to < 0)) {
    plan.text(top + 1, 0, "Not drawn: stacked columns cannot show a running total below 0.", "remark");
    return top + 3;
  }
  const start = axisStart(steps);
  const cut =
    start > 0 ? `The axis starts at ${formatCell(start, "amount", decimals)}, so that the steps can be seen.` : "";
  if (cut) plan.text(top + 1, 0, live ? `${cut} If the figures move far, reset its minimum.` : cut, "remark");
  const header = plan.put(top + 2, 0, [HEADERS]);
  plan.style(header, "header");
  plan.style({ ...header, column: 1, columns: HEADERS.length - 1 }, "right");
  const first = top + 3;
  const spill = `${absoluteAddress({ ...area, rows: 1, columns: 1 })}#`;
  const at = (k: number, column: number, rows: number = 1): string =>
    absoluteAddress(areaAt(first + k, column, rows, 1));
  steps.forEach(({ label, amount, from, to, isWhole }, k) => {
    const own = at(k, 1);
    const whole: [number, string] = [amount, own];
    const cells: ([value: number, formula: string] | undefined)[] = [
      [amount, `INDEX(${spill},ROWS(${spill}),${k + 2})`],
      isWhole ? whole : [to, `SUM(${at(0, 1, k + 1)})`],
      isWhole ? undefined : [Math.min(from, to), `MIN(${at(k - 1, 2, 2)})`],
      isWhole ? whole : undefined,
      isWhole ? undefined : [Math.max(amount, 0), `MAX(${own},0)`],
      isWhole ? undefined : [Math.max(-amount, 0), `ABS(MIN(${own},0))`],
    ];
    plan.put(first + k, 0, [[label]]);
    cells.forEach((cell, j) => {
      if (cell && live) plan.formula(first + k, j + 1, `=${cell[1]}`);
      else if (cell) plan.put(first + k, j + 1, [[cell[0]]]);
    });
  });
  plan.format(first, 1, Array(steps.length).fill(HEADERS.slice(1).map(() => excelFormat("amount", decimals))));
  const position = areaAt(first + steps.length + 1, 0, CHART_ROWS - 1, HEADERS.length);
  plan.charts.push({
    type: "columns",
    title: "From the prior ultimate to today's",
    xTitle: "Step",
    yTitle: start > 0 ? "Ultimate (the axis does not start at 0)" : "Ultimate",
    yMinimum: start,
    x: areaAt(first, 0, steps.length, 1),
    series: Object.entries(COLOURS).map(([name, colour]) => ({
      name,
      colour,
      values: areaAt(first, HEADERS.indexOf(name), steps.length, 1),
    })),
    position,
  });
  return position.row + CHART_ROWS;
}
