import type { InputCell } from "../../input/range.js";
import { type Area, areaAt } from "./area.js";
import type { Style } from "./styles.js";

export interface ChartPlan {
  type: "scatter" | "columns";
  title: string;
  xTitle: string;
  yTitle: string;
  yFormat?: string;
  yMinimum?: number;
  x: Area;
  /** Columns without a colour are invisible, and only raise the others. */
  series: { name: string; values: Area; colour?: string; dashed?: boolean }[];
  position: Area;
}

/** A new sheet, as data: laying one out needs no Excel, and writing one needs no layout. */
export class SheetPlan {
  readonly values: { area: Area; cells: readonly (readonly InputCell[])[] }[] = [];
  readonly formulas: { area: Area; formula: string }[] = [];
  readonly styles: { area: Area; style: Style }[] = [];
  readonly numberFormats: { area: Area; codes: string[][] }[] = [];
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
    const area = areaAt(row, column, cells.length, cells[0].length);
    this.values.push({ area, cells });
    return area;
  }

  text(row: number, column: number, text: string, style: Style): void {
    this.style(this.put(row, column, [[text]]), style);
  }

  formula(row: number, column: number, formula: string): void {
    this.formulas.push({ area: areaAt(row, column), formula });
  }

  style(area: Area, style: Style): void {
    this.styles.push({ area, style });
  }

  format(row: number, column: number, codes: string[][]): void {
    this.numberFormats.push({ area: areaAt(row, column, codes.length, codes[0].length), codes });
  }
}
