import type { RunContext, RunSettings } from "../../analysis/distribution/simulator.js";
import { cellsOf } from "../../formulas/table.js";
import { INPUTS } from "../../input/inputs.js";
import type { InputRange } from "../../input/range.js";
import { type BySlot, entriesOf, PARTS } from "../../input/slots.js";
import { readReport } from "../../jobs/jobs.js";
import { SUMMARY } from "../../jobs/reserve/by-origin.js";
import { QUANTILES } from "../../jobs/reserve/distribution.js";
import { GROUND_UP } from "../../model/data/claims.js";
import { InputError } from "../../model/findings/findings.js";
import { ReportContext } from "../../report/context.js";
import { examplePaid, MADE_UP } from "../../report/examples/paid.js";
import { exampleSlots } from "../../report/examples/paper.js";
import { formulaFor } from "../../report/formula-use.js";
import { absoluteAddress, type Area, fitsSheet, MOST_CELLS } from "./area.js";
import { callText } from "./formula-text.js";
import { SheetPlan } from "./plan.js";
import { areaOf, dressTable } from "./tables.js";

const CREDIT = "Motor liability excess of loss, from R. Schnieper, ASTIN Bulletin 21(1), 1991.";

/** A sheet that holds data, and where each range lies on it. */
export interface DataSheet {
  plan: SheetPlan;
  areas: BySlot<Area>;
}

/**
 * The paper's data, beside formulas that take E[Z], M and the seed from the pane.
 *
 * @param live If false, the figures under these settings are written in place of the formulas.
 */
export async function exampleSheet(settings: RunSettings, run: RunContext, live: boolean = true): Promise<DataSheet> {
  const data = { kind: "split", ranges: exampleSlots(), layer: GROUND_UP, options: {} } as const;
  const context = new ReportContext(readReport({ ...settings, ...data, job: "reserve" }), run);
  const plan = new SheetPlan("Schnieper example");
  plan.widths = [54, 62];
  plan.text(0, 0, "Schnieper's example", "title");
  plan.text(1, 0, CREDIT, "remark");
  const areas: BySlot<Area> = {};
  let row = 3;
  for (const [slot, { cells }] of entriesOf({ ...exampleSlots(), paid: examplePaid() })) {
    if (slot === "paid") plan.text(row++, 0, MADE_UP, "remark");
    plan.text(row, 0, INPUTS[slot].label, "heading");
    const area = (areas[slot] = plan.put(row + 1, 0, cells));
    plan.style({ ...area, rows: 1 }, "header");
    plan.style({ ...area, columns: 1 }, "left");
    const formats = cells.slice(1).map((line) => line.slice(1).map(() => (slot === "exposure" ? "#,##0" : "0.0")));
    plan.format(area.row + 1, 1, formats);
    row += area.rows + 2;
  }

  const book = PARTS.map((part) => absoluteAddress(areas[part]!));
  const column = areas.new!.columns + 1;
  const { replicates, seed } = context.settings;
  if (!live) plan.text(1, column, `Values only, with M = ${replicates} and seed ${seed}.`, "remark");
  // Each formula's header shares a row with a range's.
  for (const [k, exhibit] of [QUANTILES, SUMMARY].entries()) {
    const { row } = areas[PARTS[k]]!;
    const table = await context.view(exhibit).table();
    plan.text(row - 1, column, exhibit.title, "heading");
    if (live) plan.formula(row, column, `=${callText(formulaFor(exhibit, "split")!.name, book)}`);
    else plan.put(row, column, cellsOf(table));
    dressTable(plan, areaOf(table, row, column), table, context.decimals());
  }
  return { plan, areas };
}

function rectangular({ cells }: InputRange): InputRange["cells"] {
  const length = cells.reduce((most, row) => Math.max(most, row.length), 1);
  return cells.map((row) => (row.length === length ? row : Array.from({ length }, (_, k) => row[k] ?? null)));
}

/** The example of a claim listing or of a single triangle, with a line that says where its figures come from. */
export function exampleDataSheet(ranges: BySlot<InputRange>): DataSheet {
  const { plan, areas } = importedSheet(ranges, ranges.listing ? "Schnieper listing" : "Schnieper triangle");
  if (ranges.listing)
    plan.text(1, 0, "Made-up claims, drawn from the model in the manual's page on pricing.", "remark");
  else plan.text(areas.paid!.rows + 3, 0, `${CREDIT} ${MADE_UP}`, "remark");
  return { plan, areas };
}

/** Ranges from files, side by side. @throws InputError if the pane could not read them back from a sheet. */
export function importedSheet(ranges: BySlot<InputRange>, name: string = "Schnieper data"): DataSheet {
  const plan = new SheetPlan(name);
  const areas: BySlot<Area> = {};
  let column = 0;
  // One long table may serve several slots.
  for (const range of new Set(Object.values(ranges))) {
    const slots = entriesOf(ranges).flatMap(([slot, each]) => (each === range ? [slot] : []));
    plan.text(0, column, slots.map((slot) => INPUTS[slot].label).join(", "), "heading");
    const area = plan.put(2, column, rectangular(range));
    for (const slot of slots) areas[slot] = area;
    column += area.columns + 1;
  }
  if (Object.values(areas).some((area) => !fitsSheet(area) || area.rows * area.columns > MOST_CELLS)) {
    const fix = "Open it on the command line, or in this page in a plain browser.";
    throw new InputError(`The data are too large to copy to a sheet. ${fix}`);
  }
  return { plan, areas };
}
