/** A finite number or text; "" stands for nothing. */
export type Cell = number | string;

/** Rectangular rows, the first of which is the header. */
export type Table = Cell[][];

/** The header of a quantile's column: "99.5%" for 0.995. */
export function levelHeader(level: number): string {
  return `${Number((100 * level).toPrecision(12))}%`;
}
