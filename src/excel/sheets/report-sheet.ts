// Lays out a report's exhibits on a sheet.
import { cellsOf, type ResultTable, unitAt } from "../../formulas/table.js";
import { warningsTable } from "../../formulas/tables/reserve.js";
import { INPUTS } from "../../input/inputs.js";
import { entriesOf } from "../../input/slots.js";
import { asInputError, InputError } from "../../model/findings/findings.js";
import { aboutLine, aboutOf } from "../../report/about.js";
import { leftOutNotes } from "../../report/applied-options.js";
import type { Exhibit, SheetLayout } from "../../report/exhibit.js";
import { excelFormat, formatCell } from "../../report/format.js";
import { exhibitsOf, type JobContext, type Report, reportTitle, sectionsIn } from "../../report/job.js";
import { provenanceOf, recordItems } from "../../report/record/record.js";
import type { PaneReport, SheetDraft } from "../pane-report.js";
import { absoluteAddress, areaAt, readable } from "./area.js";
import { derivedArguments, formulaText } from "./exhibit-formula.js";
import { layInputs } from "./input-cells.js";
import { SheetPlan } from "./plan.js";
import { CHART_ROWS, type Placed, planCharts } from "./report-charts.js";
import { furtherLines, layWarnings } from "./report-warnings.js";
import { areaOf, dressTable } from "./tables.js";
import { layWaterfall } from "./waterfall.js";

export interface ReportChoice {
  /** The check boxes that the user has changed, by their labels. */
  extras: Readonly<Record<string, boolean>>;
  /** Formulas and input cells, or else values. */
  live: boolean;
}

/** Under the three lines of the head, and the worst warning. */
const TOP = 4;
/** Lines that stay within the printed columns. */
const REMARK_LINE = /\S.{0,139}(?= |$)/g;
const RECORD_LINE = /\S.{0,119}(?= |$)|\S{1,120}/g;
/** Room under a spilled table for more origins, or for more notes. */
const SPARE_ROWS = { table: 2, notes: 8 };

/** The Insert tab's check boxes. */
export function extrasOf(report: Report): NonNullable<SheetLayout["extra"]>[] {
  const extras = exhibitsOf(sectionsIn(report, "sheet")).flatMap(({ sheet }) => sheet?.extra ?? []);
  return [...new Map(extras.map((extra) => [extra.label, extra])).values()];
}

function contents(report: Report, { extras }: ReportChoice): { shown: Exhibit[]; workings: Exhibit[] } {
  const chosen = exhibitsOf(sectionsIn(report, "sheet")).filter(
    ({ sheet: { extra } = {} }) => !extra || (extras[extra.label] ?? extra.isTicked),
  );
  const sourcesOf = (exhibit: Exhibit): Exhibit[] =>
    derivedArguments(exhibit, report).flatMap(([, each]) => [...sourcesOf(each), each]);
  const shown = chosen.filter(({ sheet, warnings }) => !sheet?.isWorking && !warnings);
  const workings = new Set([...chosen.flatMap(sourcesOf), ...chosen.filter((each) => !shown.includes(each))]);
  return { shown, workings: [...workings] };
}

/** Every table is computed first, since its size decides where the next one goes. */
export async function reportSheet(pane: PaneReport, context: JobContext, choice: ReportChoice): Promise<SheetPlan> {
  const [{ report }, { live }] = [pane, choice];
  const { shown, workings } = contents(report, choice);
  // The warnings first: their run also draws the total with model error, which a table then needs.
  const ofWarnings = exhibitsOf(sectionsIn(report, "page")).find(({ warnings }) => warnings)!;
  const warnings = warningsTable(
    await ofWarnings.warnings!(context.view(ofWarnings)).catch((error) => asInputError(error).findings),
  );
  const results = new Map<Exhibit, ResultTable | InputError>();
  for (const each of [...shown, ...workings])
    results.set(each, each.warnings ? warnings : await context.view(each).table().catch(asInputError));
  const decimals = context.decimals();

  const plan = new SheetPlan(report.job.choice.sheetName);
  const width = columnWidth([...results.values()], decimals);
  plan.widths = [132, Math.max(width, 102), width];
  const sheet = { ...pane, plan, context, live };
  layHead(sheet);
  const cells = layInputs(sheet, TOP, [...results.keys()]);
  const warningRow = Math.max(cells.end, TOP + 1 + keyCellsOf(report, results).length) + 1;
  let row = warningRow + furtherLines(warnings, live);
  for (const remark of [...(report.job.sheetRemarks?.(context) ?? []), ...leftOutNotes(report)])
    for (const line of remark.match(REMARK_LINE)!) plan.text(row++, 0, line, "remark");
  const chartRow = ++row;
  if ([...results].some(([{ sheet }, result]) => sheet?.chart && !(result instanceof InputError))) row += CHART_ROWS;

  const placed = new Map<Exhibit, Placed>();
  const lay = async (exhibit: Exhibit): Promise<void> => {
    const [table, view] = [results.get(exhibit)!, context.view(exhibit)];
    plan.text(row++, 0, view.titled(exhibit.title), "heading");
    if (table instanceof InputError) {
      plan.text(row, 0, `Not available: ${table.message}`, "remark");
      row += 2;
      return;
    }
    if (exhibit.sheet?.remark) plan.text(row++, 0, exhibit.sheet.remark, "remark");
    const area = areaOf(table, row, 0);
    const room =
      exhibit.sheet?.spareRows ?? SPARE_ROWS[exhibit.sheet?.hasNotes || exhibit.warnings ? "notes" : "table"];
    const spare = live && table.shape !== "figure" ? room : 0;
    dressTable(plan, area, table, decimals, spare);
    placed.set(exhibit, { table, area });
    row += area.rows + spare + 1;
    if (exhibit.waterfall) row = layWaterfall(sheet, row, await exhibit.waterfall(view), area);
  };
  for (const exhibit of shown) await lay(exhibit);
  row = layRecord(sheet, row, [...results.keys()]);
  const widest = Math.max(10, ...[...placed.values()].map(({ area }) => area.columns));
  const printed = row - 1;
  if (workings.length > 0) plan.text(row++, 0, "Workings", "title");
  for (const exhibit of workings) await lay(exhibit);
  plan.charts.push(...planCharts(placed, chartRow, context));
  const chartColumns = plan.charts.map(({ position }) => position.column + position.columns);
  plan.printArea = areaAt(0, 0, printed, Math.max(widest, ...chartColumns));

  const spill = (exhibit: Exhibit): string =>
    `${absoluteAddress({ ...placed.get(exhibit)!.area, rows: 1, columns: 1 })}#`;
  for (const [exhibit, { table, area }] of placed) {
    if (live) plan.formula(area.row, area.column, `=${formulaText(exhibit, pane, { ...cells, table: spill })}`);
    else plan.put(area.row, area.column, cellsOf(table));
  }
  // No formula gives the warnings of all of a portfolio's segments, so those are values on a live sheet too.
  layWarnings(plan, warnings, TOP - 1, warningRow, live && placed.has(ofWarnings) ? spill(ofWarnings) : undefined);
  keyCellsOf(report, results).forEach(({ label, exhibit, row, column, value, isText }, k) => {
    if (k === 0) plan.text(TOP, 0, "Result", "heading");
    const at = TOP + 1 + k;
    plan.put(at, 0, [[label]]);
    const cell = `INDEX(${spill(exhibit)},${isText ? row + 1 : `ROWS(${spill(exhibit)})`},${column + 1})`;
    // A fitted law has no standard error, and the user may type one as the method.
    const isOptional = placed.get(exhibit)!.table.columns[column].header === "Standard error";
    if (live) plan.formula(at, 1, isOptional ? `=IFERROR(${cell},"")` : `=${cell}`);
    else plan.put(at, 1, [[value]]);
    plan.style(areaAt(at, 1), isText ? "left" : "figure");
    if (!isText) plan.format(at, 1, [[excelFormat("amount", decimals)]]);
  });
  if (!live) layData(sheet, row);
  return plan;
}

/** In points. Excel shows #### for a figure that does not fit. */
function columnWidth(results: (ResultTable | InputError)[], decimals: number): number {
  const amounts = results.flatMap((table) =>
    table instanceof InputError
      ? []
      : table.rows.flatMap((row, i) => row.filter((_, k) => unitAt(table, i, k) === "amount")),
  );
  const largest = amounts.reduce((most: number, cell) => Math.max(most, Math.abs(+cell) || 0), 0);
  return Math.max(78, 7.5 * formatCell(-largest, "amount", decimals).length);
}

function layHead({ plan, links, report, settings, live }: SheetDraft): void {
  const [about, subject] = [aboutOf(settings), reportTitle(report)];
  const ranges = [...new Set(Object.values(links).map(({ target }) => readable(target!.reference)))];
  const day = new Date().toLocaleDateString("en-GB", { dateStyle: "long" });
  const kind = live ? "Its formulas follow those ranges and the input cells." : "It holds values only.";
  // On a live sheet, the input cells may change the layers.
  const { layerNames, description } = report.data;
  const inLayers = `A claim listing, in the layer${layerNames.length > 1 ? "s" : ""} below`;
  const data = live && layerNames.length > 0 ? inLayers : description;
  plan.text(0, 0, about.title ?? subject, "title");
  plan.text(1, 0, `Made on ${day} from ${ranges.join(", ")}. ${data}. ${kind}`, "remark");
  plan.text(2, 0, `${about.title ? `${subject} · ` : ""}${aboutLine(about)}`, "remark");
}

interface KeyCell {
  label: string;
  exhibit: Exhibit;
  /** In the exhibit's table, from 0. */
  row: number;
  column: number;
  value: string | number;
  isText: boolean;
}

/** Those of the job's key cells that the tables have. */
function keyCellsOf({ job }: Report, results: ReadonlyMap<Exhibit, ResultTable | InputError>): KeyCell[] {
  return (job.keyCells ?? []).flatMap(([label, exhibit, header, item]) => {
    const table = results.get(exhibit);
    if (!table || table instanceof InputError) return [];
    const cells = cellsOf(table);
    const row = item ? cells.findIndex(([name]) => name === item) : cells.length - 1;
    const column = cells[0].indexOf(header);
    return row < 0 || column < 0 ? [] : { label, exhibit, row, column, value: cells[row][column], isText: !!item };
  });
}

/** Writes the record from row `top` on, and returns the first row below it. */
function layRecord(sheet: SheetDraft, top: number, exhibits: Exhibit[]): number {
  const { plan, report, links, settings, context, live } = sheet;
  const provenance = provenanceOf(report, aboutOf(settings), "on this sheet");
  for (const [slot, { target }] of entriesOf(links)) provenance.sources[slot] = readable(target!.reference);
  let row = top;
  plan.text(row++, 0, "Record", "heading");
  if (live) plan.text(row++, 0, "As when the sheet was made. It does not follow the input cells.", "remark");
  for (const [item, value] of recordItems(context, provenance, exhibits)) {
    plan.put(row, 0, [[item]]);
    for (const line of value.match(RECORD_LINE) ?? [""]) plan.put(row++, 1, [[line]]);
  }
  return row + 1;
}

/** A sheet of values carries its input. A listing is left out: its triangles are among the workings. */
function layData({ plan, links }: SheetDraft, top: number): void {
  let row = top;
  for (const [slot, { range }] of entriesOf(links)) {
    if (slot === "listing") continue;
    plan.text(row, 0, `${INPUTS[slot].label}, as given`, "heading");
    row += plan.put(row + 1, 0, range!.cells).rows + 2;
  }
}
