import { dot, line, type PlotOptions, rect, ruleX, ruleY, text } from "@observablehq/plot";
import type { TailCurve } from "../model/estimation/tail.js";
import { CHARACTER_WIDTH, labelledLayout, linearAxis, MARGINS, short } from "./axes.js";
import type { Chart, Look } from "./chart.js";
import { COLOURS, DOT, filled, RING } from "./style.js";

export interface WaterfallBar {
  label: string;
  amount: number;
  /** The running total before and after it. The first and the last are whole ultimates, and start at 0. */
  from: number;
  to: number;
  isWhole: boolean;
}

const BARS = {
  Ultimate: { colour: COLOURS.blue, shape: "area", opacity: 1 },
  Rise: { colour: COLOURS.orange, shape: "area", opacity: 0.75 },
  Fall: { colour: COLOURS.green, shape: "area", opacity: 0.45 },
} satisfies Record<string, Look>;
const HALF_BAR = 0.34;
const BAR_HEIGHT = 30;

/** The bars are horizontal, so that a narrow pane has room for their names. */
export function waterfallChart(steps: readonly WaterfallBar[], start: number, title: string): Chart {
  const bars = steps.map(({ amount, from, to, isWhole }, y) => ({
    x1: isWhole ? start : from,
    x2: to,
    y,
    y1: y - HALF_BAR,
    y2: y + HALF_BAR,
    look: isWhole ? BARS.Ultimate : amount < 0 ? BARS.Fall : BARS.Rise,
    label: `${!isWhole && amount > 0 ? "+" : ""}${short(amount)}`,
  }));
  const barsWith = (look: Look): typeof bars => bars.filter((bar) => bar.look === look);
  const room = (labels: string[]): number => 12 + CHARACTER_WIDTH * Math.max(...labels.map(({ length }) => length));
  const margins = {
    marginTop: 6,
    marginLeft: room(steps.map(({ label }) => label)),
    marginRight: room(bars.map(({ label }) => label)),
  };
  const plot = (width: number): PlotOptions => ({
    ...MARGINS,
    ...margins,
    height: BAR_HEIGHT * steps.length + margins.marginTop + MARGINS.marginBottom,
    x: { ...linearAxis("Ultimate", [start, ...bars.map(({ x2 }) => x2)], width < 500 ? 3 : 6).scale, grid: true },
    y: {
      label: null,
      domain: [steps.length - 0.5, -0.5],
      ticks: [...steps.keys()],
      tickSize: 0,
      tickFormat: (k: number) => steps[k].label,
    },
    marks: [
      ...Object.values(BARS).map((look) =>
        rect(barsWith(look), { x1: "x1", x2: "x2", y1: "y1", y2: "y2", ...filled(look) }),
      ),
      ruleX(bars.slice(0, -1), { x: "x2", y1: "y1", y2: ({ y }) => y + 1 + HALF_BAR, stroke: COLOURS.grey }),
      text(bars, { x: ({ x1, x2 }) => Math.max(x1, x2), y: "y", text: "label", textAnchor: "start", dx: 5 }),
    ],
  });
  return {
    title,
    description: `${steps.map(({ label }, k) => `${label} ${bars[k].label}`).join(", ")}.`,
    legend: Object.entries(BARS).map(([label, look]) => ({ label, look })),
    plot,
  };
}

export function tailChart({ points, tail }: TailCurve): Chart {
  const placed = points.map((point, x) => ({ ...point, x }));
  const observed = placed.filter(({ factor }) => factor !== undefined);
  const used = observed.filter(({ isUsed }) => isUsed);
  const unused = observed.filter(({ isUsed }) => !isUsed);
  const plot = (width: number): PlotOptions => {
    const y = linearAxis("Factor", [1, ...points.flatMap(({ factor = 1, fitted }) => [factor, fitted])], 5);
    const labels = points.map(({ period }) => String(period).replace("Last + ", "+"));
    return {
      ...labelledLayout(width, ["Period", labels], y, { inset: 6 }),
      marks: [
        ruleY([1], { stroke: COLOURS.grey }),
        line(placed, { x: "x", y: "fitted", stroke: COLOURS.blue }),
        dot(used, { x: "x", y: "factor", r: 3, fill: COLOURS.ink }),
        dot(unused, { x: "x", y: "factor", r: 3, stroke: COLOURS.ink }),
      ],
    };
  };
  return {
    title: "Factors and the fitted curve",
    description: `The curve is fitted to ${used.length} factors, and gives a tail of ${short(tail)}.`,
    legend: [
      { label: "Factor", look: DOT },
      ...(unused.length > 0 ? [{ label: "Not in the fit", look: RING }] : []),
      { label: "Fitted", look: { colour: COLOURS.blue } },
    ],
    plot,
  };
}
