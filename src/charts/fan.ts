import { areaY, dot, frame, line, type PlotOptions, text } from "@observablehq/plot";
import type { Table } from "../tables/table.js";
import { CHARACTER_WIDTH, clip, labelAxis, linearAxis, MARGINS, short } from "./axes.js";
import { type Chart, NothingToDraw } from "./chart.js";
import { distinct, type Row, rowsOf } from "./columns.js";
import { BAND_EDGE, COLOURS } from "./style.js";

const BANDS = [
  ["0.5%", "99.5%"],
  ["5%", "95%"],
  ["25%", "75%"],
];
const BAND_OPACITY = 0.22;
const MOST_PANELS = 48;
const LEAST_PANEL_WIDTH = 100;

/**
 * A panel for each origin that may still move, on common scales.
 *
 * @param fan CT.PATHS with show=fan
 * @param ages each origin's number of observed periods
 */
export function fanChart(fan: Table, ages: readonly number[]): Chart {
  const rows = rowsOf(fan, "Origin", "Period", "Mean", ...BANDS.flat());
  const periods = distinct(rows, "Period");
  const open = ages
    .map((age, i) => ({ age, rows: rows.slice(i * periods.length, (i + 1) * periods.length) }))
    .filter(({ age }) => age < periods.length);
  if (open.length === 0) throw new NothingToDraw("Every origin is fully developed, so there is no fan to draw.");
  const origins = open.slice(-MOST_PANELS);
  const points = origins.flatMap(({ age, rows }, panel) => rows.map((row, period) => ({ row, period, panel, age })));
  type Point = (typeof points)[number];
  // The latest observed amount belongs to both, so that the fan opens from it.
  const past = points.filter(({ period, age }) => period < age);
  const future = points.filter(({ period, age }) => period >= age - 1);
  const amount = (header: string) => (point: Point) => +point.row[header];

  const plot = (width: number): PlotOptions => {
    const y = linearAxis("Incurred", [0, ...points.map(amount("99.5%")), ...points.map(amount("0.5%"))], 3);
    const inner = width - y.margin - MARGINS.marginRight;
    const fitting = Math.max(1, Math.floor(inner / (width < 500 ? LEAST_PANEL_WIDTH : 180)));
    const lines = Math.ceil(origins.length / fitting);
    const columns = Math.ceil(origins.length / lines);
    const panelWidth = inner / columns - 10;
    const panelHeight = Math.min(200, Math.max(95, 0.6 * panelWidth));
    const facet = {
      fx: ({ panel }: Point) => panel % columns,
      fy: ({ panel }: Point) => Math.floor(panel / columns),
    };
    const at = { ...facet, x: "period" };
    const firsts = points.filter(({ period }) => period === 0);
    const name = ({ row }: Point): string => clip(String(row.Origin), Math.floor(panelWidth / CHARACTER_WIDTH) - 2);
    return {
      ...MARGINS,
      marginLeft: y.margin,
      height: Math.round(lines * panelHeight + MARGINS.marginTop + MARGINS.marginBottom),
      x: labelAxis("Period", periods, panelWidth),
      y: { ...y.scale, grid: true, insetTop: 16 },
      fx: { axis: null, paddingInner: 0.07 },
      fy: { axis: null, paddingInner: 0.09 },
      marks: [
        frame({ strokeOpacity: 0.25 }),
        BANDS.map(([low, high]) =>
          areaY(future, {
            ...at,
            y1: amount(low),
            y2: amount(high),
            ...BAND_EDGE,
            fill: COLOURS.blue,
            fillOpacity: BAND_OPACITY,
          }),
        ),
        line(future, { ...at, y: amount("Mean"), strokeDasharray: "3 3", strokeLinecap: "butt" }),
        line(past, { ...at, y: amount("Mean") }),
        dot(
          past.filter(({ period, age }) => period === age - 1),
          { ...at, y: amount("Mean"), r: 2.5, fill: COLOURS.ink },
        ),
        text(firsts, { ...facet, text: name, frameAnchor: "top-left", dx: 4, dy: 4, fontWeight: 600 }),
      ],
    };
  };
  const newest: Row = points.at(-1)!.row;
  return {
    title: `Development of each open origin${origins.length < open.length ? ` (the newest ${MOST_PANELS})` : ""}`,
    description:
      `The newest, ${newest.Origin}, ends at a mean of ${short(+newest.Mean)}, ` +
      `and with 99% probability between ${short(+newest["0.5%"])} and ${short(+newest["99.5%"])}.`,
    legend: [
      { label: "Observed", look: { colour: COLOURS.ink } },
      { label: "Mean", look: { colour: COLOURS.ink, dash: "3 3" } },
      ...BANDS.map(([low, high], k) => ({
        label: `${parseFloat(low)}–${high}`,
        look: { colour: COLOURS.blue, shape: "area" as const, opacity: 1 - (1 - BAND_OPACITY) ** (k + 1) },
      })).reverse(),
    ],
    plot,
  };
}
