// What follows the # in `book.xlsx#…`: a sheet, an address, a defined name or a table.
import { type InputError, refusal } from "../../model/findings/findings.js";
import { listed } from "../../model/lists.js";
import { unquoteSheet } from "../address.js";
import { parseWindow, WHOLE, type Window } from "./window.js";

export interface DefinedName {
  name: string;
  formula: string;
  /** The sheet to which the name belongs, unless it is the workbook's. */
  scope?: string;
}

export interface SheetArea {
  sheet: string;
  window: Window;
}

export interface Contents {
  file: string;
  sheets: string[];
  names: DefinedName[];
  /** With their headers, and without their rows of totals. */
  tables: (SheetArea & { name: string })[];
}

const same = (a: string | undefined, b: string | undefined): boolean =>
  a?.trim().toLowerCase() === b?.trim().toLowerCase();

/** A sheet's name comes first, since it may look like anything else. */
export function findBlock(contents: Contents, reference: string): SheetArea {
  const { file, sheets, names } = contents;
  const sheet = sheets.find((name) => same(name, reference) || same(name, unquoteSheet(reference)));
  if (sheet !== undefined) return { sheet, window: WHOLE };
  const direct = blockAt(contents, reference);
  if (direct) return direct;

  const [scope, name] = split(reference);
  const namesakes = names.filter((each) => same(each.name, name));
  const inScope = namesakes.filter((each) => same(each.scope, scope));
  const found = inScope.length > 0 || scope !== undefined ? inScope : namesakes;
  if (found.length > 1) {
    const fix = `Name one as ${file}#${found[0].scope}!${name}.`;
    throw refusal("ambiguous-sheet", `${file} has the name "${name}" on ${found.length} sheets. ${fix}`);
  }
  if (found.length === 0) throw missing(contents, reference);
  const block = blockAt(contents, found[0].formula);
  if (block) return block;
  const problem = `the name "${name}" stands for ${found[0].formula}, which is not one fixed block of its cells`;
  throw refusal("missing-sheet", `${file}: ${problem}. Give the address, as in ${file}#${sheets[0]}!A1:K11.`);
}

function blockAt({ sheets, tables }: Contents, reference: string): SheetArea | undefined {
  const table = tables.find(({ name }) => same(name, reference.replace(/\[(#All)?\]$/i, "")));
  if (table) return table;
  const [named, address] = split(reference);
  const sheet = sheets.find((name) => (named === undefined ? sheets.length === 1 : same(name, named)));
  const window = parseWindow(address);
  return sheet !== undefined && window ? { sheet, window } : undefined;
}

function split(reference: string): [sheet: string | undefined, rest: string] {
  const at = reference.lastIndexOf("!");
  return [at < 0 ? undefined : unquoteSheet(reference.slice(0, at)), reference.slice(at + 1)];
}

function missing({ file, sheets, names, tables }: Contents, reference: string): InputError {
  const quoted = (texts: string[]): string[] => texts.map((text) => `"${text}"`);
  const own = [...tables, ...names].map(({ name }) => name).filter((name) => !name.startsWith("_"));
  const has = quoted(sheets).join(", ") + (own.length > 0 ? `, and the names ${listed(quoted(own))}` : "");
  const fix = `Name one as ${file}#SHEET, ${file}#SHEET!A1:K11 or ${file}#NAME; it has ${has}.`;
  return refusal("missing-sheet", `${file} has no sheet or range "${reference}". ${fix}`);
}
