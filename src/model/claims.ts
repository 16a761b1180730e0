import type { BookData } from "./book.js";

/** A claim listing, cut to a layer and summed into triangles. */
export interface ClaimTriangles extends Required<Omit<BookData, "exposure" | "locate">> {
  /** The number of claims in each cell of `newClaims`. */
  counts: readonly (readonly number[])[];
  /** Their amounts at the end of the period in which they were new, by origin and period. */
  amounts: readonly (readonly (readonly number[])[])[];
}
