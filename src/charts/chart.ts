import type { PlotOptions } from "@observablehq/plot";

/** How a series is drawn. No two series of a chart differ by colour alone. */
export interface Look {
  colour: string;
  dash?: string;
  width?: number;
  /** Dots or a shaded area, in place of a line. */
  shape?: "dot" | "ring" | "area";
  opacity?: number;
}

/** A chart that is ready to be drawn at any width, by `drawChart`. */
export interface Chart {
  title: string;
  /** What it shows, in words, for those who cannot see it. */
  description: string;
  legend: { label: string; look: Look }[];
  /** Small enough to stand beside another on a wide page. */
  compact?: boolean;
  plot(width: number): PlotOptions;
}

/** The result holds nothing that this chart could show. The message says why. */
export class NothingToDraw extends Error {}
