// Compares a page of today's version with the computed one: its figures, words, charts, markup and styles.
import { RECORD_ID } from "../../report/page.js";
import { type Comparison, plain, textOf } from "./frame.js";
import { isFigure } from "./match-tables.js";

interface Piece {
  /** As a reader would look for it. */
  place: string;
  text: string;
  kind: "figure" | "words" | "markup";
}

/** Tags and attributes, which decide what is shown and where. Browsers differ in their order and spacing. */
function markupOf(element: Element): string {
  const attributes = Object.fromEntries([...element.attributes].map(({ name, value }) => [name, value]));
  delete attributes["aria-label"];
  if (element.matches("g")) {
    attributes.transform = (attributes.transform ?? "translate(0,0)").replace(/^translate\((.*),/, "shift(x$1,y");
  }
  const texts = Object.entries(attributes).map(
    ([name, value]) => `${name}=${plain(value.replace(/;/g, " ")).replace(/: /g, ":")}`,
  );
  return `<${element.tagName} ${texts.sort().join(" ")}>${[...element.children].map(markupOf).join("")}</>`.toLowerCase();
}

function tablePieces(table: Element, section: string): Piece[] {
  const rows = [...table.querySelectorAll("tr")].map((row) => [...row.children].map(textOf));
  const name = `${section}, table "${textOf(table.querySelector("caption"))}"`;
  return rows.flatMap((cells, i) =>
    cells.map((text, k): Piece => {
      const place =
        i === 0 ? `${name}, header ${k + 1}` : `${name}, row "${cells[0]}", column "${rows[0][k] ?? k + 1}"`;
      return { place, text, kind: i > 0 && k > 0 && isFigure(text) ? "figure" : "words" };
    }),
  );
}

function piecesOf(node: Node, section: string): Piece[] {
  if (node.nodeType === node.TEXT_NODE) {
    const text = plain(node.textContent);
    return text ? [{ place: `${section}, text`, text, kind: "words" }] : [];
  }
  if (node.nodeType !== node.ELEMENT_NODE) return [];
  const element = node as Element;
  if (element.id === RECORD_ID) return [];
  if (element.matches("table")) return tablePieces(element, section);
  if (element.matches("figure")) {
    const place = `${section}, chart "${textOf(element.querySelector("figcaption"))}"`;
    return [{ place, text: textOf(element) + markupOf(element), kind: "markup" }];
  }
  if (element.matches(".figures > div > dd:not(.detail)")) {
    const place = `${section}, figure "${textOf(element.parentElement!.querySelector("dt"))}"`;
    return [{ place, text: textOf(element), kind: "figure" }];
  }
  const name = element.matches("section") ? textOf(element.querySelector("h2")) : section;
  return [...element.childNodes].flatMap((child) => piecesOf(child, name));
}

/** By place, with a number for each place that comes again. */
function byPlace(pieces: Piece[]): Map<string, Piece> {
  const counts = new Map<string, number>();
  return new Map(
    pieces.map((piece) => {
      const count = (counts.get(piece.place) ?? 0) + 1;
      counts.set(piece.place, count);
      return [count > 1 ? `${piece.place} (${count})` : piece.place, piece];
    }),
  );
}

/**
 * Engines differ in the last bits of a logarithm, and so of a point's position. On some screens Plot also shifts each
 * group of marks by half a pixel.
 */
function isSameMarkup(a: string, b: string): boolean {
  const [first, second] = [a, b].map((text) => text.split(/(-?\d+(?:\.\d+)?(?:e-\d+)?)/));
  const tolerance = (k: number): number => (/shift\(x$|^,y$/.test(second[k - 1]) ? 0.502 : 0.002);
  const isSame = (part: string, k: number): boolean =>
    part === second[k] || (k % 2 === 1 && Math.abs(Number(part) - Number(second[k])) < tolerance(k));
  return first.length === second.length && first.every(isSame);
}

/** Anything that could hide, move or add to the text. It is reported only where the text itself agrees. */
function layoutDifferences(saved: Document, computed: Document): string[] {
  const [found, wanted] = [saved, computed].map((page) => ({
    styles: [...page.querySelectorAll("style, link, script")].map((each) => markupOf(each) + textOf(each)).join(),
    body: markupOf(page.body) + plain(page.body.textContent).replace(/ /g, ""),
  }));
  return [
    ...(found.styles === wanted.styles
      ? []
      : ["The page's styles or scripts were changed, which can alter what it shows."]),
    ...(isSameMarkup(found.body, wanted.body) ? [] : ["The page's markup was changed, which can alter what it shows."]),
  ];
}

export function compareSameVersion(saved: Document, computed: Document): Comparison {
  const [found, wanted] = [saved, computed].map(({ body }) => byPlace(piecesOf(body, "Head")));
  const differences: string[] = [];
  for (const place of new Set([...found.keys(), ...wanted.keys()])) {
    const [shown, due] = [found.get(place), wanted.get(place)];
    const isMarkup = (shown ?? due)!.kind === "markup";
    if (!shown) differences.push(`${place}: missing from the page.`);
    else if (!due) differences.push(`${place}: on the page${isMarkup ? "" : ` as "${shown.text}"`}, but not computed.`);
    else if (isMarkup && !isSameMarkup(shown.text, due.text)) differences.push(`${place}: not as computed.`);
    else if (!isMarkup && shown.text !== due.text)
      differences.push(`${place}: the page has "${shown.text}", computed "${due.text}".`);
  }
  if (differences.length === 0) differences.push(...layoutDifferences(saved, computed));
  return { figures: [...found.values()].filter(({ kind }) => kind === "figure").length, differences };
}
