// Finds a listing's header, its records, and the columns of their amounts.
import { msg, theOption } from "../../model/findings/phrase.js";
import type { Grid } from "../cells/grid.js";
import { refuseCounts } from "./amount-column.js";
import { findHeaderIn, type Header } from "./columns.js";
import { readRecords } from "./long-table.js";
import type { Records } from "./periods.js";
import { type AmountColumns, wideRecords } from "./wide-listing.js";

export interface ListingTable {
  header: Header;
  records: Records;
  claimColumn: number;
  /** Either `incurred`, or both `paid` and `outstanding`. That of `paid` throws if two columns may be it. */
  columns: AmountColumns;
}

export function readListingTable(grid: Grid): ListingTable {
  const header = findListingHeader(grid);
  header.requireStated(grid, "claim");
  const claimColumn = header.column(grid, "claim")!;
  grid.identifierColumn = claimColumn;
  if (header.valuations.length > 0) return { header, claimColumn, ...wideRecords(grid, header, claimColumn) };

  header.requireStated(grid, "incurred", "amount");
  header.requireStated(grid, "outstanding");
  const isSum = header.match("incurred", "amount", "outstanding")?.role === "outstanding" && header.has("paid");
  const column = isSum ? header.column(grid, "outstanding")! : header.column(grid, "incurred", "amount")!;
  const records = readRecords(grid, header, column, [claimColumn]);
  if (!isSum) refuseCounts(grid, header, records.rows, column, "incurred");
  let paidColumn: number | undefined;
  const paid = (): number => {
    if (paidColumn === undefined) header.requireStated(grid, "paid");
    return (paidColumn ??= header.column(grid, "paid")!);
  };
  const columns = { [isSum ? "outstanding" : "incurred"]: () => column, ...(header.has("paid") && { paid }) };
  return { header, records, claimColumn, columns };
}

function findListingHeader(grid: Grid): Header {
  const header = findHeaderIn(grid, (each) => each.isListing);
  if (header) return header;
  const lacks = (each: Header): string[] =>
    [
      !each.has("claim") && "claim",
      !each.has("origin") && "origin",
      !each.has("period", "valuation") && "period",
      !each.hasIncurred && "incurred",
    ].filter((name) => name !== false);
  const nearest = [1, 2, 3, 4]
    .map((count) => findHeaderIn(grid, (each) => lacks(each).length === count))
    .find(Boolean)!;
  const names = lacks(nearest).map((role) => (role === "period" ? '"period" or "valuation"' : `"${role}"`));
  const option = lacks(nearest).map((role) => `${role}:NAME`);
  const fix = msg`A listing's header row names the columns claim, origin, period or valuation, and incurred. Name yours with ${theOption("columns", option.join(", "))}.`;
  throw grid.faultAt("missing-column", [nearest.row, 0], msg`there is no column ${names.join(", and no ")}. ${fix}`);
}
