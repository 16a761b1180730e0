import type { Label } from "../../model/data/book.js";
import { addOption, msg, offer } from "../../model/findings/phrase.js";
import { dateSpacing, readAxis, spanLabel } from "../../model/labels/axis.js";
import { isMonthEnd } from "../../model/labels/date-text.js";
import type { Grid } from "../cells/grid.js";
import { isTimeAxis, type LabelColumn, refuseMixed } from "./rows.js";

const MONTHS = { year: 12, half: 6, quarter: 3, month: 1 };

/** A table's origins, counted on one scale. */
export interface Origins {
  /** The origin period in which each label lies: a year, a count of quarters, or the user's own number. */
  numbers: number[];
  /** The months of an origin period, if the labels are of the calendar. */
  length?: number;
  /** The month in which an origin period starts. */
  start(origin: number): number;
  label(origin: number): Label;
  /** The number of an origin that an option names. */
  parse(text: string): number | undefined;
}

/**
 * @param dates what origins that are dates stand for: `accidents` fall on any day and are grouped, `periods` each
 *   name an origin period, and `either` must be told apart by option `originLength` if they look like periods.
 */
export function readOrigins(grid: Grid, column: LabelColumn, dates: "accidents" | "periods" | "either"): Origins {
  const { axis } = column;
  if (!isTimeAxis(axis)) refuseMixed(grid, column, "a year, a quarter, a date or a whole number");
  const order = axis.order!;
  const own = (numbers: number[], origin: number): Label | undefined => axis.labels[numbers.indexOf(origin)];
  if (!axis.calendar) {
    const label = (origin: number): Label => own(order, origin) ?? origin;
    return {
      numbers: order,
      start: (origin) => origin,
      label,
      parse: (text) => wholeOrUndefined(readAxis([text]).order?.[0]),
    };
  }

  const length = axis.length ?? dateLength(grid, column, dates);
  const firstMonth = (grid.options.yearStart ?? 1) - 1;
  const namesPeriods = axis.calendar === "dates" && dates === "periods" && dateSpacing(axis.labels as string[]) > 0;
  const first = axis.labels[0] as string;
  const ownOffset =
    namesPeriods && grid.options.yearStart === undefined && (order[0] + (isMonthEnd(first) ? 1 : 0)) % length;
  const offset = ownOffset || (length === 12 ? firstMonth : 0);
  const numbers = order.map((month) => Math.floor((month - (axis.calendar === "dates" ? offset : 0)) / length));
  return {
    numbers,
    length,
    start: (origin) => origin * length + offset,
    label: (origin) =>
      (axis.calendar === "spans" ? own(numbers, origin) : undefined) ?? spanLabel(origin * length, length),
    parse(text): number | undefined {
      const named = readAxis([text]);
      return named.length === length ? named.order![0] / length : undefined;
    },
  };
}

function wholeOrUndefined(value: number | undefined): number | undefined {
  return Number.isInteger(value) ? value : undefined;
}

function dateLength(grid: Grid, { axis, column, firstRow }: LabelColumn, dates: string): number {
  if (grid.options.originLength) return MONTHS[grid.options.originLength];
  const spacing = dateSpacing(axis.labels as string[]);
  const length = [12, 6, 3, 1].find((months) => spacing % months === 0)!;
  if (dates === "accidents" || length === 12) return 12;
  if (dates === "periods") return length;
  const name = Object.entries(MONTHS).find(([, months]) => months === length)![0];
  const fix = msg`${addOption("originLength", name)} or ${offer("originLength", "year")}.`;
  throw grid.faultAt(
    "ambiguous-step",
    [firstRow[0], column],
    msg`the dates may each name an origin ${name}, or be grouped by year. ${fix}`,
  );
}
