import type { MarkOptions } from "@observablehq/plot";
import type { Look } from "./chart.js";

/** Mid tones, each with a contrast above 3:1 on white and on Office's dark greys. A page may set the variables. */
export const COLOURS = {
  blue: "var(--chart-1, #2b88d8)",
  orange: "var(--chart-2, #d2691e)",
  green: "var(--chart-3, #2e9960)",
  purple: "var(--chart-4, #a36fd6)",
  grey: "var(--chart-5, #858585)",
  ink: "currentColor",
};

export const DOT: Look = { colour: COLOURS.ink, shape: "dot" };
export const RING: Look = { colour: COLOURS.ink, shape: "ring" };

/** Plot's options for a line with this look. */
export function stroked({ colour, dash, width }: Look): MarkOptions {
  return { stroke: colour, strokeDasharray: dash, strokeWidth: width };
}

/** Plot's options for an area with this look. */
export function filled({ colour, opacity }: Look): MarkOptions {
  return { fill: colour, fillOpacity: opacity };
}

/** A pale band needs an edge to be visible in high-contrast mode. */
export const BAND_EDGE = { stroke: COLOURS.blue, strokeWidth: 0.5 };

export const CHART_STYLE = `
.chart { margin: 16px 0; break-inside: avoid; }
.chart figcaption { font-weight: 600; }
.chart ul { display: flex; flex-wrap: wrap; gap: 0 12px; margin: 4px 0; padding: 0; list-style: none; font-size: 12px; }
.chart li { display: flex; align-items: center; gap: 5px; }
.chart li svg { flex: none; }
.chart-plot { display: block; max-width: 100%; height: auto; font-family: inherit; font-size: 11px; }
.chart-plot text { white-space: pre; }
@media (forced-colors: active) {
  .chart { --chart-1: Highlight; --chart-2: CanvasText; --chart-3: CanvasText; --chart-4: CanvasText; --chart-5: CanvasText; }
}
`;
