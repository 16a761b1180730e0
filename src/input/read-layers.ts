import type { TreatyLayer } from "../model/data/treaty.js";
import { brief, faultAt, refusal } from "../model/findings/findings.js";
import { quote } from "./cells/grid.js";
import type { InputRange } from "./range.js";
import { numberIn } from "./read-series.js";
import { isBlank, locationOf, textOf } from "./setting-cells.js";

export type Term = Exclude<keyof TreatyLayer, "at">;

/** Each term's header, which matches in any letter case and spacing, and its other names. */
export const TERMS: Record<Term, [header: string, ...others: string[]]> = {
  priority: ["priority", "retention", "attachment", "excess"],
  limit: ["limit", "cover"],
  aggregateDeductible: ["aggregate deductible", "aad"],
  aggregateLimit: ["aggregate limit", "aal"],
  reinstatements: ["reinstatements"],
  reinstatementRate: ["reinstatement rate"],
};
const TERM_NAMES = Object.keys(TERMS) as Term[];
const HEADERS = TERM_NAMES.map((term) => TERMS[term][0]).join(", ");

const MOST_LAYERS = 100;
/** No reinstatement costs five times the premium, so a higher rate was typed in per cent. */
const MOST_RATE = 5;

const plain = (text: string): string => text.toLowerCase().replace(/[^a-z]/g, "");

/** Reads a tower: a header row, and then a row for each layer. @throws InputError that names the cell. */
export function readLayers(range: InputRange): TreatyLayer[] {
  const { cells } = range;
  const top = Math.max(
    cells.findIndex((row) => !row.every(isBlank)),
    0,
  );
  const columns = readHeader(range, top);
  const rows = [...cells.keys()].filter((row) => row > top && !cells[row].every(isBlank));
  if (rows.length === 0)
    throw refusal("bad-terms", "layers: there is no row under the header. Give a priority and a limit.");
  if (rows.length > MOST_LAYERS)
    throw refusal("past-limit", `layers holds ${rows.length} layers. Give at most ${MOST_LAYERS}.`);
  const layers = rows.map((row) => readLayerRow(range, row, columns));
  refuseOverlaps(layers);
  return layers;
}

function readHeader(range: InputRange, row: number): Map<Term, number> {
  const columns = new Map<Term, number>();
  range.cells[row]?.forEach((cell, column) => {
    if (isBlank(cell) || /^(layer|name)$/.test(plain(textOf(cell)))) return;
    const term = TERM_NAMES.find((each) => TERMS[each].map(plain).includes(plain(textOf(cell))));
    // A misspelt term must not be dropped, or the price would be of another treaty.
    const problem = term ? "stands twice. Keep one" : `is no term of a layer. The header row names them: ${HEADERS}`;
    if (!term || columns.has(term))
      throw faultAt("bad-terms", locationOf("layers", range, row, column), `${quote(textOf(cell))} ${problem}.`);
    columns.set(term, column);
  });
  const missing = (["priority", "limit"] as const).find((term) => !columns.has(term));
  if (missing)
    throw faultAt("missing-column", locationOf("layers", range, row, 0), `there is no column "${missing}". Add it.`);
  return columns;
}

function readLayerRow(range: InputRange, row: number, columns: Map<Term, number>): TreatyLayer {
  const at = (term: Term): NonNullable<TreatyLayer["at"]> => locationOf("layers", range, row, columns.get(term)!);
  const read = (term: Term): number | undefined => {
    const cell = range.cells[row][columns.get(term) ?? -1];
    const mayBeEndless = term === "limit" || term === "aggregateLimit" || term === "reinstatements";
    if (mayBeEndless && (cell === Infinity || /^unlimited$/i.test(textOf(cell ?? null)))) return undefined;
    const value = numberIn(cell);
    const refuse = (problem: string): never => {
      throw faultAt("bad-terms", at(term), `${TERMS[term][0]} ${quote(textOf(cell))} ${problem}.`);
    };
    if (value === undefined) return undefined;
    if (!(Math.abs(value) <= 1e30))
      refuse(`is not a number. Give one, with a point and no commas${mayBeEndless ? ', or "unlimited"' : ""}`);
    if (value < 0) refuse("is negative. Give 0 or more");
    if (term === "reinstatements" && !Number.isInteger(value))
      refuse('is not a whole number. Give one, or "unlimited"');
    if (term === "reinstatementRate" && value > MOST_RATE)
      refuse(`is ${brief(100 * value)}% of the premium. For ${value}%, give ${value / 100}`);
    return value;
  };
  const layer = {
    priority: read("priority") ?? 0,
    limit: read("limit") || Infinity,
    aggregateDeductible: read("aggregateDeductible") || undefined,
    aggregateLimit: read("aggregateLimit") || undefined,
    reinstatements: read("reinstatements"),
    reinstatementRate: read("reinstatementRate"),
    at: at("priority"),
  };
  const needsLimit = (["reinstatements", "reinstatementRate"] as const).find((term) => layer[term]);
  if (layer.limit === Infinity && needsLimit) {
    const problem = "a layer with no limit has nothing to reinstate. Give its limit, or clear this cell.";
    throw faultAt("bad-terms", at(needsLimit), problem);
  }
  return layer;
}

function refuseOverlaps(layers: TreatyLayer[]): void {
  const rising = [...layers].sort((a, b) => a.priority - b.priority);
  rising.slice(1).forEach(({ priority, at }, k) => {
    const top = rising[k].priority + rising[k].limit;
    if (priority >= top * (1 - 1e-12)) return;
    const below = `the layer from ${brief(rising[k].priority)}${top < Infinity ? ` to ${brief(top)}` : " up"}`;
    const fix = top < Infinity ? `Raise this priority to ${brief(top)}` : "Give that layer a limit";
    throw faultAt("bad-terms", at!, `this layer overlaps ${below}. ${fix}, or price it as a tower of its own.`);
  });
}
