import type { ByOrigin } from "../analysis/by-origin.js";
import type { Label } from "../model/data/book.js";
import { refusal } from "../model/findings/findings.js";

/** A finite number or text; "" stands for nothing. */
export type Cell = number | string;

/** Rectangular rows, the first of which is the header. */
export type Table = Cell[][];

/**
 * How a figure is to be shown. An amount is in the book's currency. A share is a fraction, and so is a quantile's level;
 * points are in per cent already. A number has no unit of its own, and text is shown as it is, even if it is a year.
 */
export type Unit = "amount" | "share" | "level" | "points" | "count" | "number" | "text";

export interface Column {
  header: Cell;
  unit: Unit;
}

/** A result laid out for reading. */
export interface ResultTable {
  columns: Column[];
  rows: Cell[][];
  /** A list has a row for each item or finding; a figure is one number, with no header. */
  shape: "table" | "with total" | "list" | "figure";
  /** In a list of items, each row's own unit. */
  rowUnits?: Unit[];
}

/** A column that gets its cell from one item of a result. Undefined leaves the cell empty. */
export interface ColumnOf<Item> extends Column {
  cell(item: Item): Cell | undefined;
}

/** The names of an item's fields that fit in a cell. */
type CellField<Item> = keyof {
  [Name in keyof Item & string as Item[Name] extends Cell | undefined ? Name : never]: true;
};

/** @param cell The name of the item's field to show, or a function that returns the cell. */
export function column<Item>(header: Cell, unit: Unit, cell: CellField<Item> | ColumnOf<Item>["cell"]): ColumnOf<Item> {
  return { header, unit, cell: typeof cell === "function" ? cell : (item) => item[cell] as Cell | undefined };
}

export function tabulate<Item>(items: readonly Item[], columns: ColumnOf<Item>[]): ResultTable {
  return {
    columns: columns.map(({ header, unit }) => ({ header, unit })),
    rows: items.map((item) => columns.map(({ cell }) => cell(item) ?? "")),
    shape: "table",
  };
}

export const TOTAL = "Total";

export function withTotal(table: ResultTable, row: Cell[]): ResultTable {
  return { ...table, rows: [...table.rows, row], shape: "with total" };
}

export function originTable<Figures>({ origins, total }: ByOrigin<Figures>, columns: ColumnOf<Figures>[]): ResultTable {
  const items = [...origins, { origin: TOTAL, ...total }];
  return { ...tabulate(items, [column("Origin", "text", ({ origin }) => origin), ...columns]), shape: "with total" };
}

/** A triangle with its labels, and "" beyond the end of each row. */
export function triangleTable(
  { origins, periods }: { origins: readonly Label[]; periods: readonly Label[] },
  rows: readonly (readonly (Cell | undefined)[])[],
  unit: Unit = "amount",
): ResultTable {
  const cells = periods.map((period, j) => column(period, unit, (i: number) => rows[i][j]));
  return tabulate([...rows.keys()], [column("Origin", "text", (i) => origins[i]), ...cells]);
}

export type Item = [name: string, unit: Unit, ...values: (Cell | undefined)[]];

export function itemsTable(items: Item[], headers: string[] = ["Value"]): ResultTable {
  return {
    columns: ["Item", ...headers].map((header) => ({ header, unit: "text" })),
    rows: items.map(([name, , ...values]) => [name, ...headers.map((_, k) => values[k] ?? "")]),
    shape: "list",
    rowUnits: items.map(([, unit]) => unit),
  };
}

export function figureTable(figure: number, unit: Unit): ResultTable {
  return { columns: [{ header: "", unit }], rows: [[figure]], shape: "figure" };
}

export function unitAt({ columns, rowUnits }: ResultTable, row: number, column: number): Unit {
  return rowUnits && column > 0 ? rowUnits[row] : columns[column].unit;
}

/** The cells as a formula spills them. */
export function cellsOf({ columns, rows, shape }: ResultTable): Table {
  return shape === "figure" ? rows : [columns.map(({ header }) => header), ...rows];
}

/** Excel on the web has hung on twice as many. */
const MOST_CELLS = 50_000;

/** Refuses a spill that would be too large. `alternative` is another fix than lowering M. */
export function requireRoom(replicates: number, cellsEach: number, alternative: string = ""): void {
  if (replicates * cellsEach <= MOST_CELLS) return;
  const most = Math.floor(MOST_CELLS / cellsEach);
  const fix = most > 0 ? `Lower M to ${most}${alternative && `, or ${alternative}`}` : `To fit, ${alternative}`;
  throw refusal("past-limit", `M: the result would pass the limit of ${MOST_CELLS} cells. ${fix}.`);
}
