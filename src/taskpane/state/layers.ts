// The table of layers, as it is typed. In the draft it is one text, with tabs between cells and a line for each layer.
import { readLayers } from "../../input/read-layers.js";
import { asInputError, type Finding, InputError, levelText } from "../../model/findings/findings.js";
import { type SavedLayer, savedLayer, TERM_NAMES, TERM_TITLES } from "../../input/saved-layers.js";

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
  try {
    return readLayers({ cells: [TERM_TITLES, ...typedLayers(text)] }).map(savedLayer);
  } catch (error) {
    throw new InputError(asInputError(error).findings.map(namingLayer));
  }
}

/** The pane numbers its layers, where a formula's message counts the rows of a range. */
export function namingLayer(finding: Finding): Finding {
  if (finding.place?.argument !== "layers") return finding;
  return { ...finding, message: finding.message.replace(/^layers[^:]*/, `Layer ${finding.place.row}`) };
}
