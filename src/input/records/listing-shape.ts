import { type Label, MOST_ORIGINS, MOST_PERIODS } from "../../model/data/book.js";
import type { FindingCode } from "../../model/findings/finding-codes.js";
import { type Finding, type InputError, refusal } from "../../model/findings/findings.js";
import { addOption, mention, msg, offer, type Phrase, theOption } from "../../model/findings/phrase.js";
import { indices } from "../../model/lists.js";
import type { Shape } from "../triangles/shape.js";
import { type Origins, readOrigins } from "./origins.js";
import { readPeriods, type Records } from "./periods.js";
import { cellOf } from "./rows.js";

/** Where each record of a listing falls in its triangles. */
export interface ListingShape extends Shape {
  originOf: Int32Array;
  periodOf: Int32Array;
  origins: Label[];
  periods: Label[];
  /** Where origins are of the calendar: the month in which the first starts, and their length. */
  calendar?: { firstMonth: number; originMonths: number };
  notes: Finding[];
}

/** Origins run without a gap, and each is observed up to the listing's latest valuation. */
export function listingShape(records: Records): ListingShape {
  const { grid, rows, origin, time } = records;
  const scale = readOrigins(grid, origin, records.byValuation ? "accidents" : "either");
  const { first, count } = originRange(records, scale);
  const periods = readPeriods(records, scale, false);
  const originOf = origin.of.map((label) => scale.numbers[label] - first);

  const lastRecord = new Array<number>(count).fill(-1);
  originOf.forEach((i, record) => {
    if (lastRecord[i] < 0 || periods.of[record] > periods.of[lastRecord[i]]) lastRecord[i] = record;
  });
  const listed = indices(0, count).filter((i) => lastRecord[i] >= 0);
  const latestWith = (step: number): { end: number; origins: number[] } => {
    const ends = listed.map((i) => i * step + periods.of[lastRecord[i]] + 1);
    const end = Math.max(...ends);
    return { end, origins: listed.filter((_, k) => ends[k] === end) };
  };
  const step = periods.step ?? 1;
  const latest = latestWith(step);
  const latestCell = cellOf(time, rows, lastRecord[latest.origins[0]]);
  const wider = !periods.step && [12, 4, 2, 3].find((each) => latestWith(each).origins.length > latest.origins.length);
  if (wider) {
    const fix = msg`${addOption("step", wider)} if an origin spans ${wider} periods, or ${offer("step", 1)}.`;
    throw grid.faultAt("ambiguous-step", latestCell, msg`the origins' last periods are ${wider} apart. ${fix}`);
  }

  const origins = indices(first, first + count).map(scale.label);
  const ages = origins.map((_, i) => latest.end - i * step);
  if (ages.at(-1)! < 1)
    throw refusal(
      "bad-option",
      msg`${mention("lastOrigin")}: ${origins.at(-1)!} starts after the listing's latest valuation. Name an earlier origin.`,
    );
  if (ages[0] > MOST_PERIODS) {
    throw grid.faultAt(
      "past-limit",
      latestCell,
      `this valuation gives origin ${origins[0]} ${ages[0]} periods; the limit is ${MOST_PERIODS}. Correct it, or use longer periods.`,
    );
  }
  const notes = [...periods.notes];
  if (latest.origins.length === 1 && listed.length > 2) {
    const problem =
      "only this origin has a row at the latest valuation; the others keep their last amounts until then. Check the row.";
    notes.push(grid.finding("lone-valuation", latestCell, problem));
  }
  if (ages.at(-1)! > step && grid.options.lastOrigin === undefined) {
    const problem = msg`no claim has an origin after ${origins.at(-1)!}. If later origins have exposure, name the last with ${theOption("lastOrigin")}.`;
    notes.push(grid.finding("no-later-claims", undefined, problem));
  }
  return {
    originOf,
    periodOf: periods.of,
    origins,
    periods: indices(0, ages[0]).map(periods.label),
    ages,
    step,
    calendar: scale.length ? { firstMonth: scale.start(first), originMonths: scale.length } : undefined,
    notes,
  };
}

function originRange({ grid, origin }: Records, { numbers, parse, label }: Origins): { first: number; count: number } {
  const stated = (option: "firstOrigin" | "lastOrigin"): number | undefined => {
    const text = grid.options[option];
    const number = text === undefined ? undefined : parse(text);
    if (text === undefined || number !== undefined) return number;
    throw refusal("bad-option", `${option}: "${text}" is not an origin. Write it like ${label(numbers[0])}.`);
  };
  const sorted = [...numbers].sort((a, b) => a - b);
  const [first, last] = [stated("firstOrigin") ?? sorted[0], stated("lastOrigin") ?? sorted.at(-1)!];
  const fault = (code: FindingCode, k: number, problem: Phrase): InputError =>
    grid.faultAt(code, [origin.firstRow[k], origin.column], msg`origin ${origin.axis.labels[k]} ${problem}`);
  const outside = numbers.findIndex((number) => number < first || number > last);
  if (outside >= 0)
    throw fault(
      "bad-option",
      outside,
      msg`lies outside ${mention("firstOrigin", undefined, "options")} and ${mention("lastOrigin")}. Correct them, or remove its rows.`,
    );
  if (last - first >= MOST_ORIGINS) {
    const middle = sorted[sorted.length >> 1];
    const farthest = numbers.indexOf(middle - sorted[0] > sorted.at(-1)! - middle ? sorted[0] : sorted.at(-1)!);
    throw fault(
      "past-limit",
      farthest,
      `makes ${last - first + 1} origins, ${label(first)} to ${label(last)}; the limit is ${MOST_ORIGINS}. Correct it, or use longer origin periods.`,
    );
  }
  return { first, count: last - first + 1 };
}
