// A report's input, as tables.
import type { Cell } from "../../formulas/table.js";
import { nameCells } from "../../input/address.js";
import { inputFields, type InputName, INPUTS } from "../../input/inputs.js";
import type { InputCell, InputRange } from "../../input/range.js";
import { slotsFor } from "../../input/slots.js";
import type { BookData } from "../../model/data/book.js";
import type { ClaimTriangles } from "../../model/data/claims.js";
import { indices } from "../../model/lists.js";
import type { TableBlock } from "../blocks.js";
import { amountDecimals, formatCell } from "../format.js";
import type { InputTable, ReportInput } from "../input.js";

/** What a terminal's line and a printed page both hold. */
const MOST_CHARACTERS = 98;

type Axes = Pick<ClaimTriangles, "origins" | "periods">;

export function givenRanges({ request }: ReportInput): [InputName, InputRange][] {
  return (Object.entries(request.ranges) as [InputName, InputRange][]).filter(([, range]) => range);
}

/** The file or the cells that a range came from, if it knows. */
export function sourceOf({ source, cells, rows }: InputRange): string | undefined {
  if (source?.sheet === undefined) return source?.kind === "file" ? source.file : undefined;
  return nameCells(source, [0, 0], [rows?.at(-1) ?? cells.length - 1, Math.max(widthOf(cells), 1) - 1]);
}

const widthOf = (cells: InputRange["cells"]): number => cells.reduce((most, { length }) => Math.max(most, length), 0);

export function triangleAsRead(title: string, { origins, periods }: Axes, rows: BookData["newClaims"]): InputTable {
  const body = rows.map((row, i) => [origins[i], ...periods.map((_, j) => row[j] ?? "")]);
  return { title, cells: [["Origin", ...periods], ...body] };
}

export function splitTriangles(data: Axes & Pick<BookData, "newClaims" | "decrease">, suffix: string): InputTable[] {
  return [
    triangleAsRead(INPUTS.new.label + suffix, data, data.newClaims),
    triangleAsRead(INPUTS.decrease.label + suffix, data, data.decrease),
  ];
}

const plain = (cell: InputCell | undefined): Cell =>
  typeof cell === "number" ? cell : String((typeof cell === "object" ? cell?.error : cell) ?? "");

const isValue = ({ cells }: InputRange): boolean => cells.length === 1 && cells[0].length === 1;

/** The inputs that are one value, such as a discount rate. */
export function inputValues(input: ReportInput): { name: InputName; title: string; text: string; isTyped: boolean }[] {
  return givenRanges(input)
    .filter(([, range]) => isValue(range))
    .map(([name, range]) => {
      const [value, [field]] = [plain(range.cells[0][0]), inputFields([name])];
      const text = field?.write && (typeof value === "number" || !field.isRate) ? field.write(value) : String(value);
      return { name, title: (field ?? INPUTS[name]).label, text, isTyped: sourceOf(range) === undefined };
    });
}

export function rangeAsGiven(label: string, range: InputRange): InputTable {
  const { cells } = range;
  const columns = indices(0, widthOf(cells));
  const rows = cells.map((row) => columns.map((k) => plain(row[k])));
  const hasHeader = rows.length > 1 && typeof rows[0][0] === "string";
  const numbered = [["Row", ...columns.map((k) => k + 1)], ...rows.map((row, i) => [i + 1, ...row])];
  return { title: `${label}, as given`, cells: hasHeader ? rows : numbered, isAsGiven: true, isValue: isValue(range) };
}

/** The triangles and the exposure as they were read, and any other range as it was given. */
export function inputTables(input: ReportInput): InputTable[] {
  const ofClaims: readonly InputName[] = slotsFor(input.request.kind);
  const others = givenRanges(input).filter(([name]) => !ofClaims.includes(name));
  return [...input.data.tables(), ...others.map(([name, range]) => rangeAsGiven(INPUTS[name].label, range))];
}

/** The fewest decimals that show every value whole, but no more than give the largest seven digits. */
function decimalsFor(values: number[]): number {
  const largest = values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
  const most = amountDecimals(largest / 100);
  const shows = (decimals: number): boolean =>
    values.every((value) => Math.abs(value - Number(value.toFixed(decimals))) <= 1e-12 * largest);
  return indices(0, most).find(shows) ?? most;
}

/** A wide table goes on in further ones, each with the rows that reach so far. */
export function inputBlocks({ title, cells, isAsGiven }: InputTable): TableBlock[] {
  const figures = cells.slice(1).flatMap((row) => row.slice(1).filter((cell) => typeof cell === "number"));
  const decimals = decimalsFor(figures);
  const shown = (cell: Cell, isFigure: boolean): string =>
    isAsGiven && typeof cell === "number"
      ? String(Number(cell.toPrecision(15)))
      : formatCell(cell, isFigure ? "amount" : "text", decimals);
  const text = cells.map((row, i) => row.map((cell, k) => shown(cell, i > 0 && k > 0)));
  const widths = text[0].map((_, k) => text.reduce((most, row) => Math.max(most, row[k].length + 2), 0));
  const groups: number[][] = [[0]];
  for (const k of indices(1, widths.length)) {
    const group = groups.at(-1)!;
    if (group.length > 1 && group.reduce((sum, each) => sum + widths[each], widths[k]) > MOST_CHARACTERS)
      groups.push([0, k]);
    else group.push(k);
  }
  return groups.map((columns, part) => {
    const rows = [...text.keys()].filter((i) => i === 0 || part === 0 || columns.some((k) => k > 0 && text[i][k]));
    const cut = <Value>(all: readonly (readonly Value[])[]): Value[][] =>
      rows.map((i) => columns.map((k) => all[i][k]));
    return {
      kind: "table",
      title: groups.length > 1 ? `${title}, part ${part + 1} of ${groups.length}` : title,
      cells: cut(cells),
      text: cut(text),
      numeric: columns.map((k) => k > 0),
      shape: "table",
    };
  });
}
