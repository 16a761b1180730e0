// A listing with a row per claim and a column per valuation, as the records that its long form would have.
import type { Label } from "../../model/data/book.js";
import { readAxis } from "../../model/labels/axis.js";
import { dateReadings } from "../../model/labels/date-text.js";
import { indices } from "../../model/lists.js";
import { Grid } from "../cells/grid.js";
import { checkListingSize } from "../limits.js";
import type { InputCell } from "../range.js";
import type { Header } from "./columns.js";
import { listingShape } from "./listing-shape.js";
import type { Records } from "./periods.js";
import { type LabelColumn, readLabelColumn, recordRows } from "./rows.js";
import type { ValuationColumn } from "./valuation-columns.js";

/** For each kind of amount that a listing has, the column in which a record has it. */
export type AmountColumns = Partial<Record<ValuationColumn["holds"], (record: number) => number>>;

export function wideRecords(grid: Grid, header: Header, claim: number): { records: Records; columns: AmountColumns } {
  const [incurred, paid, outstanding] = (["incurred", "paid", "outstanding"] as const).map((holds) =>
    header.valuations.filter((each) => each.holds === holds),
  );
  const lead = incurred.length > 0 ? incurred : outstanding;
  const beside = (group: ValuationColumn[]): number[] | undefined => {
    const matches = lead.map(({ time }) => group.filter((each) => String(each.time) === String(time)));
    return lead.length > 0 && matches.every(({ length }) => length === 1)
      ? matches.map(([{ column }]) => column)
      : undefined;
  };
  const [leadColumns, paidColumns] = [lead.map(({ column }) => column), beside(paid)];
  if (incurred.length === 0 && (!paidColumns || paid.length !== lead.length)) {
    const problem =
      "each valuation needs a column of incurred amounts, or one of paid and one of outstanding. Add them.";
    throw grid.faultAt("missing-column", [header.row, header.valuations[0].column], problem);
  }
  const heads = readHeadings(grid, header, lead);
  const inTime = indices(0, lead.length).sort((a, b) => heads.axis.order![a] - heads.axis.order![b]);
  const originColumn = header.column(grid, "origin")!;
  const claimRows = recordRows(grid, header, [originColumn, claim], leadColumns[inTime.at(-1)!]);
  const holds = (row: number, label: number): boolean =>
    grid.figure(row, leadColumns[label]) !== 0 || (lead !== incurred && grid.figure(row, paidColumns![label]) !== 0);

  /** Starts each claim at its first amount, since blanks before it may arrive as 0, even before its origin. */
  const gather = (isDue: (row: number, label: number) => boolean): Records => {
    const [rows, labels]: number[][] = [[], []];
    for (const row of claimRows) {
      let started = false;
      for (const label of inTime) {
        if (!holds(row, label) && !(started && isDue(row, label))) continue;
        started = true;
        rows.push(row);
        labels.push(label);
      }
      checkListingSize(grid.argument, rows.length, "amounts or more");
    }
    if (rows.length === 0)
      throw grid.faultAt("no-data", [header.row, leadColumns[0]], "no claim has an amount. Fill them in.");
    const origin = readLabelColumn(grid, rows, originColumn, "origin");
    const time = { ...heads, of: Int32Array.from(labels) };
    return { grid, rows, origin, time, byValuation: heads.axis.calendar !== undefined };
  };

  let records: Records;
  if (heads.axis.calendar) {
    // A template may have columns for valuations to come.
    const latest = inTime.filter((label) => claimRows.some((row) => holds(row, label))).at(-1) ?? 0;
    records = gather((_, label) => heads.axis.order![label] <= heads.axis.order![latest]);
  } else {
    const filled = gather(() => false);
    const { ages, originOf, periodOf } = listingShape(filled);
    const ageOf = new Map(filled.rows.map((row, record) => [row, ages[originOf[record]]]));
    const rank = new Map(inTime.map((label, k) => [label, k]));
    const shift = periodOf[0] - rank.get(filled.time.of[0])!;
    records = gather((row, label) => rank.get(label)! + shift < ageOf.get(row)!);
  }
  const at = (columns: number[]) => (record: number) => columns[records.time.of[record]];
  const columns = { [lead[0].holds]: at(leadColumns), ...(paidColumns && { paid: at(paidColumns) }) };
  return { records, columns };
}

function readHeadings(grid: Grid, { row }: Header, lead: ValuationColumn[]): LabelColumn {
  // The headings alone, in their own cells, so that no other cell decides the order of day and month.
  const cells = indices(0, row + 1).map((): InputCell[] => []);
  for (const { column, time } of lead) cells[row][column] = time;
  const times = new Grid(grid.argument, { cells, source: grid.source }, grid.options);
  const labels = lead.map(({ column, time }): Label =>
    typeof time === "string" && !dateReadings(time) && !/^\d+$/.test(time) ? time : times.label(row, column),
  );
  const axis = readAxis(labels, true);
  const columns = lead.map(({ column }) => column);
  const odd = axis.order ? axis.keys.findIndex((key, k) => axis.keys.indexOf(key) < k) : 0;
  if (odd < 0) return { column: columns[0], columns, axis, of: new Int32Array(0), firstRow: lead.map(() => row) };
  if (!axis.order)
    throw grid.faultAt(
      "bad-label",
      [row, columns[0]],
      "the valuations are not all written alike. Correct the headings.",
    );
  const fix = `Say what each holds, as in "Paid ${labels[odd]}" and "Incurred ${labels[odd]}", or keep one.`;
  throw grid.faultAt("duplicate-label", [row, columns[odd]], `${labels[odd]} heads two columns. ${fix}`);
}
