// The reserves of the usual methods, and the curve behind a fitted tail.
import { tailCurve } from "../../analysis/fitting/fitting.js";
import { summarise } from "../../analysis/reserve/reserve.js";
import type { ResultTable } from "../../formulas/table.js";
import type { View } from "../../report/context.js";
import { type Exhibit, NOT_IN_TERMINAL, type Section, ticked } from "../../report/exhibit.js";
import type { OneBook } from "../shared/book.js";
import { byKind, CLOSED_FORM } from "../shared/runs.js";
import { NO_JUDGEMENT } from "../shared/triangles.js";
import { SUMMARY } from "./by-origin.js";

/** The formula's table by origin, with Schnieper's reserve in a last column where the book has one. */
async function besideSchnieper(view: View<OneBook>): Promise<ResultTable> {
  const table = await view.table();
  if (view.kind === "single") return table;
  const { origins, total } = await view.of(SUMMARY).analyse(summarise, { lastVariance: "zero" });
  const rows = [...origins, total].map(({ reserve }, i) => [...table.rows[i], reserve]);
  return { ...table, columns: [...table.columns, { header: "Schnieper", unit: "amount" }], rows };
}

const OF_BENCHMARKS =
  "Reserves from the incurred triangle, with the exclusions and the tail. Bornhuetter–Ferguson needs a prior rate.";

const BENCHMARKS: Exhibit<OneBook> = {
  title: "Benchmarks",
  formula: "SCHNIEPER.BENCHMARKS",
  arguments: ({ book, exposure }) => ({ book: { ...book, exposure: exposure! } }),
  when: ({ data }, medium) => !!data.exposure && (medium !== "terminal" || !!data.priorRate),
  caption: "Reserve by method",
  table: besideSchnieper,
  json: "benchmarks",
  sheet: { extra: ticked("Benchmarks"), remark: OF_BENCHMARKS },
};

const TAIL: Exhibit<OneBook> = {
  title: "Fitted factors",
  formula: byKind(["SCHNIEPER.PARAMETERS", "tail"], ["SCHNIEPER.CHAINLADDER", "tail"]),
  fixed: CLOSED_FORM,
  when: ({ options }) => options.tail === "fit",
  charts: async (view, { tailChart }) => [tailChart(await view.analyse(tailCurve))],
  caption: "Fitted factors",
  json: "tail",
  sheet: { extra: ticked("The fitted tail") },
};

const { excludeRises: _, ...JUDGEMENT_BUT_RISES } = NO_JUDGEMENT;

const CHAIN_LADDER: Exhibit<OneBook> = {
  title: "Chain ladder",
  formula: byKind("SCHNIEPER.CHAINLADDER"),
  fixed: { ...JUDGEMENT_BUT_RISES, order: undefined, horizon: undefined },
  only: NOT_IN_TERMINAL,
  table: besideSchnieper,
  sheet: { extra: ticked("Chain ladder"), remark: "On the incurred triangle, without exposure or judgement." },
};

export const OTHER_METHOD_SECTIONS: Section<OneBook>[] = [
  { id: "benchmarks", title: "Benchmarks", explanation: OF_BENCHMARKS, exhibits: [BENCHMARKS] },
  {
    id: "tail",
    title: "The fitted tail",
    explanation: "A line through log(f − 1), over the factors above 1. The tail is the product of the next hundred.",
    exhibits: [TAIL],
  },
  {
    id: "chainLadder",
    title: "The chain ladder beside it",
    explanation:
      "The chain ladder on the incurred triangle, without exposure or judgement, with Mack's error and the " +
      "Merz–Wüthrich one-year error. Schnieper's reserve is in the last column.",
    exhibits: [CHAIN_LADDER],
  },
];
