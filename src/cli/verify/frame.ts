// Checks of the file around a page's body, which hold for a page of any release.

export const plain = (text: string | null | undefined): string => (text ?? "").replace(/\s+/g, " ").trim();
export const textOf = (element: Element | null | undefined): string => plain(element?.textContent);

export interface Comparison {
  /** How many the page shows. */
  figures: number;
  differences: string[];
}

const HEAD =
  'title, style, link[rel=icon][href="data:,"], meta[charset="utf-8"], meta[name=viewport], meta[http-equiv=Content-Security-Policy]';

/** Reads the file's text too, since parsers differ in where they put text that is outside the body. */
export function frameDifferences(html: string, page: Document): string[] {
  const isFramed =
    /^\s*<!doctype html>\s*<html lang="en">\s*<head>/i.test(html) &&
    /<\/head>\s*<body>/.test(html) &&
    /<\/body>\s*<\/html>\s*$/.test(html) &&
    html.match(/<\/?(html|head|body)[\s/>]|<!--/gi)!.length === 6 &&
    [...page.head.childNodes].every((node) => (node as Element).matches?.(HEAD) ?? !plain(node.textContent));
  const titles = [...page.querySelectorAll("title")].map(textOf).join("\n");
  const heading = plain(textOf(page.querySelector("h1")).replace(/[<>&]/g, " "));
  return [
    ...(isFramed ? [] : ["The file has text or markup outside the page's body, or in a comment."]),
    ...(titles === heading ? [] : [`The file's title is "${titles}", but the page's heading is "${heading}".`]),
  ];
}
