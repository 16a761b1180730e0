import { ALL_CLEAR } from "../analysis/checks/warnings.js";
import { drawChart } from "../charts/draw.js";
import type { Block, FiguresBlock, TableBlock, WarningsBlock } from "./blocks.js";

/** A block as an element. Text only ever enters as a text node, so a label cannot become markup. */
export function renderBlock(block: Block, document: Document, width: number): HTMLElement {
  switch (block.kind) {
    case "chart":
      return drawChart(block.chart, document, width);
    case "figures":
      return renderFigures(block, document);
    case "table":
      return renderTable(block, document);
    case "warnings":
      return renderWarnings(block, document);
    default: {
      const paragraph = document.createElement("p");
      paragraph.className = block.kind;
      paragraph.textContent = block.text;
      return paragraph;
    }
  }
}

export function append(parent: Element, tag: string, text?: string, className?: string): HTMLElement {
  const element = parent.appendChild(parent.ownerDocument.createElement(tag));
  if (text) element.textContent = text;
  if (className) element.className = className;
  return element;
}

function renderWarnings({ warnings }: WarningsBlock, document: Document): HTMLElement {
  const box = document.createElement("div");
  box.className = warnings.length > 0 ? "warnings" : "all-clear";
  if (warnings.length === 0) {
    append(box, "strong", "No warnings. ");
    append(box, "span", ALL_CLEAR);
    return box;
  }
  append(box, "strong", warnings.length > 1 ? `${warnings.length} warnings, worst first` : "1 warning");
  const list = append(box, "ol");
  for (const { message } of warnings) append(list, "li", message);
  return box;
}

function renderFigures({ figures }: FiguresBlock, document: Document): HTMLElement {
  const list = document.createElement("dl");
  list.className = "figures";
  for (const { label, value, detail } of figures) {
    const figure = append(list, "div");
    append(figure, "dt", label);
    append(figure, "dd", value);
    if (detail) append(figure, "dd", detail, "detail");
  }
  return list;
}

function renderTable({ title, text, numeric, shape }: TableBlock, document: Document): HTMLElement {
  // A wide table scrolls, and what scrolls must be within reach of the keyboard.
  const scroller = document.createElement("div");
  scroller.className = "table";
  scroller.setAttribute("tabindex", "0");
  scroller.setAttribute("role", "group");
  scroller.setAttribute("aria-label", title);
  const table = append(scroller, "table");
  append(table, "caption", title);
  const [head, body] = [append(table, "thead"), append(table, "tbody")];
  text.forEach((cells, row) => {
    const isTotal = shape === "with total" && row === text.length - 1;
    const line = append(row === 0 ? head : body, "tr", undefined, isTotal ? "total" : "");
    cells.forEach((content, column) => {
      const heading = row === 0 || column === 0;
      const cell = append(line, heading ? "th" : "td", content, numeric[column] ? "number" : "");
      if (heading) cell.setAttribute("scope", row === 0 ? "col" : "row");
    });
  });
  return scroller;
}
