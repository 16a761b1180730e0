// A blank among running totals does not mean 0. Excel may pass it as one, so a 0 is judged by the amounts around it.
import { brief, type Finding, findingAt, InputError } from "../../model/findings/findings.js";
import { addOption, msg, offer, type Phrase } from "../../model/findings/phrase.js";
import { ascending } from "../../model/lists.js";
import type { Rows } from "./movements.js";
import type { Triangles } from "./read-triangles.js";
import { stepsOf } from "./resemblance.js";

/** Whether the 0 in a cell is out of place. `before` is its origin's last amount, or 0. */
type Rule = (i: number, j: number, before: number) => boolean;

const MOST_FAULTS = 20;
/** An amount below this share of the usual one may well be a single claim, and vanish. */
const SMALL = 0.2;

const median = (values: number[]): number => ascending(values)[values.length >> 1] ?? 0;

/** Whether nearly every origin has an amount from its first recorded period on. */
function startsAtOnce(rows: Rows, unrecorded: readonly number[]): boolean {
  const late = rows.filter((row, i) => row[Math.max(unrecorded[i] - 1, 0)] === 0).length;
  return rows.length > 2 && late <= rows.length / 5;
}

/** Whether claims are so few that even early periods often have no new one. An origin may then lose them all. */
function isLayer(newClaims: Rows, unrecorded: readonly number[]): boolean {
  const early = newClaims.flatMap((row, i) => (row.some(Boolean) ? row.slice(unrecorded[i], 3) : []));
  return early.filter((amount) => amount === 0).length > early.length / 10;
}

/** In a dense triangle, in which no other amount halves, no large amount falls to 0. */
function fallRule(rows: Rows, unrecorded: readonly number[]): Rule {
  const steps = stepsOf(rows);
  const moves = steps.filter(({ ratio }) => ratio !== 0 && ratio !== 1);
  const halved = moves.filter(({ ratio }) => ratio < 0.5).length;
  const isSteady = moves.length >= Math.max(2, steps.length / 3) && halved <= moves.length / 30;
  const least = SMALL * median(rows.flat().filter(Boolean));
  const isDense = isSteady && startsAtOnce(rows, unrecorded);
  return (_, __, before) => isDense && before > 0 && before >= least;
}

/** Where all other origins start with amounts of one size, a first amount of 0 is out of place. */
function startRule(rows: Rows, unrecorded: readonly number[]): Rule {
  const starts = rows.filter((_, i) => unrecorded[i] === 0).map(([first]) => first);
  const given = starts.filter(Boolean);
  const isEven = given.length >= Math.max(3, starts.length - 1) && Math.min(...given) >= 2 * SMALL * median(given);
  return (i, j) => isEven && j === 0 && unrecorded[i] === 0;
}

function refuse({ amounts, unrecorded, isBlank, locate }: Triangles, f: number, rule: Rule, more: Phrase = ""): void {
  const faults: Finding[] = [];
  amounts[f].forEach((row, i) => {
    for (let j = Math.max(unrecorded[i] - 1, 0); j < row.length && faults.length < MOST_FAULTS; j++) {
      const before = row[j - 1] ?? 0;
      if (row[j] !== 0 || !((before !== 0 && isBlank(f, i, j)) || rule(i, j, before))) continue;
      const what = isBlank(f, i, j) ? "the amount is blank or missing" : "the amount is 0, perhaps for a blank cell";
      const where = before === 0 ? "where one is due" : `after ${brief(before)}`;
      const problem = msg`${what}, ${where}. Fill in the amount to date, or ${addOption("trueZeros", "yes")} if it is 0.${more}`;
      faults.push(findingAt("cumulative-hole", locate(f === 0 ? "new" : "decrease", i, j), problem));
    }
  });
  if (faults.length > 0) throw new InputError(faults);
}

/** For one cumulative triangle. */
export function refuseHolesAlone(triangles: Triangles, mayBeIncrements: boolean): void {
  const { amounts, unrecorded, isBlank } = triangles;
  const [rows] = amounts;
  const [falls, starts] = [fallRule(rows, unrecorded), startRule(rows, unrecorded)];
  const rule: Rule = (i, j, before) => {
    const after = rows[i].slice(j).find(Boolean) ?? 0;
    // There is no factor from 0, so an exclusion would hide this gap but leave the fall to 0 in the factors.
    if (before > 0) return falls(i, j, before) || (after >= before / 2 && startsAtOnce(rows, unrecorded));
    // The oldest origin often has nothing, and so has the youngest of a few. A late start is a rise from 0, for the fit.
    const isDue = isBlank(0, i, j) || rows[i].length > 1 || rows.length > 5;
    return i > 0 && after === 0 && starts(i, j, before) && isDue;
  };
  refuse(triangles, 0, rule, mayBeIncrements ? msg` For increments, ${offer("cumulative", "no", "add")}.` : "");
}

/** For incurred amounts as the second range, checked against the new claims. */
export function refuseIncurredHoles(triangles: Triangles, newClaims: Rows): void {
  const rows = triangles.amounts[1];
  const falls = fallRule(rows, triangles.unrecorded);
  const isDense = !isLayer(newClaims, triangles.unrecorded);
  const resumes = (i: number, j: number): boolean => {
    const next = rows[i].findIndex((amount, k) => k > j && amount !== 0);
    return next > 0 && rows[i][next] > newClaims[i][next] * (1 + 1e-9);
  };
  refuse(triangles, 1, (i, j, before) =>
    before === 0 ? j === 0 && newClaims[i][0] > 0 : (isDense && falls(i, j, before)) || resumes(i, j),
  );
}

/** For running totals of N and, if `hasDecreases`, of D. */
export function refuseRunningHoles(triangles: Triangles, newClaims: Rows, hasDecreases: boolean): void {
  const { amounts, unrecorded, isBlank } = triangles;
  const starts = startRule(amounts[0], unrecorded);
  const isDense = !isLayer(newClaims, unrecorded) && startsAtOnce(amounts[0], unrecorded);
  refuse(
    triangles,
    0,
    (i, j, before) =>
      before > 0 || (starts(i, j, before) && (isBlank(0, i, j) || (isDense && amounts[0][i].length > 1))),
  );
  // Rises and falls do cancel, but seldom to three digits.
  const digits = (amount: number): number =>
    brief(amount)
      .replace(/\D/g, "")
      .replace(/^0+|0+$/g, "").length;
  const isOnlyBlank = (i: number, j: number): boolean =>
    j === 1 && unrecorded[i] === 0 && isBlank(1, i, j) && amounts[1].every((row, k) => k === i || row[j] !== 0);
  if (hasDecreases) refuse(triangles, 1, (i, j, before) => isDense && (digits(before) > 2 || isOnlyBlank(i, j)));
}
