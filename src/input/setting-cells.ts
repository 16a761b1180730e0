import { type Location, type Setting, whereText } from "../model/findings/findings.js";
import { nameCells } from "./address.js";
import type { InputCell, InputRange } from "./range.js";

/** A cell of a settings argument that holds something. */
export interface FilledCell {
  value: Exclude<InputCell, null>;
  /** As the user would see it. */
  text: string;
  /** The argument, and the cell if there is one to name. */
  where: Setting;
}

/** Excel may pass a blank as 0. */
export function isBlank(cell: InputCell | undefined): boolean {
  return cell === null || cell === undefined || cell === 0 || (typeof cell === "string" && cell.trim() === "");
}

/** Outside a sheet, a single value has no cell to name, and a list has items. */
function whereIs(argument: string, { cells, source }: InputRange, row: number, column: number): Setting {
  if (source?.kind === "sheet") return { argument, cell: nameCells(source, [row, column]) };
  if (cells.length === 1) return cells[0].length === 1 ? { argument } : { argument, cell: `item ${column + 1}` };
  return { argument, cell: `row ${row + 1}${cells[row]?.length > 1 ? `, column ${column + 1}` : ""}` };
}

export function locationOf(argument: string, range: InputRange, row: number, column: number): Location {
  return { text: whereText(whereIs(argument, range, row, column)), place: { argument, row, column } };
}

/** As the user would see it. */
export function textOf(cell: InputCell): string {
  return typeof cell === "object" ? (cell?.error ?? "") : String(cell).trim();
}

/** The range's cells by row; undefined for each blank. */
export function filledCells(argument: string, range: InputRange | undefined): (FilledCell | undefined)[][] {
  if (!range) return [];
  return range.cells.map((cells, row) =>
    cells.map((value, column) => {
      if (value === null || isBlank(value)) return undefined;
      return { value, text: textOf(value), where: whereIs(argument, range, row, column) };
    }),
  );
}
