// Which early cells of triangles are unknown: by the word "unrecorded", option firstValuation, or a blank corner.
import { MOST_PERIODS } from "../../model/data/book.js";
import { diagonals } from "../../model/estimation/judgement.js";
import { optionsFault } from "../../model/findings/findings.js";
import { addOption, mention, msg, theOption } from "../../model/findings/phrase.js";
import { readAxis } from "../../model/labels/axis.js";
import { isMonthEnd, isYear } from "../../model/labels/date-text.js";
import { indices, leading } from "../../model/lists.js";
import { Grid } from "../cells/grid.js";
import type { Overlay } from "./overlay.js";
import type { Shape } from "./shape.js";

/** A triangle is dense if this share of its cells has an amount. */
const DENSE = 0.9;

/** Each origin's periods before valuation `first`, where 1 is the first origin's first period. */
function periodsBefore({ ages, step }: Shape, first: number): number[] {
  const diagonalOf = diagonals(ages, step);
  return ages.map((_, i) => Math.max(first - 1 - (diagonalOf(0, 0) - diagonalOf(i, 0)), 0));
}

/** As `BookData.unrecorded`. */
export function findUnrecorded(overlay: Overlay, shape: Shape, cumulative: boolean): number[] {
  const { options, triangles } = overlay;
  // The triangle that has the opening amounts.
  const f = options.second === "incurred" ? triangles.length - 1 : 0;
  const marked = shape.ages.map((age, i) => leading(indices(0, age), (j) => overlay.isUnrecorded(f, i, j)));
  const stated = options.firstValuation === undefined ? 0 : statedValuation(overlay, shape, options.firstValuation);
  const given = Math.max(stated, overlay.unseenColumns && overlay.unseenColumns + 1);
  const first =
    given || (marked.some(Boolean) || options.trueZeros ? 1 : cornerValuation(overlay, shape, f, cumulative));
  const unrecorded = periodsBefore(shape, first).map((before, i) => {
    const unknown = Math.max(before, marked[i]);
    if (unknown < shape.ages[i]) return unknown && unknown + 1;
    const problem = msg`this origin has no recorded valuation. Leave it out, or check ${theOption("firstValuation")}.`;
    throw overlay.fault("bad-shape", f, i, shape.ages[i] - 1, problem);
  });
  const i = unrecorded.findIndex(Boolean);
  if (i >= 0) {
    const problem =
      "this is read as the origin's amount to date at its first recorded valuation. Earlier cells are unknown, not 0.";
    overlay.notes.push(overlay.finding("unrecorded-cells", f, i, unrecorded[i] - 1, problem));
  }
  return unrecorded;
}

/** The valuation at which an empty upper-left corner ends, or 1. */
function cornerValuation(overlay: Overlay, shape: Shape, f: number, cumulative: boolean): number {
  const { ages } = shape;
  const offsets = periodsBefore(shape, 2 * MOST_PERIODS ** 2).map((before, _, [oldest]) => oldest - before);
  const endOf = (isVoid: (i: number, j: number) => boolean): number =>
    1 + Math.min(...ages.map((age, i) => offsets[i] + leading(indices(0, age), (j) => isVoid(i, j))));
  const byBlanks = endOf((i, j) => overlay.isBlank(f, i, j));
  const first = byBlanks > 1 ? byBlanks : endOf((i, j) => !overlay.holds(f, i, j));
  const before = periodsBefore(shape, first);
  if (first === 1 || before.some((count, i) => count >= ages[i])) return 1;

  const rest = ages.flatMap((age, i) => indices(before[i], age).map((j) => [i, j] as const));
  const opened = indices(0, ages.length).filter((i) => before[i] > 0);
  const isDense =
    rest.length >= (byBlanks > 1 || (f === 0 && overlay.triangles.length === 1) ? 5 : 10) &&
    rest.filter(([i, j]) => overlay.holds(0, i, j)).length >= DENSE * rest.length &&
    ages.every((_, i) => overlay.holds(f, i, before[i]));
  const blanksTell = byBlanks > 1 && (isDense || (first > 2 && !rest.some(([i, j]) => overlay.isBlank(f, i, j))));
  const outgrowsNew =
    f > 0 && opened.some((i) => overlay.figure(f, i, before[i]) > overlay.figure(0, i, before[i]) * (1 + 1e-9));
  // Zeros would give the chain ladder no factor either, so it does not matter whether these cells are 0 or unrecorded.
  if (overlay.triangles.length === 1 && cumulative) return blanksTell || (isDense && first > 2) ? first : 1;
  // A single 0 is out of place only where all other origins start alike.
  const starts = indices(1, ages.length).map((i) => overlay.figure(0, i, 0));
  const standsOut = first > 2 || Math.min(...starts) > Math.max(...starts) / 2.5;
  if (!blanksTell && !outgrowsNew && !(isDense && standsOut && overlay.triangles.length > 1)) return 1;

  const label = shape.step === 1 && overlay.rows[first - 1]?.label;
  const name = typeof label === "number" && isYear(label) ? label : first;
  const problem = [
    "the upper-left corner is blank or 0, as if early valuations were not recorded. If so, give each origin's amount ",
    msg`to date in its first cell and ${addOption("firstValuation", name)}. If nothing was reported, ${addOption("trueZeros", "yes")}.`,
  ];
  throw overlay.fault("blank-corner", f, 0, 0, problem);
}

function statedValuation(overlay: Overlay, shape: Shape, text: string): number {
  const { ages, step } = shape;
  const last = diagonals(ages, step)(0, 0);
  const label = new Grid("options", { cells: [[text]] }, overlay.options).label(0, 0);
  const isCount = typeof label === "number" && Number.isInteger(label) && !isYear(label) && label <= last;
  const number = isCount ? label : calendarValuation(overlay, step, label);
  if (number !== undefined && number <= last && (number >= 1 || !isCount)) return Math.max(number, 1);
  const fix = `Give its number, from 1 for the first origin's first period to ${last} for the latest diagonal.`;
  const problem = msg`${mention("firstValuation", text)} names no one valuation of these triangles. ${fix}`;
  throw optionsFault("bad-option", problem);
}

function calendarValuation(overlay: Overlay, step: number, label: string | number): number | undefined {
  const [origins, own] = [overlay.origins.axis, readAxis([label], true)];
  if (!origins?.calendar || !own.calendar) return undefined;
  const [oldest, next] = overlay.rows;
  const originMonths = origins.length ?? (next ? next.order! - oldest.order! : 12);
  const months = originMonths / step;
  if ((own.length ?? 0) > months) return undefined;
  const endsOrigin = origins.calendar === "dates" && isMonthEnd(String(oldest.label));
  let start = oldest.order! - (endsOrigin ? originMonths - 1 : 0);
  if (own.length === 12) return Math.floor(own.order![0] / 12) - Math.floor(start / 12) + 1;
  if (origins.length === 12) start += (overlay.options.yearStart ?? 1) - 1;
  // Ages such as 15, 27, 39 say when the first period ends.
  const [one, two] = overlay.stagger > 0 ? [] : overlay.columns.map(({ order }) => order!);
  if (months > 1 && one > 0 && two - one === months) start += one - months;
  return Math.floor((own.order![0] + (own.length ?? 1) - 1 - start) / months) + 1;
}
