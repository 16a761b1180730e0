// Which column of a table holds its amounts.
import { addOption, msg, offer, theOption } from "../../model/findings/phrase.js";
import { type Grid, quote } from "../cells/grid.js";
import { type Header, type Role, roleOf } from "./columns.js";
import { AMOUNT_ROLES, bareName, namesCount } from "./names.js";

/** Names that serve for amounts and for numbers of claims alike. */
const AMOUNT_OR_COUNT =
  /^(c|n|cumulative|(total|cum|cumulative)?(reported|new)(claims?)?|incurredclaims|claimsincurred)$/;
const COUNT_ALONE = /^(claims)?(closed|open|settled|reopened)(claims)?$/;

/** The column of a long table for one argument. */
export function amountColumn(grid: Grid, header: Header, role: Role): number {
  header.requireStated(grid, role, "amount");
  const named = header.column(grid, role, "amount");
  if (named !== undefined) return named;
  const keys = (["claim", "origin", "period", "valuation", "exposure", "segment"] as const).flatMap((key) =>
    header.columns(key),
  );
  const others = header.named.filter((column) => {
    const other = roleOf(header.cells[column]);
    return !keys.includes(column) && (other === undefined || AMOUNT_ROLES.includes(other));
  });
  const meant = header.match("incurred", "increase", "decrease");
  const isMeant = meant !== undefined && (meant.by !== "usual name" || meant.role !== "incurred");
  if (others.length === 1 && !isMeant && !header.has("new")) return others[0];
  if (role === "incurred" && header.has("paid") && header.has("outstanding") && grid.argument === "incurred") {
    const fix = msg`Add a column "incurred" with their sum, or take one alone with ${theOption("columns", header.naming(role, header.columns("paid")[0]))}.`;
    throw grid.faultAt(
      "missing-column",
      [header.row, header.named[0]],
      msg`the table has paid and outstanding amounts. ${fix}`,
    );
  }
  const second = meant && grid.argument === "decrease" ? msg`, or ${addOption("second", meant.role)}` : "";
  const likeliest = others.find((column) => !namesCount(header.cells[column]) && grid.figure(header.row + 1, column));
  throw grid.faultAt(
    "missing-column",
    [header.row, header.named[0]],
    msg`the table has no column "${role}". Name the column of amounts, as in ${theOption("columns", header.naming(role, likeliest))}${second}.`,
  );
}

/** Refuses a column such as "Reported" whose whole numbers stand beside much larger amounts, or beside other counts. */
export function refuseCounts(grid: Grid, header: Header, rows: readonly number[], column: number, role: Role): void {
  const name = header.cells[column];
  if (!AMOUNT_OR_COUNT.test(bareName(name)) || header.match(role, "amount")?.by === "option") return;
  const isWhole = (each: number): boolean => rows.every((row) => Number.isInteger(grid.figure(row, each)));
  if (!isWhole(column)) return;
  const size = (each: number): number => rows.reduce((sum, row) => sum + Math.abs(grid.figure(row, each) || 0), 0);
  const others = header.named.filter((other) => other !== column);
  const isAmount = (other: number): boolean => {
    const otherRole = roleOf(header.cells[other]);
    // New claims may well be much smaller than incurred or paid amounts.
    if (role === "new")
      return otherRole === "amount" || (!otherRole && /amount|cost/i.test(String(header.cells[other])));
    return otherRole ? AMOUNT_ROLES.includes(otherRole) : /amount|cost|loss|paid/i.test(String(header.cells[other]));
  };
  const larger = others.find((other) => isAmount(other) && size(other) > 2 * size(column));
  const count = others.find(
    (other) => COUNT_ALONE.test(bareName(header.cells[other])) && isWhole(other) && size(other) > size(column) / 5,
  );
  const rival = larger ?? count;
  if (rival === undefined) return;
  const problem = `${quote(name)} may count claims: it has whole numbers, beside ${quote(header.cells[rival])}.`;
  const fix = msg`Name the amounts with ${theOption("columns", header.naming(role, larger))}, or confirm these with ${offer("columns", header.naming(role, column))}.`;
  throw grid.faultAt("counts-as-amounts", [header.row, column], msg`${problem} ${fix}`);
}
