import type { RangeSource } from "./range.js";

/** 0 is A, 26 is AA. */
export function columnLetters(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnLetters(Math.floor(column / 26) - 1) + letter;
}

/** A sheet's name as a formula writes it. A name that could pass for a cell needs quotes too. */
export function quoteSheet(sheet: string): string {
  const plain = /^[a-z_]\w*$/i.test(sheet) && !/^([a-z]{1,3}\d+|(r\d*)?(c\d*)?|true|false)$/i.test(sheet);
  return plain ? sheet : `'${sheet.replaceAll("'", "''")}'`;
}

export function unquoteSheet(sheet: string): string {
  return /^'.+'$/s.test(sheet) ? sheet.slice(1, -1).replaceAll("''", "'") : sheet;
}

/** The row and column, from 0, of a cell such as `$C$4`. */
export function parseCell(text: string): { row: number; column: number } | undefined {
  const match = /^\$?([a-z]{1,3})\$?([1-9]\d{0,6})$/i.exec(text);
  if (!match) return undefined;
  let column = 0;
  for (const letter of match[1].toUpperCase()) column = column * 26 + letter.charCodeAt(0) - 64;
  return { row: Number(match[2]) - 1, column: column - 1 };
}

/** The first cell of an address such as `'O''Brien Q4'!$B$2:$H$8`. Excel does not always quote the sheet. */
export function parseAddress(address: string): RangeSource | undefined {
  const split = address.lastIndexOf("!");
  const cell = parseCell(address.slice(split + 1).split(/[:#]/)[0]);
  if (split < 1 || !cell) return undefined;
  const sheet = unquoteSheet(address.slice(0, split));
  return { kind: "sheet", sheet: sheet.replace(/^\[[^\]]*\]/, ""), ...cell };
}

type Position = readonly [row: number, column: number];

/** A cell of a range, or with `last` a block of cells, as its user would look for it. */
export function nameCells(source: RangeSource | undefined, first: Position, last: Position = first): string {
  const [top, bottom] = [first, last].map(([row]) => row + (source?.row ?? 0) + 1);
  const [left, right] = [first, last].map(([, column]) => column + (source?.column ?? 0));
  const file = source?.kind === "file" ? `${source.file} ` : "";
  if (source?.sheet === undefined) {
    const span = (noun: string, from: number, to: number): string =>
      from === to ? `${noun} ${from}` : `${noun}s ${from} to ${to}`;
    return `${file}${span("row", top, bottom)}, ${span("column", left + 1, right + 1)}`;
  }
  const start = `${quoteSheet(source.sheet)}!${columnLetters(left)}${top}`;
  return top === bottom && left === right
    ? `${file}cell ${start}`
    : `${file}cells ${start}:${columnLetters(right)}${bottom}`;
}
