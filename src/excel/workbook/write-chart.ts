import type { ChartPlan } from "../sheets/plan.js";
import { rangeAt } from "./batch.js";

const CHART_TYPES = { scatter: "XYScatterLinesNoMarkers", columns: "ColumnStacked" } as const;

/** A chart that fails half way is removed, since it may show the wrong series. */
export async function addChart(context: Excel.RequestContext, sheet: Excel.Worksheet, plan: ChartPlan): Promise<void> {
  const chart = sheet.charts.add(CHART_TYPES[plan.type], rangeAt(sheet, plan.series[0].values), "Columns");
  // Excel guesses series from the cells, which may still be calculating. Ours replace whatever it guessed.
  const guessed = chart.series.load("count");
  await context.sync();
  try {
    draw(sheet, chart, plan, guessed.count);
    await context.sync();
  } catch (error) {
    chart.delete();
    await context.sync().catch(() => undefined);
    throw error;
  }
}

function draw(sheet: Excel.Worksheet, chart: Excel.Chart, plan: ChartPlan, guesses: number): void {
  for (const { name, values, colour, dashed } of plan.series) {
    const series = chart.series.add(name);
    series.setValues(rangeAt(sheet, values));
    series.setXAxisValues(rangeAt(sheet, plan.x));
    if (!colour) series.format.fill.clear();
    else if (plan.type === "columns") series.format.fill.setSolidColor(colour);
    else series.format.line.set({ color: colour, weight: 2, lineStyle: dashed ? "Dash" : "Continuous" });
  }
  for (let k = guesses - 1; k >= 0; k--) chart.series.getItemAt(k).delete();

  chart.name = plan.title;
  chart.title.text = plan.title;
  chart.legend.set({ visible: plan.series.every(({ colour }) => colour), position: "Bottom" });
  const { categoryAxis, valueAxis } = chart.axes;
  categoryAxis.title.text = plan.xTitle;
  categoryAxis.tickLabelPosition = "Low";
  valueAxis.title.text = plan.yTitle;
  valueAxis.tickLabelPosition = "Low";
  if (plan.yFormat) valueAxis.numberFormat = plan.yFormat;
  if (plan.yMinimum) valueAxis.minimum = plan.yMinimum;
  const corners = rangeAt(sheet, plan.position);
  chart.setPosition(corners.getCell(0, 0), corners.getLastCell());
}
