// What the words above a block of cells say that it holds.
import type { InputCell, InputRange } from "../../input/range.js";
import { type Area, cellsIn } from "./area.js";

type Cells = InputRange["cells"];

/** A "change" is on known claims, with no word on its sign. "Other" is none of the ranges of a book. */
export type Content = "new" | "decrease" | "increase" | "change" | "incurred" | "exposure" | "other";

export interface Caption {
  text: string;
  content: Content;
}

const EXPOSURE = /exposure|premium|volume|^E$|\(E\)/i;
/** Tried in this order: "New claim counts" is not N, and "Decrease, net of new claims" is D. */
const CONTENTS: [Content, RegExp][] = [
  ["other", /\b(counts?|numbers?|no\.? of|paid|payments?|outstanding|ratios?|factors?|average|frequency|severity)\b/i],
  ["increase", /^(?!.*decreas.*increas).*increas/i],
  ["decrease", /decreas|\breleases?\b|^D$|\(D\)/i],
  ["change", /ibner|known claims/i],
  ["new", /\bnew|\bibnr\b|(first|newly) reported|^N$|\(N\)/i],
  ["exposure", EXPOSURE],
  ["incurred", /incurred|reported|cumulative|^C$|\(C\)/i],
  ["other", /ultimate|reserve/i],
];

export function isFigure(cell: InputCell): boolean {
  return typeof cell === "number" || (typeof cell === "string" && /^[\s(+-]*\d[\d\s.,)]*$/.test(cell));
}

export function isNarrow({ rows, columns }: Area): boolean {
  return Math.min(rows, columns) <= 2;
}

function contentOf(words: readonly string[]): Content | undefined {
  return CONTENTS.find(([, pattern]) => words.some((word) => pattern.test(word)))?.[0];
}

export function namesExposure(cell: InputCell | undefined): boolean {
  return typeof cell === "string" && contentOf([cell.trim()]) === "exposure";
}

/** A word over every column heads a table of results or records, not a triangle. */
export function isHeaderOfWords(line: readonly InputCell[]): boolean {
  return line.length > 2 && line.every((cell) => typeof cell === "string" && /^\D+$/.test(cell));
}

/** A caption stands in the block's first rows, or in a line of its own just above them. */
export function captionOf(cells: Cells, block: Area, ignoreExposure: boolean = false): Caption | undefined {
  for (const row of [block.row, block.row + 1, block.row - 1, block.row - 2]) {
    const line = row < 0 ? [] : cellsIn(cells, { ...block, row, rows: 1 }).flat();
    const hasFigures = line.some(isFigure);
    if (hasFigures && row < block.row) continue;
    // Beside the periods' labels only the corner is a caption; "Total incurred" heads one column.
    const words = (hasFigures ? line.slice(0, 1) : line)
      .flatMap((cell) => (typeof cell === "string" && cell.trim() ? [cell.trim()] : []))
      .filter((word) => !(ignoreExposure && namesExposure(word)));
    const content = isNarrow(block) && words.some((word) => EXPOSURE.test(word)) ? "exposure" : contentOf(words);
    if (content && (content === "exposure" || !isHeaderOfWords(line))) return { text: words.join(" "), content };
  }
  return undefined;
}
