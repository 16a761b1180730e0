// Payments for the examples, which have none of their own.
import type { InputCell, InputRange } from "../../input/range.js";
import type { BySlot } from "../../input/slots.js";
import { exampleIncurred } from "../../model/data/example.js";
import { exampleListing } from "./listing.js";
import { triangleRange } from "./paper.js";

export const MADE_UP =
  "The payments are made up, since the paper has none: an eighth of the incurred amount in period 1, two eighths in period 2, and so on.";

/** The first cell of the example's paid triangle. It stays with the cells when they are pasted or put on a sheet. */
export const MADE_UP_LABEL = "Made up";

export function examplePaid(): InputRange {
  const rows = exampleIncurred().map((row) => row.map((incurred, j) => Math.round((10 * incurred * (j + 1)) / 8) / 10));
  return triangleRange(rows, MADE_UP_LABEL);
}

/** The made-up listing with a row for each valuation. A claim pays a fifth of its estimate for each year that it is listed. */
export function examplePaidListing(): BySlot<InputRange> {
  const { listing, exposure } = exampleListing();
  const [[, , ...years], ...claims] = listing!.cells;
  const rows = claims.flatMap(([claim, origin, ...amounts]) => {
    const first = amounts.findIndex(Boolean);
    return amounts.slice(first).map((amount, k): InputCell[] => {
      const paid = (Number(amount) * Math.min(k + 1, 5)) / 5;
      return [claim, origin, years[first + k], amount, paid];
    });
  });
  return { listing: { cells: [["Claim", "Origin", "Valuation", "Incurred", "Paid"], ...rows] }, exposure };
}
