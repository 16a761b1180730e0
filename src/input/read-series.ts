import type { Entry, Series } from "../model/data/series.js";
import { faultAt } from "../model/findings/findings.js";
import { parsePlainNumber } from "../options/kinds.js";
import { quote } from "./cells/grid.js";
import type { InputCell, InputRange } from "./range.js";
import { isBlank, locationOf, textOf } from "./setting-cells.js";

/** Undefined for a blank, and NaN for anything else that is no number. */
export function numberIn(cell: InputCell | undefined): number | undefined {
  if (typeof cell === "number") return cell;
  if (isBlank(cell)) return undefined;
  return (typeof cell === "string" ? parsePlainNumber(cell) : undefined) ?? NaN;
}

/**
 * Reads a column or a row of numbers, alone or beside their labels, under a header or not. Blanks at its end are no
 * part of it, nor are zeros there without a label, since Excel may pass a blank as 0.
 *
 * @returns Undefined if nothing is left.
 */
export function readSeries(argument: string, range: InputRange | undefined): Series | undefined {
  if (!range) return undefined;
  const { cells } = range;
  const used = (lines: readonly boolean[]): number => lines.lastIndexOf(true) + 1;
  const width = cells.reduce((most, row) => Math.max(most, used(row.map((cell) => !isBlank(cell)))), 0);
  const height = used(cells.map((row) => !row.every(isBlank)));
  const isAcross = width > 2 || (height === 1 && width === 2);
  const [length, depth] = isAcross ? [width, height] : [height, width];
  if (depth > 2) {
    const fix = "Give one column or row of numbers, with or without one of labels.";
    throw faultAt("bad-argument", locationOf(argument, range, 2, 2), `the range is too wide. ${fix}`);
  }
  const place = (k: number, line: number): [number, number] => (isAcross ? [line, k] : [k, line]);
  const cellAt = (k: number, line: number): InputCell => cells[place(k, line)[0]][place(k, line)[1]] ?? null;

  const entries: Entry[] = [];
  for (let k = 0; k < length; k++) {
    const [label, cell] = [depth === 2 ? cellAt(k, 0) : null, cellAt(k, depth - 1)];
    const [value, at] = [numberIn(cell), locationOf(argument, range, ...place(k, depth - 1))];
    const isHeader =
      entries.length === 0 &&
      k + 1 < length &&
      (value === undefined ? isBlank(label) : typeof cell === "string" && Number.isNaN(value));
    if (isHeader) continue;
    if (value !== undefined && !Number.isFinite(value))
      throw faultAt("bad-amount", at, `${quote(textOf(cell))} is not a number. Correct it.`);
    entries.push({ ...(!isBlank(label) && { label: typeof label === "number" ? label : textOf(label) }), value, at });
  }
  return entries.length > 0 ? entries : undefined;
}
