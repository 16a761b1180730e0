import { readAxis } from "../../model/labels/axis.js";
import { dateReadings } from "../../model/labels/date-text.js";
import type { InputCell } from "../range.js";
import { namesCount, type Role } from "./names.js";

/** A column of a listing that is headed by a valuation or a period, as "2021", "Dev 3" or "Paid 31/12/2021" are. */
export interface ValuationColumn {
  column: number;
  holds: "incurred" | "paid" | "outstanding";
  /** The heading without the name of the amount. */
  time: string | number;
}

const FILLER = /(^|[\s_])(as at|as of|at|au|per|zum|al)(?!\p{L})/giu;
const TIME_WORD = /^(|dev\w*|lag|age|period|year|y|m|mths?|months?|val\w*|cy|fy|ye|dy)$/i;

export function valuationColumns(
  cells: readonly InputCell[],
  roleOf: (name: string) => Role | undefined,
): ValuationColumn[] {
  return cells.flatMap((cell, column): ValuationColumn[] => {
    // A blank may arrive as 0, so 0 heads a column only before a 1.
    if (typeof cell === "number")
      return cell !== 0 || cells[column + 1] === 1 ? [{ column, holds: "incurred", time: cell }] : [];
    if (typeof cell !== "string" || cell.length > 100 || !/\d/.test(cell) || /%(?!\))/.test(cell) || namesCount(cell))
      return [];
    const words = cell
      .replace(/\(\D*(000s?|100%)?\)/g, " ")
      .replace(FILLER, " ")
      .replace(/([a-z]{4})(\d)/gi, "$1 $2")
      .split(/[\s_@:]+/)
      .filter(Boolean);
    // The name of the amount stands before the time or after it.
    for (let cut = 0; cut < words.length; cut++) {
      const parts = [
        [words.slice(0, cut), words.slice(cut)],
        [words.slice(words.length - cut), words.slice(0, words.length - cut)],
      ];
      for (const [name, time] of parts.map((pair) => pair.map((part) => part.join(" ")))) {
        const role = cut === 0 ? "amount" : roleOf(name);
        const holds = role === "amount" ? "incurred" : role;
        if (isTime(time) && (holds === "incurred" || holds === "paid" || holds === "outstanding"))
          return [{ column, holds, time }];
      }
    }
    return [];
  });
}

function isTime(text: string): boolean {
  if (dateReadings(text)) return true;
  const { order, length = 12 } = readAxis([text]);
  const letters = text.replace(/\P{L}/gu, "");
  // The axis passes over words beside a year or a quarter, but here they say what the column holds.
  return order !== undefined && (TIME_WORD.test(letters) || length === 1 || (length < 12 && letters.length === 1));
}
