import { checkLimit, MOST_FILE_CELLS, MOST_RANGE_CELLS, MOST_TITLE_ROWS } from "../limits.js";
import type { InputCell, InputRange } from "../range.js";
import { Header, suggestsExposure } from "../records/columns.js";

/** A sheet of a workbook, or a whole text file under its name without the ending. */
export interface Sheet {
  name: string;
  range: InputRange;
}

/** Gathers a sheet's rows within the limit on cells. Of a listing it keeps only the columns that can be read. */
export class SheetBuilder {
  readonly rows: InputCell[][] = [];
  /** The header, if the sheet is a listing or a long table. */
  header?: Header;
  /** Claim numbers must stay as they are written. */
  claimColumn?: number;
  /** The cells that each row of a listing counts for. */
  rowCost: number = 0;
  private kept?: boolean[];

  /** @param budget the cells so far, shared by the sheets of a file */
  constructor(
    private readonly file: string,
    private readonly budget: { cells: number } = { cells: 0 },
  ) {}

  keeps(column: number): boolean {
    return !this.kept || this.kept[column] === true;
  }

  add(cells: InputCell[]): void {
    const { kept, rows, budget } = this;
    // A copy has no spare capacity, which counts over millions of rows.
    const row = kept ? kept.map((keep, column) => (keep ? (cells[column] ?? null) : null)) : cells.slice();
    // A dropped cell still takes a place in its row, at about a quarter of the memory.
    budget.cells += kept ? this.rowCost : Math.max(row.length, 1);
    if (budget.cells > MOST_FILE_CELLS) checkCells(this.file, Math.ceil(budget.cells));
    rows.push(row);
    if (!this.header && rows.length <= MOST_TITLE_ROWS) this.lookForHeader(row);
  }

  /** Rectangular, unless that would take much memory. */
  finish(): InputCell[][] {
    const width = this.rows.reduce((most, row) => Math.max(most, row.length), 0);
    if (width * this.rows.length > MOST_RANGE_CELLS) return this.rows;
    return this.rows.map((row) => Array.from({ length: width }, (_, column) => row[column] ?? null));
  }

  private lookForHeader(row: InputCell[]): void {
    const header = new Header(this.rows.length - 1, row.slice(0, 1000));
    if (!header.isLongTable) return;
    this.header = header;
    if (!header.isListing) return;
    const used = (
      ["claim", "origin", header.has("period") ? "period" : "valuation", "incurred", "amount"] as const
    ).flatMap((role) => header.columns(role));
    this.claimColumn = used[0];
    const kept = row.slice(0, 1000).map((name, column) => used.includes(column) || suggestsExposure(name));
    this.kept = kept.slice(0, kept.lastIndexOf(true) + 1);
    this.rowCost = this.kept.reduce((sum, keep) => sum + (keep ? 1 : 0.25), 0);
  }
}

export function checkCells(file: string, cells: number): void {
  checkLimit(file, cells, MOST_FILE_CELLS, "cells or more", "Remove the rows, columns and sheets that are not needed.");
}
