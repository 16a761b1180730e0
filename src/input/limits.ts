import { finding, InputError } from "../model/findings/findings.js";

/** Of a triangle's or an exposure's range, spare cells included. */
export const MOST_RANGE_CELLS = 1_000_000;
/** Of a listing or a long table, below its header. */
export const MOST_LISTING_ROWS = 2_000_000;
/** A table's header lies within this many rows of its top. */
export const MOST_TITLE_ROWS = 30;
export const MOST_FILE_BYTES = 150e6;
export const MOST_UNPACKED_BYTES = 400e6;
/** Of a listing, only the columns that are read count. */
export const MOST_FILE_CELLS = 10_000_000;

/** @throws InputError if `size` is past the limit. */
export function checkLimit(subject: string, size: number, most: number, unit: string, fix: string): void {
  if (size <= most) return;
  const [has, limit] = [size, most].map((count) => count.toLocaleString("en"));
  const message = `${subject} has ${has} ${unit}; the limit is ${limit}. ${fix}`;
  throw new InputError([finding("past-limit", subject, message)]);
}

export function checkListingSize(subject: string, size: number, unit: string): void {
  checkLimit(subject, size, MOST_LISTING_ROWS, unit, "Leave out old origins, or claims that never reach the layer.");
}
