import type { InputCell, InputRange } from "../../input/range.js";
import { absoluteAddress, type Area, areaAt } from "../sheets/area.js";
import type { SheetPlan } from "../sheets/plan.js";
import { STYLES } from "../sheets/styles.js";
import { bands, inWorkbook, rangeAt, type SheetArea } from "./batch.js";
import { addChart } from "./write-chart.js";

/** Printing fits the width to one page, and shrinks no further unless the height needs more than this. */
const MOST_PAGES = 999;

export interface WrittenSheet {
  name: string;
  /** What Excel refused, each with its reason. The figures do not need these. */
  missing: string[];
  /** The cells of its formulas. */
  formulas: SheetArea[];
}

/** Adds a sheet and shows it. No other sheet is touched, and a failure to write its cells leaves nothing behind. */
export function writeSheet(plan: SheetPlan): Promise<WrittenSheet> {
  return inWorkbook(async (context) => {
    const name = await addSheet(context, plan.name);
    const sheet = context.workbook.worksheets.getItem(name);
    try {
      await fill(context, sheet, plan);
    } catch (error) {
      sheet.delete();
      await context.sync();
      throw error;
    }
    const missing = await finish(context, sheet, plan);
    sheet.activate();
    rangeAt(sheet, areaAt(0, 0)).select();
    await context.sync();
    return { name, missing, formulas: plan.formulas.map(({ area }) => ({ ...area, sheet: name })) };
  });
}

/** Returns the name of the new sheet, which gets a number if the workbook has such a sheet already. */
export async function addSheet(context: Excel.RequestContext, wanted: string): Promise<string> {
  const sheets = context.workbook.worksheets.load("items/name");
  await context.sync();
  const taken = new Set(sheets.items.map((sheet) => sheet.name.toLowerCase()));
  let name = wanted;
  for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${wanted} ${copy}`;
  sheets.add(name);
  await context.sync();
  return name;
}

export async function fill(context: Excel.RequestContext, sheet: Excel.Worksheet, plan: SheetPlan): Promise<void> {
  for (const { area, cells } of plan.values) await writeValues(context, sheet, area, cells);
  for (const { area, codes } of plan.numberFormats) rangeAt(sheet, area).numberFormat = codes;
  for (const { area, style } of plan.styles) STYLES[style](rangeAt(sheet, area).format);
  for (const area of plan.merged) rangeAt(sheet, area).merge();
  const columns = Math.max(1, ...plan.styles.map(({ area }) => area.column + area.columns));
  plan.widths.forEach((width, k) => (rangeAt(sheet, areaAt(0, k, 1, columns)).format.columnWidth = width));
  sheet.showGridlines = false;
  for (const { area, formula } of plan.formulas) rangeAt(sheet, area).formulas = [[formula]];
  await context.sync();
}

/** Adds the optional parts: bold totals, page layout and charts. Returns those that Excel refused. */
async function finish(context: Excel.RequestContext, sheet: Excel.Worksheet, plan: SheetPlan): Promise<string[]> {
  const missing: string[] = [];
  const attempt = (part: string, added: Promise<void>): Promise<unknown> =>
    added.catch((error: Error) => missing.push(`${part} (${error.message})`));
  await attempt("the bold type of totals", markTotals(context, sheet, plan.movingTotals));
  await attempt("the page layout", layOutPage(context, sheet, plan.printArea));
  for (const chart of plan.charts) await attempt(`the chart “${chart.title}”`, addChart(context, sheet, chart));
  return missing;
}

export async function markTotals(context: Excel.RequestContext, sheet: Excel.Worksheet, areas: Area[]): Promise<void> {
  for (const area of areas) {
    const { rule, format } = rangeAt(sheet, area).conditionalFormats.add("Custom").custom;
    rule.formula = `=${absoluteAddress({ ...area, rows: 1, columns: 1 }).replace(/\$(?=\d)/, "")}="Total"`;
    format.font.bold = true;
    format.borders.getItem("EdgeTop").style = "Continuous";
  }
  await context.sync();
}

export async function layOutPage(context: Excel.RequestContext, sheet: Excel.Worksheet, printed?: Area): Promise<void> {
  sheet.pageLayout.orientation = "Landscape";
  sheet.pageLayout.zoom = { horizontalFitToPages: 1, verticalFitToPages: MOST_PAGES };
  if (printed) sheet.pageLayout.setPrintArea(rangeAt(sheet, printed));
  await context.sync();
}

/** The last band is left for the caller's next sync. */
export async function writeValues(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  area: Area,
  cells: InputRange["cells"],
): Promise<void> {
  for (const band of bands(area)) {
    const first = band.row - area.row;
    if (first > 0) await context.sync();
    const rows = cells.slice(first, first + band.rows);
    rangeAt(sheet, band).values = rows.map((line) => line.map(asEntered));
  }
}

/** Excel reads text as if it were typed. An apostrophe keeps `=1+1`, `2019-01` and `99.5%` as they are. */
function asEntered(cell: InputCell): string | number | boolean {
  if (cell === null || cell === "") return "";
  if (typeof cell === "object") return /^#[A-Z0-9/_]+[!?]?$/.test(cell.error) ? cell.error : "#VALUE!";
  return typeof cell === "string" ? `'${cell}` : cell;
}
