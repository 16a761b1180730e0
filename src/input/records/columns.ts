import { msg, theOption } from "../../model/findings/phrase.js";
import { indices, listed } from "../../model/lists.js";
import type { NamedColumn } from "../../options/columns.js";
import { type Grid, quote } from "../cells/grid.js";
import { MOST_TITLE_ROWS } from "../limits.js";
import type { InputCell } from "../range.js";
import { AMOUNT_ROLES, bareName, NAME_SETS, namesCount, type Role, ROLES } from "./names.js";
import { type ValuationColumn, valuationColumns } from "./valuation-columns.js";

export type { Role };

/** What the name of a column, a sheet or a file says that it holds. */
export function roleOf(name: InputCell): Role | undefined {
  const bare = bareName(name);
  if (!bare) return undefined;
  const [own, usual] = NAME_SETS.map((names) => ROLES.find((role) => names[role].some((each) => each.test(bare))));
  return own ?? usual;
}

/** Whether a column's name, such as "On-level premium", may be that of an exposure. */
export function suggestsExposure(name: InputCell): boolean {
  return roleOf(name) === "exposure" || /premium|exposure|gnpi|\b(epi|gwp|gep)\b/i.test(String(name));
}

/** A cell or an option's value, for a comparison in which letter case and spacing do not count. */
export const plainText = (cell: InputCell): string =>
  cell === null || typeof cell === "object" ? "" : String(cell).trim().replace(/\s+/g, " ").toLowerCase();

/** The columns that best match one of several roles. */
interface Match {
  role: Role;
  columns: number[];
  by: "option" | "own name" | "usual name";
}

/** The row of a table that names its columns. */
export class Header {
  private readonly names: string[];
  private readonly stated: { role: Role; columns: number[] }[];

  /** @param stated option `columns`. One list serves all of a formula's tables, so a name may be absent. */
  constructor(
    readonly row: number,
    readonly cells: readonly InputCell[],
    stated: readonly NamedColumn[] = [],
  ) {
    this.names = cells.map(bareName);
    this.stated = stated.map(({ role, name }) => ({ role, columns: this.called(name) }));
  }

  /** The columns that have a name. */
  get named(): number[] {
    return indices(0, this.names.length).filter((column) => /\D/.test(this.names[column]));
  }

  /** The columns with exactly that name or, if there are none, with that name apart from punctuation and units. */
  called(name: string): number[] {
    const exact = indices(0, this.cells.length).filter((column) => plainText(this.cells[column]) === plainText(name));
    return exact.length > 0 ? exact : this.named.filter((column) => this.names[column] === bareName(name));
  }

  /** Tries option `columns` first, then every role's own names, and then the usual names. */
  match(...roles: Role[]): Match | undefined {
    for (const role of roles) {
      const columns = this.stated.flatMap((each) => (each.role === role ? each.columns : []));
      if (columns.length > 0) return { role, columns: [...new Set(columns)], by: "option" };
    }
    const free = this.named.filter((column) => !this.stated.some(({ columns }) => columns.includes(column)));
    for (const names of NAME_SETS) {
      for (const role of roles) {
        // "Age" beside a valuation date is more likely the claimant's age.
        const isDated = role === "period" && (this.match("valuation")?.by ?? "usual name") !== "usual name";
        const fit = AMOUNT_ROLES.includes(role) ? free.filter((column) => !namesCount(this.cells[column])) : free;
        for (const name of isDated ? names[role].slice(0, 1) : names[role]) {
          const columns = fit.filter((column) => name.test(this.names[column]));
          if (columns.length === 0) continue;
          return { role, columns: this.narrowed(columns), by: names === NAME_SETS[0] ? "own name" : "usual name" };
        }
      }
    }
    return undefined;
  }

  /** Beside "DevelopmentLag", "DevelopmentYear" is the calendar year. */
  private narrowed(columns: number[]): number[] {
    const hasLag = columns.some((column) => /^dev.*lag$/.test(this.names[column]));
    return hasLag ? columns.filter((column) => !/^dev.*(year|yr)$/.test(this.names[column])) : columns;
  }

  columns(role: Role): number[] {
    return this.match(role)?.columns ?? [];
  }

  has(...roles: Role[]): boolean {
    return this.match(...roles) !== undefined;
  }

  /** The column that best matches one of `roles`. @throws InputError if two columns match equally well. */
  column(grid: Grid, ...roles: Role[]): number | undefined {
    const match = this.match(...roles);
    if (!match || match.columns.length === 1) return match?.columns[0];
    const [first, second] = match.columns.map((column) => this.cells[column]);
    const fix =
      plainText(first) === plainText(second) || match.by === "option"
        ? "Rename the one that is not."
        : msg`Name the right one, as in ${theOption("columns", this.naming(match.role, match.columns[0]))}.`;
    const problem = msg`"${String(first)}" and "${String(second)}" may each be the ${match.role} column. ${fix}`;
    throw grid.faultAt("ambiguous-column", [this.row, match.columns[1]], problem);
  }

  /** The value of option `columns` that gives a column a role. Without a column it has "NAME". */
  naming(role: Role, column: number | undefined): string {
    return `${role}:${column === undefined ? "NAME" : String(this.cells[column]).trim().replace(/\s+/g, " ")}`;
  }

  /** @throws InputError if option `columns` gives one of `roles` a name that no column has, so that no other is read. */
  requireStated(grid: Grid, ...roles: Role[]): void {
    const lacking = grid.options.columns?.find(({ role }) => roles.includes(role));
    if (!lacking || this.match(...roles)?.by === "option") return;
    const names = listed(this.named.map((column) => quote(this.cells[column])));
    const problem = msg`no column is named "${lacking.name}". Correct ${theOption("columns")}: the names are ${names}.`;
    throw grid.faultAt("missing-column", [this.row, this.named[0]], problem);
  }

  get isLongTable(): boolean {
    return this.has("origin") && this.has("period", "valuation") && this.named.length > 2;
  }

  get hasIncurred(): boolean {
    return this.has("incurred", "amount") || (this.has("paid") && this.has("outstanding"));
  }

  /** The columns of a listing that has one for each valuation; none for any other table. */
  get valuations(): ValuationColumn[] {
    if (!this.hasClaims || (this.isLongTable && this.hasIncurred)) return [];
    const found = valuationColumns(this.cells, roleOf);
    return found.length > 1 ? found : [];
  }

  get isListing(): boolean {
    return this.has("claim") && ((this.isLongTable && this.hasIncurred) || this.valuations.length > 0);
  }

  /** Whether it is meant as a listing, even if it lacks other columns that a listing needs. */
  get hasClaims(): boolean {
    return this.has("claim") && this.has("origin");
  }
}

/** The first of a table's top rows that passes the test. */
export function findHeader(
  rows: readonly (readonly InputCell[])[],
  test: (header: Header) => boolean,
  stated?: readonly NamedColumn[],
): Header | undefined {
  return rows
    .slice(0, MOST_TITLE_ROWS)
    .map((cells, row) => new Header(row, cells.slice(0, 1000), stated))
    .find(test);
}

export function findHeaderIn(grid: Grid, test: (header: Header) => boolean): Header | undefined {
  const columns = indices(0, Math.min(grid.width, 1000));
  return findHeader(
    indices(0, MOST_TITLE_ROWS).map((row) => columns.map((column) => grid.cell(row, column))),
    test,
    grid.options.columns,
  );
}
