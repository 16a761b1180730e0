// A spill of revalued claims says so in its corner, and the readers take that along.
import type { Label } from "../model/data/book.js";
import type { InputRange } from "./range.js";

export function asIfCorner(asIf: Label): string {
  return `Origin (as if ${asIf})`;
}

/** The corner may lie under a title or a header of the user's own. */
const ROWS_SEARCHED = 10;

export function asIfOf(range: InputRange | undefined): { asIf?: Label } {
  const texts =
    range?.cells.slice(0, ROWS_SEARCHED).flatMap((row) => row.filter((cell) => typeof cell === "string")) ?? [];
  const asIf = texts.map((text) => /^Origin \(as if (.+)\)$/.exec(text)?.[1]).find(Boolean);
  return asIf === undefined ? {} : { asIf: /^\d+$/.test(asIf) ? Number(asIf) : asIf };
}
