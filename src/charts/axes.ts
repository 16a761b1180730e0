import type { PlotOptions, ScaleOptions } from "@observablehq/plot";
import { ticks } from "d3-array";
import type { Label } from "../model/data/book.js";
import { shortFormat } from "../model/short-format.js";

/** The width of a digit at the charts' font size, in pixels. Node cannot measure text. */
export const CHARACTER_WIDTH = 6.6;

/** Room for the labels of both axes, which stand above and below the plot. */
export const MARGINS = { marginTop: 26, marginRight: 16, marginBottom: 36 };

/** Formats a value for a sentence. */
export function short(value: number): string {
  return shortFormat(Math.abs(value), 4)(value);
}

export interface Axis {
  scale: ScaleOptions;
  /** The width that its longest tick needs, as a left margin. */
  margin: number;
}

/** A linear axis that spans the values, with about `count` round ticks. */
export function linearAxis(label: string | null, values: readonly number[], count: number): Axis {
  let low = values.reduce((a, b) => Math.min(a, b));
  let high = values.reduce((a, b) => Math.max(a, b));
  const reach = Math.max(-low, high);
  if (high - low <= 1e-9 * reach) [low, high] = reach === 0 ? [0, 1] : [low - reach / 10, high + reach / 10];
  const marks = ticks(low, high, Math.max(2, count));
  const tickFormat = shortFormat(reach || 1);
  const longest = Math.max(...marks.map((mark) => tickFormat(mark).length));
  return {
    scale: { label, labelArrow: "none", domain: [low, high], ticks: marks, tickFormat },
    margin: Math.ceil(14 + longest * CHARACTER_WIDTH),
  };
}

/** An axis of labels at positions 0, 1, 2…, of which it writes as many as fit in `length` pixels. */
export function labelAxis(label: string | null, labels: readonly Label[], length: number): ScaleOptions {
  const texts = labels.map((cell) => clip(String(cell), 12));
  const room = Math.max(...texts.map((text) => text.length)) * CHARACTER_WIDTH + 8;
  const stride = Math.max(1, Math.ceil((room * labels.length) / length));
  // A wide label at either end would stick out of the picture.
  const fits = (k: number): boolean =>
    (Math.min(k + 0.5, labels.length - k - 0.5) * length) / labels.length + MARGINS.marginRight >= room / 2;
  return {
    label,
    labelArrow: "none",
    domain: [-0.5, labels.length - 0.5],
    ticks: labels.map((_, k) => k).filter((k) => k % stride === 0 && fits(k)),
    tickFormat: (k: number) => texts[k],
  };
}

/** The size, the margins and the vertical axis of a plot. `scale` adds to the axis, such as an inset. */
export function layout(width: number, y: Axis, scale: ScaleOptions): PlotOptions {
  return { ...MARGINS, height: heightFor(width), marginLeft: y.margin, y: { ...y.scale, grid: true, ...scale } };
}

/** The same, for a plot whose horizontal axis has labels, such as origins. */
export function labelledLayout(
  width: number,
  [title, labels]: [title: string, labels: readonly Label[]],
  y: Axis,
  scale: ScaleOptions,
): PlotOptions {
  return { ...layout(width, y, scale), x: labelAxis(title, labels, width - y.margin - MARGINS.marginRight) };
}

export function clip(text: string, length: number): string {
  const characters = [...text.replace(/\s+/g, " ")];
  return characters.length > length ? `${characters.slice(0, length - 1).join("")}…` : characters.join("");
}

export function heightFor(width: number): number {
  return Math.round(Math.min(320, Math.max(200, 0.55 * width)));
}
