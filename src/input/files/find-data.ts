// Finds which kind of data some files or sheets hold, for the command line and the pane.
import type { DataKind } from "../../model/data/book.js";
import { refusal } from "../../model/findings/findings.js";
import { listed } from "../../model/lists.js";
import type { ReadingOptions } from "../../options/reading.js";
import { nameCells } from "../address.js";
import type { InputCell, InputRange } from "../range.js";
import { findHeader, type Header, roleOf } from "../records/columns.js";
import type { BySlot } from "../slots.js";
import { checkDecimalMarks } from "./decimal-marks.js";
import { findBook, nameOf } from "./find-book.js";
import type { Sheet } from "./sheet-builder.js";

export interface FoundData {
  /** Undefined for an exposure alone, which any kind may have. */
  kind: DataKind | undefined;
  /** A listing or a single triangle may lack its exposure. */
  ranges: BySlot<InputRange>;
}

const MOST_CAPTION_ROWS = 2000;
const NAMES = { listing: /^(listing|claims)$/i, incurred: /^(incurred|triangle|cumulative)$/i };

/**
 * Anything named as N or D makes a split book. Otherwise a table with a column of claims is a listing, and any other
 * is one cumulative triangle.
 *
 * @param chosen the kind, if the user has said it
 * @throws InputError if a part is missing, or several tables could be it.
 */
export function findData(sheets: readonly Sheet[], options: ReadingOptions = {}, chosen?: DataKind): FoundData {
  const has = ({ range }: Sheet, test: (header: Header) => boolean): boolean =>
    findHeader(range.cells, test, options.columns) !== undefined;
  const isListing = (sheet: Sheet): boolean => has(sheet, (header) => header.hasClaims);
  const isSplit = (sheet: Sheet): boolean =>
    namesMovements(sheet.name) ||
    has(sheet, (header) => header.isLongTable && !header.isListing && header.has("new", "decrease", "increase"));
  if (chosen ? chosen === "split" : sheets.some(isSplit)) {
    const { newClaims, decrease, exposure } = findBook(sheets, options);
    return { kind: "split", ranges: { new: newClaims, decrease, exposure } };
  }

  const isRemarks = (sheet: Sheet): boolean =>
    sheet.range.source?.sheet !== undefined && !hasFigures(sheet) && !isListing(sheet);
  const tables = narrowed(sheets, (sheet) => !isRemarks(sheet));
  const goesByShape = tables.length > 1 && !tables.some(({ name }) => roleOf(name) === "exposure");
  const isExposure = (sheet: Sheet): boolean =>
    roleOf(sheet.name) === "exposure" ||
    (goesByShape && sheet.range.cells.every(({ length }) => length <= 2)) ||
    has(sheet, (header) => header.has("origin") && header.has("exposure") && isNarrow(sheet));
  const [exposures, others] = [tables.filter(isExposure), tables.filter((sheet) => !isExposure(sheet))];
  const exposure = exposures.length > 0 ? theOne(exposures, "exposure", /^exposure$/i) : undefined;
  const ranges: BySlot<InputRange> = exposure ? { exposure } : {};
  if (others.length === 0) return { kind: undefined, ranges };
  const kind = chosen ?? (others.some(isListing) ? "listing" : "single");
  if (kind === "listing") ranges.listing = theOne(narrowed(others, isListing), "listing", NAMES.listing);
  else ranges.incurred = theOne(others, "incurred", NAMES.incurred);
  if (ranges.incurred && !chosen) refuseCaptionedBook(ranges.incurred);
  checkDecimalMarks(Object.values(ranges));
  return { kind, ranges };
}

const namesMovements = (name: InputCell): boolean => ["new", "decrease", "increase"].includes(roleOf(name) ?? "");

/** N and D on one sheet would be mistaken for one triangle with other cells under it. */
function refuseCaptionedBook({ cells, source }: InputRange): void {
  for (const [i, row] of cells.slice(0, MOST_CAPTION_ROWS).entries()) {
    if (row.some((cell) => typeof cell === "number")) continue;
    const j = row.findIndex(namesMovements);
    // Among other words it is the header of a column.
    if (j < 0 || row[j + 1] || row[j - 1]) continue;
    const fix = "Give N, D and the exposure as three files or ranges, or give the cumulative triangle's range alone.";
    const problem = `"${row[j]}" heads a part of Schnieper's data, not a cumulative triangle. ${fix}`;
    throw refusal("ambiguous-sheet", `${nameCells(source, [i, j])}: ${problem}`);
  }
}

/** Those that pass the test, or all if none does. */
function narrowed(sheets: readonly Sheet[], test: (sheet: Sheet) => boolean): readonly Sheet[] {
  const passing = sheets.filter(test);
  return passing.length > 0 ? passing : sheets;
}

function hasFigures({ range }: Sheet): boolean {
  return range.cells.some((row) =>
    row.some((cell) => typeof cell === "number" || /^[\d\s.,'()-]+$/.test(String(cell))),
  );
}

/** Too narrow for a triangle that has its premium beside it, or for a long table that has. */
function isNarrow({ range }: Sheet): boolean {
  return range.cells.every(({ length }) => length <= 3);
}

function theOne(sheets: readonly Sheet[], part: string, name: RegExp): InputRange {
  const found = narrowed(sheets, (sheet) => name.test(sheet.name.trim()));
  if (found.length === 1) return found[0].range;
  const book = part === "incurred" ? " For Schnieper's model, name three of them new, decrease and exposure." : "";
  const fix = `Give one alone, or name it "${part}".${book}`;
  throw refusal("ambiguous-sheet", `${part}: ${listed(found.map(nameOf))} may each hold it. ${fix}`);
}
