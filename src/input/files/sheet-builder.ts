import type { ReadingOptions } from "../../options/reading.js";
import { checkLimit, MOST_FILE_CELLS, MOST_RANGE_CELLS, MOST_TITLE_ROWS } from "../limits.js";
import type { InputCell, InputRange } from "../range.js";
import { Header, suggestsExposure } from "../records/columns.js";

/** The rows of a segment share one copy of its name. */
const MOST_SHARED_SEGMENTS = 1000;

/** A sheet of a workbook, or a whole text file under its name without the ending. */
export interface Sheet {
  name: string;
  range: InputRange;
}

/** Gathers a sheet's rows within the limit on cells. Of a large listing it keeps only the columns that can be read. */
export class SheetBuilder {
  readonly rows: InputCell[][] = [];
  /** The header, if the sheet is a listing or a long table. */
  header?: Header;
  /** Claim numbers must stay as they are written. */
  claimColumn?: number;
  /** The cells that each row of a listing counts for. */
  rowCost: number = 0;
  private used?: boolean[];
  /** The columns that a small listing keeps beside those, since an option given later may name any. */
  private spareWidth: number = 0;
  private segmentColumn?: number;
  private readonly segments = new Map<InputCell, InputCell>();

  /** @param budget the cells so far, shared by the sheets of a file */
  constructor(
    private readonly file: string,
    private readonly options: ReadingOptions,
    private readonly budget: { cells: number } = { cells: 0 },
  ) {}

  /** Whether a column's cells are read as amounts and dates. */
  uses(column: number): boolean {
    return !this.used || this.used[column] === true;
  }

  keeps(column: number): boolean {
    return column < this.spareWidth || this.uses(column);
  }

  add(cells: InputCell[]): void {
    const { used, rows, budget, segmentColumn, segments } = this;
    if (segmentColumn !== undefined && segments.size < MOST_SHARED_SEGMENTS) {
      const segment = cells[segmentColumn] ?? null;
      if (!segments.has(segment)) segments.set(segment, segment);
      cells[segmentColumn] = segments.get(segment)!;
    }
    // A copy has no spare capacity, which counts over millions of rows.
    const row = used && this.spareWidth === 0 ? this.usedCells(cells) : cells.slice(0, this.spareWidth || undefined);
    budget.cells += used ? this.rowCost : Math.max(row.length, 1);
    if (budget.cells > MOST_FILE_CELLS) checkCells(this.file, Math.ceil(budget.cells));
    rows.push(row);
    if (!this.header && rows.length <= MOST_TITLE_ROWS) this.lookForHeader(row);
    if (rows.length * this.spareWidth <= MOST_RANGE_CELLS) return;
    this.spareWidth = 0;
    for (let k = this.header!.row + 1; k < rows.length; k++) rows[k] = this.usedCells(rows[k]);
  }

  private usedCells(cells: InputCell[]): InputCell[] {
    return this.used!.map((isUsed, column) => (isUsed ? (cells[column] ?? null) : null));
  }

  /** Rectangular, unless that would take much memory. */
  finish(): InputCell[][] {
    const width = this.rows.reduce((most, row) => Math.max(most, row.length), 0);
    if (width * this.rows.length > MOST_RANGE_CELLS) return this.rows;
    return this.rows.map((row) => Array.from({ length: width }, (_, column) => row[column] ?? null));
  }

  private lookForHeader(row: InputCell[]): void {
    const header = new Header(this.rows.length - 1, row.slice(0, 1000), this.options.columns);
    const { isListing, isLongTable, cells } = header;
    if (isListing || isLongTable) this.header = header;
    if (!isListing) return;
    [this.claimColumn] = header.columns("claim");
    if (header.valuations.length > 0) return;
    const amounts = header.has("incurred", "amount")
      ? (["incurred", "amount"] as const)
      : (["paid", "outstanding"] as const);
    const needed = [
      ...(["claim", "origin", ...amounts] as const).flatMap((role) => header.columns(role)),
      ...header.match("period", "valuation")!.columns,
      ...header.named.filter((column) => suggestsExposure(cells[column])),
    ];
    // Any column may hold a segment that is asked for, unless one is named so.
    const mayHoldSegment =
      this.options.segment !== undefined && (!header.has("segment") || /[:,]/.test(this.options.segment));
    const wanted = mayHoldSegment
      ? header.named
      : (["paid", "outstanding", "valuation", "segment"] as const).flatMap((role) => header.columns(role));
    const used = cells.map((_, column) => needed.includes(column) || wanted.includes(column));
    this.used = used.slice(0, used.lastIndexOf(true) + 1);
    this.spareWidth = cells.length;
    [this.segmentColumn] = header.columns("segment");
    // Any other cell still takes a place in its row, at about a quarter of the memory.
    const neededCount = new Set(needed).size;
    this.rowCost = mayHoldSegment ? wanted.length : neededCount + (Math.max(...needed) + 1 - neededCount) / 4;
  }
}

export function checkCells(file: string, cells: number): void {
  checkLimit(file, cells, MOST_FILE_CELLS, "cells or more", "Remove the rows, columns and sheets that are not needed.");
}
