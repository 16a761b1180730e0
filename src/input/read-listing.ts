import type { Label } from "../model/book.js";
import type { ClaimTriangles, Layer } from "../model/claims.js";
import { brief, type Finding, refusal } from "../model/findings.js";
import { AmountReader } from "./cells/amount-reader.js";
import { readAxis } from "./cells/axis.js";
import { Grid } from "./cells/grid.js";
import { counted, indices, listed } from "../model/lists.js";
import type { InputRange } from "./range.js";
import type { ReadingOptions } from "../options/reading.js";
import { forEachClaim } from "./records/claim-histories.js";
import { findHeaderIn, type Header } from "./records/columns.js";
import { listingShape } from "./records/listing-shape.js";
import { readRecords } from "./records/long-table.js";
import type { Records } from "./records/periods.js";
import { exposureFrames } from "./triangles/exposure-frames.js";
import { describeShape } from "./triangles/read-triangles.js";

/**
 * Cuts each claim of a listing to a layer, and sums its movements into N and D. A movement is new if the claim stood
 * at 0 in the layer at the end of the period before. A claim keeps its amount until its next row.
 *
 * @throws InputError that names the row at fault.
 */
export function readListing(
  range: InputRange | undefined,
  { priority, limit }: Layer,
  options: ReadingOptions = {},
): ClaimTriangles {
  if (!(priority >= 0 && priority < Infinity))
    throw refusal("bad-argument", `priority: ${priority} is not an amount of 0 or more. Correct it.`);
  if (!(limit > 0)) throw refusal("bad-argument", `limit: ${limit} is not above 0. Leave it out for no limit.`);
  const grid = new Grid("listing", range, options);
  const header = findListingHeader(grid);
  const [claimColumn, amountColumn] = [header.column(grid, "claim")!, header.column(grid, "incurred", "amount")!];
  grid.identifierColumn = claimColumn;
  const records = readRecords(grid, header, amountColumn, [claimColumn]);
  const shape = listingShape(records);
  const { originOf, periodOf, origins, periods, ages, step } = shape;
  const { incurred, notes } = readIncurredColumn(records, amountColumn);
  const when = valuationTimes(records);

  const triangle = <Cell>(cell: () => Cell): Cell[][] => ages.map((age) => Array.from({ length: age }, cell));
  const [newClaims, decrease] = [triangle(() => 0), triangle(() => 0)];
  const amounts = triangle((): number[] => []);
  let claims = 0;
  forEachClaim(records, claimColumn, shape, when, (history) => {
    claims++;
    let opening = 0;
    history.forEach((record, k) => {
      const next = k + 1 < history.length ? history[k + 1] : -1;
      if (next >= 0 && when[next] === when[record] && incurred[next] !== incurred[record]) {
        const [row, other] = [records.rows[next], records.rows[record]];
        const amountsText = `${incurred[next]} in row ${grid.rowNumber(row)} but ${incurred[record]} in row ${grid.rowNumber(other)}`;
        const problem = `claim ${grid.cell(row, claimColumn)} has two amounts at one valuation: ${amountsText}. Keep one, or add them up.`;
        throw grid.faultAt("duplicate-row", [row, amountColumn], problem);
      }
      const [i, j] = [originOf[record], periodOf[record]];
      if (next >= 0 && periodOf[next] === j) return;
      const closing = Math.min(Math.max(incurred[record] - priority, 0), limit);
      if (opening > 0) decrease[i][j] += opening - closing;
      else if (closing > 0) {
        newClaims[i][j] += closing;
        amounts[i][j].push(closing);
      }
      opening = closing;
    });
  });

  const columns = [claimColumn, records.origin.column, records.time.column, amountColumn];
  const names = columns.map((column) => `"${grid.cell(header.row, column)}"`).join(", ");
  const content = `${counted(records.rows.length, "row")} on ${counted(claims, "claim")}, from the columns ${names}.`;
  const findings = [
    ...describeShape(origins, periods, shape),
    grid.finding("listing-read", undefined, content),
    ...shape.notes,
    ...notes,
  ];
  const counts = amounts.map((row) => row.map(({ length }) => length));
  return { layer: { priority, limit }, newClaims, decrease, counts, amounts, origins, periods, step, findings };
}

function findListingHeader(grid: Grid): Header {
  const header = findHeaderIn(grid, (each) => each.isListing);
  if (header) return header;
  const lacks = (each: Header): string[] =>
    [
      !each.has("claim") && '"claim"',
      !each.has("origin") && '"origin"',
      !each.has("period", "valuation") && '"period" or "valuation"',
      !each.has("incurred", "amount") && '"incurred"',
    ].filter((name) => name !== false);
  const nearest = [1, 2, 3, 4]
    .map((count) => findHeaderIn(grid, (each) => lacks(each).length === count))
    .find(Boolean)!;
  const cure = "A listing's header row names the columns claim, origin, period or valuation, and incurred.";
  throw grid.faultAt(
    "missing-column",
    [nearest.row, 0],
    `there is no column ${lacks(nearest).join(", and no ")}. ${cure}`,
  );
}

function readIncurredColumn({ grid, rows }: Records, column: number): { incurred: Float64Array; notes: Finding[] } {
  const reader = new AmountReader();
  const incurred = new Float64Array(rows.length);
  rows.forEach((row, record) => (incurred[record] = reader.read(grid, [row, column])));
  const notes = reader.finish();
  const huge = incurred.findIndex((amount) => Math.abs(amount) > 1e30);
  if (huge >= 0)
    throw grid.faultAt(
      "bad-amount",
      [rows[huge], column],
      `${brief(incurred[huge])} is above 1e30 in size. Correct it.`,
    );
  const negative = incurred.findIndex((amount) => amount < 0);
  if (negative >= 0) {
    const problem = `${brief(incurred[negative])} is negative, and counts as 0. Incurred must be a claim's total to date, not its movement.`;
    notes.push(grid.finding("negative-claim", [rows[negative], column], problem));
  }
  return { incurred, notes };
}

function valuationTimes({ time }: Records): Float64Array {
  const { calendar, labels, order } = time.axis;
  const times = calendar === "dates" ? labels.map((date) => Date.parse(date as string)) : order!;
  return new Float64Array(time.of).map((label) => times[label]);
}

/**
 * The exposure of each of a listing's origins: by label if the range has labels, else in order.
 *
 * @throws InputError
 */
export function readExposureFor(
  origins: readonly Label[],
  range: InputRange | undefined,
  options: ReadingOptions = {},
): number[] {
  const grid = new Grid("exposure", range, options);
  const frames = exposureFrames(grid);
  const used = (empty: boolean[]): number[] => indices(empty.indexOf(false), empty.lastIndexOf(false) + 1);
  const agrees = ({ origins: { empty } }: (typeof frames)[number]): boolean =>
    empty.length === origins.length || (empty.length > origins.length && used(empty).length === origins.length);
  const frame = frames.find(agrees) ?? frames[0];
  if (frame.fault) throw frame.fault;
  const { axis, empty, labelAt } = frame.origins;
  const theirs = `the listing's origins, ${listed(origins)}`;
  const cure = "Give each of them an exposure; options firstOrigin and lastOrigin add origins that have no claims.";

  let members = empty.length === origins.length ? indices(0, empty.length) : used(empty);
  if (axis) {
    const { keys } = readAxis([...origins]);
    axis.keys.forEach((key, k) => {
      if (axis.keys.indexOf(key) < k)
        throw grid.faultAt("duplicate-label", labelAt!(k), `origin ${axis.labels[k]} occurs twice. Give it one row.`);
      if (!keys.includes(key) && !empty[k])
        throw grid.faultAt("ranges-differ", labelAt!(k), `origin ${axis.labels[k]} is not among ${theirs}. ${cure}`);
    });
    members = keys.map((key) => axis.keys.indexOf(key));
    if (members.includes(-1))
      throw grid.fault(
        "ranges-differ",
        `origin ${origins[members.indexOf(-1)]} is missing from it, and is one of ${theirs}. ${cure}`,
      );
  } else if (!agrees(frame)) {
    throw grid.fault("ranges-differ", `it has ${counted(empty.length, "amount")} for ${theirs}. ${cure}`);
  }
  const reader = new AmountReader();
  const exposure = members.map((k, i) => reader.read(grid, frame.position(k, 0), () => `origin ${origins[i]}`));
  reader.finish();
  const i = exposure.findIndex((amount) => amount < 0);
  if (i < 0) return exposure;
  throw grid.faultAt(
    "bad-amount",
    frame.position(members[i], 0),
    `${brief(exposure[i])} is negative. Give 0 or more.`,
    `origin ${origins[i]}`,
  );
}
