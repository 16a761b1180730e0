import { type Label, MOST_PERIODS } from "../../model/data/book.js";
import type { Finding } from "../../model/findings/findings.js";
import { addOption, msg, offer, type Phrase, theOption } from "../../model/findings/phrase.js";
import { dateSpacing } from "../../model/labels/axis.js";
import { isMonthEnd } from "../../model/labels/date-text.js";
import { ascending, commonGap, gaps } from "../../model/lists.js";
import type { Grid } from "../cells/grid.js";
import type { Origins } from "./origins.js";
import { cellOf, isTimeAxis, labelCell, type LabelColumn, refuseMixed } from "./rows.js";

/** The records of a table: their rows, and the columns that place them in time. */
export interface Records {
  grid: Grid;
  rows: readonly number[];
  origin: LabelColumn;
  time: LabelColumn;
  /** Whether `time` holds valuations, as opposed to development periods. */
  byValuation: boolean;
}

export interface Periods {
  /** Each record's development period, from 0. */
  of: Int32Array;
  /** Development periods per origin period, if an option or the labels say. */
  step?: number;
  label(period: number): Label;
  notes: Finding[];
}

/** @param everyValuation whether each valuation is a period of its own, unless `step` says otherwise */
export function readPeriods(records: Records, origins: Origins | undefined, everyValuation: boolean): Periods {
  const { grid, rows, origin, time, byValuation } = records;
  const scale = byValuation ? fromValuations(records, origins!, everyValuation) : fromPeriods(records, origins?.length);
  const of = new Int32Array(rows.length);
  rows.forEach((row, record) => {
    const period = scale.period(origin.of[record], time.of[record]);
    of[record] = period;
    if (period >= 0 && period < MOST_PERIODS) return;
    const what = `${byValuation ? "valuation" : "period"} ${time.axis.labels[time.of[record]]} in row ${grid.rowNumber(row)}`;
    const itsOrigin = `its origin, ${origin.axis.labels[origin.of[record]]}`;
    const problem =
      period < 0
        ? msg`${what} is before ${itsOrigin}. Correct the row${scale.fix}.`
        : `${what} is more than ${MOST_PERIODS} periods after ${itsOrigin}, which is the limit. Correct the row, or use longer periods.`;
    throw grid.faultAt(period < 0 ? "before-origin" : "past-limit", cellOf(time, rows, record), problem);
  });
  if (everyValuation && origins && !grid.options.step) refuseMissingValuation(records, origins, of, scale.step ?? 1);
  return { ...scale, of };
}

/** One valuation out of step, such as a last one in September, would turn years into quarters that are mostly 0. */
function refuseMissingValuation(records: Records, origins: Origins, periodOf: Int32Array, step: number): void {
  if (step === 1) return;
  const { grid, rows, origin, time, byValuation } = records;
  const first = origins.numbers.reduce((a, b) => Math.min(a, b));
  const valuationOf = periodOf.map((period, record) => (origins.numbers[origin.of[record]] - first) * step + period);
  const seen = ascending(new Set(valuationOf));
  const between = gaps(seen);
  if (between.every((gap) => gap === 1) && (seen.length > 2 || seen[0] === 0)) return;
  const odd = between.length > 0 ? between.lastIndexOf(between.reduce((a, b) => (b % step === 0 ? a : b))) + 1 : 0;
  const record = valuationOf.indexOf(seen[odd]);
  const what = `${byValuation ? "valuation" : "period"} ${time.axis.labels[time.of[record]]}`;
  const problem = `${what} makes ${step} periods of each origin period, but whole valuations then have no row.`;
  const fix = byValuation ? msg`${addOption("step", 1)} for one period to each` : "Correct the periods";
  throw grid.faultAt(
    "ambiguous-step",
    cellOf(time, rows, record),
    msg`${problem} ${fix}, or ${offer("step", step, "add")} if the missing rows are 0.`,
  );
}

interface Scale extends Omit<Periods, "of"> {
  /** From the indices of a record's two labels. */
  period(origin: number, time: number): number;
  /** Words that offer an option which would correct a record dated before its origin. */
  fix: Phrase;
}

/** Labels from which a triangle's reader finds the step again. */
function periodLabel(period: number, months: number | undefined, step: number): Label {
  if (step === 1 || months === undefined) return period + 1;
  return months % 3 === 0 ? (period + 1) * months : `${(period + 1) * months}m`;
}

function fromPeriods(records: Records, originMonths: number | undefined): Scale {
  const { grid, time } = records;
  if (!isTimeAxis(time.axis)) refuseMixed(grid, time, "a whole number of periods");
  const values = time.axis.order!;
  const short = (originMonths ?? 12) === 12 && (grid.options.step ?? 1) === 1 ? shortLastYear(records) : undefined;
  if (short !== undefined) return inYears(records, short);
  const spacing = periodSpacing(records, originMonths);
  const months = time.axis.unit ? time.axis.unit * spacing : spacing > 1 ? spacing : undefined;
  const remainder = ((values[0] % spacing) + spacing) % spacing;
  const first =
    (remainder && firstAge(records, remainder, spacing)) ||
    (grid.options.firstPeriod ?? (countsFromZero(records) ? 0 : 1)) * spacing;
  const labelled = originMonths && months ? originMonths / months : undefined;
  if (labelled !== undefined && !Number.isInteger(labelled) && !grid.options.step) {
    const problem = msg`periods of ${months!} months do not divide origins of ${originMonths!}. Use origins and periods that fit, or ${addOption("step")}.`;
    throw grid.faultAt("bad-spacing", labelCell(time, 0), problem);
  }
  const step = grid.options.step ?? labelled;
  const keepsOwn = spacing > 1 || !step || step === 1 || !originMonths || originMonths % step !== 0;
  return {
    step,
    period: (_, label) => (values[label] - first) / spacing,
    label: (period) => (keepsOwn ? first + period * spacing : periodLabel(period, originMonths / step, step)),
    fix: values.includes(0) ? msg`, or ${addOption("firstPeriod", 0)} if periods count from 0` : "",
    notes: [],
  };
}

/** Ages 15, 27, 39 start at 15, unless so few origins have that age that a period of 3 months may merely be empty. */
function firstAge({ grid, origin, time }: Records, remainder: number, spacing: number): number {
  const values = time.axis.order!;
  if (spacing !== 12 || values.some((value) => value < 12) || grid.options.lastOrigin !== undefined) return remainder;
  const withAge = new Set(origin.of.filter((_, record) => values[time.of[record]] === remainder + 12));
  const isFirst = withAge.size === origin.firstRow.length || (grid.argument === "incurred" && withAge.size > 0);
  return isFirst ? remainder + 12 : remainder;
}

/** Among periods 12, 24, 36 with 9, 21, 33 on the latest diagonal alone, the index of the first such label. */
function shortLastYear({ origin, time }: Records): number | undefined {
  const values = time.axis.order!;
  const short = values.filter((value) => value % 12 !== 0);
  if ((time.axis.unit ?? 1) !== 1 || short.length < 2 || short.length === values.length) return undefined;
  if (values.some((value) => value <= 0) || commonGap(short) % 12 !== 0) return undefined;
  const latest = origin.firstRow.map(() => 0);
  origin.of.forEach((i, record) => (latest[i] = Math.max(latest[i], values[time.of[record]])));
  const isLast = (label: number, record: number): boolean => values[label] === latest[origin.of[record]];
  const fits = time.of.every((label, record) => values[label] % 12 === 0 || isLast(label, record));
  return fits ? values.indexOf(short[0]) : undefined;
}

function inYears({ grid, time }: Records, short: number): Scale {
  const at = labelCell(time, short);
  const problem = `periods go by 12 months, but the latest, such as ${time.axis.labels[short]}, fall inside a year`;
  if (!grid.options.step)
    throw grid.faultAt("ambiguous-step", at, msg`${problem}. ${addOption("step", 1)} to take that year as complete.`);
  return {
    step: 1,
    period: (_, label) => Math.ceil(time.axis.order![label] / 12) - 1,
    label: (period) => 12 * (period + 1),
    fix: "",
    notes: [grid.finding("incomplete-year", at, `${problem}, which is taken as complete.`)],
  };
}

/** 3, 6, 9 and 12, 24, 36 are months, and so are 9, 21, 33. But 1, 4, 7 are periods, with no row for those between. */
function periodSpacing({ grid, time }: Records, originMonths: number | undefined): number {
  const values = time.axis.order!;
  const gap = values.length > 1 ? commonGap(values) : values[0] === 12 ? 12 : 1;
  const isYearly = gap === 12 && values.length > 2 && (originMonths ?? 12) === 12 && (grid.options.step ?? 1) === 1;
  const spacing = values[0] % 3 === 0 || isYearly ? ([12, 6, 3].find((months) => gap % months === 0) ?? 1) : 1;
  if (time.axis.unit) return time.axis.unit === 1 ? spacing : 1;
  const { step } = grid.options;
  if (spacing === 1 || spacing === 12) return spacing;
  if (step) return (originMonths ?? spacing * step) === spacing * step ? spacing : 1;
  if (values.length > 2) return spacing;
  const problem = msg`${values.join(" and ")} may be months or periods. Write them like "6 months", or ${addOption("step")}.`;
  throw grid.faultAt("ambiguous-step", labelCell(time, 0), problem);
}

/** A stray 0 is a mistake. It is the first period if half of the origins have it. */
function countsFromZero({ origin, time }: Records): boolean {
  const zero = time.axis.order!.indexOf(0);
  if (zero < 0) return false;
  const withZero = new Set(origin.of.filter((_, record) => time.of[record] === zero));
  const count = Math.min(
    origin.axis.labels.length,
    origin.axis.calendar ? new Set(origin.axis.order!.map((month) => Math.floor(month / 12))).size : Infinity,
  );
  return withZero.size >= Math.min(count, Math.max(2, count / 2));
}

function fromValuations({ grid, time }: Records, origins: Origins, everyValuation: boolean): Scale {
  const { axis } = time;
  if (!isTimeAxis(axis)) refuseMixed(grid, time, "a date, a year, a quarter or a whole number");
  const order = axis.order!;
  const fault = (problem: Phrase): Error => grid.faultAt("bad-spacing", labelCell(time, 0), problem);
  const { length } = origins;
  if (Boolean(axis.calendar) !== Boolean(length)) {
    throw fault(
      `valuation ${axis.labels[0]} is not on the origins' scale. Give both as years or dates, or add a period column.`,
    );
  }
  if (!length) {
    if ((grid.options.step ?? 1) > 1)
      throw fault(msg`numbered valuations cannot be split by ${theOption("step")}. Give dates, or a period column.`);
    const period = (origin: number, label: number): number => order[label] - origins.numbers[origin];
    return { step: 1, period, label: (index) => index + 1, fix: "", notes: [] };
  }

  // Months that are three apart, such as 2021-03 and 2021-06, are quarterly valuations.
  const gap = commonGap(order);
  const spacing = axis.length ? (length % gap === 0 ? gap : axis.length) : dateSpacing(axis.labels as string[]);
  const step = grid.options.step ?? (everyValuation && spacing > 0 && length % spacing === 0 ? length / spacing : 1);
  const months = length / step;
  if (!Number.isInteger(months) || months < (axis.length ?? 1)) {
    throw fault(
      msg`valuations such as ${axis.labels[0]} cannot make ${step} periods of an origin's ${length} months. Give dates, or correct ${theOption("step")}.`,
    );
  }
  // A valuation year is an origin year, whichever month starts it.
  const shift = axis.length === 12 ? origins.start(0) : 0;
  const lastMonth = order.map((month) => month + shift + (axis.length ?? 1) - 1);
  const latest = lastMonth.indexOf(lastMonth.reduce((a, b) => Math.max(a, b)));
  const endsPeriod = (lastMonth[latest] + 1 - origins.start(0)) % months === 0;
  const notes: Finding[] = [];
  if (!endsPeriod) {
    const next = axis.calendar === "dates" && !isMonthEnd(axis.labels[latest] as string) ? 0 : 1;
    const fix = msg`If origin years start in month ${((lastMonth[latest] + next) % 12) + 1}, ${addOption("yearStart")}; for shorter periods, ${offer("step")}.`;
    const problem = msg`the latest valuation, ${axis.labels[latest]}, falls inside a period, which is taken as complete. ${fix}`;
    notes.push(grid.finding("incomplete-period", labelCell(time, latest), problem));
  }
  return {
    step,
    period: (origin, label) => Math.floor((lastMonth[label] - origins.start(origins.numbers[origin])) / months),
    label: (period) => periodLabel(period, months, step),
    fix: grid.options.yearStart ? msg`, or ${theOption("yearStart")}` : "",
    notes,
  };
}
