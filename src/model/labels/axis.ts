import type { Label } from "../data/book.js";
import { commonGap } from "../lists.js";
import { fullYear, isMonthEnd, isMonthStart, isYear, monthNumber, monthOf, numberAsDate } from "./date-text.js";

/** What a row or column of labels means. */
export interface Axis {
  labels: Label[];
  /** Equal for labels that name the same thing, such as 2019, "AY 2019" and 31 December 2019. */
  keys: string[];
  /** Where each label lies in time, if all say so. */
  order?: number[];
  /** The months in one unit of `order`, if known. */
  unit?: number;
  /** The labels are dates or periods of the calendar, and `order` counts months from the year 0. */
  calendar?: "dates" | "spans";
  /** The months in each span. */
  length?: number;
}

type Span = [year: number, part: number];

/** Each spelling of a calendar period, with its months. "2011-12" is a year only if its neighbours are. */
const SPANS: [months: number, read: (text: string) => Span | undefined][] = [
  [12, (text) => crossingYear(text) ?? plainYear(text)],
  [3, (text) => lettered(text, "q") ?? span(/^(\d{4})\.?([1-4])$/.exec(text))],
  [6, (text) => lettered(text, "[hs]")],
  [1, (text) => lettered(text, "m") ?? numberedMonth(text) ?? namedMonth(text)],
];

const UNITS: [months: number, word: RegExp][] = [
  [1, /\b(m|mo|mths?|months?)\b/],
  [3, /\b(d?q|qtrs?|quarters?)\b/],
  [12, /\b(d?y|yrs?|years?)\b/],
];

function span(match: RegExpExecArray | null, year: number = 1, part: number = 2): Span | undefined {
  return match ? [fullYear(match[year]), Number(match[part] ?? 1)] : undefined;
}

function plainYear(text: string): Span | undefined {
  const before = /^(?:pre|before|prior to|<)[- ]*(\d{4})$/.exec(text);
  if (before) return [Number(before[1]) - 1, 1];
  return namedMonth(text) ? undefined : span(/^\D*(\d{4})\D*$/.exec(text));
}

function crossingYear(text: string): Span | undefined {
  const match = /^\D*(\d{4}) ?[-–/] ?(\d{4}|\d\d)$/.exec(text);
  return match && (Number(match[1]) + 1) % 100 === Number(match[2]) % 100 ? [Number(match[1]), 1] : undefined;
}

/** 2019Q1, Q1 2019, 1Q19. */
function lettered(text: string, letter: string): Span | undefined {
  return (
    span(new RegExp(`^\\D*(\\d{4}|\\d\\d)[-/_. ]*${letter}(\\d\\d?)$`).exec(text)) ??
    span(new RegExp(`^${letter}(\\d\\d?)[-/_.' ]+(\\d{4}|\\d\\d)$`).exec(text), 2, 1) ??
    span(new RegExp(`^(\\d)${letter} ?(\\d{4}|\\d\\d)$`).exec(text), 2, 1)
  );
}

function numberedMonth(text: string): Span | undefined {
  return span(/^(\d{4})(?:[-/]|(?=\d\d$))(\d\d?)$/.exec(text)) ?? span(/^(\d\d?)[-/](\d{4})$/.exec(text), 2, 1);
}

function namedMonth(text: string): Span | undefined {
  const match = /^([a-zäéû]{3,10})[-/.' ]*(\d{4}|\d\d)$/.exec(text);
  const month = match && monthNumber(match[1]);
  return month ? [fullYear(match[2]), month] : undefined;
}

/** The label of the calendar period that starts in month `start`. */
export function spanLabel(start: number, length: number): Label {
  const [year, month] = [Math.floor(start / 12), start % 12];
  if (length === 12) return year;
  if (length === 1 || month % length !== 0) return `${year}-${String(month + 1).padStart(2, "0")}`;
  return `${year}${length === 3 ? "Q" : "H"}${month / length + 1}`;
}

const plain = (label: Label): string => String(label).toLowerCase().replace(/\s+/g, " ");

function asSpans(labels: Label[]): Axis | undefined {
  for (const [length, read] of SPANS) {
    const order: number[] = [];
    for (const label of labels) {
      const [year, part] = read(plain(label)) ?? [0, 0];
      if (!isYear(year) || part < 1 || part * length > 12) break;
      order.push(year * 12 + (part - 1) * length);
    }
    if (order.length < labels.length) continue;
    const keys = order.map((start) => plain(spanLabel(start, length)));
    return { labels, keys, order, unit: 1, calendar: "spans", length };
  }
  return undefined;
}

/** AY98, AY99, AY00: the turn of the century shows that two digits are years. */
function asShortYears(labels: Label[]): Axis | undefined {
  const digits = labels.map((label) => /^\D+(\d\d)$/.exec(String(label))?.[1]);
  if (labels.length >= 100 || !digits.includes("99") || !digits.includes("00")) return undefined;
  const axis = digits.every((each) => each !== undefined) ? asSpans(digits.map(fullYear)) : undefined;
  return axis && { ...axis, labels };
}

/** The months between dates that all start, or all end, a month; 0 for other dates and for a single one. */
export function dateSpacing(dates: readonly string[]): number {
  return dates.every(isMonthStart) || dates.every(isMonthEnd) ? commonGap(dates.map(monthOf)) : 0;
}

function asDates(labels: Label[], anyNumber: boolean): Axis | undefined {
  const isoText = (label: string): string | undefined => (/^\d{4}-\d\d-\d\d$/.test(label) ? label : undefined);
  const dates = labels.map((label) => (typeof label === "number" ? numberAsDate(label) : isoText(label)));
  if (!dates.every((date) => date !== undefined)) return undefined;
  const spacing = dateSpacing(dates);
  const sameDay = dates.length > 2 && new Set(dates.map((date) => date.slice(8))).size === 1;
  const numeric = labels.every((label) => typeof label === "number");
  if (numeric && !anyNumber && !(labels.every(Number.isInteger) && (spacing > 0 || sameDay))) return undefined;

  const length = [12, 6, 3, 1].find((months) => spacing % months === 0)!;
  const key = (date: string): string => {
    const start = monthOf(date) - (isMonthEnd(date) ? length - 1 : 0);
    const namesSpan = isMonthStart(date) || (isMonthEnd(date) && start % length === 0);
    return namesSpan && (spacing > 0 || dates.length === 1) ? plain(spanLabel(start, length)) : date;
  };
  return { labels: dates, keys: dates.map(key), order: dates.map(monthOf), unit: 1, calendar: "dates" };
}

/** 3, "Dev 3", "36 months". */
function asNumbered(labels: Label[]): Axis | undefined {
  const order = labels.map((label) =>
    typeof label === "number" ? label : Number(/^\D*(\d{1,9}(?:\.\d+)?)\D*$/.exec(label)?.[1]),
  );
  if (order.some(Number.isNaN)) return undefined;
  const words = labels.map((label) =>
    plain(label)
      .replace(/[^\p{L}]+/gu, " ")
      .trim()
      .replace(/s$/, ""),
  );
  if (new Set(words.filter(Boolean)).size > 1) return undefined;
  const unit = UNITS.find(([, word]) => word.test(words[0]))?.[0];
  return { labels, keys: order.map(String), order, unit };
}

/** @param anyDate whether numbers may be dates on any day, as in a column of accident dates */
export function readAxis(labels: Label[], anyDate: boolean = false): Axis {
  return (
    asSpans(labels) ??
    asShortYears(labels) ??
    asDates(labels, anyDate) ??
    asNumbered(labels) ?? { labels, keys: labels.map(plain) }
  );
}
