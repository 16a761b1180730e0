import { dot, line, type PlotOptions, ruleY } from "@observablehq/plot";
import { mean, rollups } from "d3-array";
import type { CellResiduals } from "../analysis/fitting/parameters.js";
import { labelledLayout, linearAxis } from "./axes.js";
import { type Chart, NothingToDraw } from "./chart.js";
import { COLOURS } from "./style.js";

type Direction = "origin" | "period" | "calendar";

const AXIS_LABELS = { origin: "Origin", period: "Period", calendar: "Calendar period (diagonal)" };

/** The factors are those of a single triangle, whose rise is the opposite of D. */
export type ResidualsOf = "N" | "D" | "the factors";

/** One triangle's residuals along one direction, with their mean. */
export function residualChart(cells: readonly CellResiduals[], triangle: ResidualsOf, direction: Direction): Chart {
  const labels = [...new Set(cells.map((cell) => cell[direction]))];
  if (direction === "calendar") labels.sort((a, b) => +a - +b);
  const positions = new Map(labels.map((label, k) => [label, k]));
  const points = cells.flatMap((cell) => {
    const residual = { N: cell.newClaims, D: cell.decrease, "the factors": cell.decrease && -cell.decrease }[triangle];
    return residual === undefined ? [] : [[positions.get(cell[direction])!, residual]];
  });
  if (points.length === 0) throw new NothingToDraw(`There are no residuals of ${triangle}: no period has a variance.`);
  const means = rollups(
    points,
    (group) => mean(group, ([, residual]) => residual)!,
    ([position]) => position,
  ).sort(([a], [b]) => a - b);
  const reach = points.reduce((most, [, residual]) => Math.max(most, Math.abs(residual)), 2);
  const furthest = means.reduce((p, q) => (Math.abs(q[1]) > Math.abs(p[1]) ? q : p));
  const shown = withoutOverlaps(points, reach / 100);

  const plot = (width: number): PlotOptions => {
    const y = linearAxis(null, [-reach, reach], 4);
    return {
      ...labelledLayout(width, [AXIS_LABELS[direction], labels], y, { inset: 4 }),
      marginTop: 8,
      height: 170,
      marks: [
        ruleY([0], { strokeOpacity: 0.4 }),
        dot(shown, { r: labels.length > 20 ? 1.5 : 2.5, stroke: COLOURS.blue, strokeWidth: 1 }),
        line(means, { stroke: COLOURS.orange, strokeWidth: 2 }),
      ],
    };
  };
  const name = direction === "calendar" ? "calendar period" : direction;
  return {
    title: `Residuals of ${triangle} by ${name}`,
    description:
      `${points.length} residuals. Their mean is furthest from 0 at ${name} ${labels[furthest[0]]}, ` +
      `where it is ${furthest[1].toFixed(2)}.`,
    legend: [
      { label: "Cell", look: { colour: COLOURS.blue, shape: "ring" } },
      { label: "Mean", look: { colour: COLOURS.orange, width: 2 } },
    ],
    compact: true,
    plot,
  };
}

/** Keeps one dot of all that would overlap, so that a large book's chart stays small. */
function withoutOverlaps(points: number[][], grain: number): number[][] {
  const columns = points.reduce((most, [position]) => Math.max(most, position + 1), 1);
  const [across, up] = columns > 60 ? [columns / 60, 3 * grain] : [1, grain];
  const spot = ([position, residual]: number[]): string =>
    `${Math.floor(position / across)} ${Math.round(residual / up)}`;
  return [...new Map(points.map((point) => [spot(point), point])).values()];
}
