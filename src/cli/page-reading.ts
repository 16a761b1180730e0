// What a reader sees on a page, piece by piece, and where two pages differ in it.
import { RECORD_ID } from "../report/page.js";

interface Piece {
  /** As a reader would look for it. */
  place: string;
  text: string;
  kind: "figure" | "words" | "markup";
}

const plain = (text: string | null | undefined): string => (text ?? "").replace(/\s+/g, " ").trim();
const textOf = (element: Element | null | undefined): string => plain(element?.textContent);

function attributeText(element: Element, { name, value }: Attr): string[] {
  if (name === "aria-label") return [];
  // Plot shifts its marks by half a pixel on some screens, and not on others.
  if (name === "transform" && element.matches("g")) {
    const whole = value.replace(/-?[\d.]+/g, (number) => String(Math.floor(Number(number))));
    return whole === "translate(0,0)" ? [] : [`${name}=${whole}`];
  }
  return [
    `${name}=${value
      .replace(/[\s;]+/g, " ")
      .replace(/: /g, ":")
      .trim()}`,
  ];
}

/** Tags and attributes, which decide what is shown and where. Browsers differ in their order and spacing. */
function markupOf(element: Element): string {
  const attributes = [...element.attributes].flatMap((attribute) => attributeText(element, attribute));
  const children = [...element.children].map(markupOf).join("");
  return `<${element.tagName} ${attributes.sort().join(" ")}>${children}</>`.toLowerCase();
}

function tablePieces(table: Element, section: string): Piece[] {
  const rows = [...table.querySelectorAll("tr")].map((row) => [...row.children].map(textOf));
  const name = `${section}, table "${textOf(table.querySelector("caption"))}"`;
  return rows.flatMap((cells, i) =>
    cells.map((text, k): Piece => {
      const place =
        i === 0 ? `${name}, header ${k + 1}` : `${name}, row "${cells[0]}", column "${rows[0][k] ?? k + 1}"`;
      return { place, text, kind: i > 0 && k > 0 && /^[-<>]?\d[\d,.e-]*%?$/.test(text) ? "figure" : "words" };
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

/** Engines differ in the last bits of a logarithm, and so of a point's position. */
function isSameMarkup(a: string, b: string): boolean {
  const [first, second] = [a, b].map((text) => text.split(/(-?\d+\.\d+(?:e-?\d+)?|-?\d+)/));
  const isSame = (part: string, k: number): boolean =>
    part === second[k] || (k % 2 === 1 && Math.abs(Number(part) - Number(second[k])) < 0.002);
  return first.length === second.length && first.every(isSame);
}

/** Anything that could hide, move or add to the text. It is told only where the text itself agrees. */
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

/** With `figuresOnly`, for another release's page, wording and charts may differ, and figures may have been added. */
export function comparePages(
  saved: Document,
  computed: Document,
  figuresOnly: boolean,
): { figures: number; differences: string[] } {
  const [found, wanted] = [saved, computed].map(({ body }) => byPlace(piecesOf(body, "Head")));
  const differences: string[] = [];
  for (const place of new Set([...found.keys(), ...wanted.keys()])) {
    const [shown, due] = [found.get(place), wanted.get(place)];
    if (figuresOnly && (!shown || (shown.kind !== "figure" && due?.kind !== "figure"))) continue;
    const isMarkup = (shown ?? due)!.kind === "markup";
    if (!shown) differences.push(`${place}: missing from the page.`);
    else if (!due) differences.push(`${place}: on the page${isMarkup ? "" : ` as "${shown.text}"`}, but not computed.`);
    else if (isMarkup && !isSameMarkup(shown.text, due.text)) differences.push(`${place}: not as computed.`);
    else if (!isMarkup && shown.text !== due.text)
      differences.push(`${place}: the page has "${shown.text}", computed "${due.text}".`);
  }
  if (differences.length === 0 && !figuresOnly) differences.push(...layoutDifferences(saved, computed));
  return { figures: [...found.values()].filter(({ kind }) => kind === "figure").length, differences };
}
