import { type Cell, levelHeader, type Table } from "../tables/table.js";

/** "percent" is a fraction to be shown in per cent; "points" is in per cent already; "label" is shown as it is. */
export type CellKind = "amount" | "percent" | "level" | "points" | "count" | "general" | "label";

/** By a column's header, or by a row's item in a table of items and values. All the rest are amounts. */
const KINDS: [RegExp, CellKind][] = [
  [/^(Origin|Period|Calendar|Item|Method|Replicate|Path|Time|Seed|Engine|Kind|Subject|Message|Note)$/, "label"],
  [/^Last variance$/, "label"],
  [/^Level$/, "level"],
  [/^(CV|Share .*|Percentile.*)$/, "percent"],
  [/^(Deviation %|Excess .*)$/, "points"],
  [/^(M|Claims)$/, "count"],
  [/^([ΛΔλδAB]|[ΣTτR]²|Fitted Σ²|λ?E\[Z\]|X̂?|Var Z|p-value|Density|Gamma (shape|rate))$/u, "general"],
  [/ (residual|bound|count)$/, "general"],
];

/** What kind of figure stands in a cell of a formula's table. */
export function cellKind(table: Table, row: number, column: number): CellKind {
  if (row === 0) return "label";
  const headers = table[0];
  const name = String(headers[0] === "Item" && column > 0 ? table[row][0] : headers[column]);
  if (name === "Standard error" && headers.includes("Share beyond")) return "percent";
  return KINDS.find(([pattern]) => pattern.test(name))?.[1] ?? "amount";
}

/** The decimals that give five digits to an amount of this size: 283.94, 2,031,554, 0.00028394. */
export function amountDecimals(magnitude: number): number {
  return magnitude === 0 ? 2 : Math.max(0, 4 - Math.floor(Math.log10(Math.abs(magnitude))));
}

/** Past this many, zeros after the point are too many to count. */
const MOST_DECIMALS = 10;

/** A cell for reading, with amounts to `decimals`. It is the same in every locale, as a signed report should be. */
export function formatCell(cell: Cell, kind: CellKind, decimals: number): string {
  if (typeof cell === "string" || kind === "label") return String(cell);
  switch (kind) {
    case "amount":
      return decimals > MOST_DECIMALS ? general(cell) : fixed(cell, decimals);
    case "level":
      return levelHeader(cell);
    case "percent":
      return percent(cell);
    case "points":
      return `${fixed(cell, 1)}%`;
    case "count":
      return fixed(cell, 0);
    case "general":
      return general(cell);
  }
}

/** The nearest of Excel's number formats to `formatCell`. */
export function excelFormat(kind: CellKind, decimals: number): string {
  if (kind === "amount")
    return decimals > MOST_DECIMALS ? "0.0000E+00" : `#,##0${decimals ? "." : ""}${"0".repeat(decimals)}`;
  const formats = {
    level: "0.0#%",
    percent: "0.0%",
    points: '0.0"%"',
    count: "#,##0",
    general: "General",
    label: "General",
  };
  return formats[kind];
}

function fixed(value: number, decimals: number): string {
  const [whole, fraction] = Math.abs(value).toFixed(decimals).split(".");
  const text = whole.replace(/\B(?=(\d{3})+$)/g, ",") + (fraction ? `.${fraction}` : "");
  return value < 0 && /[1-9]/.test(text) ? `-${text}` : text;
}

/** A share near 0 or 1 must not be taken for never or always. */
function percent(share: number): string {
  const gap = Math.min(share, 1 - share);
  if (gap > 0 && gap < 0.00005) return share < 0.5 ? "<0.01%" : ">99.99%";
  return `${fixed(100 * share, gap > 0 && gap < (share < 0.5 ? 0.01 : 0.001) ? 2 : 1)}%`;
}

function general(value: number): string {
  const size = Math.abs(value);
  if (size === 0) return "0";
  return size < 1e-4 || size >= 1e12 ? value.toExponential(4).replace("e+", "e") : fixed(value, amountDecimals(size));
}
