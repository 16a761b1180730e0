import type { Label } from "../../model/data/book.js";
import type { InputError } from "../../model/findings/findings.js";
import { msg, theOption } from "../../model/findings/phrase.js";
import type { Axis } from "../../model/labels/axis.js";
import { counted, indices, leading, listed, trailing } from "../../model/lists.js";
import { type Dimension, extent, type Frame } from "./frame.js";

export const ABSENT = -1;

/** An origin or a period, as all ranges have it. */
export interface Entry {
  label?: Label;
  order?: number;
  /** Its index in each range's line, or ABSENT. */
  at: number[];
}

export interface Matched {
  /** In the order of the first range. */
  entries: Entry[];
  /** The range whose labels are used. */
  labelled?: Frame;
  axis?: Axis;
  /** The index in the exposure of its first origin that comes after all of the triangles'. */
  later?: number;
}

const NOUN = { origins: "origin", periods: "period" };

/**
 * Pairs the origins, or the periods, of ranges: by label where both have labels, else by position.
 *
 * @param shortSecond pairs the second range, if it has no labels, from the first range's second period
 */
export function matchLines(frames: Frame[], dimension: Dimension, shortSecond: boolean = false): Matched {
  const labelled = frames.find((frame) => frame[dimension].axis);
  const size = (frame: Frame): number => frame[dimension].empty.length;
  const byPosition = frames.filter(
    (frame, k) => !frame[dimension].axis && !(k === 1 && (shortSecond || lacksLastOrigin(frames, dimension))),
  );
  const reference =
    labelled ?? byPosition.reduce((a, b) => (size(b) < size(a) && canSpare(a, dimension, size(b)) ? b : a));
  const axis = reference[dimension].axis;
  const entries: Entry[] = indices(0, size(reference)).map((k) => ({
    label: axis?.labels[k],
    order: axis?.order?.[k],
    at: frames.map(() => ABSENT),
  }));

  frames.forEach((frame, f) => {
    if (frame[dimension].axis) return;
    const unpaired = frames.find((other) => other[dimension].axis && !sameOrder(other[dimension].axis, axis!));
    if (unpaired) {
      const orders = `${reference.grid.argument} and ${unpaired.grid.argument} order theirs differently`;
      throw frame.grid.fault(
        "ambiguous-shape",
        `its ${dimension} have no labels, and ${orders}. Select its labels too.`,
      );
    }
    // Triangles of one size have the same spare cells, which N shows better than D with its many zeros.
    const twin = f === 1 && byPosition.includes(frames[0]) && size(frame) === size(frames[0]);
    const shift = byPosition.includes(frame)
      ? spareAtStart(twin ? frames[0] : frame, reference, dimension)
      : shortSecond
        ? -1
        : 0;
    if (twin && frame[dimension].empty.some((empty, k) => !empty && (k < shift || k >= shift + size(reference)))) {
      throw sizeFault(frame, reference, dimension);
    }
    entries.forEach((entry, k) => (entry.at[f] = k + shift < size(frame) ? k + shift : ABSENT));
  });
  const byKey = new Map(axis?.keys.map((key, k) => [key, entries[k]]));
  let later: number | undefined;
  frames.forEach((frame, f) => {
    const { axis: own, empty, labelAt } = frame[dimension];
    own?.keys.forEach((key, k) => {
      const name = `${NOUN[dimension]} ${own.labels[k]}`;
      if (own.keys.indexOf(key) < k)
        throw frame.grid.faultAt("duplicate-label", labelAt!(k), `${name} occurs twice. Give each its own label.`);
      if (!byKey.has(key)) {
        const fitsTable =
          reference.isTable && byPosition.length === 0 && axis!.order && own.order && own.calendar === axis!.calendar;
        if (!fitsTable || !own.keys.some((other) => byKey.has(other))) {
          if (empty[k]) return;
          if (frame.grid.argument === "exposure" && runsOn(own, k, axis!)) {
            if (later === undefined || own.order![k] < own.order![later]) later = k;
            return;
          }
          const theirs = `${reference.grid.argument}, whose ${dimension} are ${listed(axis!.labels)}`;
          throw frame.grid.faultAt(
            "ranges-differ",
            labelAt!(k),
            `${name} is not in ${theirs}. Give the ranges the same ${dimension}.`,
          );
        }
        byKey.set(key, { label: own.labels[k], order: own.order![k], at: frames.map(() => ABSENT) });
        entries.push(byKey.get(key)!);
      }
      byKey.get(key)!.at[f] = k;
    });
  });
  return { entries, labelled, axis, later };
}

/** Whether `own` has all the labels of `other`, and its label `k` comes after them. */
function runsOn(own: Axis, k: number, other: Axis): boolean {
  const orderOf = (key: string): number => own.order![own.keys.indexOf(key)] ?? Infinity;
  return own.order !== undefined && other.keys.every((key) => orderOf(key) < own.order![k]);
}

function sameOrder(a: Axis, b: Axis): boolean {
  const shared = (own: Axis, other: Axis): string => own.keys.filter((key) => other.keys.includes(key)).join();
  return shared(a, b) === shared(b, a);
}

/** Without its first column, D has nothing in the last origin's row, which is often left out too. */
function lacksLastOrigin([first, second, exposure]: Frame[], dimension: Dimension): boolean {
  const lacksOne = (each: Dimension): boolean => second[each].empty.length === first[each].empty.length - 1;
  const last = first.origins.empty.length - 1;
  const isReal = [first, exposure].some((frame) => frame?.origins.empty[last] === false);
  return dimension === "origins" && lacksOne("origins") && lacksOne("periods") && isReal;
}

function canSpare(frame: Frame, dimension: Dimension, size: number): boolean {
  const { empty } = frame[dimension];
  return empty.length - size <= leading(empty, Boolean) + trailing(empty, Boolean);
}

/** How many empty members a longer line has before the reference's first. @throws InputError unless that is plain. */
function spareAtStart(frame: Frame, reference: Frame, dimension: Dimension): number {
  const { empty } = frame[dimension];
  const wanted = reference[dimension].empty;
  const surplus = empty.length - wanted.length;
  if (surplus === 0 || (surplus > 0 && empty.every(Boolean))) return 0;
  // Labels may run on past the amounts.
  if (surplus < 0 && reference[dimension].axis && dimension === "origins" && -surplus <= trailing(wanted, Boolean))
    return 0;
  // D's first period is always empty.
  const ownLead = dimension === "periods" && frame.grid.argument === "decrease" ? 1 : 0;
  const most = Math.min(Math.max(leading(empty, Boolean) - ownLead, 0), surplus);
  const least = Math.max(surplus - trailing(empty, Boolean), 0);
  if (least === most) return least;
  throw sizeFault(frame, reference, dimension);
}

function sizeFault(frame: Frame, reference: Frame, dimension: Dimension): InputError {
  const has = (each: Frame): string =>
    `${counted(each[dimension].empty.length, NOUN[dimension])}${each.isTable ? "" : ` (${extent(each)})`}`;
  const fix = msg`Select the same ${dimension} in both; ${theOption("labels")} says which labels the triangles have.`;
  return frame.grid.faultAt(
    "ranges-differ",
    frame.position(0, 0),
    msg`the range has ${has(frame)}, but ${reference.grid.argument} has ${has(reference)}. ${fix}`,
  );
}

/** Refuses an origin or period that a range lacks. */
export function absenceFault(
  frame: Frame,
  { labelled }: Matched,
  entry: Entry,
  dimension: Dimension,
  first: Frame,
): InputError {
  const { axis, labelAt } = frame[dimension];
  if (!axis) return sizeFault(frame, labelled ?? first, dimension);
  const problem = `${NOUN[dimension]} ${entry.label} of ${labelled!.grid.argument} is not among its ${dimension}, ${listed(axis.labels)}`;
  return frame.grid.faultAt("ranges-differ", labelAt!(0), `${problem}. Give the ranges the same ${dimension}.`);
}
