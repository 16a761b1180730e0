import Papa from "papaparse";
import type { Cell } from "../formulas/table.js";

/** What a spreadsheet would take for a formula. A dash alone is harmless. */
const FORMULA = /^(?!-$)\s*[=+\-@]|^[\t\r]/;

/**
 * Writes cells as CSV (or with another delimiter, such as a tab for the clipboard), numbers in full.
 * Text that a spreadsheet would evaluate gets an apostrophe in front.
 */
export function toCsv(cells: readonly (readonly Cell[])[], delimiter: string = ","): string {
  return `${Papa.unparse(cells as Cell[][], { delimiter, newline: "\n", escapeFormulae: FORMULA })}\n`;
}
