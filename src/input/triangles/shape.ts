import { MOST_ORIGINS, MOST_PERIODS, stepOf } from "../../model/data/book.js";
import { difference } from "../../model/data/single.js";
import { finding, InputError, refusal } from "../../model/findings/findings.js";
import { addOption, mention, msg, offer, type Phrase, theOption } from "../../model/findings/phrase.js";
import { ascending, counted, gaps, indices, leading, trailing } from "../../model/lists.js";
import { writeAges } from "../../options/ages.js";
import { quote } from "../cells/grid.js";
import { checkLimit } from "../limits.js";
import { checkDiagonal, diagonal, fits } from "./diagonal.js";
import { ABSENT } from "./match.js";
import type { Overlay } from "./overlay.js";
import { findStep, stagger } from "./spacing.js";

export interface Shape {
  /** The observed periods of each of the overlay's rows. */
  ages: number[];
  step: number;
}

const MOST_FAULTS = 20;
/** The share by which a total may miss the sum of rounded figures. */
const ROUNDED_TOTAL = 1e-3;

/**
 * Puts the origins in order, drops the spare ones and finds the latest diagonal. It uses positions only, since a blank
 * may arrive as 0 and a pivot table leaves a 0 blank.
 *
 * @param cumulative whether a triangle holds running totals, which an empty diagonal would wipe out
 */
export function findShape(overlay: Overlay, cumulative: boolean): Shape {
  const stated = overlay.options.ages && statedAges(overlay, overlay.options.ages);
  if (!stated) dropSpareRows(overlay);
  if (!stated) refuseExposureTotal(overlay);
  const { argument } = overlay.triangles[0].grid;
  checkLimit(argument, overlay.rows.length, MOST_ORIGINS, "origins", "Group them, or leave out the oldest.");
  if (!stated) checkLimit(argument, overlay.columns.length, MOST_PERIODS, "periods", "Select just the figures.");

  const known = findStep(overlay);
  const step = known ?? 1;
  if (!stated && !overlay.origins.axis?.order) turnIfNewestFirst(overlay, step);
  if (overlay.options.layout === "calendar") stagger(overlay, step, cumulative);
  const reaches = overlay.reaches();
  const ages = stated ?? positionalAges(overlay, reaches, step);
  refuseBeyond(overlay, ages, reaches);
  if (!stated) checkDiagonal(overlay, ages, reaches, known, cumulative);
  overlay.rows = overlay.rows.filter((_, i) => ages[i] > 0);
  if (overlay.rows.length === 0)
    throw refusal("bad-option", msg`${mention("ages")}: no origin has a period. Give numbers from 1.`);
  const kept = ages.filter((age) => age > 0);
  if (stated && !known && stepOf(ages) === 1) noteIfStepUnsure(overlay, kept);
  return { ages: kept, step: known ?? (stated ? stepOf(ages) : 1) };
}

/** Ages such as 8, 8, 8, 4 may be of quarters, or of years with origins missing. */
function noteIfStepUnsure({ notes }: Overlay, ages: number[]): void {
  const between = gaps(ascending(new Set(ages)));
  // The gap below the oldest age may be cut short by the last column.
  if (between.slice(0, -1).includes(1) || between.every((gap) => gap === 1)) return;
  const fix = msg`${addOption("step", between[0])} if an origin spans ${between[0]} periods, or ${offer("step", 1)}.`;
  notes.push(
    finding("step-assumed", "Periods", msg`ages does not show how many periods make an origin period. ${fix}`),
  );
}

function positionalAges(overlay: Overlay, reaches: number[], step: number): number[] {
  const [origins, periods] = [overlay.rows.length, overlay.columns.length];
  if (overlay.stagger > 0) {
    const late = Math.ceil(periods / step);
    if (late >= origins) return diagonal(origins, periods, step);
    const problem = msg`origin ${overlay.originLabel(late)} starts after the last column. Leave it out, or check ${offer("layout", undefined, "options")} and ${offer("step")}.`;
    throw overlay.triangles[0].grid.fault("bad-shape", problem);
  }
  // The last origin may be anywhere in its first year.
  const choices = indices(1, Math.min(step, periods) + 1).map((youngest) => diagonal(origins, periods, step, youngest));
  return choices.find((ages) => fits(ages, reaches)) ?? choices.at(-1)!;
}

function dropSpareRows(overlay: Overlay): void {
  const { rows, columns, isVacant, exposure, origins } = overlay;
  const end = rows.length - trailing(rows, isVacant);
  if (end === 0) {
    const { grid } = overlay.frames.at(-1)!;
    throw grid.fault(
      exposure ? "bad-amount" : "no-data",
      exposure
        ? "every origin has exposure 0. Give each origin's premium or volume, or 1 for each."
        : "the range has no amounts. Select the triangle.",
    );
  }
  const reaches = overlay.reaches();
  const fitsUpTo = (count: number): boolean => fits(diagonal(count, columns.length, 1), reaches.slice(0, count));
  // With no exposure to tell, origins without claims at the end are real if the diagonal runs through them.
  const isReal = (count: number): boolean => fitsUpTo(count) && (count === columns.length || !fitsUpTo(count - 1));
  const kept = exposure
    ? end
    : (indices(end, Math.min(rows.length, MOST_ORIGINS) + 1)
        .reverse()
        .find(isReal) ?? end);
  const keepsTop = origins.axis || (kept === columns.length && fitsUpTo(kept));
  if (rows[kept]?.label !== undefined) {
    const problem = `origins from this one on have no ${exposure ? "exposure and no " : ""}amounts, and are left out.`;
    overlay.notes.push(overlay.finding("empty-origins-left-out", 0, kept, 0, problem));
  }
  overlay.rows = rows.slice(keepsTop ? 0 : leading(rows, isVacant), kept);
}

/** A total below the exposures, beside a spare row of the triangles, could be mistaken for an origin without claims. */
function refuseExposureTotal({ exposure, triangles, rows, hasNoAmounts }: Overlay): void {
  if (!exposure || exposure.origins.axis || rows.length < 3 || !hasNoAmounts(rows.at(-1)!)) return;
  const cells = rows.map(({ at }) =>
    at[triangles.length] === ABSENT ? undefined : exposure.position(at[triangles.length], 0),
  );
  const terms = cells.map((cell) => (cell ? exposure.grid.figure(...cell) : 0));
  const last = terms.pop()!;
  const sum = terms.reduce((total, term) => total + term, 0);
  if (terms.filter(Boolean).length < 2 || !(Math.abs(last - sum) <= ROUNDED_TOTAL * sum)) return;
  const fix = msg`Leave out a total and any spare rows and columns; if it is an origin, ${addOption("ages")}.`;
  throw exposure.grid.faultAt(
    "ambiguous-shape",
    cells.at(-1),
    msg`this is the sum of the other exposures, and its origin has no amounts. ${fix}`,
  );
}

/** Without labels to say so, rows are newest first if their amounts fit no other way, by more than a stray cell. */
function turnIfNewestFirst(overlay: Overlay, step: number): void {
  if (overlay.options.layout === "calendar") return;
  const reaches = overlay.reaches();
  const ages = positionalAges(overlay, reaches, step);
  const beyond = reaches.flatMap((reach, i) => indices(ages[i], reach).filter((j) => overlay.holder(i, j) >= 0));
  const turned = [...reaches].reverse();
  const turnedAges = positionalAges(overlay, turned, step);
  const onDiagonal = turned.filter((reach, i) => reach === turnedAges[i]).length;
  if (!fits(turnedAges, turned) || onDiagonal < 2) return;
  if (beyond.length > 1 && !endsWithSums(overlay)) turn(overlay);
  else if (beyond.length === 0 && ages[0] > ages.at(-1)! + 1) {
    const problem =
      "this is taken as the oldest origin, though the amounts would also fit newest first. Labels settle it.";
    overlay.notes.push(overlay.finding("order-assumed", 0, 0, 0, problem));
  }
}

/** A row of totals is as long as an oldest origin. */
function endsWithSums(overlay: Overlay): boolean {
  return overlay.columns.every((_, j) => {
    const terms = overlay.rows.map((_, i) => overlay.figure(0, i, j));
    return (
      difference(
        terms.pop()!,
        terms.reduce((sum, term) => sum + term, 0),
      ) === 0
    );
  });
}

function turn(overlay: Overlay): void {
  overlay.rows.reverse();
  overlay.notes.push(
    overlay.finding(
      "newest-first",
      0,
      0,
      0,
      "this is taken as the oldest origin: by their shape, the ranges have the newest first.",
    ),
  );
}

/** Option `ages` follows the rows as given, or runs from the oldest origin. */
function statedAges(overlay: Overlay, given: number[]): number[] {
  const { origins, isVacant, hasNoAmounts } = overlay;
  const surplus = (): number => Math.max(overlay.rows.length - given.length, 0);
  overlay.rows.length -= Math.min(surplus(), trailing(overlay.rows, isVacant));
  overlay.rows.splice(0, Math.min(surplus(), leading(overlay.rows, isVacant)));
  if (surplus() > 0 && surplus() <= trailing(overlay.rows, hasNoAmounts)) {
    const problem = msg`${theOption("ages")} stops before this origin, which has no amounts and is left out.`;
    overlay.notes.push(overlay.finding("origins-past-ages", 0, given.length, 0, problem));
    overlay.rows.length = given.length;
  }
  const { rows } = overlay;
  if (rows.length !== given.length) {
    throw refusal(
      "bad-option",
      msg`${mention("ages")} has ${counted(given.length, "number")}, but there are ${counted(rows.length, "origin")}. Give one for each.`,
    );
  }

  let ages = given;
  if (gaps(given).some((gap) => gap > 0)) {
    const asGiven = origins.entries.filter((entry) => rows.includes(entry));
    ages = rows.map((row) => given[asGiven.indexOf(row)]);
    if (!origins.axis?.order && gaps(given).every((gap) => gap >= 0)) {
      turn(overlay);
      ages.reverse();
    }
  }
  const step = overlay.options.layout === "calendar" ? (findStep(overlay) ?? 1) : 0;
  const needed = Math.max(...ages.map((age, i) => age && age + i * step));
  if (needed > overlay.columns.length) {
    throw refusal(
      "bad-option",
      msg`${mention("ages")} asks for ${needed} periods, but the triangles have ${overlay.columns.length}. Correct the option or the ranges.`,
    );
  }
  if (!overlay.periods.axis && step === 0) {
    const excess = Math.max(...overlay.reaches().map((reach, i) => reach - ages[i]), 0);
    const isSpare = (j: number): boolean => rows.every((_, i) => overlay.holder(i, j) < 0);
    if (excess <= overlay.columns.length - needed && indices(0, excess).every(isSpare))
      overlay.columns.splice(0, excess);
  }
  if (step === 0 && !overlay.reaches().some((reach) => reach > needed)) overlay.columns.length = needed;
  return ages;
}

function fixBeyond({ columns, notes, stagger }: Overlay, reaches: number[]): Phrase {
  const youngest = reaches.at(-1)!;
  const lacksLatest =
    youngest > 1 &&
    youngest < columns.length &&
    stagger === 0 &&
    reaches.join() === diagonal(reaches.length, columns.length, 1, youngest).join();
  if (!lacksLatest)
    return msg`Clear the cell, or state the shape with ${theOption("ages")}, ${offer("step")} or ${offer("layout")}.`;
  const summary = notes.find(({ code }) => code === "cells-left-out");
  return msg`If the latest origins are absent, ${addOption("ages", writeAges(reaches))}.${summary ? ` See also ${summary.message}` : ""}`;
}

function refuseBeyond(overlay: Overlay, ages: number[], reaches: number[]): void {
  const fix = overlay.options.ages
    ? msg`Clear the cell, or correct ${theOption("ages")}.`
    : fixBeyond(overlay, reaches);
  const rows = indices(0, ages.length).filter((i) => reaches[i] > ages[i]);
  const faults = rows.slice(0, MOST_FAULTS).map((i) => {
    const j = indices(ages[i], reaches[i]).find((period) => overlay.holder(i, period) >= 0)!;
    const f = overlay.holder(i, j);
    const cell = overlay.triangles[f].grid.cell(...overlay.position(f, i, j)!);
    const short =
      f === 1 && overlay.shortSecond ? " The range is a column short, so it is read from the second period." : "";
    return overlay.finding(
      "beyond-diagonal",
      f,
      i,
      j,
      msg`${quote(cell)} lies beyond the latest diagonal, where this origin has ${counted(ages[i], "period")}.${short} ${fix}`,
    );
  });
  if (faults.length > 0) throw new InputError(faults);
}
