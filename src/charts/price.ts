import { dot, line, type PlotOptions, rect, ruleY } from "@observablehq/plot";
import type { LayerExperience, TrendScenario } from "../analysis/pricing/price.js";
import { levelText } from "../model/findings/findings.js";
import { labelledLayout, layout, linearAxis, short } from "./axes.js";
import { type Chart, type Look, NothingToDraw } from "./chart.js";
import { COLOURS, DOT, filled, RING, stroked } from "./style.js";

/** The less certain parts are paler. */
const PARTS = [
  { part: "knownClaims", label: "Known claims", look: { colour: COLOURS.blue, shape: "area", opacity: 1 } },
  { part: "ibner", label: "IBNER", look: { colour: COLOURS.orange, shape: "area", opacity: 0.65 } },
  { part: "trueIbnr", label: "True IBNR", look: { colour: COLOURS.green, shape: "area", opacity: 0.35 } },
] as const;
const BURNING_COST = { colour: COLOURS.ink, dash: "5 3", width: 1.5 };
const HALF_BAR = 0.36;

/** Each origin's loss rate in one layer, against the burning cost. The layer must have one. */
export function lossRateChart({ origins, burningCost }: LayerExperience, title: string): Chart {
  const { rate } = burningCost!;
  // A negative IBNER is drawn below the axis, so a dot marks each bar's sum.
  const pieces = origins.flatMap((origin, x) => {
    const ends = { up: 0, down: 0 };
    return PARTS.map(({ part, look }) => {
      const side = origin[part] < 0 ? "down" : "up";
      return { x1: x - HALF_BAR, x2: x + HALF_BAR, y1: ends[side], y2: (ends[side] += origin[part]), look };
    });
  });
  const piecesWith = (look: Look): typeof pieces => pieces.filter((piece) => piece.look === look);
  const totals = origins.map(({ knownClaims, ibner, trueIbnr, isExcluded }, x) => ({
    x,
    y: knownClaims + ibner + trueIbnr,
    isExcluded,
  }));
  const rates = totals.map(({ y }) => y);
  const included = totals.filter(({ isExcluded }) => !isExcluded);
  const excluded = totals.filter(({ isExcluded }) => isExcluded);

  const plot = (width: number): PlotOptions => {
    const y = linearAxis("Loss rate", [0, rate, ...pieces.map(({ y2 }) => y2)], 5);
    const labels = origins.map(({ origin }) => origin);
    return {
      ...labelledLayout(width, ["Origin", labels], y, { insetTop: 4 }),
      marks: [
        ...PARTS.map(({ look }) => rect(piecesWith(look), { x1: "x1", x2: "x2", y1: "y1", y2: "y2", ...filled(look) })),
        ruleY([0], { stroke: COLOURS.grey }),
        ruleY([rate], stroked(BURNING_COST)),
        dot(included, { x: "x", y: "y", r: 2.5, fill: COLOURS.ink }),
        dot(excluded, { x: "x", y: "y", r: 3, stroke: COLOURS.ink }),
      ],
    };
  };
  return {
    title,
    description: `Loss rates lie between ${short(Math.min(...rates))} and ${short(Math.max(...rates))}, about a burning cost of ${short(rate)}.`,
    legend: [
      ...PARTS.map(({ label, look }) => ({ label, look })),
      { label: "Ultimate", look: DOT },
      ...(excluded.length > 0 ? [{ label: "Excluded", look: RING }] : []),
      { label: "Burning cost", look: BURNING_COST },
    ],
    compact: true,
    plot,
  };
}

const LINE_COLOURS = [COLOURS.blue, COLOURS.orange, COLOURS.green, COLOURS.purple, COLOURS.grey];
const percent = (share: number): string => `${share > 0 ? "+" : ""}${short(100 * share)}%`;

/** How each layer's pure premium moves from that at the chosen trend. */
export function trendChart(
  scenarios: readonly TrendScenario[],
  nameOf: (layer: LayerExperience) => string,
  title: string,
  trendName: string,
): Chart {
  const curves = scenarios
    .find(({ isChosen }) => isChosen)!
    .layers.flatMap((layer, k) => {
      const chosen = layer.quote?.purePremium;
      if (!chosen) return [];
      const points = scenarios.flatMap(({ trend, layers }) => {
        const premium = layers[k]?.quote?.purePremium;
        return premium === undefined ? [] : [{ x: trend, y: premium / chosen - 1 }];
      });
      const look: Look = {
        colour: LINE_COLOURS[k % LINE_COLOURS.length],
        dash: k === 0 ? undefined : `${3 * k - 1} 3`,
      };
      return [{ label: nameOf(layer), look, points }];
    });
  if (curves.length === 0) throw new NothingToDraw("No layer has a price for the trend to move.");
  const changes = curves.flatMap(({ points }) => points.map(({ y }) => y));
  const trends = scenarios.map(({ trend }) => trend);

  const plot = (width: number): PlotOptions => {
    const y = linearAxis(null, [0, ...changes], 5);
    return {
      ...layout(width, y, { tickFormat: percent, inset: 4 }),
      marginLeft: y.margin + 14,
      x: { ...linearAxis(trendName, trends, 5).scale, ticks: trends, tickFormat: levelText, inset: 6 },
      marks: curves.flatMap(({ points, look }) => [
        line(points, { x: "x", y: "y", ...stroked(look) }),
        dot(points, { x: "x", y: "y", r: 2.5, fill: look.colour }),
      ]),
    };
  };
  return {
    title,
    description:
      `It lies between ${percent(Math.min(...changes))} and ${percent(Math.max(...changes))} ` +
      `for trends from ${levelText(trends[0])} to ${levelText(trends.at(-1)!)}.`,
    legend: curves.map(({ label, look }) => ({ label, look })),
    plot,
  };
}
