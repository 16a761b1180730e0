import { cellsOf } from "../../formulas/table.js";
import type { InputRange } from "../../input/range.js";
import { DEFAULT_SEED } from "../../analysis/distribution/simulator.js";
import { exampleListing } from "../../report/example-listing.js";
import { examplePaid, examplePaidListing, MADE_UP } from "../../report/example-paid.js";
import { exampleSlots, exampleTriangle } from "../../report/example.js";
import type { Source } from "../../report/source.js";
import { type BySlot, entriesOf, PARTS, SLOT_TITLES } from "../../input/slots.js";
import { absoluteAddress, type Area } from "./area.js";
import { callText } from "./formula-text.js";
import { SheetPlan } from "./plan.js";
import { RECIPES } from "./recipes.js";
import { areaOf, dressTable } from "./tables.js";

const CREDIT = "Motor liability excess of loss, from R. Schnieper, ASTIN Bulletin 21(1), 1991.";

/** A sheet that holds data, and where each range lies on it. */
export interface DataSheet {
  plan: SheetPlan;
  areas: BySlot<Area>;
}

/**
 * The paper's data, beside formulas that take E[Z], M and the seed from the pane. `source` reads the same data.
 *
 * @param live if false, the source's figures stand in place of the formulas
 */
export async function exampleSheet(source: Source, live: boolean = true): Promise<DataSheet> {
  const plan = new SheetPlan("Schnieper example");
  plan.widths = [54, 62];
  plan.text(0, 0, "Schnieper's example", "title");
  plan.text(1, 0, CREDIT, "remark");
  const areas: BySlot<Area> = {};
  let row = 3;
  for (const [slot, { cells }] of entriesOf({ ...exampleSlots(), paid: examplePaid() })) {
    if (slot === "paid") plan.text(row++, 0, MADE_UP, "remark");
    plan.text(row, 0, SLOT_TITLES[slot], "heading");
    const area = (areas[slot] = plan.put(row + 1, 0, cells));
    plan.style({ ...area, rows: 1 }, "header");
    plan.style({ ...area, columns: 1 }, "left");
    const formats = cells.slice(1).map((line) => line.slice(1).map(() => (slot === "exposure" ? "#,##0" : "0.0")));
    plan.format(area.row + 1, 1, formats);
    row += area.rows + 2;
  }

  const book = PARTS.map((part) => absoluteAddress(areas[part]!));
  const column = areas.new!.columns + 1;
  const seed = source.input.seed ?? DEFAULT_SEED;
  if (!live) plan.text(1, column, `Values only, with M = ${source.replicates} and seed ${seed}.`, "remark");
  const decimals = source.decimals;
  // Each formula's header shares a row with a range's.
  for (const [k, { title, name }] of [RECIPES.quantiles, RECIPES.summary].entries()) {
    const { row } = areas[PARTS[k]]!;
    const table = await source.table(name);
    plan.text(row - 1, column, title, "heading");
    if (live) plan.formula(row, column, `=${callText(name, book)}`);
    else plan.put(row, column, cellsOf(table));
    dressTable(plan, areaOf(table, row, column), table, decimals);
  }
  return { plan, areas };
}

function rectangular({ cells }: InputRange): InputRange["cells"] {
  const length = cells.reduce((most, row) => Math.max(most, row.length), 1);
  return cells.map((row) => (row.length === length ? row : Array.from({ length }, (_, k) => row[k] ?? null)));
}

export function exampleListingSheet(withPaid: boolean = false): DataSheet {
  const sheet = importedSheet(withPaid ? examplePaidListing() : exampleListing(), "Schnieper listing");
  sheet.plan.text(1, 0, "Made-up claims, drawn from the model in the manual's page on pricing.", "remark");
  return sheet;
}

export function exampleTriangleSheet(): DataSheet {
  const sheet = importedSheet({ ...exampleTriangle(), paid: examplePaid() }, "Schnieper triangle");
  sheet.plan.text(sheet.areas.paid!.rows + 3, 0, `${CREDIT} ${MADE_UP}`, "remark");
  return sheet;
}

/** Ranges from files, side by side. */
export function importedSheet(ranges: BySlot<InputRange>, name: string = "Schnieper data"): DataSheet {
  const plan = new SheetPlan(name);
  const areas: BySlot<Area> = {};
  let column = 0;
  // One long table may serve several slots.
  for (const range of new Set(Object.values(ranges))) {
    const slots = entriesOf(ranges).flatMap(([slot, each]) => (each === range ? [slot] : []));
    plan.text(0, column, slots.map((slot) => SLOT_TITLES[slot]).join(", "), "heading");
    const area = plan.put(2, column, rectangular(range));
    for (const slot of slots) areas[slot] = area;
    column += area.columns + 1;
  }
  return { plan, areas };
}
