// A table of completed squares: a row for each origin of each book. docs/command-line.md has the layout.
import type { Square } from "../analysis/hindsight/square.js";
import type { Label } from "../model/data/book.js";
import { mention, msg, type Phrase, setOption } from "../model/findings/phrase.js";
import { counted, gaps, indices, listed } from "../model/lists.js";
import type { ReadingOptions } from "../options/reading.js";
import { Grid, quote } from "./cells/grid.js";
import type { InputRange } from "./range.js";

interface SquareColumns {
  amounts: "incurred" | "paid";
  /** Headers of identifying columns. */
  group?: string;
  insurer?: string;
}

const PERIOD = /^(incurred|paid)\d+$/;
const LEAST_PERIODS = 3;
const LAYOUT =
  "The first row must name the columns: any that identify a book, origin, and incurred1, incurred2 and so on.";

const plainly = (header: string): string => header.toLowerCase().replace(/[\s_]/g, "");

export function readSquares(range: InputRange, wanted: SquareColumns, options: ReadingOptions): Square[] {
  const grid = new Grid("squares", range, options);
  const [top = 0, ...rows] = indices(0, grid.height).filter((row) =>
    indices(0, grid.width).some((k) => !grid.isEmpty(row, k)),
  );
  const { origin, premium, periods, identifying, headers } = columnsOf(grid, top, wanted.amounts);
  if (rows.length === 0) throw grid.fault("no-data", "there is no row below the headers. Add the books.");

  const chosen = (header: string | undefined): number | undefined => {
    const column = identifying.find((k) => plainly(headers[k]) === plainly(header ?? ""));
    if (header === undefined || column !== undefined) return column;
    const fix = identifying.length > 0 ? `Choose from ${listed(identifying.map((k) => headers[k]))}.` : "Add one.";
    throw grid.fault("missing-column", `no column that identifies a book is called "${header}". ${fix}`);
  };
  const [group, insurer] = [chosen(wanted.group), chosen(wanted.insurer)];
  const filled = (row: number, column: number, fix: Phrase): InputRange["cells"][0][0] => {
    if (!grid.isEmpty(row, column)) return grid.cell(row, column);
    throw grid.faultAt("blank-amount", [row, column], msg`the cell is empty. ${fix}`, headers[column]);
  };
  const label = (row: number, column: number): Label => {
    const cell = filled(row, column, "Name the book on every row.");
    return typeof cell === "string" ? cell.trim() : grid.label(row, column);
  };
  const amount = (row: number, column: number): number => {
    filled(row, column, "A square must be complete: give the amount, or leave the book out.");
    const value = grid.amount(row, column);
    if (typeof value === "number") return value;
    throw grid.faultAt("bad-amount", [row, column], value, headers[column]);
  };

  const books = new Map<string, number[]>();
  for (const row of rows) {
    filled(row, origin, "Give the origin.");
    const key = JSON.stringify(identifying.map((column) => label(row, column)));
    (books.get(key) ?? books.set(key, []).get(key)!).push(row);
  }
  const squares = Array.from(books.values(), (own): Square => {
    const name = identifying.map((column) => label(own[0], column)).join(", ") || "the book";
    const ordered = oldestFirst(grid, own, origin, name);
    if (own.length !== periods.length) {
      const problem = `${name} has ${counted(own.length, "origin")} and ${counted(periods.length, "period")}.`;
      const key =
        identifying.length > 0 ? ` A book is the rows alike in ${listed(identifying.map((k) => headers[k]))}.` : "";
      throw grid.faultAt("bad-shape", [own[0], origin], `${problem} Give as many of each.${key}`);
    }
    return {
      name,
      amounts: ordered.map((row) => periods.map((column) => amount(row, column))),
      premium: premium < 0 ? undefined : ordered.map((row) => amount(row, premium)),
      group: group === undefined ? undefined : label(own[0], group),
      insurer: insurer === undefined ? undefined : label(own[0], insurer),
    };
  });
  if (
    squares.every(({ amounts }) => amounts.every((row, i) => row.slice(row.length - i).every((cell) => cell === 0)))
  ) {
    const problem = "every amount below the diagonal is 0, so these are triangles. Give what happened afterwards too.";
    throw grid.faultAt("bad-shape", [rows.at(-1)!, periods.at(-1)!], problem);
  }
  return squares;
}

interface Columns {
  headers: string[];
  origin: number;
  /** −1 if there is none. */
  premium: number;
  periods: number[];
  identifying: number[];
}

function columnsOf(grid: Grid, top: number, kind: SquareColumns["amounts"]): Columns {
  const headers = indices(0, grid.width).map((column) => String(grid.cell(top, column) ?? "").trim());
  const names = headers.map(plainly);
  const twice = names.findIndex((name, column) => name && names.indexOf(name) < column);
  if (twice >= 0 && names.includes("origin"))
    throw grid.faultAt("ambiguous-column", [top, twice], `"${headers[twice]}" heads two columns. Rename or drop one.`);
  const need = (name: string, fix: Phrase = LAYOUT): number => {
    if (names.includes(name)) return names.indexOf(name);
    throw grid.faultAt("missing-column", [top, 0], msg`no column in this row is called ${name}. ${fix}`);
  };
  const origin = need("origin");
  if (kind === "paid") need("paid1", msg`Add the paid amounts, or drop ${mention("modelError", "paid")}.`);
  else if (names.includes("paid1")) need("incurred1", msg`For the paid amounts, ${setOption("modelError", "paid")}.`);
  const count = names.filter((name) => PERIOD.exec(name)?.[1] === kind).length;
  const fix = count > 0 ? `Number the periods from 1, and give at least ${LEAST_PERIODS}.` : LAYOUT;
  const periods = indices(1, Math.max(count, LEAST_PERIODS) + 1).map((period) => need(kind + period, fix));
  const identifying = [...names.keys()].filter((k) => !/^(origin|premium|)$/.test(names[k]) && !PERIOD.test(names[k]));
  return { headers, origin, premium: names.indexOf("premium"), periods, identifying };
}

/** Gaps between dates may differ by this share, since months differ in length. A missing origin doubles a gap. */
const UNEVEN = 0.25;

function oldestFirst(grid: Grid, rows: number[], column: number, book: string): number[] {
  const timed = rows.map((row) => {
    const label = grid.label(row, column);
    const time = typeof label === "number" ? label : /^\d{4}-\d\d/.test(label) ? Date.parse(label) : NaN;
    if (!Number.isNaN(time)) return { row, time };
    throw grid.faultAt("bad-label", [row, column], `${quote(label)} is no origin. Give a year, a number or a date.`);
  });
  timed.sort((a, b) => a.time - b.time);
  const steps = gaps(timed.map(({ time }) => time));
  const repeated = steps.indexOf(0);
  if (repeated >= 0) {
    const problem = `${book} has this origin twice. Drop a row, or add a column that tells the books apart.`;
    throw grid.faultAt("duplicate-row", [timed[repeated + 1].row, column], problem);
  }
  const least = steps.reduce((a, b) => Math.min(a, b), Infinity);
  const late = steps.findIndex((step) => step > least * (1 + UNEVEN));
  if (late >= 0) {
    const problem = `${book} has a gap before this origin. Add the missing row, or number the origins evenly.`;
    throw grid.faultAt("bad-spacing", [timed[late + 1].row, column], problem);
  }
  return timed.map(({ row }) => row);
}
