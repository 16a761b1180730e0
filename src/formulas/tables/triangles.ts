import { asIfCorner } from "../../input/as-if.js";
import type { Label } from "../../model/data/book.js";
import { type ClaimTriangles, listingBook } from "../../model/data/claims.js";
import { recordedOnly, UNRECORDED } from "../../model/data/unrecorded.js";
import { type ResultTable, triangleTable, type Unit } from "../table.js";

/** A triangle in a form that the formulas read back, with its unknown cells marked. */
export function recordedTable(
  labels: { origins: readonly Label[]; periods: readonly Label[]; asIf?: Label },
  rows: readonly (readonly (number | undefined)[])[],
  unit?: Unit,
): ResultTable {
  const marked = rows.map((row) => row.map((cell) => cell ?? UNRECORDED));
  const table = triangleTable(labels, marked, unit);
  if (labels.asIf !== undefined) table.columns[0].header = asIfCorner(labels.asIf);
  return table;
}

export type ClaimsPart = "new" | "decrease" | "incurred" | "counts";

export function claimsTable(claims: ClaimTriangles, part: ClaimsPart): ResultTable {
  const { unrecorded } = claims;
  if (part === "counts") return recordedTable(claims, recordedOnly(claims.counts, unrecorded, "movements"), "count");
  if (part === "decrease") return recordedTable(claims, recordedOnly(claims.decrease, unrecorded, "movements"));
  const exposure = claims.origins.map(() => 1);
  const amounts = part === "new" ? claims.newClaims : listingBook(claims, exposure).incurred;
  return recordedTable(claims, recordedOnly(amounts, unrecorded, "amounts"));
}
