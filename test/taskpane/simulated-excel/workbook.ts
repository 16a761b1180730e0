// Cells, names and recalculation. The workbook lives in Node, so it outlasts the page as a saved file would.
import { indices } from "../../../src/model/lists.js";
import { type Box, boxText, isError, type Operand, parse, parseBox, rewrite, sheetPrefix, single } from "./formula.js";
import type { Scope, Value } from "./formula.js";

const BUSY = { error: "#BUSY!" };
const parsed = new Map<string, ReturnType<typeof parse>>();
const key = (row: number, column: number) => `${row},${column}`;
const position = (text: string) => [parseInt(text), +text.slice(text.indexOf(",") + 1)];

export const mapBox = <T>({ row, column, rows, columns }: Box, each: (row: number, column: number) => T) =>
  indices(row, row + rows).map((i) => indices(column, column + columns).map((j) => each(i, j)));

export class Sheet {
  entries = new Map<string, { value?: Value; formula?: string }>();
  /** What formulas show, their spills included. */
  results = new Map<string, Value>();
  spills = new Map<string, Box>();
  numberFormats = new Map<string, string>();
  formats: { box: Box; format: any }[] = [];
  charts: any[] = [];
  printArea?: string;
  readonly id = crypto.randomUUID();

  constructor(public name: string) {}

  at = (row: number, column: number): Value =>
    this.entries.get(key(row, column))?.value ?? this.results.get(key(row, column)) ?? null;
  values = (address: string) => mapBox(parseBox(address), this.at);
  spill = (row: number, column: number) => this.spills.get(key(row, column));
  filled = () => [...this.entries.keys(), ...this.results.keys()].map(position);

  /** Each formula, with its cell and what it shows. */
  formulas() {
    return [...this.entries]
      .filter(([, entry]) => entry.formula)
      .map(([cell, { formula }]) => {
        const [row, column] = position(cell);
        const box = this.spill(row, column) ?? { row, column, rows: 1, columns: 1 };
        return { row, column, formula, cells: mapBox(box, this.at) };
      });
  }

  /** Takes a value as if it were typed: text may turn into a formula or a number. */
  enter(row: number, column: number, typed: Value) {
    const set = (entry) => void this.entries.set(key(row, column), entry);
    if (typed === "" || typed === null) return void this.entries.delete(key(row, column));
    if (typeof typed !== "string") return set({ value: typed });
    if (typed.startsWith("'")) return set({ value: typed.slice(1) });
    if (/^#[A-Z0-9/]+[!?]?$/.test(typed)) return set({ value: { error: typed } });
    if (/^-?[\d.]+%?$/.test(typed)) return set({ value: parseFloat(typed) / (typed.endsWith("%") ? 100 : 1) });
    if (!/^[=+@-]/.test(typed)) return set({ value: typed });
    parse(typed);
    set({ formula: typed });
  }
}

export class Workbook {
  sheets = [new Sheet("Sheet1")];
  names: { name: string; formula: string; visible: boolean; scope?: Sheet }[] = [];
  tables: { name: string; sheet: Sheet; box: Box }[] = [];
  selection = { sheet: this.sheets[0], box: parseBox("A1") };
  /** The document's settings, as office.js serialises them. */
  settings: Record<string, string> = {};
  /** What the add-in asked for and the simulation does not know. */
  faults: Error[] = [];
  /** A test can throw here, to have Excel refuse a call. */
  beforeAction: (name: string) => void = () => {};
  /** A comma in much of Europe. */
  decimalMark = ".";
  /** Formulas whose names start with one of these give #NAME?. */
  unregistered: string[] = [];
  /** A test can plant a fault here, in what a formula is given or in what it gives. */
  intercept = (name: string, args: (Operand | null)[], invoke: Workbook["invoke"]) => invoke(name, args);
  /** Set by the host while the add-in is loaded. */
  invoke: (name: string, args: (Operand | null)[]) => Promise<Value[][]>;
  notify: (event: "Changed" | "Calculated" | "Deleted") => void = () => {};
  /** As in Excel, a function is not called again while its arguments stay the same. */
  private calls = new Map<string, { cells: Value[][]; done: Promise<void> }>();
  /** Calls that the latest pass asked for. Earlier passes may have seen cells that were not calculated yet. */
  private wanted = new Map<string, () => Promise<Value[][]>>();

  sheet = (name: string) => this.sheets.find((sheet) => sheet.name.toLowerCase() === name.toLowerCase());
  selected = () => `${this.selection.sheet.name}!${boxText(this.selection.box)}`;

  addSheet(name: string) {
    if (this.sheet(name) || name.length > 31 || /[\\/?*[\]:]/.test(name)) throw new Error(`bad sheet name ${name}`);
    this.sheets.push(new Sheet(name));
    return this.sheets.at(-1);
  }

  select(sheet: string, address: string) {
    this.selection = { sheet: this.sheet(sheet), box: parseBox(address) };
  }

  type(sheet: string, address: string, rows: Value[][]) {
    const { row, column } = parseBox(address);
    rows.forEach((line, i) => line.forEach((value, j) => this.sheet(sheet).enter(row + i, column + j, value)));
    this.changed();
  }

  changed() {
    this.calculate();
    this.notify("Changed");
  }

  /** Excel 2021 has no event for this. */
  renameSheet(from: string, to: string) {
    this.rewriteAll(this.sheet(from), (prefix, cells) => (prefix ? sheetPrefix(to) : "") + cells);
    this.sheet(from).name = to;
    this.calculate();
  }

  deleteSheet(sheet: Sheet) {
    this.rewriteAll(sheet, () => "#REF!");
    this.tables = this.tables.filter((table) => table.sheet !== sheet);
    this.sheets = this.sheets.filter((other) => other !== sheet);
    if (this.selection.sheet === sheet) this.select(this.sheets[0].name, "A1");
    this.calculate();
    this.notify("Deleted");
  }

  /** `before` counts from 1, as on screen. */
  insertRows(name: string, before: number, count: number) {
    const sheet = this.sheet(name);
    const moved = (row: number) => (row >= before - 1 ? row + count : row);
    this.rewriteAll(sheet, (prefix, cells) => prefix + cells.replace(/\d+/g, (row) => String(moved(+row - 1) + 1)));
    sheet.entries = new Map(
      [...sheet.entries].map(([cell, entry]) => [key(moved(position(cell)[0]), position(cell)[1]), entry]),
    );
    this.changed();
  }

  private rewriteAll(target: Sheet, change: (prefix: string, cells: string) => string) {
    const update = (holder: { formula?: string }, home?: Sheet) => {
      holder.formula &&= rewrite(holder.formula, (name, cells) =>
        (name ? this.sheet(name) : home) === target ? change(name ? sheetPrefix(name) : "", cells) : undefined,
      );
    };
    for (const name of this.names) update(name);
    for (const sheet of this.sheets) for (const entry of sheet.entries.values()) update(entry, sheet);
  }

  calculateFully() {
    this.calls.clear();
    this.calculate();
  }

  /** Resolves when no formula is busy. */
  async settled() {
    for (let calls = []; [...this.calls.values()].some((call) => !calls.includes(call));) {
      calls = [...this.calls.values()];
      await Promise.all(calls.map((call) => call.done));
    }
  }

  /** Passes over every formula until nothing changes, in place of a dependency graph. */
  private calculate() {
    const shown = () => JSON.stringify(this.sheets.map((sheet) => [...sheet.results]));
    for (let before = ""; before !== shown();) {
      before = shown();
      this.wanted.clear();
      for (const sheet of this.sheets) this.calculateSheet(sheet);
    }
    for (const [id, invoke] of this.wanted) {
      const call = { cells: [[BUSY]] as Value[][], done: undefined };
      call.done = invoke().then((cells) => {
        call.cells = cells;
        this.calculate();
        this.notify("Calculated");
      });
      this.calls.set(id, call);
    }
  }

  private calculateSheet(sheet: Sheet) {
    const results = new Map<string, Value>();
    const spills = new Map<string, Box>();
    for (const { row, column, formula } of sheet.formulas()) {
      if (!parsed.has(formula)) parsed.set(formula, parse(formula));
      const { cells } = parsed.get(formula)(this.scope(sheet));
      const box = { row, column, rows: cells.length, columns: cells[0].length };
      const others = mapBox(box, key).flat().slice(1);
      if (others.some((cell) => sheet.entries.has(cell) || results.has(cell))) {
        results.set(key(row, column), { error: "#SPILL!" });
        continue;
      }
      mapBox(box, (i, j) => results.set(key(i, j), cells[i - row][j - column] ?? 0));
      if (others.length > 0) spills.set(key(row, column), box);
    }
    Object.assign(sheet, { results, spills });
  }

  scope(home: Sheet): Scope {
    const operand = (sheet: Sheet, box: Box) =>
      box
        ? { cells: mapBox(box, sheet.at), address: sheetPrefix(sheet.name) + boxText(box) }
        : single({ error: "#REF!" });
    return {
      decimalMark: this.decimalMark,
      reference: (name, cells) => {
        const sheet = name ? this.sheet(name) : home;
        const box = parseBox(cells);
        if (!cells.endsWith("#")) return operand(sheet, box);
        const anchor = sheet.at(box.row, box.column);
        return isError(anchor) ? single(anchor) : operand(sheet, sheet.spill(box.row, box.column));
      },
      name: (sheet, name) => {
        const table = this.tables.find((each) => `${each.name}[#All]` === name);
        if (table) return operand(table.sheet, table.box);
        const defined = this.names.find((each) => each.name === name && (!each.scope || each.scope.name === sheet));
        return defined ? parse(defined.formula)(this.scope(home)) : single({ error: "#NAME?" });
      },
      call: (name, args) => {
        if (this.unregistered.some((prefix) => name.startsWith(prefix))) return single({ error: "#NAME?" });
        if (!this.invoke || args.some((argument) => argument?.cells[0][0] === BUSY)) return single(BUSY);
        const id = JSON.stringify([name, args]);
        if (!this.calls.has(id)) this.wanted.set(id, () => this.intercept(name, args, this.invoke));
        return { cells: this.calls.get(id)?.cells ?? [[BUSY]] };
      },
    };
  }
}
