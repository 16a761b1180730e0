import type { Portfolio } from "../../analysis/distribution/portfolio.js";
import { levelText } from "../../model/findings/findings.js";
import { ascending } from "../../model/lists.js";
import type { Distribution } from "../../simulation/distribution.js";
import { type Column, type ResultTable, TOTAL } from "../table.js";

/** TVaR is at the highest of the levels. */
export function portfolioTable(portfolio: Portfolio, levels: readonly number[]): ResultTable {
  const { segments, total, correlation, allocation } = portfolio;
  const top = Math.max(...levels);
  const figuresOf = ({ mean, deviation, quantile, tailMean }: Distribution): number[] => [
    ...[mean, deviation],
    ...levels.map((level) => quantile(level)),
    tailMean(top),
  ];
  const parts = allocation(top);
  const own = segments.map((segment, k) => [...figuresOf(segment), parts[k]]);
  // Smallest first, so that the order of the segments changes no digit.
  const sums = own[0].map((_, j) => ascending(own.map((row) => row[j])).reduce((a, b) => a + b));
  const amounts = ["Mean", "Deviation", ...levels.map(levelText), `TVaR ${levelText(top)}`, "Allocated TVaR"];
  return {
    columns: [
      { header: "Segment", unit: "text" },
      ...amounts.map((header): Column => ({ header, unit: "amount" })),
      { header: "Correlation", unit: "number" },
    ],
    rows: [
      ...segments.map(({ name }, k) => [name, ...own[k], ""]),
      ["Sum", ...sums, ""],
      [TOTAL, ...figuresOf(total), total.tailMean(top), typeof correlation === "number" ? correlation : "matrix"],
    ],
    shape: "with total",
  };
}
