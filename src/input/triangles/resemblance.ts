// Whether amounts look like running totals or like increments. docs/input.md gives the error rates of these rules.
import type { Locator } from "../../model/data/book.js";
import { brief, faultAt, type Finding, findingAt } from "../../model/findings/findings.js";
import { mention, msg } from "../../model/findings/phrase.js";
import { ascending } from "../../model/lists.js";
import type { Rows } from "./movements.js";
import { CUMULATIVE_FIX } from "./title-words.js";

/** A move from an amount above 0 to the next, in cell `i`, `j`. */
interface CellRatio {
  i: number;
  j: number;
  ratio: number;
}

/** Running totals seldom keep less than this share of themselves in one period. */
export const STEEP = 0.7;
/** A step is quiet if it changes the amount by no more than this share. */
const QUIET = 0.05;

/** @param unrecorded steps from an opening amount are left out where it is no amount of its own period */
export function stepsOf(rows: Rows, unrecorded: readonly number[] = []): CellRatio[] {
  return rows.flatMap((row, i) =>
    row.flatMap((amount, j) =>
      j > (unrecorded[i] ?? 0) && row[j - 1] > 0 ? { i, j, ratio: amount / row[j - 1] } : [],
    ),
  );
}

const below = (steps: CellRatio[], share: number): CellRatio[] => steps.filter(({ ratio }) => ratio < share);

/** The share of their peaks at which origins end, among those with a few periods. */
function keptOfPeaks(rows: Rows): number {
  const grown = rows.filter((row) => row.length > Math.min(2, rows[0].length - 2));
  return grown.reduce((sum, row) => sum + row.at(-1)!, 0) / grown.reduce((sum, row) => sum + Math.max(...row), 0);
}

/** Quarterly increments, and a large book's, never fall steeply. They shrink slowly where running totals would stay level. */
function checkNotDwindling(rows: Rows, steps: CellRatio[], locate: Locator): Finding[] {
  const late = steps.filter(({ j }) => j >= rows[0].length >> 1);
  const falls = below(late, 1);
  const usual = ascending(late.map(({ ratio }) => ratio))[late.length >> 1];
  const [peak, last] = [Math.max(...rows[0]), rows[0].at(-1)!];
  if (late.length < 5 || falls.length < 0.7 * late.length || usual > 0.97 || last <= 0 || last >= 0.7 * peak) return [];
  const problem = [
    `the amount has dwindled from ${brief(peak)} to ${brief(last)}, and ${falls.length} of ${late.length} `,
    msg`late steps fall, as increments do. ${CUMULATIVE_FIX}`,
  ];
  const at = locate("new", 0, rows[0].length - 1);
  // Reserves that were set far too high are released as steadily, and have taken over half of an origin.
  if (last < 0.4 * peak) throw faultAt("cumulative-in-doubt", at, problem);
  return [findingAt("looks-incremental", at, problem)];
}

/** Refuses a triangle on its own whose amounts fall as increments do, and warns where they may. */
export function checkNotIncrements(rows: Rows, locate: Locator): Finding[] {
  const steps = stepsOf(rows);
  const falls = below(steps, STEEP);
  const [share, kept] = [falls.length / steps.length, keptOfPeaks(rows)];
  const origins = new Set(falls.map(({ i }) => i)).size;
  const negative = rows.flat().filter((amount) => amount < 0).length;
  // Running totals stop changing, and increments hardly ever repeat themselves.
  const quiet = steps.filter(({ ratio }) => Math.abs(ratio - 1) <= QUIET).length / steps.length;
  const isRestless = falls.length > 0 && below(steps, 1).length > 1 && steps.every(({ ratio }) => ratio !== 1);
  const mostKept = steps.length < 6 ? 0.5 : steps.length >= 10 && quiet === 0 ? 0.9 : 0.6;
  const isLikely =
    (isRestless && kept < mostKept) ||
    (quiet < 0.25 && share >= 0.25 && origins >= 2 && falls.length >= 3) ||
    (quiet < 0.2 && share >= 0.1 && origins >= (kept < 0.5 ? 3 : 4));
  const dwindling = isLikely ? [] : checkNotDwindling(rows, steps, locate);
  if (!isLikely && (negative > 0 || !(share >= 0.1 && kept < 0.8))) return dwindling;

  const { i, j } = falls.find((fall) => rows[fall.i][fall.j] !== 0) ?? falls[0];
  const problem = [
    `the amount falls from ${brief(rows[i][j - 1])} to ${brief(rows[i][j])}, and ${falls.length} of ${steps.length} `,
    msg`steps fall steeply, as increments do. ${CUMULATIVE_FIX}`,
  ];
  if (isLikely) throw faultAt("cumulative-in-doubt", locate("new", i, j), problem);
  return [findingAt("looks-incremental", locate("new", i, j), problem)];
}

/** Whether origins keep their level as running totals do, over at least six steps. */
function holdsLevel(rows: Rows, steps: CellRatio[]): boolean {
  const moves = steps.some(({ ratio }) => ratio !== 1);
  return steps.length >= 6 && moves && below(steps, STEEP).length <= steps.length / 8 && keptOfPeaks(rows) >= 0.7;
}

/** Whether amounts keep their level and grow less late than early, as increments that rise hardly do. */
export function settlesAsTotals(rows: Rows): boolean {
  const steps = stepsOf(rows);
  const early = steps.filter(({ j }) => j === 1);
  const late = steps.filter(({ j }) => j >= Math.max(rows[0].length - 2, 2));
  const move = (some: CellRatio[]): number =>
    some.reduce((sum, { ratio }) => sum + Math.abs(ratio - 1), 0) / some.length;
  return holdsLevel(rows, steps) && move(late) < move(early) / 2;
}

/** Refuses new claims that look like running totals, and warns where they may. Without any D, less evidence is needed. */
export function checkNotCumulative(
  newClaims: Rows,
  decrease: Rows,
  unrecorded: readonly number[],
  locate: Locator,
): Finding[] {
  const steps = stepsOf(newClaims, unrecorded);
  if (!holdsLevel(newClaims, steps)) return [];
  const hasDecreases = decrease.some((row) => row.some(Boolean));
  const recovers = below(steps, STEEP).some(({ ratio }) => ratio !== 0);
  const rises =
    (!recovers && steps.length >= 10 && below(steps, 1).length <= steps.length / 10) ||
    (steps.length >= 8 && below(steps, 1).length === 0 && settlesAsTotals(newClaims));
  const problem = msg`new claims keep their level from one period to the next, as running totals do. ${CUMULATIVE_FIX}`;
  if (hasDecreases && below(steps, 1).length > steps.length / 4) return [];
  if (hasDecreases && !rises) return [findingAt("looks-cumulative", locate("new", 0, 0), problem)];
  throw faultAt("cumulative-in-doubt", locate("new", 0, 0), problem);
}

/** Option `cumulative=no` may have been meant for another formula's N and D. */
export function warnIfCumulative(rows: Rows, locate: Locator): Finding[] {
  const problem = msg`the amounts are added up, as ${mention("cumulative", "no")} says, yet they keep their level as running totals do.`;
  return holdsLevel(rows, stepsOf(rows)) ? [findingAt("looks-cumulative", locate("new", 0, 0), problem)] : [];
}
