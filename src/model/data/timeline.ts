// Where origins lie in time, as far as their labels say.
import { readAxis } from "../labels/axis.js";
import { gaps } from "../lists.js";
import type { Book, Label } from "./book.js";

/** 1 unless the labels are half-years, quarters or months. */
export function originsPerYear(origins: readonly Label[]): number {
  const { calendar, order, length } = readAxis([...origins]);
  const months = calendar && (length ?? Math.min(...gaps(order!)));
  return months && 12 % months === 0 ? 12 / months : 1;
}

/** By periods that are labelled in months or quarters, such as 3, 6, 9 or Q1, Q2, or else by the origins. */
export function periodsPerYear({ origins, periods, step }: Book): number {
  const { order = [], unit, calendar } = readAxis([...periods]);
  const [months, ...others] = new Set(gaps(calendar ? [] : order).map((gap) => gap * (unit ?? 1)));
  // Bare numbers that go up by 1 only count the periods.
  const areMonths = others.length === 0 && (unit ? 12 % months === 0 : [3, 6, 12].includes(months));
  return areMonths ? 12 / months : originsPerYear(origins) * step;
}

/** An origin's place among the book's, from 0. One that the labels can date may lie before them, or after. */
export function positionInTime(origins: readonly Label[], given: Label): number | undefined {
  const label = typeof given === "string" && /^\d+$/.test(given) ? Number(given) : given;
  const known = origins.findIndex((origin) => String(origin).toLowerCase() === String(label).toLowerCase());
  if (known >= 0) return known;
  const [own, other] = [readAxis([...origins]), readAxis([...origins, label])];
  const sameKey = own.keys.indexOf(other.keys[origins.length]);
  if (sameKey >= 0) return sameKey;
  if (!other.order || other.calendar !== own.calendar) return undefined;
  const [last, time] = other.order.slice(-2);
  const spacing = other.calendar ? 12 / originsPerYear(origins) : origins.length > 1 ? last - other.order.at(-3)! : 1;
  const position = origins.length - 1 + (time - last) / spacing;
  return Number.isInteger(position) ? position : undefined;
}

/** The label of a place, which may lie after the last origin. */
export function labelInTime(origins: readonly Label[], position: number): Label {
  if (position >= 0 && position < origins.length) return origins[position];
  const [last, ahead] = [origins[origins.length - 1], position - origins.length + 1];
  const counted = String(last).replace(/\d+(?=\D*$)/, (digits) => String(Number(digits) + ahead));
  if (positionInTime(origins, counted) === position) return typeof last === "number" ? Number(counted) : counted;
  return ahead === 1 ? `the origin after ${last}` : `${ahead} origins after ${last}`;
}
