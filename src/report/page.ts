import type { Block, TableBlock } from "./blocks.js";
import type { Heading } from "./exhibit.js";
import { PAGE_STYLE } from "./page-style.js";
import { append, renderBlock } from "./render.js";

/** Of the element that holds what the page was computed from. */
export const RECORD_ID = "record-data";

export interface Page {
  title: string;
  /** Where the data came from, and what wrote the page. */
  subtitle?: string;
  /** The valuation date, the currency and the unit. */
  about?: string;
  /** The record that the page carries out of sight. */
  data?: string;
  sections: readonly { section: Heading; blocks: readonly Block[] }[];
}

const WIDE_CHART = 900;
const ROW_GAP = 24;

/** The report as one HTML page that runs no script and requests nothing. `document` is an empty one to build it in. */
export function renderPage(document: Document, { title, subtitle, about, data, sections }: Page): string {
  const { head, body, documentElement } = document;
  const meta = (attributes: Record<string, string>, tag: string = "meta"): void => {
    const element = append(head, tag);
    for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  };
  documentElement.setAttribute("lang", "en");
  head.replaceChildren();
  meta({ charset: "utf-8" });
  meta({ name: "viewport", content: "width=device-width, initial-scale=1" });
  meta({
    "http-equiv": "Content-Security-Policy",
    content: "default-src 'none'; style-src 'unsafe-inline'; img-src data:",
  });
  // Without an icon, a browser asks the server for one.
  meta({ rel: "icon", href: "data:," }, "link");
  // Not every DOM escapes the text of a title.
  append(head, "title", title.replace(/[<>&]/g, " "));
  append(head, "style", PAGE_STYLE);

  const header = append(body, "header");
  append(header, "h1", title);
  if (subtitle) append(header, "p", subtitle, "explanation");
  if (about) append(header, "p", about, "about");
  const notes = sections.find(({ section }) => section.id === "facts")?.blocks.filter(({ kind }) => kind === "note");
  if (notes?.length) {
    const text = `read ${notes.length > 1 ? `the ${notes.length} notes` : "the note"} on this run before using its figures.`;
    append(append(header, "p", undefined, "note"), "a", text).setAttribute("href", "#facts");
  }
  const contents = append(body, "nav");
  contents.setAttribute("aria-label", "Contents");
  const main = append(body, "main");
  for (const { section, blocks } of sections) {
    append(contents, "a", section.title).setAttribute("href", `#${section.id}`);
    const element = append(main, "section");
    element.setAttribute("id", section.id);
    append(element, "h2", section.title);
    append(element, "p", section.explanation, "explanation");
    appendBlocks(element, blocks);
  }
  if (data) {
    const record = append(body, "div", data);
    record.setAttribute("id", RECORD_ID);
    record.setAttribute("hidden", "");
  }
  return `<!doctype html>\n${documentElement.outerHTML}\n`;
}

/** Compact charts stand two or three to a row. */
function appendBlocks(parent: HTMLElement, blocks: readonly Block[]): void {
  const isCompact = (block: Block): boolean => block.kind === "chart" && block.chart.compact === true;
  const columns = blocks.filter(isCompact).length % 3 === 0 ? 3 : 2;
  let row: HTMLElement | undefined;
  for (const block of blocks) {
    row = isCompact(block) ? (row ?? append(parent, "div", undefined, `row of-${columns}`)) : undefined;
    const width = row ? Math.floor((WIDE_CHART + ROW_GAP) / columns - ROW_GAP) : WIDE_CHART;
    const element = (row ?? parent).appendChild(renderBlock(block, parent.ownerDocument, width));
    if (block.kind === "table") element.setAttribute("style", `--characters: ${charactersAcross(block)}`);
    // On a narrow screen a wide chart scrolls.
    if (block.kind === "chart" && !row) element.setAttribute("tabindex", "0");
  }
}

/** About how wide a table is, so that the style sheet can shrink one of large amounts in place of cutting digits off. */
function charactersAcross({ text, numeric }: TableBlock): number {
  const longest = (texts: string[]): number => Math.max(...texts.map(({ length }) => length));
  const widths = text[0].map((header, k) => {
    const cells = text.slice(1).map((row) => row[k]);
    // Headers and sentences wrap.
    return longest([...header.split(" "), ...(k === 0 || numeric[k] ? cells : [])]);
  });
  return widths.reduce((sum, width) => sum + width + 2, 0);
}
