import type { InputRange } from "../input/range.js";
import { parsePlainNumber } from "../options/kinds.js";

/** A value as typed. Text that is no number stays text, for the formula to accept or refuse by name. */
export function valueRange(text: string): InputRange {
  return { cells: [[parsePlainNumber(text) ?? text]] };
}

/** A list such as `0.9,99.5%`, with or without Excel's braces, as one row. */
export function listRange(text: string): InputRange {
  const items = text.replace(/^\s*\{(.*)\}\s*$/, "$1").split(/[,;]/);
  return { cells: [items.map((item) => parsePlainNumber(item) ?? item.trim())] };
}
