// Checks a page of another release: its figures, and all else that does not depend on wording or layout.
import type { Block } from "../../report/blocks.js";
import { RECORD_ID } from "../../report/page.js";
import { checksum, type SavedRecord } from "../../report/record/saved.js";
import { type Comparison, plain, textOf } from "./frame.js";
import { type Grid, isFigure, unmatchedFigures } from "./match-tables.js";
import type { Computed } from "./recompute.js";
import { checkRecordRows, givenGrids } from "./record-rows.js";

/** The checksums of the style sheets that releases have written: the page's and the charts'. */
const RELEASED_STYLES = ["9794ef7a", "c8873519"];

const words = (text: string): string[] => text.split(" ");
const TAGS = words(
  "header h1 h2 p a nav main section div strong span ol ul li dl dt dd table caption thead tbody tr th td " +
    "figure figcaption svg g text tspan line path rect circle",
);
const ATTRIBUTE = /^(class|id|role|scope|tabindex|aria-\w+)=|^href=#\w+$|^style=--characters: ?\d+;?$/;
const KEY_HEADERS = ["", "Key figure", "Detail of the key figure"];

const all = (parent: ParentNode, selector: string): Element[] => [...parent.querySelectorAll(selector)];
const childTexts = (element: Element): string[] => [...element.children].map(textOf);

/** Whether an element is of a kind that no release writes, and so could hide, move or add to the text. */
function isForeign(element: Element, record: Element): boolean {
  if (!TAGS.includes(element.localName) || (element.matches("svg") && !element.closest("figure"))) return true;
  if (element.matches("td *, th *, dd *, dt *")) return true;
  return [...element.attributes].some(({ name, value }) =>
    element.closest("svg")
      ? /^(style|display|visibility|on.*|.*href)$/i.test(name)
      : !ATTRIBUTE.test(`${name}=${value}`) && !(element === record && name === "hidden"),
  );
}

function structureDifferences(page: Document, record: SavedRecord, today: Document): string[] {
  const carried = page.querySelector(`#${RECORD_ID}`)!;
  const styles = (of: Document): string[] => all(of, "style").map((style) => checksum(textOf(style)));
  const known = [...RELEASED_STYLES, ...styles(today)];
  // A section has a heading, an explanation, and then its content if it has any.
  const size = (of: Document, id: string): number =>
    all(of, "section").find((each) => each.id === id)?.children.length ?? 0;
  const isShown = (id: string): boolean => size(page, id) >= (size(today, id) > 2 ? 3 : 2);
  const { about, subject } = record.provenance;
  const checks: [boolean, string][] = [
    [
      all(page, "p").some((each) => textOf(each).includes(checksum(carried.textContent!))),
      "The checksum that the page prints is not that of the input that it carries.",
    ],
    [textOf(page.querySelector("h1")) === plain(about.title ?? subject), "The heading is not the record's title."],
    [
      styles(page).every((style) => known.includes(style)),
      "The page's styles were changed, which can alter what it shows.",
    ],
    [
      !all(page.body, "*").some((each) => isForeign(each, carried)),
      "The page has markup that can alter what it shows.",
    ],
    ...[...record.sections, "record"].map((id): [boolean, string] => [
      isShown(id),
      `Section "${id}": missing from the page.`,
    ]),
  ];
  return checks.flatMap(([holds, line]) => (holds ? [] : line));
}

function shownGrids(page: Document): Grid[] {
  const sectionOf = (element: Element): string => element.closest("section")?.id ?? "";
  const keyFigures = all(page, "dl > *");
  return [
    ...[...new Set(keyFigures.map(sectionOf))].map((section) => ({
      ...{ section, title: "" },
      text: [KEY_HEADERS, ...keyFigures.filter((each) => sectionOf(each) === section).map(childTexts)],
    })),
    ...all(page, "table").map((table) => ({
      ...{ section: sectionOf(table), title: textOf(table.querySelector("caption")) || "untitled" },
      text: all(table, "tr").map(childTexts),
    })),
  ];
}

function computedGrids(section: string, blocks: readonly Block[]): Grid[] {
  const keyFigures = blocks.flatMap((block) => (block.kind === "figures" ? block.figures : []));
  const grids: Grid[] = [
    {
      section,
      title: "",
      text: [KEY_HEADERS, ...keyFigures.map(({ label, value, detail = "" }) => [label, value, detail])],
    },
    ...blocks.flatMap((block) => (block.kind === "table" ? { ...block, section } : [])),
  ];
  return grids.map((grid) => ({ ...grid, text: grid.text.map((row) => row.map(plain)) }));
}

/** `record` is the one that the page carries, without corrections. */
export function compareOtherVersion(page: Document, record: SavedRecord, computed: Computed): Comparison {
  const grids = shownGrids(page);
  const cells = grids.flatMap(({ text }) => text.slice(1).flatMap((row) => row.slice(1)));
  // The Record's first table, and the line under the heading, repeat what the record holds.
  const basis = grids.find(({ section }) => section === "record");
  const about = textOf(page.querySelector("header .about")).split(/(?:^| · )(Valuation date|Currency|Unit): /);
  const aboutRows = about.flatMap((label, k) => (k % 2 === 1 ? [[label, about[k + 1]]] : []));
  const { others, lines } = checkRecordRows([...(basis?.text ?? []), ...aboutRows], record);
  if (basis) basis.text = others;
  const candidates = [
    ...computed.sections.flatMap(({ id, blocks }) => computedGrids(id, blocks)),
    ...givenGrids(record),
  ];
  return {
    figures: cells.filter(isFigure).length,
    differences: [
      ...unmatchedFigures(grids, candidates),
      ...lines,
      ...structureDifferences(page, record, computed.page),
    ],
  };
}
