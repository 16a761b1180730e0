import { areaY, dot, line, type PlotOptions } from "@observablehq/plot";
import type { SensitivityPoint } from "../analysis/distribution/sensitivity.js";
import { levelText } from "../model/findings/findings.js";
import { layout, linearAxis, short } from "./axes.js";
import { type Chart, NothingToDraw } from "./chart.js";
import { BAND_EDGE, COLOURS, filled } from "./style.js";

const BAND = { colour: COLOURS.blue, shape: "area", opacity: 0.25 } as const;
/** The axis spans at least this share of the figure each way, so that a flat curve looks flat. */
const LEAST_SPAN = 0.05;

/** The deviation, or the quantile of a level, against E[Z], within two Monte Carlo standard errors. */
export function sensitivityChart(sensitivity: readonly SensitivityPoint[], figure: "deviation" | number): Chart {
  const points = sensitivity
    .map(({ meanClaim, total }) => {
      const value = figure === "deviation" ? total.deviation : total.quantile(figure);
      const error = figure === "deviation" ? total.deviationError : total.quantileError?.(figure);
      if (error === undefined) throw new NothingToDraw("There are too few replicates for an error band. Raise M.");
      return { x: meanClaim, value, low: value - 2 * error, high: value + 2 * error };
    })
    .sort((p, q) => p.x - q.x);
  if (points.length < 2) throw new NothingToDraw("A sensitivity curve needs two or more values of E[Z].");
  const values = points.map(({ value }) => value);
  const [least, greatest] = [Math.min(...values), Math.max(...values)];
  const middle = (least + greatest) / 2;
  const name = figure === "deviation" ? "Deviation" : `${levelText(figure)} quantile`;

  const plot = (width: number): PlotOptions => {
    const extremes = points.flatMap(({ low, high }) => [low, high]);
    const y = linearAxis(name, [middle * (1 - LEAST_SPAN), middle * (1 + LEAST_SPAN), ...extremes], 5);
    return {
      ...layout(width, y, { inset: 4 }),
      x: { ...linearAxis("E[Z]", [0, ...points.map(({ x }) => x)], width / 90).scale, inset: 6 },
      marks: [
        areaY(points, { x: "x", y1: "low", y2: "high", ...BAND_EDGE, ...filled(BAND) }),
        line(points, { x: "x", y: "value", stroke: COLOURS.blue }),
        dot(points, { x: "x", y: "value", r: 2.5, fill: COLOURS.blue }),
      ],
    };
  };
  return {
    title: `${name} against E[Z]`,
    description:
      `It lies between ${short(least)} and ${short(greatest)} ` +
      `for E[Z] from ${short(points[0].x)} to ${short(points.at(-1)!.x)}.`,
    legend: [
      { label: "Simulated", look: { colour: COLOURS.blue } },
      { label: "± 2 Monte Carlo errors", look: BAND },
    ],
    compact: true,
    plot,
  };
}
