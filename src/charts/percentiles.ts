import { line, type PlotOptions, ruleY } from "@observablehq/plot";
import { heightFor, MARGINS } from "./axes.js";
import type { Chart, Look } from "./chart.js";
import { COLOURS, stroked } from "./style.js";

/** Where outcomes fell in their own distributions, from 0 to 1. */
interface Percentiles {
  plain: readonly number[];
  withModelError: readonly number[];
}

type Point = [x: number, y: number];

const IDEAL: Look = { colour: COLOURS.grey, dash: "2,3", width: 1 };
const SERIES: { key: keyof Percentiles; label: string; look: Look }[] = [
  { key: "plain", label: "Plain", look: { colour: COLOURS.orange, dash: "6,3", width: 1.5 } },
  { key: "withModelError", label: "With model error", look: { colour: COLOURS.blue, width: 2 } },
];
const LEGEND = [...SERIES, { label: "If the quantiles held", look: IDEAL }];
const BINS = 20;

function frame(width: number, top: number, marks: PlotOptions["marks"]): PlotOptions {
  const axis = { labelArrow: "none", ticks: 5, tickFormat: (value: number) => `${value}%` } as const;
  return {
    ...MARGINS,
    height: heightFor(1.3 * width),
    marginLeft: 44,
    x: { ...axis, label: "Percentile of the outcome", domain: [0, 100] },
    y: { ...axis, label: "Share of books", domain: [0, top], grid: true, nice: true },
    marks,
  };
}

/** The share of outcomes up to each percentile. Its widest gap from the diagonal is the Kolmogorov–Smirnov distance. */
export function cumulativePercentileChart(percentiles: Percentiles): Chart {
  const steps = (values: readonly number[]): Point[] => [
    [0, 0],
    ...[...values].sort((a, b) => a - b).map((p, k): Point => [100 * p, (100 * (k + 1)) / values.length]),
    [100, 100],
  ];
  return {
    title: "Outcomes up to each percentile",
    description: `For ${percentiles.plain.length} books. Quantiles that hold follow the diagonal.`,
    legend: LEGEND,
    compact: true,
    plot: (width) =>
      frame(width, 100, [
        line([0, 100], { x: (p: number) => p, y: (p: number) => p, ...stroked(IDEAL) }),
        ...SERIES.map(({ key, look }) => line(steps(percentiles[key]), { ...stroked(look), curve: "step-after" })),
      ]),
  };
}

/** Quantiles that are too narrow show as high bands at the ends. */
export function percentileHistogram(percentiles: Percentiles): Chart {
  const bands = SERIES.map(({ key }) => {
    const shares = new Array<number>(BINS).fill(0);
    for (const p of percentiles[key]) shares[Math.min(Math.floor(p * BINS), BINS - 1)] += 100 / percentiles[key].length;
    return [...shares, shares[BINS - 1]].map((share, k): Point => [(100 * k) / BINS, share]);
  });
  const [plain, shocked] = bands.map((points) => `${points[BINS][1].toFixed(1)}%`);
  return {
    title: "Outcomes in each band of 5%",
    description: `The top band has ${plain} of the outcomes in the plain run, and ${shocked} with model error.`,
    legend: LEGEND,
    compact: true,
    plot: (width) =>
      frame(width, Math.max(...bands.flat().map(([, share]) => share)), [
        ruleY([100 / BINS], stroked(IDEAL)),
        ...SERIES.map(({ look }, k) => line(bands[k], { ...stroked(look), curve: "step-after" })),
      ]),
  };
}
