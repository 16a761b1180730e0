// What the usual methods make of the book, and the curve behind a fitted tail.
import { tailCurve } from "../../analysis/fitting/fitting.js";
import { summarise } from "../../analysis/reserve/reserve.js";
import type { ResultTable } from "../../formulas/table.js";
import { tailTable } from "../../formulas/tables/year-end.js";
import { DATA_KINDS } from "../../input/slots.js";
import type { Block } from "../blocks.js";
import type { Part, Section } from "../section.js";
import type { ReportInput, Source } from "../source.js";
import { tableBlock } from "../tabulate.js";
import { charts } from "./distribution.js";

/** A single triangle that was given none has 1 for each origin. */
export const hasExposure = ({ book }: ReportInput): boolean =>
  book.kind !== "single" || book.exposure.some((amount) => amount !== 1);

export const hasFittedTail = ({ options }: ReportInput): boolean => options.tail === "fit";

export const OF_BENCHMARKS =
  "Reserves from the incurred triangle, with the exclusions and the tail. Bornhuetter–Ferguson needs a prior rate.";

/** SCHNIEPER.BENCHMARKS, with Schnieper's reserve beside it where the book has one. */
export async function benchmarksOf(source: Source): Promise<ResultTable> {
  const table = await source.table("SCHNIEPER.BENCHMARKS");
  if (source.book.kind === "single") return table;
  const { origins, total } = await source.analyse(summarise, { lastVariance: "zero" });
  const rows = [...origins, total].map(({ reserve }, i) => [...table.rows[i], reserve]);
  return { ...table, columns: [...table.columns, { header: "Schnieper", unit: "amount" }], rows };
}

export const benchmarks: Section = {
  id: "benchmarks",
  kinds: DATA_KINDS,
  job: "reserve",
  when: hasExposure,
  title: "Benchmarks",
  explanation: OF_BENCHMARKS,
  parts: [
    async (source): Promise<Block[]> => [tableBlock("Reserve by method", await benchmarksOf(source), source.decimals)],
  ],
};

const curve: Part = async (source) => [tableBlock("Fitted factors", tailTable(await source.analyse(tailCurve)), 0)];

export const fittedTail: Section = {
  id: "tail",
  kinds: DATA_KINDS,
  job: "reserve",
  when: hasFittedTail,
  title: "The fitted tail",
  explanation: "A line through log(f − 1), over the factors above 1. The tail is the product of the next hundred.",
  parts: [
    async (source): Promise<Block[]> => [
      { kind: "chart", chart: (await charts()).tailChart(await source.analyse(tailCurve)) },
    ],
    curve,
  ],
  brief: [curve],
};
