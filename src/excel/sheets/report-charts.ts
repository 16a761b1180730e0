import type { ResultTable } from "../../formulas/table.js";
import type { Source } from "../../report/source.js";
import { type Area, areaAt } from "./area.js";
import type { ChartPlan } from "./plan.js";
import type { Recipe } from "./recipe.js";
import { RECIPES } from "./recipes.js";

/** A table, and where it stands on the sheet. */
export interface Placed {
  table: ResultTable;
  area: Area;
}

export const CHART_ROWS = 19;
const CHART_COLUMNS = 5;

const LOOKS: Record<string, { colour: string; dashed?: boolean }> = {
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

type Axes = Pick<ChartPlan, "type" | "title" | "xTitle" | "yTitle" | "yFormat"> & { looks?: typeof LOOKS };

const BY_ORIGIN: Axes = { type: "columns", title: "Reserve by origin", xTitle: "Origin", yTitle: "Reserve" };

/** Each plots the columns that have a look against the table's first. */
const CHARTS = new Map<Recipe, Axes>([
  [RECIPES.summary, BY_ORIGIN],
  [RECIPES.singleSummary, { ...BY_ORIGIN, looks: { Reserve: { colour: "#107C41" } } }],
  [
    RECIPES.density,
    {
      type: "scatter",
      title: "Density of the total reserve",
      xTitle: "Total reserve",
      yTitle: "Density",
      yFormat: ";;;",
    },
  ],
  [RECIPES.sensitivity, { type: "scatter", title: "Sensitivity to E[Z]", xTitle: "E[Z]", yTitle: "Total reserve" }],
]);

export const hasChart = (recipe: Recipe): boolean => CHARTS.has(recipe);

/** Native charts of those tables that are on the sheet, in a row that starts at `top`. */
export function planCharts(placed: ReadonlyMap<Recipe, Placed>, top: number, source: Source): ChartPlan[] {
  const charts: ChartPlan[] = [];
  for (const [recipe, { looks = LOOKS, ...axes }] of CHARTS) {
    if (!placed.has(recipe)) continue;
    const { table, area } = placed.get(recipe)!;
    const rows = table.rows.length - (table.shape === "with total" ? 1 : 0);
    const column = (k: number): Area => areaAt(area.row + 1, area.column + k, rows, 1);
    const series = table.columns.flatMap(({ header: name }, k) =>
      name in looks && table.rows[0][k] !== "" ? [{ name: String(name), values: column(k), ...looks[name] }] : [],
    );
    const position = areaAt(top, charts.length * CHART_COLUMNS, CHART_ROWS - 1, CHART_COLUMNS);
    // Model error leaves the reserves that the columns show.
    const title = axes.type === "columns" ? axes.title : source.titled(axes.title);
    if (series.length > 0) charts.push({ ...axes, title, x: column(0), series, position });
  }
  return charts;
}
