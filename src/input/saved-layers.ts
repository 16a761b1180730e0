// A tower's layers as they are saved and written into cells.
import type { TreatyLayer } from "../model/data/treaty.js";
import { type Term, TERMS } from "./read-layers.js";

/** An absent term takes its default. JSON cannot hold the default Infinity. */
export type SavedLayer = Partial<Record<Term, number>>;

export const TERM_NAMES = Object.keys(TERMS) as Term[];

/** What an empty term means. It is spelt out in cells, since Excel may pass a blank as 0, which is no reinstatement. */
export const EMPTY_TERMS: Record<Term, 0 | "unlimited"> = {
  priority: 0,
  limit: "unlimited",
  aggregateDeductible: 0,
  aggregateLimit: "unlimited",
  reinstatements: "unlimited",
  reinstatementRate: 0,
};

export const TERM_TITLES = TERM_NAMES.map((term) => TERMS[term][0].replace(/^./, (letter) => letter.toUpperCase()));

export function savedLayer(layer: TreatyLayer): SavedLayer {
  return Object.fromEntries(TERM_NAMES.flatMap((term) => (Number.isFinite(layer[term]) ? [[term, layer[term]]] : [])));
}

/** The argument `layers`, with its header row. */
export function layerCells(layers: readonly SavedLayer[]): (string | number)[][] {
  return [TERM_TITLES, ...layers.map((layer) => TERM_NAMES.map((term) => layer[term] ?? EMPTY_TERMS[term]))];
}
