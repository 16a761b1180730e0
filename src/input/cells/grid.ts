import type { Label } from "../../model/data/book.js";
import { UNRECORDED } from "../../model/data/unrecorded.js";
import type { FindingCode } from "../../model/findings/finding-codes.js";
import { type Finding, findingAt, InputError, type Location } from "../../model/findings/findings.js";
import type { Phrase } from "../../model/findings/phrase.js";
import { DATE_ORDERS, type DateOrder, dateReadings } from "../../model/labels/date-text.js";
import { type Readings, Spelling } from "../../model/labels/spelling.js";
import type { ReadingOptions } from "../../options/reading.js";
import { nameCells } from "../address.js";
import type { InputCell, InputRange } from "../range.js";
import { DECIMAL_MARKS, type DecimalMark, isDash, numberReadings } from "./number-text.js";

export type Position = readonly [row: number, column: number];

const NOT_AVAILABLE = /^(#?n\/a|n\.?a\.?|nan|null|none)$/i;
const LONGEST_QUOTE = 40;

/** A cell's content for a message. */
export function quote(cell: InputCell): string {
  if (typeof cell !== "string")
    return typeof cell === "object" ? (cell?.error ?? "a blank") : String(cell).toUpperCase();
  return `"${cell.length > LONGEST_QUOTE ? `${cell.slice(0, LONGEST_QUOTE)}…` : cell}"`;
}

function isBlank(cell: InputCell): boolean {
  return cell === null || (typeof cell === "string" && (cell.trim() === "" || isDash(cell)));
}

function isNotAvailable(cell: InputCell): boolean {
  const text = typeof cell === "object" ? cell?.error : cell;
  return typeof text === "string" && NOT_AVAILABLE.test(text.trim());
}

function isUnrecorded(cell: InputCell): boolean {
  return typeof cell === "string" && cell.trim().toLowerCase() === UNRECORDED;
}

/** One argument's cells: what each holds, and how a message names it. */
export class Grid {
  readonly height: number;
  readonly width: number;
  /** Claim numbers may look like amounts or dates, and say nothing of how those are written. */
  identifierColumn?: number;
  private readonly range: InputRange;
  private decimals?: Spelling<DecimalMark>;
  private dates?: Spelling<DateOrder>;
  private figures?: Float64Array;

  constructor(
    readonly argument: string,
    range: InputRange | undefined,
    readonly options: ReadingOptions,
    /** A triangle's origins are its columns. */
    readonly originsAcross: boolean = options.layout === "transposed",
  ) {
    this.range = range ?? { cells: [] };
    this.height = this.range.cells.length;
    this.width = this.range.cells.reduce((most, row) => Math.max(most, row.length), 0);
    if (this.width === 0) throw this.fault("no-data", "no cells are given. Select the range that holds them.");
  }

  get source(): InputRange["source"] {
    return this.range.source;
  }

  /** Whether option `labels` says which labels the ranges have. */
  get areLabelsStated(): boolean {
    return (this.options.labels ?? "auto") !== "auto";
  }

  /** The first rows and columns alone. */
  cropped(height: number, width: number): Grid {
    const cells = this.range.cells.slice(0, height).map((row) => row.slice(0, width));
    return new Grid(this.argument, { ...this.range, cells }, this.options, this.originsAcross);
  }

  /** The names of the sheet and of the file, without its folders. */
  get names(): { sheet?: string; file?: string } {
    const { source } = this.range;
    return { sheet: source?.sheet, file: source?.kind === "file" ? source.file.split(/[\\/]/).at(-1) : undefined };
  }

  isUnrecorded(row: number, column: number): boolean {
    return isUnrecorded(this.cell(row, column));
  }

  cell(row: number, column: number): InputCell {
    return this.range.cells[row]?.[column] ?? null;
  }

  /** Nothing is written, not even a dash. */
  isEmpty(row: number, column: number): boolean {
    const cell = this.cell(row, column);
    return cell === null || (typeof cell === "string" && cell.trim() === "");
  }

  /** Empty, or an accountant's dash. */
  isBlank(row: number, column: number): boolean {
    return isBlank(this.cell(row, column));
  }

  /**
   * A cell's value for finding the layout: 0 for any kind of blank, NaN for text and errors. Layout must not depend on
   * how a blank arrives. Amounts come from `amount`, which refuses what this only estimates.
   */
  figure(row: number, column: number): number {
    const cell = this.cell(row, column);
    if (typeof cell === "number") return Number.isFinite(cell) ? cell : NaN;
    if (isBlank(cell) || isNotAvailable(cell) || isUnrecorded(cell)) return 0;
    const readings = typeof cell === "string" ? numberReadings(cell) : undefined;
    if (!readings) return NaN;
    return this.number(readings) ?? readings.point ?? readings.comma!;
  }

  /** `figure`, for a range whose cells are each looked at many times. */
  cachedFigure(row: number, column: number): number {
    const { height, width } = this;
    this.figures ??= new Float64Array(height * width).map((_, k) => this.figure(Math.floor(k / width), k % width));
    return this.figures[row * width + column];
  }

  /** A cell's text, unless it is a number or counts as blank. */
  text(row: number, column: number): string | undefined {
    const cell = this.cell(row, column);
    return typeof cell === "string" && Number.isNaN(this.figure(row, column)) ? cell.trim() : undefined;
  }

  /** The cell's amount, or what is wrong with it. A blank is 0. */
  amount(row: number, column: number): number | Phrase {
    const cell = this.cell(row, column);
    if (typeof cell === "number" && Number.isFinite(cell)) return cell;
    if (isBlank(cell)) return 0;
    if (isUnrecorded(cell)) return `${quote(cell)} may stand only before an origin's first amount. Give the amount.`;
    if (isNotAvailable(cell)) return `${quote(cell)} stands where an amount is due. Give the amount, or 0 for none.`;
    if (typeof cell === "object")
      return `the cell holds the error ${quote(cell)}. Correct its formula, or give a number.`;
    const readings = typeof cell === "string" ? numberReadings(cell) : undefined;
    if (!readings)
      return `${quote(cell)} is ${typeof cell === "string" ? "text, " : ""}not a number. Give an amount, or 0.`;
    return this.number(readings) ?? this.decimals!.explain(String(cell).trim(), readings, "decimal");
  }

  /** A number, a date as ISO text, or other text; 0 for a blank. */
  label(row: number, column: number): Label {
    const figure = this.figure(row, column);
    if (!Number.isNaN(figure)) return figure;
    const text = this.text(row, column);
    if (text === undefined)
      throw this.faultAt("bad-label", [row, column], `${quote(this.cell(row, column))} is no label. Correct it.`);
    const readings = dateReadings(text);
    if (!readings) return text;
    if (readings.dmy === readings.mdy) return readings.dmy!;
    this.dates ??= this.survey(new Spelling(DATE_ORDERS, this.options.dates), dateReadings);
    const date = this.dates.settled && readings[this.dates.settled];
    if (date) return date;
    throw this.faultAt("bad-label", [row, column], this.dates.explain(text, readings, "dates"));
  }

  name(first: Position, last?: Position): string {
    return nameCells(this.range.source, this.asGiven(first), last && this.asGiven(last));
  }

  /** The row's number as the user sees it. */
  rowNumber(row: number): number {
    return this.asGiven([row, 0])[0] + (this.range.source?.row ?? 0) + 1;
  }

  locate(position: Position | undefined, detail?: string): Location {
    const { argument } = this;
    if (!position) return { text: detail ? `${argument}, ${detail}` : argument };
    const [row, column] = this.asGiven(position);
    return {
      text: `${argument}, ${this.name(position)}${detail ? ` (${detail})` : ""}`,
      place: { argument, row, column },
    };
  }

  finding(code: FindingCode, position: Position | undefined, problem: Phrase, detail?: string): Finding {
    return { ...findingAt(code, this.locate(position, detail), problem), subject: this.argument };
  }

  fault(code: FindingCode, problem: Phrase): InputError {
    return this.faultAt(code, undefined, problem);
  }

  faultAt(code: FindingCode, position: Position | undefined, problem: Phrase, detail?: string): InputError {
    return new InputError([this.finding(code, position, problem, detail)]);
  }

  private asGiven([row, column]: Position): Position {
    return [this.range.rows?.[row] ?? row, column];
  }

  private number(readings: Readings<DecimalMark, number>): number | undefined {
    if (readings.point === readings.comma) return readings.point;
    this.decimals ??= this.survey(new Spelling(DECIMAL_MARKS, this.options.decimal), numberReadings);
    const mark = this.decimals.settled;
    return mark && readings[mark];
  }

  private survey<Convention extends string>(
    spelling: Spelling<Convention>,
    read: (text: string) => Readings<Convention, unknown> | undefined,
  ): Spelling<Convention> {
    for (const row of spelling.stated ? [] : this.range.cells) {
      row.forEach((cell, column) => {
        if (typeof cell !== "string" || column === this.identifierColumn) return;
        const readings = read(cell);
        if (readings) spelling.observe(cell.trim(), readings);
      });
    }
    return spelling;
  }
}
