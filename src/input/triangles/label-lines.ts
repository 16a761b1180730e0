import type { Label } from "../../model/data/book.js";
import { InputError } from "../../model/findings/findings.js";
import { readAxis } from "../../model/labels/axis.js";
import { ascending, gaps } from "../../model/lists.js";
import type { Grid, Position } from "../cells/grid.js";
import type { Line } from "./frame.js";

/** How much a row or column looks like labels. */
export const LIKENESS = { none: 0, possible: 1, usual: 2, certain: 3 } as const;

const TOTAL =
  /(^|\s)(grand ?|sub-?)?(totals?|totaal|totale|totaux|sum|summe|somme|gesamt\w*)($|[\s:])|^(all|all years|Σ)$/i;

export function isTotal(text: string | undefined): boolean {
  return text !== undefined && text.length < 40 && TOTAL.test(text);
}

/** Equal for texts such as "AY 2019" and "AY 2020", or "Jan-19" and "Feb-19". */
export function areSiblings(a: string | undefined, b: string | undefined): boolean {
  if (a === undefined || b === undefined || !/\d/.test(a)) return false;
  const pattern = (text: string): string => text.replace(/\d+|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec/gi, "#");
  return pattern(a) === pattern(b);
}

/** @param figures the cells as `Grid.figure` gives them */
export function likeness(figures: readonly number[]): number {
  const numbers = figures.filter((figure) => !Number.isNaN(figure));
  if (numbers.length === figures.length) return numberLikeness(numbers);
  const others = numbers.filter((figure) => figure !== 0);
  if (others.length === 0) return numbers.length < figures.length / 2 ? LIKENESS.certain : LIKENESS.none;
  const among = others.length > 1 ? numberLikeness(others) : LIKENESS.none;
  return among >= LIKENESS.usual ? among : LIKENESS.none;
}

function numberLikeness(numbers: readonly number[]): number {
  const given = numbers.filter((figure) => figure !== 0);
  const { calendar, order, length } = readAxis(given);
  if (calendar && given.length > numbers.length / 2) {
    // Calendar labels with a gap, a repeat or a blank are still labels, and are refused as such.
    const times = ascending(new Set(order));
    const spacing = length ?? Math.min(12, ...gaps(times));
    const close = times.at(-1)! - times[0] < 2 * times.length * spacing && times.length > given.length / 2;
    if (close) return times.length > 2 ? LIKENESS.certain : LIKENESS.usual;
  }
  if (!numbers.every(Number.isInteger)) return LIKENESS.none;
  const sorted = ascending(numbers);
  const [gap = 1, ...others] = gaps(sorted);
  if (gap === 0 || others.some((other) => other !== gap)) return LIKENESS.none;
  const counts = [1, 3, 6, 12].includes(gap) && (sorted[0] === 0 || sorted[0] === gap);
  const inOrder = new Set(gaps(numbers)).size <= 1;
  if (counts && numbers.length > (inOrder ? 2 : 4)) return LIKENESS.usual;
  // Any one or two whole numbers go in even steps.
  if (numbers.length === 1) return [1, 12].includes(numbers[0]) ? LIKENESS.possible : LIKENESS.none;
  if (numbers.length === 2 && !counts && gap !== 1) return LIKENESS.none;
  return inOrder ? LIKENESS.possible : LIKENESS.none;
}

/** What a reading gains by taking cells as labels. One or two numbers prove little, unless labels are `expected`. */
export function labelMerit(count: number, likeness: number, expected: boolean): number {
  if (likeness !== LIKENESS.possible) return likeness === LIKENESS.none ? 0 : 3;
  return count > 2 || expected ? 0.5 : -0.5;
}

/** Reads the labels of a line. A fault is returned, not thrown, since another reading may win. */
export function labelledLine(grid: Grid, at: Position[], empty: boolean[]): { line: Line; fault?: InputError } {
  const line: Line = { empty, labelAt: (index) => at[index] };
  try {
    const labels: Label[] = at.map((position) => grid.label(...position));
    const zero = labels.indexOf(0);
    const counts = labels.every((label) => typeof label === "number" && label < 1900);
    const atEnd = zero === 0 || zero === labels.length - 1;
    const isWritten = zero >= 0 && /\d/.test(String(grid.cell(...at[zero])));
    if (zero >= 0 && !(isWritten && counts && (atEnd || likeness(labels as number[]) > LIKENESS.none))) {
      throw grid.faultAt(
        "bad-label",
        at[zero],
        "amounts stand here without a label. Label them, or leave them out of the range.",
      );
    }
    line.axis = readAxis(labels);
    return { line };
  } catch (error) {
    if (error instanceof InputError) return { line, fault: error };
    throw error;
  }
}
