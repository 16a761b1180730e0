import type { Readings } from "./spelling.js";

export type DateOrder = "dmy" | "mdy";
export const DATE_ORDERS = ["dmy", "mdy"] as const;

const DAY = 86_400_000;
const EXCEL_EPOCH = Date.UTC(1899, 11, 30);
const MONTHS = [
  "january february march april may june july august september october november december",
  "janvier février mars avril mai juin juillet août septembre octobre novembre décembre",
  "januar februar märz april mai juni juli august september oktober november dezember",
  "enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre",
  "jänner fevrier mrz avril mai juin juillet aout setiembre octobre novembre decembre",
].flatMap((names) => names.split(" "));
const TIME = /[T ]\d{1,2}:\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[AP]M)? ?(?:Z|UTC|[+-]\d\d(?::?\d\d)?)?$/i;
const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;

export const isYear = (value: number): boolean => Number.isInteger(value) && value >= 1900 && value <= 2200;

/** From 1 for a month's name or its first letters, in English, French, German or Spanish; 0 for anything else. */
export function monthNumber(name: string): number {
  return name.length < 3 ? 0 : (MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) % 12) + 1;
}

/** Two digits stand for 1950 to 2049. */
export function fullYear(digits: string): number {
  return digits.length > 2 ? Number(digits) : Number(digits) + (Number(digits) < 50 ? 2000 : 1900);
}

function isoDate(year: number, month: number, day: number): string | undefined {
  const date = new Date(Date.UTC(year, month - 1, day));
  const exists = isYear(year) && date.getUTCMonth() === month - 1 && date.getUTCDate() === day;
  return exists ? date.toISOString().slice(0, 10) : undefined;
}

/** A date as ISO text, by whether the day or the month comes first. Undefined if the text is no date. */
export function dateReadings(text: string): Readings<DateOrder, string> | undefined {
  if (text.length < 6 || text.length > 60 || !/\d/.test(text) || /^[^:]*\d{5}/.test(text)) return undefined;
  const bare = text.trim().replace(/\s+/g, " ").replace(WEEKDAY, "").replace(TIME, "").replace(/,$/, "");
  const either = (date?: string): Readings<DateOrder, string> | undefined =>
    date === undefined ? undefined : { dmy: date, mdy: date };

  let match = /^(\d{4})([-/.])(\d\d?)\2(\d\d?)$/.exec(bare);
  if (match) return either(isoDate(+match[1], +match[3], +match[4]));
  match = /^(\d\d?)(?:st|nd|rd|th|\.)?[-/ ]?([a-zäéû]{3,10})[.,]?[-/ ]?(\d{4}|\d\d)$/i.exec(bare);
  if (match) return either(isoDate(fullYear(match[3]), monthNumber(match[2]), +match[1]));
  match = /^([a-zäéû]{3,10})\.?[-/ ](\d\d?)(?:st|nd|rd|th)?(?:, ?|[-/ ])(\d{4}|\d\d)$/i.exec(bare);
  if (match) return either(isoDate(fullYear(match[3]), monthNumber(match[1]), +match[2]));
  match = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/.exec(bare);
  if (!match) return undefined;
  const dmy = isoDate(fullYear(match[4]), +match[3], +match[1]);
  // Those who write dates with points put the day first.
  if (match[2] === ".") return either(dmy);
  const mdy = isoDate(fullYear(match[4]), +match[1], +match[3]);
  return dmy || mdy ? { dmy, mdy } : undefined;
}

/** Excel's serial number as ISO text. */
export function serialDate(serial: number): string {
  return new Date(EXCEL_EPOCH + Math.floor(serial) * DAY).toISOString().slice(0, 10);
}

/** The date that a number may stand for: a serial number from 1927 to 2119, or digits such as 20191231. */
export function numberAsDate(value: number): string | undefined {
  if (value >= 10_000 && value <= 80_000) return serialDate(value);
  if (!Number.isInteger(value) || value < 19e6 || value > 23e6) return undefined;
  return isoDate(Math.floor(value / 1e4), Math.floor(value / 100) % 100, value % 100);
}

/** Months since January of the year 0. */
export function monthOf(date: string): number {
  return Number(date.slice(0, 4)) * 12 + Number(date.slice(5, 7)) - 1;
}

export const isMonthStart = (date: string): boolean => date.endsWith("-01");
export const isMonthEnd = (date: string): boolean => new Date(Date.parse(date) + DAY).getUTCDate() === 1;
