// An exhibit is a table, a chart or a group of figures. The pane, the page, the terminal, the sheet and the JSON render it.
import type { Chart } from "../charts/chart.js";
import type { WaterfallBar } from "../charts/year-end.js";
import type { ResultTable } from "../formulas/table.js";
import type { DataKind } from "../model/data/book.js";
import type { Finding } from "../model/findings/findings.js";
import type { Block, Figure } from "./blocks.js";
import type { View } from "./context.js";
import type { FormulaUse } from "./formula-use.js";
import type { JobData, ReportInput } from "./input.js";

/** The pane shows what the page does. "insert" is the Insert tab's list of single formulas. */
export type Medium = "page" | "terminal" | "sheet" | "insert";
export type Charts = typeof import("../charts/index.js");
type Later<Value> = Value | Promise<Value>;
type OfView<Data extends JobData, Result> = { bivariant(view: View<Data>): Result }["bivariant"];

export interface Exhibit<Data extends JobData = JobData> extends FormulaUse<Data> {
  title: string;
  /** By default, all. Only an exhibit with a formula is on a sheet, and only one with a `json` is in the JSON. */
  only?: readonly Medium[];
  /** What it needs of the input, besides a formula for its kind of data. */
  when?(input: ReportInput<Data>, medium: Medium | "json"): boolean;
  /** Drawn on the page alone, above the other parts. */
  charts?(view: View<Data>, charts: Charts): Promise<Chart[]>;
  figures?(view: View<Data>): Later<Figure[]>;
  /** The page's and the terminal's table has this title. An exhibit with no other part has its table under `title`. */
  caption?: string | OfView<Data, Later<string>>;
  /** In place of the formula's table, everywhere but on a sheet. */
  table?(view: View<Data>): Promise<ResultTable>;
  /** Any other content, after the table. */
  blocks?(view: View<Data>): Later<Block[]>;
  notes?(view: View<Data>): Later<(string | Finding)[]>;
  /** The steps of a waterfall, for the sheet to draw. */
  waterfall?(view: View<Data>): Promise<WaterfallBar[]>;
  /** Makes it the job's warnings, which every medium puts first. */
  warnings?(view: View<Data>): Promise<Finding[]>;
  /** The key of its table, or keys with their values. A table becomes its rows, and what the data do not allow is null. */
  json?: string | Record<string, OfView<Data, unknown>>;
  sheet?: SheetLayout;
}

export interface SheetLayout {
  /** Written under the title. */
  remark?: string;
  /** The Insert tab's check box that adds it to the sheet. Without one, it is always there. */
  extra?: { label: string; isTicked: boolean };
  /** It is below the printed area. */
  isWorking?: true;
  /** Its rows include notes, whose number changes with the data. */
  hasNotes?: true;
  /** Room under it, if an input cell can add many rows. */
  spareRows?: number;
  /** An argument that has another meaning in this formula, and so is left out. */
  omits?: "EZ" | "M";
  /** A native chart of these columns, or of all, against the table's first. */
  chart?: {
    /** By default, lines. */
    type?: "columns";
    title: string;
    xTitle: string;
    yTitle: string;
    yFormat?: string;
    columns?(kind: DataKind): string[];
  };
}

export interface Heading {
  /** Saved pages hold these ids, so never rename one. */
  id: string;
  title: string;
  explanation: string;
}

export interface Section<Data extends JobData = JobData> extends Heading {
  exhibits: readonly Exhibit<Data>[];
  /** In place of the explanation, for a single triangle. */
  ofChainLadder?: string;
  /** A check of the model. It follows the job's own sections, and the terminal leaves it out. */
  isDiagnostic?: true;
  /** The pane shows it open at first. */
  isOpen?: true;
  /** It takes many times as long as the main run, so it is computed only when asked for. */
  onRequest?: true;
}

export const NOT_IN_TERMINAL: readonly Medium[] = ["page", "sheet", "insert"];
export const IN_EXCEL: readonly Medium[] = ["sheet", "insert"];

export const ticked = (label: string): SheetLayout["extra"] => ({ label, isTicked: true });
export const unticked = (label: string): SheetLayout["extra"] => ({ label, isTicked: false });

export const tableOfExhibit = ({ table }: Exhibit, view: View): Promise<ResultTable> => table?.(view) ?? view.table();
