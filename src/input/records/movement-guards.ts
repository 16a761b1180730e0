// Amounts that are more likely movements, or a ledger's negatives, than claims' totals to date.
import { brief } from "../../model/findings/findings.js";
import { addOption, msg, offer } from "../../model/findings/phrase.js";
import { counted } from "../../model/lists.js";
import type { Grid } from "../cells/grid.js";
import type { Amounts } from "./claim-amounts.js";
import type { Claims } from "./claim-histories.js";

/** Fewer claims than this show no pattern. */
const FEWEST_CLAIMS = 5;

const tally = (values: Float64Array, test: (amount: number) => boolean): number =>
  values.reduce((count, amount) => count + Number(test(amount)), 0);

export function refuseLedgerSigns(grid: Grid, { values, at }: Amounts): void {
  const { ledgerSigns, movements } = grid.options;
  if (ledgerSigns !== undefined || values.reduce((sum, amount) => sum + amount, 0) >= 0) return;
  const [negative, filled] = [tally(values, (amount) => amount < 0), tally(values, (amount) => amount !== 0)];
  if (movements !== true && negative <= filled / 2) return;
  const problem = `${negative} of ${counted(filled, "amount")} are negative, and so is their sum.`;
  const fix = msg`${addOption("ledgerSigns", "yes")} if a claim's cost is negative here, or ${offer("ledgerSigns", "no")} to count such claims as 0.`;
  throw grid.faultAt("ledger-signs", at(values.findIndex((amount) => amount < 0)), msg`${problem} ${fix}`);
}

export const MOVEMENTS_FIX = msg`${addOption("movements", "yes")} if each amount is a change, or ${offer("movements", "no")} if it is the claim's total to date.`;

export function refuseMovements(grid: Grid, { values, at }: Amounts, claims: Claims): void {
  const [negative, filled] = [tally(values, (amount) => amount < 0), tally(values, (amount) => amount !== 0)];
  const isMany = negative > 1 && negative > 1 + filled / 10;
  if (isMany && grid.options.ledgerSigns !== false) {
    const record = values.findIndex((amount) => amount < 0);
    const problem = `${brief(values[record])} is negative, as ${negative} of ${counted(filled, "amount")} are.`;
    throw grid.faultAt("looks-like-movements", at(record), msg`${problem} ${MOVEMENTS_FIX}`);
  }

  // Totals stay level or grow, and often repeat. Movements seldom repeat, and end far below their peak.
  let [followed, shrunk, steps, repeats, example] = [0, 0, 0, 0, 0];
  claims.forEach((history) => {
    let [peak, last, count] = [0, 0, 0];
    for (const record of history) {
      if (values[record] === 0) continue;
      if (count++ > 0 && values[record] === values[last]) repeats++;
      [peak, last] = [Math.max(peak, values[record]), record];
    }
    if (count < 2) return;
    followed++;
    steps += count - 1;
    if (values[last] < peak / 2 && shrunk++ === 0) example = last;
  });
  if (shrunk < FEWEST_CLAIMS || shrunk <= 0.6 * followed || repeats > steps / 10) return;
  const problem = `${shrunk} of the ${followed} claims with several amounts end below half of their largest, as this one does.`;
  throw grid.faultAt("looks-like-movements", at(example), msg`${problem} ${MOVEMENTS_FIX}`);
}

/** Payments to date seldom fall. */
export function refusePayments(grid: Grid, { values, at }: Amounts, claims: Claims): void {
  let [steps, falls, example] = [0, 0, 0];
  claims.forEach((history) => {
    for (let k = 1; k < history.length; k++) {
      if (values[history[k - 1]] <= 0) continue;
      steps++;
      if (values[history[k]] < values[history[k - 1]] && falls++ === 0) example = history[k];
    }
  });
  if (falls <= 1 + steps / 4) return;
  const fix = msg`${addOption("movements", "paid")} if these are each period's payments, ${offer("movements", "yes")} if every amount is a change, or ${offer("movements", "no")} if all are totals to date.`;
  throw grid.faultAt(
    "looks-like-movements",
    at(example),
    msg`paid falls here, as in ${falls} of ${steps} steps. ${fix}`,
  );
}
