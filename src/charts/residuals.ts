import { dot, line, type PlotOptions, ruleY } from "@observablehq/plot";
import { mean, rollups } from "d3-array";
import type { Cell, Table } from "../tables/table.js";
import { labelAxis, linearAxis, MARGINS } from "./axes.js";
import { type Chart, NothingToDraw } from "./chart.js";
import { distinct, isNumber, rowsOf } from "./columns.js";
import { COLOURS } from "./style.js";

export type Direction = "Origin" | "Period" | "Calendar";

const AXIS_LABELS = { Origin: "Origin", Period: "Period", Calendar: "Calendar period (diagonal)" };

/**
 * One triangle's residuals along one direction, with their mean.
 *
 * @param residuals SCHNIEPER.RESIDUALS
 */
export function residualChart(residuals: Table, triangle: "N" | "D", direction: Direction): Chart {
  const header = `${triangle} residual`;
  const rows = rowsOf(residuals, direction, header);
  const labels: Cell[] = distinct(rows, direction);
  if (direction === "Calendar") labels.sort((a, b) => +a - +b);
  const positions = new Map(labels.map((label, k) => [label, k]));
  const points = rows
    .filter((row) => isNumber(row[header]))
    .map((row) => [positions.get(row[direction])!, +row[header]]);
  if (points.length === 0) throw new NothingToDraw(`${triangle} has no residuals: none of its periods has a variance.`);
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
      ...MARGINS,
      marginTop: 8,
      height: 170,
      marginLeft: y.margin,
      x: labelAxis(AXIS_LABELS[direction], labels, width - y.margin - MARGINS.marginRight),
      y: { ...y.scale, grid: true, inset: 4 },
      marks: [
        ruleY([0], { strokeOpacity: 0.4 }),
        dot(shown, { r: labels.length > 20 ? 1.5 : 2.5, stroke: COLOURS.blue, strokeWidth: 1 }),
        line(means, { stroke: COLOURS.orange, strokeWidth: 2 }),
      ],
    };
  };
  const name = direction === "Calendar" ? "calendar period" : direction.toLowerCase();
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

/** Keeps a large book's picture light: one dot stands for all that would fall on the same spot. */
function withoutOverlaps(points: number[][], grain: number): number[][] {
  const columns = points.reduce((most, [position]) => Math.max(most, position + 1), 1);
  const [across, up] = columns > 60 ? [columns / 60, 3 * grain] : [1, grain];
  const spot = ([position, residual]: number[]): string =>
    `${Math.floor(position / across)} ${Math.round(residual / up)}`;
  return [...new Map(points.map((point) => [spot(point), point])).values()];
}
