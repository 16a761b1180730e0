import type { Book, Label } from "../model/data/book.js";
import { positionInTime } from "../model/data/timeline.js";
import { faultAt, type Location } from "../model/findings/findings.js";
import { counted, listed } from "../model/lists.js";
import { quote } from "./cells/grid.js";
import type { InputCell, InputRange } from "./range.js";
import { numberIn } from "./read-series.js";
import { isBlank, locationOf, textOf } from "./setting-cells.js";

export interface OriginEntry {
  value: number;
  at: Location;
}

interface Line {
  label?: Label;
  cell: InputCell;
  at: Location;
}

/** One row or column, with or without one of labels. */
export function isOneLine({ cells }: InputRange): boolean {
  return cells.length <= 2 || cells.every((row) => row.length <= 2);
}

function linesOf(argument: string, range: InputRange): Line[] {
  const { cells } = range;
  const width = Math.max(0, ...cells.map((row) => row.length));
  const isAcross = width > cells.length;
  const depth = Math.min(width, cells.length);
  const place = (k: number, line: number): [number, number] => (isAcross ? [line, k] : [k, line]);
  const cellAt = (k: number, line: number): InputCell => cells[place(k, line)[0]][place(k, line)[1]] ?? null;
  const lines = Array.from({ length: Math.max(width, cells.length) }, (_, k): Line => {
    const label = depth === 2 ? cellAt(k, 0) : null;
    return {
      ...(!isBlank(label) && { label: typeof label === "number" ? label : textOf(label) }),
      cell: cellAt(k, depth - 1),
      at: locationOf(argument, range, ...place(k, depth - 1)),
    };
  });
  const hasHeader = typeof lines[0]?.cell === "string" && Number.isNaN(numberIn(lines[0].cell));
  return lines.slice(Number(hasHeader)).filter(({ label }) => !/^total$/i.test(String(label)));
}

/** A number for each of a book's origins: by label if the range has labels, else oldest first. A blank is 0. */
export function readByOrigin(argument: string, range: InputRange, { origins, findings }: Book): OriginEntry[] {
  const start = locationOf(argument, range, 0, 0);
  const fix = `Give one value for each of the origins ${listed(origins)}, with or without their labels.`;
  if (!isOneLine(range)) throw faultAt("bad-shape", start, `the range is too wide. ${fix}`);
  const lines = linesOf(argument, range);
  const isLabelled = lines.some(({ label }) => label !== undefined);
  if (!isLabelled && findings.some(({ code }) => code === "newest-first"))
    throw faultAt(
      "ambiguous-shape",
      start,
      "the book is newest first, and these have no labels. Select their origins too.",
    );

  const byOrigin = new Map<number, Line>();
  lines.forEach((line, k) => {
    const i = !isLabelled ? k : line.label === undefined ? undefined : positionInTime(origins, line.label);
    if (i !== undefined && byOrigin.has(i))
      throw faultAt("duplicate-label", line.at, `origin ${line.label} occurs twice. Give it one value.`);
    if (i !== undefined && i >= 0 && i < origins.length) byOrigin.set(i, line);
    else if (!isBlank(line.cell)) throw faultAt("ranges-differ", line.at, `this belongs to no origin. ${fix}`);
  });
  return origins.map((origin, i) => {
    const line = byOrigin.get(i);
    const lack = isLabelled ? `origin ${origin} is missing` : `it has ${counted(lines.length, "value")}`;
    if (!line) throw faultAt("ranges-differ", start, `${lack}. ${fix}`);
    const value = numberIn(line.cell) ?? 0;
    if (Math.abs(value) <= 1e30) return { value, at: line.at };
    throw faultAt("bad-amount", line.at, `${quote(textOf(line.cell))} is not a number. Correct it.`);
  });
}
