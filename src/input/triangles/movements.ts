import type { Locator } from "../../model/data/book.js";
import { difference } from "../../model/data/single.js";
import { brief, faultAt, type Finding, findingAt } from "../../model/findings/findings.js";
import { addOption, msg, type Phrase } from "../../model/findings/phrase.js";

export type Rows = readonly (readonly number[])[];

export function increments(rows: Rows): number[][] {
  return rows.map((row) => row.map((total, j) => difference(total, row[j - 1] ?? 0)));
}

/** Refuses a negative incurred amount, and notes one that falls to 0, since a blank would do the same. */
export function checkIncurred(
  incurred: Rows,
  locate: Locator,
  name: string = "incurred",
  more: Phrase = "",
): Finding[] {
  const notes: Finding[] = [];
  incurred.forEach((row, i) =>
    row.forEach((amount, j) => {
      if (amount < 0) {
        const problem = msg`${name} is ${brief(amount)}, below 0. Give cumulative amounts of 0 or more.${more}`;
        throw faultAt("negative-incurred", locate("decrease", i, j), problem);
      }
      if (amount === 0 && row[j - 1] > 0 && notes.length < 10) {
        const problem = `incurred falls from ${brief(row[j - 1])} to 0. If the cell is blank by mistake, fill it in.`;
        notes.push(findingAt("incurred-to-zero", locate("decrease", i, j), problem));
      }
    }),
  );
  return notes;
}

/** Refuses decreases in the first period of several origins, which show that the range holds something else. */
export function checkFirstDecreases(newClaims: Rows, decrease: Rows, locate: Locator): void {
  const origins = [...decrease.keys()].filter((i) => decrease[i][0] !== 0);
  if (origins.length < 2) return;
  const fix = origins.every((i) => decrease[i][0] === newClaims[i][0])
    ? msg`If this range holds incurred amounts, ${addOption("second", "incurred")}.`
    : newClaims.every(([first]) => first === 0)
      ? "Check that new and decrease have not changed places."
      : msg`Check that the range starts at the first period; if its rows are periods, ${addOption("layout", "transposed")}.`;
  const problem = msg`${origins.length} origins have a decrease in their first period, when no claim is known yet. ${fix}`;
  throw faultAt("decrease-from-zero", locate("decrease", origins[0], 0), problem);
}

export function runningTotals(rows: Rows): number[][] {
  return rows.map((row) => {
    let total = 0;
    return row.map((amount) => (total = difference(total, -amount)));
  });
}

/** Sets an origin's unrecorded periods to 0, and the last of them to its `opening` amount. See `BookData.unrecorded`. */
export function fromOpening(
  rows: Rows,
  unrecorded: readonly number[],
  opening: (i: number, j: number) => number,
): number[][] {
  return rows.map((row, i) =>
    row.map((amount, j) => (j >= unrecorded[i] ? amount : j === unrecorded[i] - 1 ? opening(i, j) : 0)),
  );
}

/** A decrease at the first recorded valuation shows that the amounts there are movements, which lack their opening. */
export function checkOpenings(newClaims: Rows, decrease: Rows, unrecorded: readonly number[], locate: Locator): void {
  unrecorded.forEach((count, i) => {
    if (count === 0 || decrease[i][count - 1] === 0 || newClaims[i].slice(0, count - 1).some(Boolean)) return;
    const problem =
      "a decrease at the first recorded valuation has no opening amount. Clear it, and give the origin's incurred amount to date in new.";
    throw faultAt("decrease-from-zero", locate("decrease", i, count - 1), problem);
  });
}
