// Each record's incurred and paid amounts to date, however the listing gives them.
import { asInputError, type Finding, type InputError } from "../../model/findings/findings.js";
import { addOption, msg, offer, theOption } from "../../model/findings/phrase.js";
import { accumulate, type Amounts, noteNegative, readAmounts, settleBlanks } from "./claim-amounts.js";
import type { Claims } from "./claim-histories.js";
import type { ListingTable } from "./listing-columns.js";
import { MOVEMENTS_FIX, refuseLedgerSigns, refuseMovements, refusePayments } from "./movement-guards.js";
import { namesMovement } from "./names.js";
import { segmentsFault } from "./segments.js";

interface Totals {
  incurred: Float64Array;
  paid?: Float64Array;
  paidFault?: InputError;
  notes: Finding[];
}

export function readTotals(table: ListingTable, claims: Claims, when: Float64Array): Totals {
  const { header, records, columns } = table;
  const { grid } = records;
  const { movements } = grid.options;
  const refuseByName = (...named: number[]): void => {
    const column = named.find((each) => namesMovement(header.cells[each]));
    if (column === undefined || movements !== undefined) return;
    const problem = msg`"${String(header.cells[column])}" suggests movements. ${MOVEMENTS_FIX}`;
    throw grid.faultAt("looks-like-movements", [header.row, column], problem);
  };
  const readPaid = (): Amounts => {
    const paid = readAmounts(records, columns.paid!);
    refuseLedgerSigns(grid, paid);
    refuseByName(paid.at(0)[1]);
    if (movements) accumulate(paid, claims);
    else settleBlanks(records, paid, claims, when);
    if (movements === undefined) refusePayments(grid, paid, claims);
    return paid;
  };

  const amounts = readAmounts(records, columns.incurred ?? columns.outstanding!);
  const { values, at, isEmpty } = amounts;
  // Excel may pass blanks as 0.
  if (grid.options.blanks !== "zero" && values.every((amount) => amount === 0)) {
    const problem = `the column "${header.cells[at(0)[1]]}" is wholly blank or 0.`;
    const fix = msg`Fill it in, name another with ${theOption("columns")}, or confirm it with ${offer("blanks", "zero")}.`;
    throw grid.faultAt("blank-amount", [header.row, at(0)[1]], msg`${problem} ${fix}`);
  }
  refuseLedgerSigns(grid, amounts);
  refuseByName(at(0)[1], records.time.column);
  if (movements === true) accumulate(amounts, claims);
  else if (movements === undefined && columns.incurred) refuseMovements(grid, amounts, claims);

  const paid: Pick<Totals, "paid" | "paidFault"> = {};
  if (columns.incurred) {
    if (movements !== true) settleBlanks(records, amounts, claims, when);
    try {
      if (columns.paid) paid.paid = readPaid().values;
    } catch (error) {
      paid.paidFault = asInputError(error);
    }
  } else {
    const payments = readPaid();
    paid.paid = payments.values;
    payments.values.forEach((amount, record) => (values[record] += amount));
    // A blank reserve counts as 0, unless the whole row is blank.
    const isEmptyRow = (record: number): boolean => values[record] === 0 && isEmpty(record) && payments.isEmpty(record);
    const sum = { ...amounts, isEmpty: isEmptyRow, notes: [] };
    if (movements === undefined) refuseMovements(grid, sum, claims);
    if (!movements) settleBlanks(records, sum, claims, when);
    amounts.notes = [...payments.notes, ...sum.notes];
  }
  if (movements !== true) refuseSecondAmounts(table, amounts, claims, when);
  return { incurred: values, ...paid, notes: [...amounts.notes, ...noteNegative(records, amounts)] };
}

function refuseSecondAmounts(table: ListingTable, { values, at }: Amounts, claims: Claims, when: Float64Array): void {
  const { header, claimColumn } = table;
  const { grid, rows } = table.records;
  claims.forEach((history) => {
    for (let k = 1; k < history.length; k++) {
      const [record, next] = [history[k - 1], history[k]];
      if (when[next] !== when[record] || values[next] === values[record]) continue;
      const [row, other] = [rows[next], rows[record]];
      const amountsText = `${values[next]} in row ${grid.rowNumber(row)} but ${values[record]} in row ${grid.rowNumber(other)}`;
      const fix = msg`Keep one, or add them up. If every amount is a change, ${addOption("movements", "yes")}.`;
      const problem = msg`claim ${String(grid.cell(row, claimColumn))} has two amounts at one valuation: ${amountsText}. ${fix}`;
      throw segmentsFault(grid, header, rows, [other, row]) ?? grid.faultAt("duplicate-row", at(next), problem);
    }
  });
}
