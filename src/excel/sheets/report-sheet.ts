import { asInputError, InputError } from "../../model/findings/findings.js";
import { aboutLine, aboutOf } from "../../report/about.js";
import { describeInput } from "../../report/data.js";
import { excelFormat, formatCell } from "../../report/format.js";
import { reportTitle } from "../../report/jobs.js";
import { jobOf } from "../../report/sections.js";
import { yearEndNotes } from "../../report/sections/year-end.js";
import { bothTotals, KEY_LABELS, trackRecord } from "../../report/model-error.js";
import type { Options } from "../../options/options.js";
import type { Source } from "../../report/source.js";
import { warningsOf } from "../../report/warnings.js";
import { cellsOf, type ResultTable, unitAt } from "../../formulas/table.js";
import { warningsTable } from "../../formulas/tables/reserve.js";
import { entriesOf, SLOT_TITLES } from "../../input/slots.js";
import type { Inputs } from "../inputs.js";
import { absoluteAddress, areaAt, readable } from "./area.js";
import { formulaOf, isOffered, tableOf, titleOf } from "./calls.js";
import { SheetPlan } from "./plan.js";
import { type ExtraName, EXTRAS } from "./extras.js";
import type { Recipe } from "./recipe.js";
import { RECIPES } from "./recipes.js";
import { CHART_ROWS, hasChart, type Placed, planCharts } from "./report-charts.js";
import { layInputs } from "./report-inputs.js";
import { layRecord } from "./report-record.js";
import { furtherLines, layWarnings, warningsRecipe } from "./report-warnings.js";
import { areaOf, dressTable } from "./tables.js";
import { layWaterfall } from "./waterfall.js";

export interface ReportChoice {
  extras: readonly ExtraName[];
  /** Formulas and input cells, or else values. */
  live: boolean;
}

/** Under the three lines of the head, and the worst warning. */
const TOP = 4;
/** A line of a remark that stays within the printed columns. */
const REMARK_LINE = /\S.{0,139}(?= |$)/g;
/** Room under a spilled table for more origins or, in a list, for more notes. */
const SPARE_ROWS = { table: 2, list: 8 };

// Of each of these lists, a report has the recipe that is offered for its kind of data.
const SUMMARY = [RECIPES.summary, RECIPES.singleSummary];
const QUANTILES = [RECIPES.quantiles, RECIPES.singleQuantiles];
const SIMULATED = [RECIPES.simulated, RECIPES.singleSimulated];
const KEY_QUANTILE = [RECIPES.keyQuantile, RECIPES.singleKeyQuantile];
const PLAIN_QUANTILE = [RECIPES.plainKeyQuantile, RECIPES.singlePlainKeyQuantile];
const MODEL_QUANTILE = [RECIPES.modelKeyQuantile, RECIPES.singleModelKeyQuantile];
const ERROR_SOURCES = [RECIPES.errorSources, RECIPES.singleErrorSources];
const FACTS = [RECIPES.facts, RECIPES.singleFacts];

/** Each is a cell of a table's last row or, with an item, of that item's row. One whose column is absent is left out. */
const KEY_FIGURES: { label: string; recipes: Recipe[]; column: string; item?: string }[] = [
  { label: "Reserve", recipes: SUMMARY, column: "Reserve" },
  { label: "True IBNR", recipes: [RECIPES.summary], column: "True IBNR" },
  { label: "IBNER", recipes: [RECIPES.summary], column: "IBNER" },
  { label: "Mack error", recipes: [RECIPES.singleSummary], column: "Mack error" },
  { label: "One-year error", recipes: [RECIPES.singleSummary], column: "One-year error" },
  { label: "Method", recipes: FACTS, column: "Value", item: "Method" },
  { label: "Outcome", recipes: FACTS, column: "Value", item: "Outcome" },
  { label: "Interval", recipes: FACTS, column: "Value", item: "Interval" },
  { label: "Mean", recipes: SIMULATED, column: "Mean" },
  { label: "Deviation", recipes: SIMULATED, column: "Deviation" },
  { label: KEY_LABELS.plain, recipes: PLAIN_QUANTILE, column: "Quantile" },
  { label: "Its Monte Carlo error", recipes: PLAIN_QUANTILE, column: "Standard error" },
  { label: KEY_LABELS.withModelError, recipes: MODEL_QUANTILE, column: "Quantile" },
  { label: "Its Monte Carlo error", recipes: MODEL_QUANTILE, column: "Standard error" },
  { label: KEY_LABELS.studentised, recipes: KEY_QUANTILE, column: "Quantile" },
  { label: "Its Monte Carlo error", recipes: KEY_QUANTILE, column: "Standard error" },
];

/** Lays out the report. Every table is computed first, since its size decides where the next one goes. */
export async function reportSheet(inputs: Inputs, source: Source, { extras, live }: ReportChoice): Promise<SheetPlan> {
  const job = jobOf(inputs.settings);
  const { shown, workings } = contents(inputs, source, extras, live);
  const warningsFormula = warningsRecipe(source, job);
  // No formula gives the warnings of all segments, so a portfolio has them as they are now.
  const { portfolio } = inputs.report;
  if (!portfolio) workings.push(warningsFormula);
  // One run then serves both key quantiles. Their tables say why, if it fails.
  if (job === "reserve") await bothTotals(source).catch(asInputError);
  const results = new Map<Recipe, ResultTable | InputError>();
  for (const recipe of [...shown, ...workings]) results.set(recipe, await tableOf(recipe, source).catch(asInputError));
  const decimals = source.decimals;

  const plan = new SheetPlan(job === "reserve" ? "Schnieper report" : `Schnieper ${job}`);
  const width = columnWidth([...results.values()], decimals);
  plan.widths = [132, Math.max(width, 102), width];
  const [about, subject] = [aboutOf(inputs.settings), reportTitle(source.book.kind, job)];
  plan.text(0, 0, about.title ?? subject, "title");
  plan.text(1, 0, provenance(inputs, live), "remark");
  plan.text(2, 0, `${about.title ? `${subject} · ` : ""}${aboutLine(about)}`, "remark");
  const cells = layInputs(plan, TOP, inputs, source, live);
  const keyFigures = KEY_FIGURES.filter(({ recipes }) => recipes.some((recipe) => results.has(recipe)));
  const found = results.get(warningsFormula) ?? (await warningsOf(source, job).then(warningsTable, asInputError));
  const warnings = found instanceof InputError ? warningsTable(found.findings) : found;
  results.set(warningsFormula, warnings);
  const warningRow = Math.max(cells.end, TOP + 1 + keyFigures.length) + 1;
  const remarkRow = warningRow + furtherLines(warnings, live);
  const remarks: string[] = job === "reserve" ? trackRecord(source).match(REMARK_LINE)! : [];
  if (inputs.report.yearEnd) remarks.push(...yearEndNotes(source));
  if (job === "reserve" && source.hasModelError) remarks.unshift("The mean and the deviation are with model error.");
  remarks.forEach((line, k) => plan.text(remarkRow + k, 0, line, "remark"));
  const chartRow = remarkRow + remarks.length + 1;
  const charted = [...results].some(([recipe, result]) => hasChart(recipe) && !(result instanceof InputError));
  let row = chartRow + (charted ? CHART_ROWS : 0);

  const placed = new Map<Recipe, Placed>();
  const lay = (recipe: Recipe): void => {
    const table = results.get(recipe)!;
    plan.text(row++, 0, titleOf(recipe, source), "heading");
    if (table instanceof InputError) {
      plan.text(row, 0, `Not available: ${table.message}`, "remark");
      row += 2;
      return;
    }
    if (recipe.remark) plan.text(row++, 0, recipe.remark, "remark");
    const area = areaOf(table, row, 0);
    const mayGrow = [...FACTS, RECIPES.nextOriginFacts, RECIPES.provision, ...EXTRAS.checks.recipes].includes(recipe)
      ? "list"
      : "table";
    const spare = live && table.shape !== "figure" ? SPARE_ROWS[mayGrow] : 0;
    dressTable(plan, area, table, decimals, spare);
    placed.set(recipe, { table, area });
    row += area.rows + spare + 1;
    if (recipe === RECIPES.rollForward) row = layWaterfall(plan, row, { table, area }, decimals, live);
  };
  shown.forEach(lay);
  row = layRecord(plan, row, inputs, source, live);
  const widest = Math.max(10, ...[...placed.values()].map(({ area }) => area.columns));
  const printed = row - 1;
  if (workings.length > 0) plan.text(row++, 0, "Workings", "title");
  workings.forEach(lay);
  plan.charts.push(...planCharts(placed, chartRow, source));
  const chartColumns = plan.charts.map(({ position }) => position.column + position.columns);
  plan.printArea = areaAt(0, 0, printed, Math.max(widest, ...chartColumns));

  const spill = (recipe: Recipe): string => `${absoluteAddress({ ...placed.get(recipe)!.area, rows: 1, columns: 1 })}#`;
  for (const [recipe, { table, area }] of placed) {
    const spelling = {
      args: cells.args,
      options: (added: Options): string => cells.options(recipe, added),
      withRule: cells.withRule,
      result: spill,
    };
    if (live) plan.formula(area.row, area.column, `=${formulaOf(recipe, inputs, source, spelling)}`);
    else plan.put(area.row, area.column, cellsOf(table));
  }
  layWarnings(plan, warnings, TOP - 1, warningRow, live && !portfolio ? spill(warningsFormula) : undefined);
  layKeyFigures(plan, placed, decimals, live ? spill : undefined);
  if (!live) layData(plan, row, inputs);
  return plan;
}

function contents(
  inputs: Inputs,
  source: Source,
  extras: readonly ExtraName[],
  live: boolean,
): { shown: Recipe[]; workings: Recipe[] } {
  const chosen = (Object.keys(EXTRAS) as ExtraName[]).filter((name) => extras.includes(name));
  const besidePlain = chosen.includes("studentised") ? EXTRAS.studentised.recipes : [];
  const others = chosen.flatMap((name) => (name === "studentised" ? [] : EXTRAS[name].recipes));
  // With model error set, the summary splits the error already.
  const sources = source.hasModelError ? [] : ERROR_SOURCES;
  // Any other job has all of its own recipes.
  const own = Object.values(RECIPES).filter(({ job }) => job !== "reserve" && job !== "diagnostics");
  const shown = [...own, ...SUMMARY, ...QUANTILES, ...besidePlain, ...SIMULATED, ...sources, ...others, ...FACTS];
  const workings = [
    ...PLAIN_QUANTILE,
    ...MODEL_QUANTILE,
    ...(source.options.interval === "studentised" ? KEY_QUANTILE : []),
    RECIPES.listedNew,
    RECIPES.listedDecrease,
    RECIPES.listedPaid,
    ...(live && (extras.includes("chainLadder") || extras.includes("benchmarks")) ? [RECIPES.incurred] : []),
    ...(extras.includes("methods") ? [RECIPES.density] : []),
  ];
  const offered = (recipe: Recipe): boolean => isOffered(recipe, inputs.settings, inputs.report);
  return { shown: shown.filter(offered), workings: workings.filter(offered) };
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

function provenance({ links, report }: Inputs, live: boolean): string {
  const { book, tower } = report;
  const ranges = Object.values(links).map(({ target }) => readable(target!.reference));
  const day = new Date().toLocaleDateString("en-GB", { dateStyle: "long" });
  const kind = live ? "Its formulas follow those ranges and the input cells." : "It holds values only.";
  // On a live sheet, the input cells may change the layer.
  const data =
    live && book.kind === "listing"
      ? `A claim listing, in the ${tower ? "layers" : "layer"} below`
      : describeInput(report);
  return `Made on ${day} from ${ranges.join(", ")}. ${data}. ${kind}`;
}

function layKeyFigures(
  plan: SheetPlan,
  placed: ReadonlyMap<Recipe, Placed>,
  decimals: number,
  spill?: (recipe: Recipe) => string,
): void {
  let row = TOP;
  for (const { label, recipes, column, item } of KEY_FIGURES) {
    const recipe = recipes.find((each) => placed.has(each));
    if (!recipe) continue;
    const table = cellsOf(placed.get(recipe)!.table);
    const [i, k] = [item ? table.findIndex(([name]) => name === item) : table.length - 1, table[0].indexOf(column)];
    if (i < 0 || k < 0) continue;
    if (row === TOP) plan.text(TOP, 0, "Result", "heading");
    plan.put(++row, 0, [[label]]);
    if (spill) plan.formula(row, 1, `=INDEX(${spill(recipe)},${item ? i + 1 : `ROWS(${spill(recipe)})`},${k + 1})`);
    else plan.put(row, 1, [[table[i][k]]]);
    plan.style(areaAt(row, 1), item ? "left" : "figure");
    if (!item) plan.format(row, 1, [[excelFormat("amount", decimals)]]);
  }
}

/** A record of values carries its input. A listing is left out: its triangles are among the workings. */
function layData(plan: SheetPlan, top: number, { links }: Inputs): void {
  let row = top;
  for (const [slot, { range }] of entriesOf(links)) {
    if (slot === "listing") continue;
    plan.text(row, 0, `${SLOT_TITLES[slot]}, as given`, "heading");
    row += plan.put(row + 1, 0, range!.cells).rows + 2;
  }
}
