import type { Chart } from "../charts/chart.js";
import type { ResultTable, Table } from "../formulas/table.js";
import { type Finding, InputError } from "../model/findings/findings.js";

/** A key figure, formatted. */
export interface Figure {
  label: string;
  value: string;
  detail?: string;
}

export interface FiguresBlock {
  kind: "figures";
  figures: Figure[];
}

export interface TableBlock {
  kind: "table";
  title: string;
  /** Unrounded, header first: for CSV and JSON. */
  cells: Table;
  /** The same cells, formatted for reading. The first column heads the rows. */
  text: string[][];
  /** Which columns hold figures, and so align to the right. */
  numeric: boolean[];
  shape: ResultTable["shape"];
  /** One for each body row, whose last cell is its message. The pane words that cell from the finding. */
  findings?: Finding[];
}

export interface ChartBlock {
  kind: "chart";
  chart: Chart;
}

/** A remark on the figures, or the reason why some are missing. */
export interface TextBlock {
  kind: "note" | "problem";
  text: string;
  /** If the text is a finding's message. The pane words it from the finding. */
  finding?: Finding;
}

/** What might make the figures wrong, worst first. With none, it is the all-clear. */
export interface WarningsBlock {
  kind: "warnings";
  warnings: Finding[];
}

export type Block = WarningsBlock | FiguresBlock | TableBlock | ChartBlock | TextBlock;

export const figuresBlock = (figures: Figure[]): Block => ({ kind: "figures", figures });

export function noteBlocks(notes: readonly (string | Finding)[]): Block[] {
  return notes.map((note) =>
    typeof note === "string" ? { kind: "note", text: note } : { kind: "note", text: note.message, finding: note },
  );
}

export function problemBlock(error: Error): Block {
  return { kind: "problem", text: error.message, finding: error instanceof InputError ? error.findings[0] : undefined };
}

/** Why some figures are missing. */
export function problemsOf(blocks: readonly Block[]): string[] {
  return blocks.flatMap((block) => (block.kind === "problem" ? block.text : []));
}
