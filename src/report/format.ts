import type { Cell, Unit } from "../formulas/table.js";
import { levelText } from "../model/findings/findings.js";

/** The decimals that give five digits to an amount of this size: 283.94, 2,031,554, 0.00028394. */
export function amountDecimals(magnitude: number): number {
  return magnitude === 0 ? 2 : Math.max(0, 4 - Math.floor(Math.log10(Math.abs(magnitude))));
}

/** Past this many, zeros after the point are too many to count. */
const MOST_DECIMALS = 10;

/** A cell for reading, with amounts to `decimals`. It is the same in every locale, as a signed report should be. */
export function formatCell(cell: Cell, unit: Unit, decimals: number): string {
  if (typeof cell === "string" || unit === "text") return String(cell);
  switch (unit) {
    case "amount":
      return decimals > MOST_DECIMALS ? general(cell) : fixed(cell, decimals);
    case "level":
      return levelText(cell);
    case "share":
      return percent(cell);
    case "points":
      return `${fixed(cell, 1)}%`;
    case "count":
      return fixed(cell, 0);
    case "number":
      return general(cell);
  }
}

/** The nearest of Excel's number formats to `formatCell`. */
export function excelFormat(unit: Unit, decimals: number): string {
  if (unit === "amount")
    return decimals > MOST_DECIMALS ? "0.0000E+00" : `#,##0${decimals ? "." : ""}${"0".repeat(decimals)}`;
  if (unit === "number" || unit === "text") return "General";
  return { level: "0.0#%", share: "0.0%", points: '0.0"%"', count: "#,##0" }[unit];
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
