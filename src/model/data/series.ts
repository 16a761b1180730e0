import type { Location } from "../findings/findings.js";
import type { Label } from "./book.js";

/** A value with its cell, for the checks that can be made only once it meets a book. */
export interface Entry {
  label?: Label;
  /** Undefined for a blank. */
  value: number | undefined;
  at: Location;
}

/** A row or column of numbers, with or without labels, such as an index or a yield curve. It has at least one. */
export type Series = readonly Entry[];
