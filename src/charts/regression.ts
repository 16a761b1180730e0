import { dot, line, type PlotOptions, ruleY, text } from "@observablehq/plot";
import type { ContinuousParameters } from "../analysis/fitting/continuous.js";
import type { PeriodParameters } from "../analysis/fitting/parameters.js";
import type { Label } from "../model/data/book.js";
import { CHARACTER_WIDTH, clip, heightFor, labelledLayout, layout, linearAxis, short } from "./axes.js";
import { type Chart, NothingToDraw } from "./chart.js";
import { COLOURS } from "./style.js";

/** One development period's variance of new claims, as estimated and as the claim-size law explains it. */
export interface VariancePoint {
  period: Label;
  variance: number;
  a: number;
  b: number;
  fitted: number;
  /** False where the period has no weight in the regression. */
  weighted: boolean;
}

/** Both sets of parameters are under the same last-variance rule. */
export function variancePoints(
  estimates: readonly PeriodParameters[],
  continuous: readonly ContinuousParameters[],
): VariancePoint[] {
  const points = continuous.flatMap(({ a, b, fittedSigma2: fitted }, j) => {
    const { period, sigma2: variance, regressionWeight } = estimates[j];
    return variance === undefined ? [] : [{ period, variance, a, b, fitted, weighted: regressionWeight > 0 }];
  });
  if (!points.some(({ b }) => b !== 0)) throw new NothingToDraw("No period has new claims, so there is no regression.");
  return points;
}

const ESTIMATED = { label: "Estimated", look: { colour: COLOURS.blue, shape: "dot" } } as const;
const UNWEIGHTED = { label: "No weight", look: { colour: COLOURS.blue, shape: "ring" } } as const;
const FIT = { colour: COLOURS.orange };

function legendOf(points: readonly VariancePoint[], fit: string): Chart["legend"] {
  return [ESTIMATED, ...(points.every(({ weighted }) => weighted) ? [] : [UNWEIGHTED]), { label: fit, look: FIT }];
}

function estimates(points: readonly VariancePoint[], x: Coordinate, y: Coordinate): PlotOptions["marks"] {
  // Many large dots would hide the fitted line.
  const look = { r: points.length > 60 ? 0.8 : 3.5, stroke: COLOURS.blue };
  const only =
    (weighted: boolean): Coordinate =>
    (point, k) =>
      point.weighted === weighted ? y(point, k) : NaN;
  return [dot(points, { x, y: only(true), ...look, fill: COLOURS.blue }), dot(points, { x, y: only(false), ...look })];
}

type Coordinate = (point: VariancePoint, index: number) => number;

/** Σ² − A against B, with the line through the origin whose slope is X. */
export function regressionChart(points: readonly VariancePoint[], slope: number): Chart {
  const across = ({ b }: VariancePoint): number => b;
  const up = ({ variance, a }: VariancePoint): number => variance - a;
  const ends = [Math.min(0, ...points.map(across)), Math.max(0, ...points.map(across))].map((b) => [b, slope * b]);

  const plot = (width: number): PlotOptions => {
    const height = heightFor(width);
    const x = linearAxis("B", [0, ...points.map(across)], width / 110);
    const y = linearAxis("Σ² − A", [...points.map(up), ...ends.map(([, end]) => end)], 5);
    const name = ({ period }: VariancePoint): string => clip(String(period), 6);
    const span = (domain: Iterable<number> | undefined): number => [...domain!].reduce((low, high) => high - low);
    const collide = (p: VariancePoint, q: VariancePoint): boolean =>
      (Math.abs(across(p) - across(q)) / span(x.scale.domain)) * (width - 80) < name(p).length * CHARACTER_WIDTH + 4 &&
      (Math.abs(up(p) - up(q)) / span(y.scale.domain)) * (height - 80) < 13;
    const named = points.filter((p) => !points.some((q) => q !== p && collide(p, q)));
    return {
      ...layout(width, y, { insetTop: 14, insetBottom: 6 }),
      x: { ...x.scale, inset: 8 },
      marks: [
        ruleY([0], { strokeOpacity: 0.4 }),
        line(ends, { stroke: FIT.colour }),
        estimates(points, across, up),
        text(named, { x: across, y: up, text: name, dy: -11 }),
      ],
    };
  };
  return {
    title: "Regression for X, a point per period",
    description: `Σ² − A against B for ${points.length} periods. The line through the origin has slope ${short(slope)}.`,
    legend: legendOf(points, `Slope ${short(slope)}`),
    compact: true,
    plot,
  };
}

/** Σ by period, as estimated and as fitted by the regression. */
export function sigmaChart(points: readonly VariancePoint[]): Chart {
  const position: Coordinate = (_, k) => k;
  const estimated = ({ variance }: VariancePoint): number => Math.sqrt(variance);
  const fitted = (point: VariancePoint): number => Math.sqrt(Math.max(point.fitted, 0));
  const gap = (point: VariancePoint): number => Math.abs(estimated(point) - fitted(point));
  const worst = points.reduce((p, q) => (q.weighted && (!p.weighted || gap(q) > gap(p)) ? q : p));
  const periods = points.map(({ period }) => period);

  const plot = (width: number): PlotOptions => {
    const y = linearAxis("Σ", [0, ...points.map(estimated), ...points.map(fitted)], 5);
    return {
      ...labelledLayout(width, ["Period", periods], y, { inset: 6 }),
      marks: [line(points, { x: position, y: fitted, stroke: FIT.colour }), estimates(points, position, estimated)],
    };
  };
  return {
    title: "Fit of Σ",
    description:
      `The widest gap is in period ${worst.period}: ` +
      `${short(estimated(worst))} estimated against ${short(fitted(worst))} fitted.`,
    legend: legendOf(points, "Fitted"),
    compact: true,
    plot,
  };
}
