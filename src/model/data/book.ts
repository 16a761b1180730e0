import { FINDING_CODES, type FindingCode } from "../findings/finding-codes.js";
import type { Finding, GivenFinding, Location } from "../findings/findings.js";
import { brief, completeFinding, findingAt, InputError, refusal } from "../findings/findings.js";
import { msg, offer, type Phrase } from "../findings/phrase.js";
import { commonGap, gaps, indices } from "../lists.js";

/** The name of an origin or a development period, such as 2024 or "2024Q1". */
export type Label = string | number;
export type BookPart = "new" | "decrease" | "exposure";

/** Names the user's cell for an origin and period, both counted from 0. Exposure ignores the period. */
export type Locator = (part: BookPart, origin: number, period: number) => Location;

/** Incremental triangles, oldest origin first. A row holds its origin's observed periods and nothing more. */
export interface BookData {
  newClaims: readonly (readonly number[])[];
  decrease: readonly (readonly number[])[];
  exposure: readonly number[];
  /** Default 1, 2, 3… */
  origins?: readonly Label[];
  periods?: readonly Label[];
  /** Development periods per origin period: 4 for annual origins that develop by quarter. Default: as the rows show. */
  step?: number;
  /**
   * For data that start at a later valuation: how many of each origin's first periods have no known N and D. The last of
   * them has the opening amount as its N, the others are 0, and no estimate uses any. Default: none.
   */
  unrecorded?: readonly number[];
  /** If the amounts are revalued, the origin whose money they are in. */
  asIf?: Label;
  /** How the input was read, and the reader's notes. */
  findings?: readonly GivenFinding[];
  locate?: Locator;
}

/** N and D with an exposure; one cumulative triangle; or individual claims, cut to a layer. */
export type DataKind = "split" | "single" | "listing";

/** Data of any kind that have passed validation, as the triangles N and D. It is frozen. */
export interface Book extends Required<Omit<BookData, "asIf">>, Pick<BookData, "asIf"> {
  kind: DataKind;
  findings: readonly Finding[];
  /** C, the running sum of N − D. */
  incurred: readonly (readonly number[])[];
  /** The number of observed periods of each origin. */
  ages: readonly number[];
}

/** The most that the readers take. */
export const MOST_ORIGINS = 500;
export const MOST_PERIODS = 500;
/** C counts as 0 within this share of its row's gross movements, which absorbs rounding in N − D. */
export const ZERO_SHARE = 1e-9;
/** Amounts and exposures lie within these magnitudes, so that their squares and ratios stay finite. */
const LARGEST_VALUE = 1e30;
const SMALLEST_VALUE = 1e-30;
const MOST_FINDINGS = 100;

/** Validates triangles and derives the incurred amounts. The book has its own copy of them. */
export function createBook(data: BookData): Book {
  return bookOf("split", data);
}

export function bookOf(kind: DataKind, data: BookData): Book {
  const problem = shapeProblem(data);
  if (problem) throw refusal("bad-shape", problem);
  const ages = data.newClaims.map((row) => row.length);
  const origins = frozenCopy(data.origins ?? indices(1, ages.length + 1));
  const periods = frozenCopy(data.periods ?? indices(1, Math.max(...ages) + 1));
  const locate: Locator =
    data.locate ??
    ((part, i, j): Location => ({
      text: `${part}, origin ${origins[i]}${part === "exposure" ? "" : `, period ${periods[j]}`}`,
    }));

  const [errors, notes]: Finding[][] = [[], []];
  const report: Report = (code, part, i, j, text) => {
    const found = FINDING_CODES[code].severity === "error" ? errors : notes;
    if (found.length < MOST_FINDINGS) found.push(findingAt(code, locate(part, i, j), text));
  };
  const incurred = ages.map((_, i) => (checkValues(data, i, report) ? accumulate(data, i, report) : []));
  if (errors.length > 0) throw new InputError(errors);
  if (data.exposure.every((exposure) => exposure === 0)) {
    const problem = "exposure: every origin has exposure 0. Give each origin's premium or volume, or 1 for each.";
    throw refusal("bad-amount", problem);
  }
  const { newClaims, decrease, exposure, step = stepOf(ages), unrecorded = ages.map(() => 0) } = data;
  const findings = [...(data.findings ?? []).map(completeFinding), ...notes];
  const asIf = data.asIf !== undefined && { asIf: data.asIf };
  const given = { newClaims, decrease, exposure, origins, periods, step, unrecorded };
  return frozenCopy({ kind, ...asIf, ...given, findings, locate, incurred, ages });
}

/** A deep, frozen copy. Runs and their cache outlive a call, so they must not use arrays that can still change. */
export function frozenCopy<Value>(value: Value): Value {
  if (typeof value !== "object" || value === null) return value;
  const copy =
    Array.isArray(value) || ArrayBuffer.isView(value)
      ? Array.from(value as unknown[], frozenCopy)
      : Object.fromEntries(Object.entries(value).map(([name, part]) => [name, frozenCopy(part)]));
  return Object.freeze(copy) as Value;
}

/** The development periods per origin period that ages such as 16, 12, 8, 4 show. One gap may be a missing origin. */
export function stepOf(ages: readonly number[]): number {
  const oldest = Math.max(...ages);
  const open = ages.filter((age) => age > 0 && age < oldest);
  const differences = gaps(open)
    .map(Math.abs)
    .filter((gap) => gap > 0);
  return differences.length > 1 || differences[0] === oldest - open[0] ? commonGap(open) : 1;
}

type Report = (code: FindingCode, part: BookPart, origin: number, period: number, problem: Phrase) => void;

/** Returns the first way in which the sizes of the data do not agree, if there is one. */
function shapeProblem(data: BookData): string | undefined {
  const { newClaims, decrease, exposure, origins, periods, step = 1, unrecorded } = data;
  if (newClaims.length === 0) return "new: there is no origin. Give at least one row of amounts.";
  for (const [name, rows] of Object.entries({ decrease, exposure, origins, unrecorded })) {
    if (rows && rows.length !== newClaims.length)
      return `${name} has ${rows.length} origins but new has ${newClaims.length}. Give both the same.`;
  }
  for (const [i, { length }] of newClaims.entries()) {
    if (length === 0) return `new, row ${i + 1}: no period is observed. Leave the origin out.`;
    const unknown = unrecorded?.[i] ?? 0;
    if (!Number.isInteger(unknown) || unknown < 0 || unknown > length)
      return `unrecorded, row ${i + 1}: ${unknown} is not a whole number from 0 to ${length}.`;
    if (decrease[i].length !== length)
      return `decrease, row ${i + 1} has ${decrease[i].length} periods but new has ${length}.`;
  }
  const oldest = Math.max(...newClaims.map((row) => row.length));
  if (periods && periods.length !== oldest)
    return `periods has ${periods.length} labels but the oldest origin has ${oldest} periods.`;
  if (!Number.isInteger(step) || step < 1) return `step: ${step} is not a whole number from 1.`;
}

function checkValues({ newClaims, decrease, exposure }: BookData, i: number, report: Report): boolean {
  let usable = true;
  const check = (part: BookPart, value: number, j: number): void => {
    const size = typeof value === "number" ? Math.abs(value) : NaN;
    if (size === 0 || (size >= SMALLEST_VALUE && size <= LARGEST_VALUE)) return;
    usable = false;
    report("bad-amount", part, i, j, `${value} is neither 0 nor a number between 1e-30 and 1e30 in size. Correct it.`);
  };
  check("exposure", exposure[i], 0);
  newClaims[i].forEach((value, j) => check("new", value, j));
  decrease[i].forEach((value, j) => check("decrease", value, j));
  if (exposure[i] < 0) report("bad-amount", "exposure", i, 0, `${brief(exposure[i])} is negative. Give 0 or more.`);
  return usable;
}

function accumulate({ newClaims, decrease, exposure }: BookData, i: number, report: Report): number[] {
  const zero = ZERO_SHARE * newClaims[i].reduce((sum, n, j) => sum + Math.abs(n) + Math.abs(decrease[i][j]), 0);
  const row: number[] = [];
  let running = 0;
  for (let j = 0; j < newClaims[i].length; j++) {
    const opening = j > 0 ? row[j - 1] : 0;
    const fresh = newClaims[i][j];
    const fall = decrease[i][j];
    running += fresh - fall;
    row.push(Math.abs(running) <= zero ? 0 : running);

    if (fresh !== 0 && exposure[i] === 0) {
      report("bad-amount", "new", i, j, `${brief(fresh)} of new claims on exposure 0. Give the origin its exposure.`);
    }
    if (opening === 0 && Math.abs(fall) > zero) {
      const problem = `${brief(fall)} changes known claims, but none is known yet. Move it to new.`;
      report("decrease-from-zero", "decrease", i, j, problem);
      break;
    }
    if (row[j] < 0) {
      const fix = msg`Check the amounts; D's sign may be reversed (a decrease is positive, or use ${offer("second", "increase")}).`;
      const part = fall > 0 ? "decrease" : "new";
      report("negative-incurred", part, i, j, msg`incurred falls to ${brief(row[j])}, below 0. ${fix}`);
      break;
    }
    if (fresh < 0)
      report("negative-new", "new", i, j, `new claims are negative (${brief(fresh)}); they are used as given.`);
    if (fall > opening + zero) {
      const problem = `${brief(fall)} is more than the opening amount, ${brief(opening)}.`;
      report("decrease-above-opening", "decrease", i, j, problem);
    }
  }
  return row;
}
