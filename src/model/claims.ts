import { type Book, type BookData, bookOf, frozenCopy } from "./book.js";

/** A claim counts for min(max(incurred − priority, 0), limit). */
export interface Layer {
  priority: number;
  /** Infinity for none. */
  limit: number;
}

interface NewClaims {
  layer: Layer;
  /** The number of claims in each cell of `newClaims`. */
  counts: readonly (readonly number[])[];
  /** Their amounts at the end of the period in which they were new, by origin and period. */
  amounts: readonly (readonly (readonly number[])[])[];
}

/** A claim listing, cut to a layer and summed into triangles. */
export interface ClaimTriangles
  extends
    Required<Omit<BookData, "exposure" | "locate" | "unrecorded" | "findings">>,
    Pick<BookData, "unrecorded">,
    Pick<Book, "findings">,
    NewClaims {}

/** A listing with its exposure. It serves wherever a book does. */
export interface ListingBook extends Book, NewClaims {}

export function listingBook(claims: ClaimTriangles, exposure: readonly number[]): ListingBook {
  const { layer, counts, amounts } = claims;
  return Object.freeze({ ...bookOf("listing", { ...claims, exposure }), ...frozenCopy({ layer, counts, amounts }) });
}

export function isListing(book: Book): book is ListingBook {
  return book.kind === "listing";
}
