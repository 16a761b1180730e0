import { ALL_CLEAR } from "../analysis/checks/warnings.js";
import type { Block, FiguresBlock, TableBlock } from "../report/blocks.js";
import type { Page } from "../report/page.js";

const LINE_LENGTH = 100;

/** The report for a terminal. Problems are left to the caller, for standard error. */
export function renderText(page: Page, bold: (text: string) => string): string {
  const { title, subtitle = "", about = "", sections } = page;
  const paragraphs = [[bold(printable(title)), ...wrap(subtitle, LINE_LENGTH), ...wrap(about, LINE_LENGTH)]];
  for (const { section, blocks } of sections) {
    const figures = blocks.flatMap((block) => (block.kind === "figures" ? block.figures : []));
    const parts = [figureLines(figures), ...blocks.map((block) => blockLines(block))].filter(
      ({ length }) => length > 0,
    );
    if (parts.length === 0) continue;
    const indented = parts.map((lines) => lines.map((line) => `  ${line}`.trimEnd()));
    paragraphs.push([bold(section.title), ...indented[0]], ...indented.slice(1));
  }
  return `${paragraphs.map((lines) => lines.join("\n")).join("\n\n")}\n`;
}

/** A label may hold line breaks or a terminal's control codes. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Bidi_Control}]+/gu, " ");
}

function blockLines(block: Block): string[] {
  if (block.kind === "warnings") {
    if (block.warnings.length === 0) return hanging("No warnings: ", ALL_CLEAR);
    return block.warnings.flatMap(({ message }, k) => hanging(`Warning ${k + 1}: `, message));
  }
  if (block.kind === "note") return hanging("Note: ", block.text);
  if (block.kind !== "table") return [];
  if (block.shape !== "list" || block.text[0].length > 2) return tableLines(block);
  const items = block.text.slice(1);
  const width = Math.max(...items.map(([item]) => widthOf(item))) + 2;
  return items.flatMap(([item, value]) => hanging(pad(item, width, false), value));
}

function figureLines(figures: FiguresBlock["figures"]): string[] {
  const rows = figures.map(({ label, value, detail = "" }) => [label, value, detail]);
  return align(rows, [false, true, false]);
}

function tableLines({ title, text, numeric, shape }: TableBlock): string[] {
  // Headers of two words take two lines, which keeps the table within a terminal's width.
  const headers = text[0].map((header) => /^(?:(.+) )?(.*)$/s.exec(header)!.slice(1));
  const top = headers.map(([first = ""]) => first);
  const head = [...(top.some(Boolean) ? [top] : []), headers.map(([, last]) => last)];
  const lines = align([...head, ...text.slice(1)], numeric);
  const rule = "─".repeat(widthOf(lines[0]));
  if (shape === "with total" && text.length > 2) lines.splice(-1, 0, rule);
  lines.splice(head.length, 0, rule);
  return [printable(title), ...lines];
}

function align(rows: string[][], right: boolean[]): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths = right.map((_, k) => Math.max(...cells.map((row) => widthOf(row[k]))));
  return cells.map((row) => row.map((cell, k) => pad(cell, widths[k], right[k])).join("  "));
}

function pad(text: string, width: number, right: boolean): string {
  const spaces = " ".repeat(width - widthOf(text));
  return right ? spaces + text : text + spaces;
}

/** The hat of X̂ takes no column, and a Chinese, Japanese or Korean character takes two. */
function widthOf(text: string): number {
  return [...text.replace(/\p{M}/gu, "").replace(/[\p{sc=Han}\p{sc=Hira}\p{sc=Kana}\p{sc=Hang}]/gu, "..")].length;
}

export function hanging(start: string, text: string): string[] {
  const indent = widthOf(start);
  return wrap(text, LINE_LENGTH - indent - 2).map((line, k) => (k === 0 ? start : " ".repeat(indent)) + line);
}

function wrap(text: string, length: number): string[] {
  return printable(text).match(new RegExp(`\\S.{0,${length - 1}}(?= |$)|\\S+`, "gu")) ?? [];
}
