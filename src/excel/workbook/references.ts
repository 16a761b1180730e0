import { columnLetters, quoteSheet } from "../../input/address.js";
import type { InputRange } from "../../input/range.js";
import { InputError } from "../../model/findings/findings.js";
import { absoluteAddress, fitsSheet, MOST_CELLS, readable, SHEET_COLUMNS, SHEET_ROWS } from "../sheets/area.js";
import { inWorkbook, locate, onSheet, rangeAt, readCells, type SheetArea } from "./batch.js";

const QUALIFIED = /^(?:'((?:[^']|'')+)'|([^'!]+))!(.+)$/;
const CELLS = /^(?:\$?[a-z]{1,3}\$?\d+(?::\$?[a-z]{1,3}\$?\d+)?|\$?[a-z]{1,3}:\$?[a-z]{1,3}|\$?\d+:\$?\d+)$/i;
const NAME = /^[\p{L}_\\][\p{L}\p{N}_.\\]*$/u;

/** Cells of the workbook, and the text by which a formula refers to them. */
export interface Target {
  reference: string;
  area: SheetArea;
  /** The whole columns or rows that the user gave, of which `reference` and `area` are the part now in use. */
  lines?: string;
}

export function targetOf(area: SheetArea): Target {
  return { reference: absoluteAddress(area, area.sheet), area };
}

/**
 * Finds what an address, a spill reference (`A1#`), a defined name or a table's name stands for.
 * An address without a sheet lies on the active one.
 *
 * @param scope where a name without a sheet is looked up first. A copied sheet has its own names of the same spelling,
 * so a stored name must not depend on which sheet is active.
 */
export async function resolve(
  context: Excel.RequestContext,
  text: string,
  scope: "active sheet" | "workbook",
): Promise<Target | undefined> {
  const written = text.trim().replace(/^=/, "");
  const [, quoted, bare, rest = written] = QUALIFIED.exec(written) ?? [];
  const sheetName = quoted?.replaceAll("''", "'") ?? bare;
  const { worksheets } = context.workbook;
  const sheet = sheetName === undefined ? worksheets.getActiveWorksheet() : worksheets.getItemOrNullObject(sheetName);
  sheet.load("name");
  await context.sync();
  if (sheet.isNullObject) return undefined;

  if (CELLS.test(rest)) return trimmed(context, sheet.getRange(rest));
  if (rest.endsWith("#") && CELLS.test(rest.slice(0, -1))) {
    const area = await locate(context, sheet.getRange(rest.slice(0, -1)).getSpillingToRangeOrNullObject());
    return area && { reference: `${absoluteAddress({ ...area, rows: 1, columns: 1 }, area.sheet)}#`, area };
  }
  const name = rest.replace(/\[(#All)?\]$/i, "");
  if (!NAME.test(name)) return undefined;
  return resolveName(context, sheetName === undefined && scope === "workbook" ? undefined : sheet, name);
}

async function resolveName(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet | undefined,
  name: string,
): Promise<Target | undefined> {
  const local = sheet?.names.getItemOrNullObject(name).load("name");
  const global = context.workbook.names.getItemOrNullObject(name).load("name");
  const table = context.workbook.tables.getItemOrNullObject(name).load("name");
  await context.sync();
  const named = async (range: Excel.Range, reference: string): Promise<Target | undefined> => {
    const area = await locate(context, range);
    return area && { reference, area };
  };
  if (sheet && local && !local.isNullObject)
    return named(local.getRangeOrNullObject(), `${quoteSheet(sheet.name)}!${local.name}`);
  if (!global.isNullObject) return named(global.getRangeOrNullObject(), global.name);
  return table.isNullObject ? undefined : named(table.getRange(), `${table.name}[#All]`);
}

/** Whole rows and columns are cut to the part in use. */
export async function trimmed(context: Excel.RequestContext, range: Excel.Range): Promise<Target | undefined> {
  const area = await locate(context, range);
  if (!area || (area.rows < SHEET_ROWS && area.columns < SHEET_COLUMNS)) return area && targetOf(area);
  const [first, last] =
    area.columns === SHEET_COLUMNS
      ? [area.row + 1, area.row + area.rows]
      : [columnLetters(area.column), columnLetters(area.column + area.columns - 1)];
  const used = await locate(context, range.getUsedRangeOrNullObject(true));
  return used && { ...targetOf(used), lines: `${quoteSheet(area.sheet)}!$${first}:$${last}` };
}

/** The filled cells just below a target and just to its right. A table or a spill grows by itself, and has none. */
export async function adjoining(context: Excel.RequestContext, { reference, area }: Target): Promise<SheetArea[]> {
  if (/(#|\[#All\])$/.test(reference)) return [];
  const sheet = context.workbook.worksheets.getItem(area.sheet);
  const below = { ...area, row: area.row + area.rows, rows: 1 };
  const beside = { ...area, column: area.column + area.columns, columns: 1 };
  const filled: SheetArea[] = [];
  for (const edge of [below, beside].filter(fitsSheet)) {
    const used = await locate(context, rangeAt(sheet, edge).getUsedRangeOrNullObject(true));
    if (used) filled.push(used);
  }
  return filled;
}

/** Whether a formula on that sheet would take the sheet's own name in place of the workbook's. */
export async function isShadowed({ reference }: Target, sheet: string): Promise<boolean> {
  if (!NAME.test(reference)) return false;
  return onSheet(sheet, async (context, { names }) => {
    const local = names.getItemOrNullObject(reference);
    await context.sync();
    return !local.isNullObject;
  });
}

/** Undefined for empty text. @throws InputError if other text stands for no cells. */
export async function typedTarget(text: string): Promise<Target | undefined> {
  if (!text.trim()) return undefined;
  const target = await inWorkbook((context) => resolve(context, text, "active sheet"));
  if (target) return target;
  throw new InputError(`“${text}” stands for no cells here. Type an address such as Sheet1!A1:H8, or a range's name.`);
}

/** The selection; a single cell stands for the block around it. */
export function selectedTarget(): Promise<Target> {
  return inWorkbook(async (context) => {
    const selection = context.workbook.getSelectedRange();
    let target = await trimmed(context, selection);
    if (target?.area.rows === 1 && target.area.columns === 1) {
      target = await trimmed(context, selection.getSurroundingRegion());
    }
    if (!target) throw new InputError("The selection is empty. Select the cells that hold the figures.");
    return target;
  });
}

/** @throws InputError if the target is too large. */
export async function readTarget(context: Excel.RequestContext, target: Target): Promise<InputRange> {
  const { sheet, row, column, rows, columns } = target.area;
  if (rows * columns > MOST_CELLS) {
    const size = `${(rows * columns).toLocaleString("en")} cells; the pane reads at most ${MOST_CELLS.toLocaleString("en")}`;
    throw new InputError(`${readable(target.reference)} has ${size}. Choose just the cells that hold the figures.`);
  }
  return { cells: await readCells(context, target.area), source: { kind: "sheet", sheet, row, column } };
}

export function select(area: SheetArea): Promise<void> {
  return onSheet(area.sheet, async (context, sheet) => {
    sheet.activate();
    rangeAt(sheet, area).select();
    await context.sync();
  });
}
