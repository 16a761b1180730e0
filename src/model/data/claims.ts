import type { InputError } from "../findings/findings.js";
import { type Book, type BookData, bookOf, frozenCopy } from "./book.js";

/** A claim counts for min(max(incurred − priority, 0), limit). */
export interface Layer {
  priority: number;
  /** Infinity for none. */
  limit: number;
}

export const GROUND_UP: Layer = { priority: 0, limit: Infinity };

/** A listing's origins and periods, and the findings from reading it. */
interface ListingAxes extends Pick<Book, "origins" | "periods" | "step" | "findings">, Pick<BookData, "unrecorded"> {}

/**
 * A listing's claims from the ground up. A claim has an entry for each period in which it was valued, with its amounts
 * at that period's end, and keeps them until its next entry.
 */
export interface ClaimHistories extends ListingAxes {
  /** Each origin's observed periods. */
  ages: readonly number[];
  /** For each claim, the index of its origin. */
  origin: Uint16Array;
  /** Claim c has the entries from `start[c]` up to `start[c + 1]`, in order of time. */
  start: Int32Array;
  /** For each entry, its period from 0. */
  period: Uint16Array;
  incurred: Float64Array;
  /** Absent if the listing has no such column, or one with `paidFault`. */
  paid?: Float64Array;
  paidFault?: InputError;
}

interface NewClaims {
  layer: Layer;
  /** For each origin, the claims that have ever been in the layer. */
  reached: readonly number[];
  /** The number of claims in each cell of `newClaims`. */
  counts: readonly (readonly number[])[];
  /** Their amounts at the end of the period in which they were new, by origin and period. */
  amounts: readonly (readonly (readonly number[])[])[];
}

/** A claim listing, cut to a layer and summed into triangles. */
export interface ClaimTriangles extends ListingAxes, NewClaims, Pick<BookData, "newClaims" | "decrease" | "asIf"> {}

/** A listing with its exposure. It serves wherever a book does. */
export interface ListingBook extends Book, NewClaims {}

export function listingBook(claims: ClaimTriangles, exposure: readonly number[]): ListingBook {
  const { layer, reached, counts, amounts } = claims;
  return Object.freeze({
    ...bookOf("listing", { ...claims, exposure }),
    ...frozenCopy({ layer, reached, counts, amounts }),
  });
}

export function isListing(book: Book): book is ListingBook {
  return book.kind === "listing";
}
