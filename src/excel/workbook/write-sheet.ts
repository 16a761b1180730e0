import type { InputCell } from "../../input/range.js";
import { absoluteAddress, type Area, areaAt } from "../sheets/area.js";
import type { SheetPlan, Style } from "../sheets/plan.js";
import { bands, inWorkbook, rangeAt, type SheetArea } from "./batch.js";
import { addChart } from "./write-chart.js";

const GREEN = "#107C41";
/** Printing fits the width to one page, and shrinks no further unless the height needs more than this. */
const MOST_PAGES = 999;

const STYLES: Record<Style, (format: Excel.RangeFormat) => void> = {
  title: ({ font }) => font.set({ size: 18, bold: true, color: GREEN }),
  heading: ({ font }) => font.set({ size: 13, bold: true, color: GREEN }),
  remark: ({ font }) => font.set({ color: "#616161" }),
  header: (format) => {
    // A row does not grow by itself for a header that spills into it later.
    format.set({ horizontalAlignment: "Right", verticalAlignment: "Bottom", wrapText: true, rowHeight: 30 });
    format.font.set({ bold: true, color: "#FFFFFF" });
    format.fill.color = GREEN;
  },
  strong: ({ font }) => font.set({ bold: true }),
  warning: (format) => format.set({ wrapText: true, verticalAlignment: "Top", rowHeight: 32 }),
  "long warning": (format) => format.set({ wrapText: true, verticalAlignment: "Top", rowHeight: 48 }),
  left: (format) => format.set({ horizontalAlignment: "Left" }),
  right: (format) => format.set({ horizontalAlignment: "Right" }),
  total: (format) => {
    format.font.bold = true;
    format.borders.getItem("EdgeTop").style = "Continuous";
  },
  input: (format) => {
    format.horizontalAlignment = "Left";
    format.font.color = "#0000FF";
    format.fill.color = "#FFF9E5";
  },
  figure: (format) => {
    format.horizontalAlignment = "Right";
    format.font.set({ size: 12, bold: true });
  },
};

export interface WrittenSheet {
  name: string;
  /** What Excel refused, each with its reason. The figures stand without these. */
  missing: string[];
  /** The cells of its formulas. */
  formulas: SheetArea[];
}

/** Adds a sheet and shows it. No other sheet is touched, and a failure to write its cells leaves nothing behind. */
export function writeSheet(plan: SheetPlan): Promise<WrittenSheet> {
  return inWorkbook(async (context) => {
    const { sheet, name } = await addSheet(context, plan.name);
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
    return {
      name,
      missing,
      formulas: plan.formulas.map(({ row, column }) => ({ ...areaAt(row, column), sheet: name })),
    };
  });
}

/** The name gets a number if the workbook has such a sheet already. */
export async function addSheet(
  context: Excel.RequestContext,
  wanted: string,
): Promise<{ sheet: Excel.Worksheet; name: string }> {
  const sheets = context.workbook.worksheets.load("items/name");
  await context.sync();
  const taken = new Set(sheets.items.map((sheet) => sheet.name.toLowerCase()));
  let name = wanted;
  for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${wanted} ${copy}`;
  const sheet = sheets.add(name);
  await context.sync();
  return { sheet, name };
}

export async function fill(context: Excel.RequestContext, sheet: Excel.Worksheet, plan: SheetPlan): Promise<void> {
  for (const { row, column, cells } of plan.values) await writeValues(context, sheet, row, column, cells);
  for (const { row, column, codes } of plan.numberFormats) {
    rangeAt(sheet, areaAt(row, column, codes.length, codes[0].length)).numberFormat = codes;
  }
  for (const { area, style } of plan.styles) STYLES[style](rangeAt(sheet, area).format);
  for (const area of plan.merged) rangeAt(sheet, area).merge();
  const columns = Math.max(1, ...plan.styles.map(({ area }) => area.column + area.columns));
  plan.widths.forEach((width, k) => (rangeAt(sheet, areaAt(0, k, 1, columns)).format.columnWidth = width));
  sheet.showGridlines = false;
  for (const { row, column, formula } of plan.formulas) rangeAt(sheet, areaAt(row, column)).formulas = [[formula]];
  await context.sync();
}

/** Adds what the figures can do without, and returns what Excel refused. */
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
  row: number,
  column: number,
  cells: readonly (readonly InputCell[])[],
): Promise<void> {
  for (const band of bands(areaAt(row, column, cells.length, cells[0].length))) {
    if (band.row > row) await context.sync();
    const rows = cells.slice(band.row - row, band.row - row + band.rows);
    rangeAt(sheet, band).values = rows.map((line) => line.map(asEntered));
  }
}

/** Excel reads text as if it were typed. An apostrophe keeps `=1+1`, `2019-01` and `99.5%` as they are. */
function asEntered(cell: InputCell): string | number | boolean {
  if (cell === null || cell === "") return "";
  if (typeof cell === "object") return /^#[A-Z0-9/_]+[!?]?$/.test(cell.error) ? cell.error : "#VALUE!";
  return typeof cell === "string" ? `'${cell}` : cell;
}
