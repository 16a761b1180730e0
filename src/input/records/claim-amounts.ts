// A listing's amounts, as each claim's totals to date.
import { brief, type Finding } from "../../model/findings/findings.js";
import { addOption, msg, offer } from "../../model/findings/phrase.js";
import { counted } from "../../model/lists.js";
import { AmountReader } from "../cells/amount-reader.js";
import type { Position } from "../cells/grid.js";
import type { Claims } from "./claim-histories.js";
import type { Records } from "./periods.js";

/** An amount for each record. */
export interface Amounts {
  values: Float64Array;
  at(record: number): Position;
  /** Whether the record's cell is empty. A dash is an accountant's 0. */
  isEmpty(record: number): boolean;
  notes: Finding[];
}

export function readAmounts({ grid, rows }: Records, column: (record: number) => number): Amounts {
  const at = (record: number): Position => [rows[record], column(record)];
  const reader = new AmountReader();
  const sign = grid.options.ledgerSigns ? -1 : 1;
  const values = new Float64Array(rows.length).map((_, record) => sign * reader.read(grid, at(record)) + 0);
  const notes = reader.finish();
  const huge = values.findIndex((amount) => Math.abs(amount) > 1e30);
  if (huge >= 0)
    throw grid.faultAt("bad-amount", at(huge), `${brief(values[huge])} is above 1e30 in size. Correct it.`);
  const isEmpty = (record: number): boolean => values[record] === 0 && grid.isEmpty(...at(record));
  return { values, at, isEmpty, notes };
}

/** Turns movements into totals to date. */
export function accumulate({ values }: Amounts, claims: Claims): void {
  claims.forEach((history) => {
    let [total, size] = [0, 0];
    for (const record of history) {
      total += values[record];
      size += Math.abs(values[record]);
      // Movements that cancel leave a trace of rounding, which would keep the claim open.
      if (Math.abs(total) < 1e-12 * size) total = 0;
      values[record] = total;
    }
  });
}

/** A claim may be reopened at a round reserve, but hardly at the very amount that it had, to four digits or more. */
const isExact = (amount: number): boolean => Number(amount.toPrecision(3)) !== amount;

/**
 * Deals with blanks that follow an amount of their claim, by option `blanks`. Excel may pass a blank as 0, so where no
 * cell is empty, a 0 between two amounts is in doubt too. It may also be a claim that was closed and opened again.
 */
export function settleBlanks({ grid, time }: Records, amounts: Amounts, claims: Claims, when: Float64Array): void {
  const { values, at, isEmpty } = amounts;
  const { blanks } = grid.options;
  if (blanks === "zero") return;
  const hasEmpty = values.some((_, record) => isEmpty(record));
  const [between, last, resumed]: number[][] = [[], [], []];
  claims.forEach((history) => {
    const end = history.reduce((latest, record, k) => (values[record] === 0 ? latest : k), -1);
    let before = 0;
    history.forEach((record, k) => {
      if (before !== 0 && (hasEmpty ? isEmpty(record) : values[record] === 0 && k < end)) {
        (k < end ? between : last).push(record);
        if (blanks === "carry") values[record] = before;
      } else {
        const follows = between.length > 0 && between.at(-1) === history[k - 1];
        if (follows && values[record] === before && isExact(before)) resumed.push(history[k - 1]);
        before = values[record];
      }
    });
  });

  const fix = msg`Give the amount, or ${addOption("blanks", "carry")} to keep the one before, or ${offer("blanks", "zero")}.`;
  const more = ({ length }: number[]): string =>
    length > 1 ? `, here and in ${counted(length - 1, "more cell")}` : "";
  if (blanks === "carry") {
    const carried = [...between, ...last];
    if (carried.length === 0) return;
    const problem = `the claim keeps its amount from before${more(carried)}.`;
    amounts.notes = [grid.finding("blank-carried", at(carried[0]), problem)];
    return;
  }
  if (between.length > 0) {
    const what = hasEmpty ? "a blank" : "a 0, which may be a blank,";
    const problem = msg`${what} stands between two amounts of its claim${more(between)}. As 0, it makes the claim new twice. ${fix}`;
    if (hasEmpty) throw grid.faultAt("blank-amount", at(between[0]), problem);
    if (resumed.length > 0) throw grid.faultAt("blank-amount", at(resumed[0]), problem);
    amounts.notes.push(grid.finding("claim-reopened", at(between[0]), problem));
  }
  if (last.length === 0) return;
  const problem = msg`a blank follows the claim's last amount${more(last)}. As 0, it takes the whole claim away. ${fix}`;
  const latest = when.reduce((a, b) => Math.max(a, b));
  const isUnfilled = last.length > 1 && values.every((amount, record) => amount === 0 || when[record] < latest);
  // With a column per valuation, a claim that is settled is often left blank from then on.
  const isLikely = time.columns !== undefined || isUnfilled || last.length > claims.count / 5 + 1;
  if (isLikely) throw grid.faultAt("blank-amount", at(last[0]), problem);
  amounts.notes.push(grid.finding("claim-ends-blank", at(last[0]), problem));
}

export function noteNegative({ grid }: Records, { values, at }: Amounts): Finding[] {
  const record = values.findIndex((amount) => amount < 0);
  if (record < 0) return [];
  const problem = grid.options.movements
    ? `the claim's movements add up to ${brief(values[record])}, which is negative and counts as 0. Check that none is missing.`
    : `${brief(values[record])} is negative, and counts as 0. Incurred must be a claim's total to date, not its movement.`;
  return [grid.finding("negative-claim", at(record), problem)];
}
