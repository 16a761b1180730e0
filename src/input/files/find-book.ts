import { refusal } from "../../model/findings/findings.js";
import { listed } from "../../model/lists.js";
import type { ReadingOptions } from "../../options/reading.js";
import type { InputRange } from "../range.js";
import { findHeader, type Header, type Role, roleOf } from "../records/columns.js";
import { checkDecimalMarks } from "./decimal-marks.js";
import type { Sheet } from "./sheet-builder.js";

export interface BookRanges {
  newClaims: InputRange;
  decrease: InputRange;
  exposure: InputRange;
}

/**
 * Finds a book's three ranges among sheets or files: by their names, else as named columns of a long table.
 * With option `second`, the second triangle may be named "increase" or "incurred".
 */
export function findBook(sheets: readonly Sheet[], { second = "decrease", columns }: ReadingOptions = {}): BookRanges {
  const find = (...roles: Role[]): InputRange => {
    const hasColumn = (header: Header): boolean =>
      header.has("origin") && header.has(roles[0]) && (roles[0] === "exposure" || header.isLongTable);
    const tests = [
      ...roles.map(
        (role) =>
          ({ name }: Sheet) =>
            name.trim().toLowerCase() === role,
      ),
      ...roles.map(
        (role) =>
          ({ name }: Sheet) =>
            roleOf(name) === role,
      ),
      ({ range }: Sheet): boolean => findHeader(range.cells, hasColumn, columns) !== undefined,
    ];
    const found = tests.map((test) => sheets.filter(test)).find(({ length }) => length > 0) ?? [];
    if (found.length === 1) return found[0].range;
    const names = listed((found.length > 1 ? found : sheets).map(nameOf));
    if (found.length > 1)
      throw refusal("ambiguous-sheet", `${roles[0]}: ${names} may each hold it. Keep one, or rename the others.`);
    const fix =
      "Name the sheets or files new, decrease and exposure, or give a long table with the columns origin, period, new, decrease and exposure.";
    throw refusal("missing-sheet", `${roles[0]}: nothing has that name among ${names}. ${fix}`);
  };
  const book = { newClaims: find("new"), decrease: find(second, "decrease"), exposure: find("exposure") };
  checkDecimalMarks(Object.values(book));
  return book;
}

export function nameOf({ name, range: { source } }: Sheet): string {
  return `"${source?.kind === "file" && source.sheet === undefined ? source.file : name}"`;
}
