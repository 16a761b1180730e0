import { quote } from "../cells/grid.js";
import type { ListingShape } from "./listing-shape.js";
import type { Records } from "./periods.js";

/** A listing's records, claim by claim. */
export interface Claims {
  count: number;
  /** Calls `visit` with the records of each claim, in order of time. */
  forEach(visit: (history: Int32Array, claim: number) => void): void;
}

/**
 * A claim is its number together with its origin. A counting sort groups the records, so the time is in proportion to
 * the rows.
 *
 * @param when for each record, a number that rises with its valuation
 */
export function groupClaims(records: Records, column: number, shape: ListingShape, when: Float64Array): Claims {
  const { claimOf, count } = numberClaims(records, column, shape);
  const start = new Int32Array(count + 1);
  for (const claim of claimOf) start[claim + 1]++;
  for (let claim = 0; claim < count; claim++) start[claim + 1] += start[claim];
  const next = start.slice();
  const grouped = new Int32Array(claimOf.length);
  claimOf.forEach((claim, record) => (grouped[next[claim]++] = record));

  const byTime = (a: number, b: number): number => when[a] - when[b] || a - b;
  const forEach: Claims["forEach"] = (visit) => {
    for (let claim = 0; claim < count; claim++) visit(grouped.subarray(start[claim], start[claim + 1]), claim);
  };
  forEach((history) => history.length > 1 && history.sort(byTime));
  return { count, forEach };
}

function numberClaims(
  { grid, rows }: Records,
  column: number,
  { origins, originOf }: ListingShape,
): { claimOf: Int32Array; count: number } {
  const known = origins.map(() => new Map<string | number, number>());
  const claimOf = new Int32Array(rows.length);
  let count = 0;
  rows.forEach((row, record) => {
    const cell = grid.cell(row, column);
    const text = typeof cell === "string" ? cell.trim() : "";
    if (
      typeof cell !== "number" &&
      (text === "" || (text.length < 5 && !/\d/.test(text) && grid.figure(row, column) === 0))
    ) {
      throw grid.faultAt(
        "bad-label",
        [row, column],
        `${quote(cell === "" ? null : cell)} is no claim number. Give each row its claim's number.`,
      );
    }
    // The number 12 and the text "12" are one claim; "012" is another.
    const key = typeof cell === "number" ? cell : String(Number(text)) === text ? Number(text) : text;
    const claims = known[originOf[record]];
    let claim = claims.get(key);
    if (claim === undefined) claims.set(key, (claim = count++));
    claimOf[record] = claim;
  });
  return { claimOf, count };
}
