import type { BookData, Label, Locator } from "../../model/data/book.js";
import { type Finding, finding, findingAt } from "../../model/findings/findings.js";
import { addOption, msg } from "../../model/findings/phrase.js";
import { counted, indices, listed } from "../../model/lists.js";
import { AmountReader } from "../cells/amount-reader.js";
import type { Position } from "../cells/grid.js";
import { findUnrecorded } from "./first-valuation.js";
import type { Frame } from "./frame.js";
import { absenceFault, ABSENT, type Entry } from "./match.js";
import { Overlay } from "./overlay.js";
import { findShape, type Shape } from "./shape.js";

/** The amounts as the ranges have them, oldest origin first, with all else that a book needs. */
export interface Triangles extends Required<Omit<BookData, "newClaims" | "decrease" | "asIf">> {
  findings: readonly Finding[];
  amounts: number[][][];
  /** Whether nothing is written in a cell of triangle `f`. */
  isBlank(f: number, i: number, j: number): boolean;
}

export function readTriangles(triangles: Frame[], exposure: Frame | undefined, cumulative: boolean): Triangles {
  const overlay = new Overlay(triangles, exposure);
  refuseAbsentOrigins(overlay);
  const shape = findShape(overlay, cumulative);
  const { ages, step } = shape;
  refuseAbsentCells(overlay, ages);
  const unrecorded = findUnrecorded(overlay, shape, cumulative);
  const laterOrigins = checkLaterOrigins(overlay, shape);

  const exposureAt = (i: number): Position | undefined => exposure?.position(overlay.rows[i].at[triangles.length], 0);
  const origin = (i: number): string => `origin ${overlay.originLabel(i)}`;
  const reader = new AmountReader();
  const amounts = triangles.map((frame, f) =>
    ages.map((age, i) =>
      indices(0, age).map((j) => {
        const position = overlay.position(f, i, j);
        // No claim is known before the first period, so D may have anything that counts as blank there.
        const isVoid = f === 1 && j === 0 && overlay.options.second !== "incurred" && !overlay.holds(f, i, j);
        // An opening amount stands in one triangle alone.
        const hasOpening = f === (overlay.options.second === "incurred" ? triangles.length - 1 : 0);
        const isUnknown = j < unrecorded[i] - (hasOpening ? 1 : 0) && !overlay.holds(f, i, j);
        return isVoid || isUnknown ? 0 : reader.read(frame.grid, position, () => overlay.detail(i, j));
      }),
    ),
  );
  const exposures = ages.map((_, i) => (exposure ? reader.read(exposure.grid, exposureAt(i), () => origin(i)) : 1));
  const blanks = reader.finish();

  const locate: Locator = (part, i, j) => {
    if (part === "exposure") return (exposure ?? triangles[0]).grid.locate(exposureAt(i), origin(i));
    const f = part === "new" ? 0 : triangles.length - 1;
    return triangles[f].grid.locate(overlay.position(f, i, j), overlay.detail(i, j));
  };
  const unexposed = indices(0, ages.length)
    .filter((i) => exposures[i] === 0)
    .slice(0, 10)
    .map((i) =>
      findingAt(
        "zero-exposure",
        locate("exposure", i, 0),
        "the exposure is 0, so no new claims are projected for this origin.",
      ),
    );
  const origins = ages.map((_, i) => overlay.originLabel(i));
  const periods = indices(0, Math.max(...ages)).map((j) => overlay.periodLabel(j));
  const ranges = overlay.frames.map(({ grid, position, description }) => ({
    ...grid.finding("range-read", position(0, 0), ""),
    message: `${grid.argument}: ${description}.`,
  }));
  const findings = [
    ...describeShape(origins, periods, shape),
    ...ranges,
    ...overlay.notes,
    ...orderNotes(overlay),
    ...laterOrigins,
    ...blanks,
    ...unexposed,
  ];
  const isBlank = overlay.isBlank.bind(overlay);
  return { amounts, isBlank, exposure: exposures, origins, periods, step, unrecorded, findings, locate };
}

export function describeShape(origins: readonly Label[], periods: readonly Label[], { ages, step }: Shape): Finding[] {
  const span = (labels: readonly Label[], noun: string): string =>
    `${counted(labels.length, noun)}: ${labels[0]}${labels.length > 1 ? ` to ${labels.at(-1)}` : ""}`;
  const end = (i: number): string => `period ${periods[ages[i] - 1]} of origin ${origins[i]}`;
  return [
    finding("origins-read", "Origins", `${span(origins, "origin")}.`),
    finding("periods-read", "Periods", `${span(periods, "period")}${step > 1 ? `, ${step} to an origin period` : ""}.`),
    finding(
      "diagonal-read",
      "Latest diagonal",
      `From ${end(0)} to ${end(ages.length - 1)}; periods observed: ${listed(ages)}.`,
    ),
  ];
}

/** Comes before the shape, whose faults would otherwise hide this cause. */
function refuseAbsentOrigins(overlay: Overlay): void {
  const { frames, triangles, rows, origins } = overlay;
  for (const row of rows.filter((each) => !overlay.hasNoAmounts(each))) {
    const lacking = frames.find(
      (frame, f) => row.at[f] === ABSENT && !frame.isTable && !(f === 1 && triangles.length > 1),
    );
    if (lacking) throw absenceFault(lacking, origins, row, "origins", frames[0]);
  }
}

/** A range may lack only what could hold nothing: D's first period, and what a long table leaves out. */
function refuseAbsentCells(overlay: Overlay, ages: number[]): void {
  const { frames, triangles, rows, origins, periods, options } = overlay;
  frames.forEach((frame, f) => {
    if (frame.isTable) return;
    const first = f === 1 && options.second !== "incurred" ? 1 : 0;
    const isAbsent = (entry: Entry | undefined): boolean => entry?.at[f] === ABSENT;
    const row = rows.find((each, i) => isAbsent(each) && (f === triangles.length || ages[i] > first));
    if (row) throw absenceFault(frame, origins, row, "origins", frames[0]);
    const column =
      f < triangles.length &&
      overlay.columns.slice(Math.max(first, overlay.unseenColumns), Math.max(...ages)).find(isAbsent);
    if (column) throw absenceFault(frame, periods, column, "periods", frames[0]);
  });

  const second = triangles[1]?.periods.empty;
  const isSquare = ages.length === overlay.columns.length;
  // A blank above a column of premiums may arrive as a period 0.
  const [{ at, order }] = overlay.columns;
  if (at[1] === ABSENT && !triangles[1].isTable && second[0] && !isSquare && !order && !overlay.unseenColumns) {
    const problem = "this column may be no period: decrease has one column fewer, yet starts with an empty one.";
    const fix = msg`Select both with the same periods; if it holds origins, ${addOption("labels")}.`;
    throw triangles[0].grid.faultAt("ambiguous-shape", overlay.position(0, 0, 0), msg`${problem} ${fix}`);
  }
  const mayLackLast = overlay.shortSecond && second[0] && !second.every(Boolean);
  if (mayLackLast && !ages.some((age, i) => overlay.holds(1, i, age - 1))) {
    const problem =
      "the range has one period fewer than new, and may lack its first or its last. Select both with the same periods.";
    throw triangles[1].grid.faultAt("ambiguous-shape", triangles[1].position(0, 0), problem);
  }
}

/** An exposure may run on into a budget year, but not into an origin that the latest diagonal has reached. */
function checkLaterOrigins({ exposure, origins: { later } }: Overlay, { ages, step }: Shape): Finding[] {
  if (!exposure || later === undefined) return [];
  const { axis, labelAt } = exposure.origins;
  const problem = `origin ${axis!.labels[later]} is not in new`;
  if (ages.at(-1)! <= step)
    return [
      exposure.grid.finding(
        "later-origins-left-out",
        labelAt!(later),
        `${problem}. Origins from this one on are left out.`,
      ),
    ];
  const fix = "Give the ranges the same origins.";
  throw exposure.grid.faultAt(
    "ranges-differ",
    labelAt!(later),
    `${problem}, though the latest diagonal reaches it. ${fix}`,
  );
}

/** A range without labels follows the order of the one that has them, which matters if that is not oldest first. */
function orderNotes({ frames, origins, rows }: Overlay): Finding[] {
  const asGiven = origins.entries.filter((entry) => rows.includes(entry));
  if (!origins.axis?.order || asGiven.every((entry, i) => entry === rows[i])) return [];
  const problem = `with no labels, its origins are taken in the order of ${origins.labelled!.grid.argument}: ${listed(asGiven.map(({ label }) => label!))}.`;
  return frames
    .filter((frame) => !frame.origins.axis)
    .map(({ grid, position }) => grid.finding("order-borrowed", position(0, 0), problem));
}
