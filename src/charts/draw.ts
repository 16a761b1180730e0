import { plot } from "@observablehq/plot";
import type { Chart, Look } from "./chart.js";
import { CHART_STYLE } from "./style.js";

const SVG = "http://www.w3.org/2000/svg";
const STYLE_ID = "schnieper-chart-style";

/**
 * Draws a chart as a `<figure class="chart">` with its title, legend and SVG, `width` pixels wide (from 260).
 * Text takes the colour of the page, and the document gets the charts' style sheet once.
 */
export function drawChart(chart: Chart, document: Document, width: number): HTMLElement {
  if (!document.getElementById(STYLE_ID)) {
    const style = document.head.appendChild(document.createElement("style"));
    style.setAttribute("id", STYLE_ID);
    style.textContent = CHART_STYLE;
  }
  const figure = document.createElement("figure");
  figure.className = "chart";
  figure.appendChild(document.createElement("figcaption")).textContent = chart.title;
  if (chart.legend.length > 0) figure.append(drawLegend(chart, document));

  const svg = plot({ ...chart.plot(width), document, width, className: "chart-plot" });
  svg.querySelector("style")?.remove();
  // The picture is one image with one name. Plot's labels on its inner groups are not valid ARIA.
  for (const group of svg.querySelectorAll("[aria-label]")) {
    group.setAttribute("data-mark", group.getAttribute("aria-label")!);
    group.removeAttribute("aria-label");
  }
  svg.setAttribute("role", "img");
  svg.setAttribute("aria-label", `${chart.title}. ${chart.description}`);
  figure.append(svg);
  return figure;
}

function drawLegend(chart: Chart, document: Document): HTMLElement {
  const list = document.createElement("ul");
  for (const { label, look } of chart.legend) {
    list.appendChild(document.createElement("li")).append(drawSwatch(look, document), label);
  }
  return list;
}

function drawSwatch({ colour, dash = "none", width = 1.5, shape, opacity = 1 }: Look, document: Document): Element {
  const make = (name: string, attributes: Record<string, string | number>): Element => {
    const element = document.createElementNS(SVG, name);
    for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, String(value));
    return element;
  };
  const length = shape ? 12 : 26;
  const swatch = make("svg", { width: length, height: 10, "aria-hidden": "true" });
  if (shape === "area") swatch.append(make("rect", { width: length, height: 10, fill: colour, opacity }));
  else if (shape) {
    swatch.append(make("circle", { cx: 6, cy: 5, r: 3, stroke: colour, fill: shape === "dot" ? colour : "none" }));
  } else {
    swatch.append(make("path", { d: "M0,5h26", stroke: colour, "stroke-width": width, "stroke-dasharray": dash }));
  }
  return swatch;
}
