import type { ResultTable } from "../../formulas/table.js";
import type { Exhibit } from "../../report/exhibit.js";
import { exhibitsOf, type JobContext } from "../../report/job.js";
import { type Area, areaAt } from "./area.js";
import type { ChartPlan } from "./plan.js";

/** A table, and where it stands on the sheet. */
export interface Placed {
  table: ResultTable;
  area: Area;
}

export const CHART_ROWS = 19;
const CHART_COLUMNS = 5;

const LOOKS: Record<string, { colour: string; dashed?: boolean }> = {
  Reserve: { colour: "#107C41" },
  "True IBNR": { colour: "#107C41" },
  IBNER: { colour: "#D2691E" },
  "Log-normal": { colour: "#858585", dashed: true },
  Gamma: { colour: "#A36FD6", dashed: true },
  "Residual bootstrap": { colour: "#2E9960" },
  "Time-series bootstrap": { colour: "#D2691E" },
  "Continuous time": { colour: "#0F548C" },
  Deviation: { colour: "#107C41" },
  "99.5%": { colour: "#0F548C" },
};

/** Native charts of those tables that are on the sheet, in a row that starts at `top`. */
export function planCharts(placed: ReadonlyMap<Exhibit, Placed>, top: number, context: JobContext): ChartPlan[] {
  const charts: ChartPlan[] = [];
  for (const exhibit of exhibitsOf(context.input.job.sections)) {
    if (!exhibit.sheet?.chart || !placed.has(exhibit)) continue;
    const { table, area } = placed.get(exhibit)!;
    const { columns: wanted, ...axes } = exhibit.sheet.chart;
    const names = wanted?.(context.input.request.kind);
    const rows = table.rows.length - (table.shape === "with total" ? 1 : 0);
    const column = (k: number): Area => areaAt(area.row + 1, area.column + k, rows, 1);
    const series = table.columns.flatMap(({ header }, k) => {
      const name = String(header);
      return k > 0 && (names?.includes(name) ?? true) && table.rows[0][k] !== ""
        ? [{ name, values: column(k), ...LOOKS[name] }]
        : [];
    });
    const position = areaAt(top, charts.length * CHART_COLUMNS, CHART_ROWS - 1, CHART_COLUMNS);
    // Columns show reserves, which model error does not change.
    const title = axes.type === "columns" ? axes.title : context.view(exhibit).titled(axes.title);
    if (series.length > 0) charts.push({ type: "scatter", ...axes, title, x: column(0), series, position });
  }
  return charts;
}
