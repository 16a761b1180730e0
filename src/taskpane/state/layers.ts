// The table of layers, as it is typed. In the draft it is one text, with tabs between cells and a line for each layer.
import { readLayers } from "../../input/read-layers.js";
import { type SavedLayer, savedLayer, TERM_NAMES, TERM_TITLES } from "../../input/saved-layers.js";
import { levelText } from "../../model/findings/findings.js";

/** An empty table still has one row to type in. */
export function typedLayers(text: string = ""): string[][] {
  return text.split("\n").map((line) => TERM_NAMES.map((_, k) => line.split("\t")[k] ?? ""));
}

export function layersText(rows: readonly (readonly string[])[]): string {
  return rows.map((row) => row.map((cell) => cell.replace(/[\t\n]/g, " ")).join("\t")).join("\n");
}

export function draftOfLayers(layers: readonly SavedLayer[] = []): string {
  const cell = (value: number | undefined, isRate: boolean): string =>
    value === undefined ? "" : isRate ? levelText(value) : String(value);
  return layersText(layers.map((layer) => TERM_NAMES.map((term) => cell(layer[term], term === "reinstatementRate"))));
}

/** @throws InputError whose place is the cell, under a header row. */
export function readTypedLayers(text: string): SavedLayer[] {
  return readLayers({ cells: [TERM_TITLES, ...typedLayers(text)] }).map(savedLayer);
}
