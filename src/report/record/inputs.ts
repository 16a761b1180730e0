// A report's input, as tables.
import { layerTriangles } from "../../analysis/pricing/layer.js";
import type { Cell, Table } from "../../formulas/table.js";
import type { InputCell, InputRange } from "../../input/range.js";
import { type Slot, SLOT_TITLES, slotsFor } from "../../input/slots.js";
import type { ClaimTriangles } from "../../model/data/claims.js";
import { asInputError } from "../../model/findings/findings.js";
import { indices } from "../../model/lists.js";
import type { TableBlock } from "../blocks.js";
import { amountDecimals, formatCell } from "../format.js";
import { layerName } from "../../model/data/treaty.js";
import type { Source } from "../source.js";
import { rangesOf, sourceOf } from "./given.js";

export interface InputTable {
  title: string;
  /** Header first. */
  cells: Table;
  /** Its cells may be years, rates and amounts side by side, so none is rounded. */
  isAsGiven?: boolean;
  /** It is one value, which a reader gets as a line of the record. */
  isValue?: boolean;
}

/** What a terminal's line and a printed page both hold. */
const MOST_CHARACTERS = 98;

type Axes = Pick<ClaimTriangles, "origins" | "periods">;

export const slotTitle = (slot: string): string =>
  SLOT_TITLES[slot as Slot] ??
  slot.replace(/[A-Z]/, (c) => ` ${c.toLowerCase()}`).replace(/^./, (c) => c.toUpperCase());

function triangle(title: string, { origins, periods }: Axes, rows: readonly (readonly number[])[]): InputTable {
  const body = rows.map((row, i) => [origins[i], ...periods.map((_, j) => row[j] ?? "")]);
  return { title, cells: [["Origin", ...periods], ...body] };
}

function splitTriangles(
  data: Axes & Pick<ClaimTriangles, "newClaims" | "decrease">,
  suffix: string = "",
): InputTable[] {
  return [
    triangle(SLOT_TITLES.new + suffix, data, data.newClaims),
    triangle(SLOT_TITLES.decrease + suffix, data, data.decrease),
  ];
}

function claimTriangles({ input: { book, tower }, options }: Source): InputTable[] {
  if (book.kind === "single") return [triangle(SLOT_TITLES.incurred, book, book.incurred)];
  if (!tower) return splitTriangles(book, book.kind === "listing" ? " in the layer" : "");
  return tower.layers.flatMap((layer) => {
    try {
      const claims = layerTriangles(tower.histories, layer, options, tower.index);
      const money = claims.asIf === undefined ? "" : `, as if ${claims.asIf}`;
      return splitTriangles(claims, ` in ${layerName(layer)}${money}`);
    } catch (error) {
      // The price says why this layer has none.
      asInputError(error);
      return [];
    }
  });
}

const plain = (cell: InputCell | undefined): Cell =>
  typeof cell === "number" ? cell : String((typeof cell === "object" ? cell?.error : cell) ?? "");

const isValue = ({ cells }: InputRange): boolean => cells.length === 1 && cells[0].length === 1;

const VALUE_TITLES: Record<string, string> = { discount: "Discount rate", priorOptions: "Last year's judgement" };

/** The inputs that are one value, such as a discount rate. */
export function inputValues({ input }: Source): { slot: string; title: string; text: string; isTyped: boolean }[] {
  return rangesOf(input)
    .filter(([, range]) => isValue(range))
    .map(([slot, range]) => {
      const [[value]] = range.cells;
      const isRate = slot === "discount" && typeof value === "number";
      const text = isRate ? `${Number((100 * value).toPrecision(14))}%` : String(plain(value)) || "none";
      return { slot, title: VALUE_TITLES[slot] ?? slotTitle(slot), text, isTyped: sourceOf(range) === undefined };
    });
}

function asGiven(slot: string, range: InputRange): InputTable {
  const { cells } = range;
  const columns = indices(
    0,
    cells.reduce((most, { length }) => Math.max(most, length), 0),
  );
  const rows = cells.map((row) => columns.map((k) => plain(row[k])));
  const hasHeader = rows.length > 1 && typeof rows[0][0] === "string";
  const numbered = [["Row", ...columns.map((k) => k + 1)], ...rows.map((row, i) => [i + 1, ...row])];
  return {
    title: `${slotTitle(slot)}, as given`,
    cells: hasHeader ? rows : numbered,
    isAsGiven: true,
    isValue: isValue(range),
  };
}

/** The triangles and the exposure as they were read, and any other range as it was given. */
export function inputTables(source: Source): InputTable[] {
  const { book, portfolio } = source.input;
  const ranges = rangesOf(source.input);
  if (portfolio) {
    const matrix = ranges.filter(([slot]) => slot === "correlation").map((each) => asGiven(...each));
    return [asGiven("segments", ranges.find(([slot]) => slot === "new" || slot === "incurred")![1]), ...matrix];
  }
  const exposure = [["Origin", "Exposure"], ...book.origins.map((origin, i) => [origin, book.exposure[i]])];
  return [
    ...claimTriangles(source),
    ...(ranges.some(([slot]) => slot === "exposure") ? [{ title: SLOT_TITLES.exposure, cells: exposure }] : []),
    ...ranges.flatMap(([slot, range]) => (slotsFor(book.kind).includes(slot as Slot) ? [] : asGiven(slot, range))),
  ];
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
