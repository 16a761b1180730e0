import type { InputCell } from "../../input/range.js";
import type { Area } from "./area.js";

export type Style =
  | "title"
  | "heading"
  | "remark"
  | "header"
  | "total"
  | "input"
  | "figure"
  | "left"
  | "right"
  | "strong"
  | "warning"
  | "long warning";

export interface ChartPlan {
  type: "scatter" | "columns";
  title: string;
  xTitle: string;
  yTitle: string;
  yFormat?: string;
  yMinimum?: number;
  x: Area;
  /** Columns without a colour are unseen, and only lift the others. */
  series: { name: string; values: Area; colour?: string; dashed?: boolean }[];
  position: Area;
}

/** A new sheet, as data: laying one out needs no Excel, and writing one needs no layout. */
export class SheetPlan {
  readonly values: { row: number; column: number; cells: readonly (readonly InputCell[])[] }[] = [];
  readonly formulas: { row: number; column: number; formula: string }[] = [];
  readonly styles: { area: Area; style: Style }[] = [];
  readonly numberFormats: { row: number; column: number; codes: string[][] }[] = [];
  /** Areas of spilled tables, whose total row moves when origins are added. */
  readonly movingTotals: Area[] = [];
  readonly merged: Area[] = [];
  readonly charts: ChartPlan[] = [];
  /** In points: those of the first columns. The last holds for all the rest. */
  widths: number[] = [72, 60];
  printArea?: Area;

  /** `name` gets a number if the workbook has such a sheet already. */
  constructor(readonly name: string) {}

  /** Text is written as text, whatever it looks like. */
  put(row: number, column: number, cells: readonly (readonly InputCell[])[]): Area {
    this.values.push({ row, column, cells });
    return { row, column, rows: cells.length, columns: cells[0].length };
  }

  text(row: number, column: number, text: string, style: Style): void {
    this.style(this.put(row, column, [[text]]), style);
  }

  formula(row: number, column: number, formula: string): void {
    this.formulas.push({ row, column, formula });
  }

  style(area: Area, style: Style): void {
    this.styles.push({ area, style });
  }

  format(row: number, column: number, codes: string[][]): void {
    this.numberFormats.push({ row, column, codes });
  }
}
