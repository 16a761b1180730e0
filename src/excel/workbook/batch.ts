import type { InputCell } from "../../input/range.js";
import type { Area } from "../sheets/area.js";

/** Excel on the web allows 5 MB a request, so cells travel in pieces of this many. */
const CELLS_PER_REQUEST = 50_000;

/** Runs a batch of workbook calls. If a cell is being edited, the batch waits instead of failing. */
export function inWorkbook<Result>(batch: (context: Excel.RequestContext) => Promise<Result>): Promise<Result> {
  return Excel.run({ delayForCellEdit: true }, batch);
}

export type SheetBatch<Result> = (context: Excel.RequestContext, sheet: Excel.Worksheet) => Promise<Result>;

/** Runs a batch of calls on the sheet with this name. */
export function onSheet<Result>(name: string, batch: SheetBatch<Result>): Promise<Result> {
  return inWorkbook((context) => batch(context, context.workbook.worksheets.getItem(name)));
}

export function rangeAt(sheet: Excel.Worksheet, { row, column, rows, columns }: Area): Excel.Range {
  return sheet.getRangeByIndexes(row, column, rows, columns);
}

/** An area with the name of its sheet. */
export interface SheetArea extends Area {
  sheet: string;
}

/** Undefined for a null object. */
export async function locate(context: Excel.RequestContext, range: Excel.Range): Promise<SheetArea | undefined> {
  range.load(["rowIndex", "columnIndex", "rowCount", "columnCount"]);
  await context.sync();
  if (range.isNullObject) return undefined;
  const sheet = range.worksheet.load("name");
  await context.sync();
  const { rowIndex: row, columnIndex: column, rowCount: rows, columnCount: columns } = range;
  return { sheet: sheet.name, row, column, rows, columns };
}

/** Cuts an area into bands of whole rows, each small enough for one request. */
export function bands(area: Area): Area[] {
  const height = Math.max(1, Math.floor(CELLS_PER_REQUEST / area.columns));
  return Array.from({ length: Math.ceil(area.rows / height) }, (_, k) => ({
    ...area,
    row: area.row + k * height,
    rows: Math.min(height, area.rows - k * height),
  }));
}

/** An empty cell is null; a formula that shows nothing is "". */
export async function readCells(context: Excel.RequestContext, area: SheetArea): Promise<InputCell[][]> {
  const sheet = context.workbook.worksheets.getItem(area.sheet);
  const cells: InputCell[][] = [];
  for (const band of bands(area)) {
    const range = rangeAt(sheet, band).load(["values", "valueTypes"]);
    await context.sync();
    const { values, valueTypes } = range;
    values.forEach((row, i) => cells.push(row.map((value, j) => toInputCell(value, valueTypes[i][j]))));
  }
  return cells;
}

function toInputCell(value: string | number | boolean, type: string): InputCell {
  if (type === "Empty") return null;
  return type === "Error" ? { error: String(value) } : value;
}
