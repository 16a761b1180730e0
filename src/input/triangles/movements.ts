import type { Locator } from "../../model/book.js";
import { brief, type Finding, findingAt, InputError } from "../../model/findings.js";

type Rows = readonly (readonly number[])[];

/** A difference of two sums is 0 within this share of them, which absorbs binary rounding. */
const ROUNDING = 1e-13;

export function difference(a: number, b: number): number {
  return Math.abs(a - b) <= ROUNDING * Math.max(Math.abs(a), Math.abs(b)) ? 0 : a - b;
}

export function increments(rows: Rows): number[][] {
  return rows.map((row) => row.map((total, j) => difference(total, row[j - 1] ?? 0)));
}

/** Refuses a negative incurred amount, and notes one that falls to 0, since a blank would do the same. */
export function checkIncurred(incurred: Rows, locate: Locator): Finding[] {
  const notes: Finding[] = [];
  incurred.forEach((row, i) =>
    row.forEach((amount, j) => {
      if (amount < 0) {
        const problem = `incurred is ${brief(amount)}, below 0. Give cumulative amounts of 0 or more.`;
        throw new InputError([findingAt("error", locate("decrease", i, j), problem)]);
      }
      if (amount === 0 && row[j - 1] > 0 && notes.length < 10) {
        const problem = `incurred falls from ${brief(row[j - 1])} to 0. If the cell is blank by mistake, fill it in.`;
        notes.push(findingAt("note", locate("decrease", i, j), problem));
      }
    }),
  );
  return notes;
}
