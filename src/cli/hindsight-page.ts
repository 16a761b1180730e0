// What `schnieper hindsight` shows, in a terminal and as a page.
import type { BooksTally, Hindsight } from "../analysis/hindsight/hindsight.js";
import type { Tally } from "../analysis/hindsight/score.js";
import { column, type ColumnOf, itemsTable, tabulate } from "../formulas/table.js";
import type { FindingCode } from "../model/findings/finding-codes.js";
import { counted } from "../model/lists.js";
import type { Block } from "../report/blocks.js";
import type { Page } from "../report/page.js";
import { tableBlock } from "../report/tabulate.js";

type Run = [key: "plain" | "withModelError" | "heldOut", name: string];
type Share = "below005" | "below05" | "above95" | "above995" | "ks";
type Row = Pick<Tally, Share> & { label: string; run: string; books?: number; score?: number };

const REASONS: Partial<Record<FindingCode, string>> = {
  "no-data": "Every known amount is 0",
  "negative-incurred": "A known amount is negative",
  "rise-from-zero": "An amount rises from 0 (see excludeRises)",
  "too-few-cells": "Too few cells for a variance",
};

const percent = (header: string, share: Share): ColumnOf<Row> => column(header, "points", (row) => 100 * row[share]);
const RUN_COLUMNS: ColumnOf<Row>[] = [
  column("Run", "text", "run"),
  percent("Below 0.5%", "below005"),
  percent("Below 5%", "below05"),
  percent("Above 95%", "above95"),
  percent("Above 99.5%", "above995"),
  percent("KS", "ks"),
];

function tallyTable(title: string, header: string, tallies: BooksTally[], runs: Run[]): Block[] {
  const rows = tallies.flatMap((tally) =>
    runs.map(([key, run], k): Row => {
      return { ...tally[key]!, run, label: k ? "" : String(tally.label), books: k ? undefined : tally.books };
    }),
  );
  const table = tabulate(rows, [
    column(header, "text", "label"),
    column("Books", "count", "books"),
    ...RUN_COLUMNS,
    column("Score", "amount", "score"),
  ]);
  return rows.length > 0 ? [tableBlock(title, table, 3)] : [];
}

function portfoliosTable({ portfolios }: Hindsight): Block[] {
  if (!portfolios) return [];
  if (portfolios.length === 0) return [{ kind: "note", text: "No insurer has several books in the main selection." }];
  const rows = portfolios.flatMap(({ correlation, plain, withModelError }): Row[] => [
    { ...plain, run: "plain", label: String(correlation) },
    { ...withModelError, run: "model error", label: "" },
  ]);
  const table = tabulate(rows, [column("Correlation", "text", "label"), ...RUN_COLUMNS]);
  const [{ insurers, books }] = portfolios;
  return [tableBlock(`Totals of ${counted(insurers, "insurer")} with several books, ${books} in all`, table, 3)];
}

function notRunTable({ notRun }: Hindsight): Block[] {
  const rows = [...new Set(notRun.map(({ code }) => code))].map((code) => notRun.filter((book) => book.code === code));
  const table = tabulate(rows, [
    column("Reason", "text", ([{ code }]) => REASONS[code] ?? code),
    column("Books", "count", "length"),
    column("Example", "text", ([{ name }]) => name),
  ]);
  return rows.length > 0 ? [tableBlock("Books that cannot be run", table, 0)] : [];
}

function constantsTable({ fits }: Hindsight): Block {
  const table = tabulate(fits, [
    column("Fit", "text", "label"),
    column("Books", "count", "books"),
    column("Movement", "amount", ({ constants }) => constants.movement),
    column("Error", "amount", ({ constants }) => constants.error),
    column("Skew (held)", "amount", ({ constants }) => constants.skew),
  ]);
  return tableBlock("Fitted to whole squares at ultimate", table, 2);
}

/** With fewer books, less than one outcome is expected beyond the 99.5% quantile. */
const FEW_BOOKS = 200;

function caveats({ selection, fits }: Hindsight): Block[] {
  const texts = [
    !selection && "No book is in the main selection. It takes those with a size of 1,000 or more, so check the unit.",
    selection && selection.books < FEW_BOOKS && "So few books say little about a quantile that is passed once in 200.",
    fits.length === 1 &&
      "The constants are measured on the books that they were fitted to, which flatters them. Add --insurer to hold books out.",
    fits.length > 1 && "Held out: each book has the constants that were fitted to the other half of the insurers.",
  ];
  return texts.flatMap((text) => (text ? [{ kind: "note", text }] : []));
}

export function hindsightSections(result: Hindsight, charts: Block[] = []): Page["sections"] {
  const { selection, fits, halves, byGroup, bySize, leftOut, optionsText } = result;
  const every: Run[] = [
    ["plain", "plain"],
    ["withModelError", "model error"],
  ];
  if (fits.length > 1) every.push(["heldOut", "held out"]);
  const runs = [every[0], every.at(-1)!];
  const section = (id: string, title: string, explanation: string, blocks: Block[]): Page["sections"] =>
    blocks.length > 0 ? [{ section: { id, title, explanation }, blocks }] : [];
  return [
    ...section(
      "headline",
      "Main selection",
      "Books whose known amounts are above 0, move, and come to 1,000 or more on the latest diagonal. KS is the percentiles' distance from uniform, and a lower score is better.",
      [
        ...tallyTable("Outcomes beyond each quantile", "", selection ? [selection] : [], every),
        ...caveats(result),
        ...charts,
        ...tallyTable("By group", "Group", byGroup, runs),
        ...tallyTable("By size, the sum of the latest diagonal", "Size", bySize, runs),
        ...tallyTable("By half of the insurers", "Half", halves, runs),
        ...portfoliosTable(result),
      ],
    ),
    ...section("backtest", "Other books", "They take no part in a fit.", [
      ...tallyTable("Left out of the main selection", "Reason", leftOut, runs),
      ...notRunTable(result),
    ]),
    ...section("parameters", "Constants", "Any formula that simulates takes these options.", [
      ...(fits.length > 0 ? [constantsTable(result)] : []),
      tableBlock("To use these constants", itemsTable([["Options", "text", optionsText]]), 0),
    ]),
  ];
}

/** Charts of the main selection, from the held-out runs if there are any. The chart library is slow to load. */
export async function hindsightCharts({ books, selection }: Hindsight): Promise<Block[]> {
  if (!selection) return [];
  const { cumulativePercentileChart, percentileHistogram } = await import("../charts/percentiles.js");
  const main = books.filter(({ leftOut }) => !leftOut);
  const percentiles = {
    plain: main.map(({ plain }) => plain.percentile),
    withModelError: main.map(({ heldOut, withModelError }) => (heldOut ?? withModelError).percentile),
  };
  return [cumulativePercentileChart, percentileHistogram].map((draw) => ({ kind: "chart", chart: draw(percentiles) }));
}
