import type { ClaimHistories } from "../model/data/claims.js";
import { counted } from "../model/lists.js";
import type { ReadingOptions } from "../options/reading.js";
import { Grid } from "./cells/grid.js";
import type { InputRange } from "./range.js";
import { groupClaims } from "./records/claim-histories.js";
import { findUnrecorded } from "./records/first-valuation.js";
import { type ListingTable, readListingTable } from "./records/listing-columns.js";
import { listingShape } from "./records/listing-shape.js";
import { readTotals } from "./records/listing-totals.js";
import type { Records } from "./records/periods.js";
import { segmentNotes } from "./records/segments.js";
import { describeShape } from "./triangles/read-triangles.js";

/** Reads a listing once, for any number of layers. */
export function readHistories(range: InputRange | undefined, options: ReadingOptions = {}): ClaimHistories {
  const grid = new Grid("listing", range, options);
  const table = readListingTable(grid);
  const { header, records } = table;
  const shape = listingShape(records);
  const { originOf, periodOf, origins, periods, ages, step } = shape;
  const when = valuationTimes(records);
  const claims = groupClaims(records, table.claimColumn, shape, when);
  const { incurred, paid, paidFault, notes } = readTotals(table, claims, when);
  const { unrecorded, notes: startNotes } = findUnrecorded(records, header, shape, claims);

  // Rows before the first recorded valuation count as of that one.
  const periodAt = (record: number): number => Math.max(periodOf[record], (unrecorded?.[originOf[record]] ?? 0) - 1);
  const origin = new Uint16Array(claims.count);
  const start = new Int32Array(claims.count + 1);
  const closing = new Int32Array(periodOf.length);
  let count = 0;
  claims.forEach((history, claim) => {
    origin[claim] = originOf[history[0]];
    history.forEach((record, k) => {
      if (k + 1 === history.length || periodAt(history[k + 1]) !== periodAt(record)) closing[count++] = record;
    });
    start[claim + 1] = count;
  });
  const entries = closing.subarray(0, count);
  const atEntries = (values: Float64Array): Float64Array => new Float64Array(count).map((_, k) => values[entries[k]]);

  const findings = [
    ...describeShape(origins, periods, shape),
    grid.finding("listing-read", undefined, describe(table, claims.count)),
    ...segmentNotes(grid, header, records.rows),
    ...startNotes,
    ...shape.notes,
    ...notes,
  ];
  return {
    origins,
    periods,
    ages,
    step,
    ...(unrecorded && { unrecorded }),
    findings,
    origin,
    start,
    period: new Uint16Array(count).map((_, k) => periodAt(entries[k])),
    incurred: atEntries(incurred),
    ...(paid && { paid: atEntries(paid) }),
    ...(paidFault && { paidFault }),
  };
}

function describe({ header, records, claimColumn, columns }: ListingTable, claims: number): string {
  const { grid, rows, origin, time } = records;
  const name = (column: number): string => `"${header.cells[column]}"`;
  const amounts = columns.incurred ? [columns.incurred] : [columns.paid!, columns.outstanding!];
  const names = [
    ...[claimColumn, origin.column].map(name),
    ...(time.columns
      ? [`${name(time.columns[0])} to ${name(time.columns.at(-1)!)}`]
      : [name(time.column), amounts.map((column) => name(column(0))).join(" + ")]),
  ];
  const { movements, ledgerSigns } = grid.options;
  return [
    `${counted(rows.length, time.columns ? "amount" : "row")} on ${counted(claims, "claim")}, from the columns ${names.join(", ")}.`,
    ...(movements ? [`Each claim's ${movements === "paid" ? "payments" : "movements"} are added up.`] : []),
    ...(ledgerSigns ? ["Signs are reversed."] : []),
  ].join(" ");
}

function valuationTimes({ time }: Records): Float64Array {
  const { calendar, labels, order } = time.axis;
  const times = calendar === "dates" ? labels.map((date) => Date.parse(date as string)) : order!;
  return new Float64Array(time.of).map((label) => times[label]);
}
