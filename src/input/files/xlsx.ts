// zip.js and htmlparser2 unpack and parse, as streams; this file only gives the XML its meaning. A file may unpack to
// 400 MB, so no part may be held whole, and the limit on cells must stop the reading. These readers cannot do that in a
// browser: read-excel-file 9 unpacks the archive at once; ExcelJS 4.4 (258 kB gzipped) leaves its streaming reader out
// of its browser build; and SheetJS streams only its output, and its releases on npm stop at 0.18.5.
import { refusal } from "../../model/findings/findings.js";
import { dateReadings, serialDate } from "../../model/labels/date-text.js";
import type { ReadingOptions } from "../../options/reading.js";
import { parseCell } from "../address.js";
import type { InputCell } from "../range.js";
import { damaged, PackageParts, type XmlVisitor } from "./package-parts.js";
import { checkCells, type Sheet, SheetBuilder } from "./sheet-builder.js";
import { detached } from "./text-cells.js";
import { framed, parseWindow, WHOLE, type Window } from "./window.js";
import { type Contents, type DefinedName, findBlock } from "./xlsx-names.js";

const SHEET_ROWS = 1_048_576;
const SHEET_COLUMNS = 16_384;
/** Days between Excel's two date systems. */
const DAYS_TO_1904 = 1462;
/** 31 December 2200. */
const LAST_SERIAL = 109_939;

interface Workbook {
  options: ReadingOptions;
  file: string;
  strings: string[];
  /** By style index. */
  isDate: boolean[];
  dateShift: number;
  budget: { cells: number };
}

/** The saved values of each worksheet that has any, or of the one block referred to. Dates become ISO text. */
export async function readXlsx(
  file: string,
  bytes: Uint8Array,
  options: ReadingOptions,
  reference?: string,
): Promise<Sheet[]> {
  const parts = await PackageParts.open(file, bytes);
  const main = (await readLinks(parts, "")).find(({ type }) => type === "officeDocument");
  if (!main?.path.endsWith(".xml")) throw damaged(file);
  const links = await readLinks(parts, main.path);
  const book: Workbook = { file, options, strings: [], isDate: [], dateShift: 0, budget: { cells: 0 } };
  const listed: { name: string; path: string }[] = [];
  const names: DefinedName[] = [];
  /** Chart sheets too, since a name's scope counts them. */
  const tabs: string[] = [];
  let inName = false;
  await parts.visit(main.path, {
    text(piece): void {
      if (inName) names.at(-1)!.formula += piece;
    },
    close: () => (inName = false),
    open(name, attributes): void {
      if (name === "sheet") tabs.push(attributes.name ?? "");
      inName = name === "definedName";
      if (inName)
        names.push({ name: attributes.name ?? "", formula: "", scope: tabs[Number(attributes.localSheetId)] });
      if (name === "workbookPr" && /^(1|true)$/.test(attributes.date1904)) book.dateShift = DAYS_TO_1904;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      const link = name === "sheet" && links.find((each) => each.id === id && each.type === "worksheet");
      if (link) listed.push({ name: attributes.name ?? "", path: link.path });
    },
  });
  for (const { type, path } of links.filter((link) => parts.has(link.path))) {
    if (type === "sharedStrings") await parts.visit(path, sharedStrings(book));
    if (type === "styles") await parts.visit(path, dateStyles(book));
  }

  const block =
    reference === undefined
      ? undefined
      : findBlock(
          { file, sheets: listed.map(({ name }) => name), names, tables: await readTables(parts, listed) },
          reference,
        );
  const window = block?.window ?? WHOLE;
  const sheets: Sheet[] = [];
  for (const { name, path } of listed.filter(({ name }) => !block || name === block.sheet)) {
    const reader = new WorksheetReader(book, window);
    await parts.visit(path, reader);
    const { cells, ...corner } = reader.finish();
    if (cells.length > 0)
      sheets.push({ name, range: framed({ cells, source: { kind: "file", file, sheet: name, ...corner } }, window) });
  }
  if (block && sheets.length === 0)
    throw refusal("no-data", `${file} has nothing in "${reference}". Name the cells that hold the figures.`);
  if (sheets.length === 0)
    throw refusal("no-data", `${file} has no sheet with anything on it. Give a workbook that holds the figures.`);
  return sheets;
}

async function readTables(parts: PackageParts, sheets: { name: string; path: string }[]): Promise<Contents["tables"]> {
  const tables: Contents["tables"] = [];
  for (const { name: sheet, path: owner } of sheets.filter(({ path }) => parts.has(linksOf(path)))) {
    for (const { type, path } of await readLinks(parts, owner)) {
      if (type !== "table" || !parts.has(path)) continue;
      await parts.visit(path, {
        open(element, { name = "", displayName = name, ref = "", totalsRowCount }): void {
          const window = element === "table" && parseWindow(ref);
          if (!window) return;
          const bottom = window.bottom - (Number(totalsRowCount) || 0);
          tables.push({ name: displayName, sheet, window: { ...window, bottom } });
        },
      });
    }
  }
  return tables;
}

const linksOf = (owner: string): string => owner.replace(/[^/]*$/, "_rels/$&.rels");

async function readLinks(parts: PackageParts, owner: string): Promise<{ id: string; type: string; path: string }[]> {
  const folder = owner.slice(0, owner.lastIndexOf("/") + 1);
  const links: Awaited<ReturnType<typeof readLinks>> = [];
  await parts.visit(linksOf(owner), {
    open(name, { Id: id, Type: type = "", Target: target = "" }): void {
      const joined = target.startsWith("/") ? target.slice(1) : folder + target.replace(/^\.\//, "");
      const path = joined.replace(/(^|\/)[^/]+\/\.\.\//, "$1");
      if (name === "Relationship") links.push({ id, type: type.slice(type.lastIndexOf("/") + 1), path });
    },
  });
  return links;
}

/** A string's text lies in `t` elements, but for those of a phonetic guide. */
function sharedStrings({ file, strings }: Workbook): XmlVisitor {
  let [text, inText, inGuide] = ["", false, false];
  return {
    open(name): void {
      if (name === "rPh") inGuide = true;
      inText = name === "t" && !inGuide;
    },
    text(piece): void {
      if (inText) text += piece;
    },
    close(name): void {
      inText = false;
      if (name === "rPh") inGuide = false;
      if (name !== "si") return;
      checkCells(file, strings.push(unescaped(text)));
      text = "";
    },
  };
}

function unescaped(text: string): string {
  return detached(text.replace(/_x([\da-f]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16))));
}

function dateStyles({ isDate }: Workbook): XmlVisitor {
  const custom = new Map<number, boolean>();
  const isBuiltInDate = (id: number): boolean =>
    (id >= 14 && id <= 17) || id === 22 || (id >= 27 && id <= 31) || id === 36 || (id >= 50 && id <= 58);
  let inCellStyles = false;
  return {
    open(name, { numFmtId, formatCode = "" }): void {
      const id = Number(numFmtId);
      if (name === "numFmt" && !custom.has(id)) {
        const code = formatCode.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, "");
        custom.set(id, /d|y|mmm/i.test(code) && !/[#?]|general|standard/i.test(code));
      }
      if (name === "cellXfs") inCellStyles = true;
      if (name === "xf" && inCellStyles) isDate.push(custom.get(id) ?? isBuiltInDate(id));
    },
    close(name): void {
      if (name === "cellXfs") inCellStyles = false;
    },
  };
}

class WorksheetReader implements XmlVisitor {
  private readonly sheet: SheetBuilder;
  /** One text serves all the cells that hold a date. */
  private readonly dates = new Map<number, string>();
  private top: number = -1;
  private left: number = Infinity;
  private row: number = -1;
  private column: number = -1;
  private cells: InputCell[] = [];
  private attributes: Record<string, string> = {};
  private value?: string;
  private hasFormula: boolean = false;
  private inValue: boolean = false;
  private inGuide: boolean = false;

  constructor(
    private readonly book: Workbook,
    private readonly window: Window,
  ) {
    this.sheet = new SheetBuilder(book.file, book.options, book.budget);
  }

  open(name: string, attributes: Record<string, string>): void {
    if (name === "row") {
      const row = attributes.r ? Number(attributes.r) - 1 : this.row + 1;
      if (!(row > this.row && row < SHEET_ROWS)) throw damaged(this.book.file);
      [this.row, this.column, this.cells] = [row, -1, []];
    } else if (name === "c") {
      this.column = attributes.r ? (parseCell(attributes.r)?.column ?? NaN) : this.column + 1;
      if (!(this.column < SHEET_COLUMNS)) throw damaged(this.book.file);
      [this.attributes, this.value, this.hasFormula] = [attributes, undefined, false];
    } else if (name === "f") this.hasFormula = true;
    else if (name === "rPh") this.inGuide = true;
    else this.inValue = name === "v" || (name === "t" && !this.inGuide);
  }

  text(piece: string): void {
    if (this.inValue) this.value = (this.value ?? "") + piece;
  }

  close(name: string): void {
    this.inValue = false;
    if (name === "rPh") this.inGuide = false;
    else if (name === "c") {
      const { top, left, bottom, right } = this.window;
      const isInside = this.row >= top && this.row <= bottom && this.column >= left && this.column <= right;
      const cell = isInside && this.sheet.keeps(this.column) ? this.cell() : null;
      if (cell === null) return;
      while (this.cells.length < this.column) this.cells.push(null);
      this.cells[this.column] = cell;
      this.left = Math.min(this.left, this.column);
    } else if (name === "row" && this.cells.length > 0) {
      if (this.top < 0) this.top = this.row;
      while (this.top + this.sheet.rows.length < this.row) this.sheet.add([]);
      this.sheet.add(this.cells);
    }
  }

  /** The block that has values, and where it starts. */
  finish(): { cells: InputCell[][]; row: number; column: number } {
    if (this.top >= 0 && this.left > 0) for (const row of this.sheet.rows) row.splice(0, this.left);
    return { cells: this.sheet.finish(), row: this.top, column: this.left };
  }

  private cell(): InputCell {
    const { value, book } = this;
    const { t: type = "n", s: style } = this.attributes;
    // A program that writes formulas may leave their results to Excel.
    if (value === undefined) return this.hasFormula && type !== "str" ? { error: "#UNCALCULATED" } : null;
    if (type === "s") {
      if (book.strings[Number(value)] === undefined) throw damaged(book.file);
      return book.strings[Number(value)];
    }
    if (type === "b") return value === "1" || value === "true";
    if (type === "e") return { error: value };
    if (type === "d") return dateReadings(value)?.dmy ?? value;
    if (type !== "n") return unescaped(value);
    const number = Number(value);
    if (!Number.isFinite(number)) return { error: "#NUM!" };
    const isDate = book.isDate[Number(style ?? 0)] && number > 366 && number + book.dateShift <= LAST_SERIAL;
    if (!isDate) return number;
    const day = Math.floor(number) + book.dateShift;
    if (!this.dates.has(day)) this.dates.set(day, serialDate(day));
    return this.dates.get(day)!;
  }
}
