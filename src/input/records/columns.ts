import type { Grid } from "../cells/grid.js";
import { indices } from "../../model/lists.js";
import { MOST_TITLE_ROWS } from "../limits.js";
import type { InputCell } from "../range.js";

/** Each column's names, as `bareName` writes them. A name of the second rank counts only in the absence of the first. */
const NAMES = {
  claim: [/^claim(id|no|nr|num|number|ref|reference|key)?$/, /^(id|ref|reference|loss(id|no|number))$/],
  origin: [
    /^(origin|(origin|accident|acc|underwriting|uw|policy|loss|occurrence|treaty)(year|yr|period|quarter|month)|ay|uy|uwy)$/,
    /^((origin|accident|loss|occurrence)date|dateof(loss|accident)|dol|year|cohort)$/,
  ],
  period: [/^((dev|development)(period|year|yr|quarter|month|lag|age)?s?|period|dy)$/, /^(lag|age|delay|months)$/],
  valuation: [
    /^((valuation|evaluation|eval|val|asat|asof)(date|year|period|quarter)?|calendar(year|period|quarter)?|cy)$/,
    /^date$/,
  ],
  incurred: [/^(total|gross|cumulative)?incurred(amount|loss|losses|claims|total)?$/, /^(c|cumulative|reported)$/],
  new: [/^new(claims?)?(amount)?$/, /^n$/],
  decrease: [/^decreases?(amount)?$/, /^d$/],
  increase: [/^increases?(amount)?$/],
  exposure: [/^exposures?$/, /^((earned|written)?premiums?|gnpi|epi|gwp|gep|volume|e)$/],
  amount: [/^(amount|value)s?$/, /^loss(es)?$/],
};

export type Role = keyof typeof NAMES;
const ROLES = Object.keys(NAMES) as Role[];

/** Without letter case, punctuation, or a unit in brackets. */
function bareName(cell: InputCell): string {
  if (typeof cell !== "string" || cell.length > 100) return "";
  return cell.toLowerCase().replace(/\(.*\)|\[.*\]|\b(eur|usd|gbp|chf)\b|[^\p{L}\d]/gu, "");
}

/** What the name of a column, a sheet or a file says that it holds. */
export function roleOf(name: InputCell): Role | undefined {
  const bare = bareName(name);
  return bare ? ROLES.find((role) => NAMES[role].some((pattern) => pattern.test(bare))) : undefined;
}

/** Whether a column's name, such as "On-level premium", may be that of an exposure. */
export function suggestsExposure(name: InputCell): boolean {
  return roleOf(name) === "exposure" || /premium|exposure|gnpi|\b(epi|gwp|gep)\b/i.test(String(name));
}

/** The row of a table that names its columns. */
export class Header {
  private readonly names: string[];

  constructor(
    readonly row: number,
    cells: readonly InputCell[],
  ) {
    this.names = cells.map(bareName);
  }

  /** The columns that have a name. */
  get named(): number[] {
    return indices(0, this.names.length).filter((column) => /\D/.test(this.names[column]));
  }

  /** The columns with the best claim to a role. */
  columns(role: Role): number[] {
    // "Age" beside a valuation date is more likely the claimant's.
    const ranks = role === "period" && this.has("valuation") ? NAMES.period.slice(0, 1) : NAMES[role];
    const matches = ranks.map((name) =>
      indices(0, this.names.length).filter((column) => name.test(this.names[column])),
    );
    return matches.find((columns) => columns.length > 0) ?? [];
  }

  has(...roles: Role[]): boolean {
    return roles.some((role) => this.columns(role).length > 0);
  }

  /** The column of the first of `roles` that has one. @throws InputError if two columns have the same claim. */
  column(grid: Grid, ...roles: Role[]): number | undefined {
    const role = roles.find((each) => this.has(each));
    const [first, second] = role ? this.columns(role) : [];
    if (second === undefined) return first;
    const both = `"${grid.cell(this.row, first)}" and "${grid.cell(this.row, second)}"`;
    throw grid.faultAt(
      "ambiguous-column",
      [this.row, second],
      `${both} may each be the ${role} column. Rename the one that is not.`,
    );
  }

  get isLongTable(): boolean {
    return this.has("origin") && this.has("period", "valuation") && this.named.length > 2;
  }

  get isListing(): boolean {
    return this.isLongTable && this.has("claim") && this.has("incurred", "amount");
  }
}

/** The first of a table's top rows that passes the test. */
export function findHeader(
  rows: readonly (readonly InputCell[])[],
  test: (header: Header) => boolean,
): Header | undefined {
  return rows
    .slice(0, MOST_TITLE_ROWS)
    .map((cells, row) => new Header(row, cells.slice(0, 1000)))
    .find(test);
}

export function findHeaderIn(grid: Grid, test: (header: Header) => boolean): Header | undefined {
  const columns = indices(0, Math.min(grid.width, 1000));
  return findHeader(
    indices(0, MOST_TITLE_ROWS).map((row) => columns.map((column) => grid.cell(row, column))),
    test,
  );
}
