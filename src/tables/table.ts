/** A finite number or text; "" stands for nothing. */
export type Cell = number | string;

/** Rectangular rows, the first of which is the header. */
export type Table = Cell[][];

/** The header of a quantile's column: "99.5%" for 0.995. */
export function levelHeader(level: number): string {
  return `${Number((100 * level).toPrecision(12))}%`;
}

export const TOTAL = "Total";

/** A triangle with its labels, and "" beyond the end of each row. */
export function triangleTable(
  { origins, periods }: { origins: readonly Cell[]; periods: readonly Cell[] },
  rows: readonly (readonly Cell[])[],
): Table {
  return [["Origin", ...periods], ...rows.map((row, i) => [origins[i], ...periods.map((_, j) => row[j] ?? "")])];
}

export function itemsTable(items: [item: string, value: Cell | undefined][]): Table {
  return [["Item", "Value"], ...items.map(([item, value]) => [item, value ?? ""])];
}
