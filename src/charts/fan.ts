import { areaY, dot, frame, line, type PlotOptions, text } from "@observablehq/plot";
import { FAN_LEVELS, type OriginFan } from "../analysis/distribution/paths.js";
import { levelText } from "../model/findings/findings.js";
import { CHARACTER_WIDTH, clip, labelAxis, layout, linearAxis, MARGINS, short } from "./axes.js";
import { type Chart, NothingToDraw } from "./chart.js";
import { BAND_EDGE, COLOURS, filled } from "./style.js";

const BANDS = [
  [0.005, 0.995],
  [0.05, 0.95],
  [0.25, 0.75],
];
const BAND = { colour: COLOURS.blue, shape: "area", opacity: 0.22 } as const;
const MOST_PANELS = 48;
const LEAST_PANEL_WIDTH = 100;

/** A panel for each origin that may still move, on common scales. */
export function fanChart(fans: readonly OriginFan[], amounts: string = "Incurred"): Chart {
  const open = fans.filter(({ cells }) => cells.some(({ isObserved }) => !isObserved));
  if (open.length === 0) throw new NothingToDraw("Every origin is fully developed, so there is no fan to draw.");
  const origins = open.slice(-MOST_PANELS);
  const periods = origins.at(-1)!.cells.map(({ period }) => period);
  const points = origins.flatMap(({ origin, skipped = 0, cells }, panel) => {
    const age = skipped + cells.findIndex(({ isObserved }) => !isObserved);
    return cells.map(({ mean, quantiles }, k) => ({
      origin,
      mean,
      quantiles,
      period: skipped + k,
      panel,
      age,
      isFirst: k === 0,
    }));
  });
  type Point = (typeof points)[number];
  // The latest observed amount belongs to both, so that the fan opens from it.
  const past = points.filter(({ period, age }) => period < age);
  const future = points.filter(({ period, age }) => period >= age - 1);
  const latest = past.filter(({ period, age }) => period === age - 1);
  const amount = (level: number) => (point: Point) => point.quantiles[FAN_LEVELS.indexOf(level)];

  const plot = (width: number): PlotOptions => {
    const y = linearAxis(amounts, [0, ...points.map(amount(0.995)), ...points.map(amount(0.005))], 3);
    const inner = width - y.margin - MARGINS.marginRight;
    const fitting = Math.max(1, Math.floor(inner / (width < 500 ? LEAST_PANEL_WIDTH : 180)));
    const lines = Math.ceil(origins.length / fitting);
    const columns = Math.ceil(origins.length / lines);
    const panelWidth = inner / columns - 10;
    const panelHeight = Math.min(200, Math.max(95, 0.6 * panelWidth));
    const facet = { fx: ({ panel }: Point) => panel % columns, fy: ({ panel }: Point) => Math.floor(panel / columns) };
    const at = { ...facet, x: "period" };
    const firsts = points.filter(({ isFirst }) => isFirst);
    const name = ({ origin }: Point): string => clip(String(origin), Math.floor(panelWidth / CHARACTER_WIDTH) - 2);
    return {
      ...layout(width, y, { insetTop: 16 }),
      height: Math.round(lines * panelHeight + MARGINS.marginTop + MARGINS.marginBottom),
      x: labelAxis("Period", periods, panelWidth),
      fx: { axis: null, paddingInner: 0.07 },
      fy: { axis: null, paddingInner: 0.09 },
      marks: [
        frame({ strokeOpacity: 0.25 }),
        BANDS.map(([low, high]) =>
          areaY(future, { ...at, y1: amount(low), y2: amount(high), ...BAND_EDGE, ...filled(BAND) }),
        ),
        line(future, { ...at, y: "mean", strokeDasharray: "3 3", strokeLinecap: "butt" }),
        line(past, { ...at, y: "mean" }),
        dot(latest, { ...at, y: "mean", r: 2.5, fill: COLOURS.ink }),
        text(firsts, { ...facet, text: name, frameAnchor: "top-left", dx: 4, dy: 4, fontWeight: 600 }),
      ],
    };
  };
  const newest = points.at(-1)!;
  return {
    title: `Development of each open origin${origins.length < open.length ? ` (the newest ${MOST_PANELS})` : ""}`,
    description:
      `The newest, ${newest.origin}, ends at a mean of ${short(newest.mean)}, ` +
      `and with 99% probability between ${short(amount(0.005)(newest))} and ${short(amount(0.995)(newest))}.`,
    legend: [
      { label: "Observed", look: { colour: COLOURS.ink } },
      { label: "Mean", look: { colour: COLOURS.ink, dash: "3 3" } },
      ...BANDS.map(([low, high], k) => ({
        label: `${parseFloat(levelText(low))}–${levelText(high)}`,
        look: { ...BAND, opacity: 1 - (1 - BAND.opacity) ** (k + 1) },
      })).reverse(),
    ],
    plot,
  };
}
