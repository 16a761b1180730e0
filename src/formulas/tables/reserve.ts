import type { BacktestFigures } from "../../analysis/checks/backtest.js";
import type { ByOrigin } from "../../analysis/by-origin.js";
import type { ChainLadderFigures } from "../../analysis/reserve/chain-ladder.js";
import type { CellResiduals, PeriodParameters } from "../../analysis/fitting/parameters.js";
import type { ReserveFigures } from "../../analysis/reserve/reserve.js";
import { ALL_CLEAR } from "../../analysis/checks/warnings.js";
import type { Finding } from "../../model/findings/findings.js";
import { column, type ColumnOf, originTable, type ResultTable, tabulate } from "../table.js";

const RESERVE_COLUMNS: ColumnOf<Pick<ReserveFigures, "latest" | "ultimate" | "reserve">>[] = [
  column("Latest", "amount", ({ latest }) => latest),
  column("Ultimate", "amount", ({ ultimate }) => ultimate),
  column("Reserve", "amount", ({ reserve }) => reserve),
];

/** Last, so that the other columns stay where a workbook expects them. */
const MODEL_ERROR_COLUMN = column<{ modelError?: number }>("Model error", "amount", ({ modelError }) => modelError);

export function summaryTable(summary: ByOrigin<ReserveFigures>): ResultTable {
  return originTable<ReserveFigures>(summary, [
    ...RESERVE_COLUMNS,
    column("True IBNR", "amount", ({ trueIbnr }) => trueIbnr),
    column("IBNER", "amount", ({ ibner }) => ibner),
    column("Process error", "amount", ({ processError }) => processError),
    column("Estimation error", "amount", ({ estimationError }) => estimationError),
    column("Prediction error", "amount", ({ predictionError }) => predictionError),
    column("CV", "share", ({ reserve, predictionError }) => (reserve === 0 ? "" : predictionError / Math.abs(reserve))),
    ...(summary.total.modelError === undefined ? [] : [MODEL_ERROR_COLUMN]),
  ]);
}

const NEEDS_STEP = "needs option step";

export function chainLadderTable(figures: ByOrigin<ChainLadderFigures>): ResultTable {
  const oneYearModelError = column<ChainLadderFigures>("One-year model error", "amount", (row) =>
    row.isStepAssumed ? NEEDS_STEP : row.oneYearModelError,
  );
  return originTable<ChainLadderFigures>(figures, [
    ...RESERVE_COLUMNS,
    column("Mack error", "amount", ({ mackError }) => mackError),
    column("One-year error", "amount", (row) => (row.isStepAssumed ? NEEDS_STEP : row.oneYearError)),
    ...(figures.total.modelError === undefined ? [] : [MODEL_ERROR_COLUMN, oneYearModelError]),
  ]);
}

const UNKNOWN_VARIANCE = "too few cells";

export function parametersTable(periods: PeriodParameters[]): ResultTable {
  return tabulate(periods, [
    column("Period", "text", ({ period }) => period),
    column("Λ", "number", ({ lambda }) => lambda),
    column("Σ²", "number", ({ sigma2 }) => sigma2 ?? UNKNOWN_VARIANCE),
    column("Δ", "number", ({ delta }) => delta),
    column("T²", "number", ({ t2 }) => t2 ?? UNKNOWN_VARIANCE),
  ]);
}

export function residualsTable(rows: CellResiduals[][]): ResultTable {
  return tabulate(rows.flat(), [
    column("Origin", "text", ({ origin }) => origin),
    column("Period", "text", ({ period }) => period),
    column("Calendar", "text", ({ calendar }) => calendar),
    column("N residual", "number", ({ newClaims }) => newClaims),
    column("D residual", "number", ({ decrease }) => decrease),
  ]);
}

export function backtestTable(figures: ByOrigin<BacktestFigures>): ResultTable {
  const columns = (part: keyof BacktestFigures, name: string, percentile: string): ColumnOf<BacktestFigures>[] => [
    column(`Actual ${name}`, "amount", (row) => row[part].actual),
    column(`Expected ${name}`, "amount", (row) => row[part].expected),
    column(percentile, "share", (row) => row[part].percentile ?? "no variance"),
  ];
  return originTable(figures, [
    ...columns("newClaims", "N", "Percentile N"),
    ...columns("decrease", "D", "Percentile D"),
    ...columns("change", "change", "Percentile"),
  ]);
}

/** Never empty: with no warnings, its one row says so. */
export function warningsTable(warnings: readonly Finding[]): ResultTable {
  const table = tabulate(
    [...warnings.entries()],
    [
      column("Rank", "text", ([k]) => `Warning ${k + 1} of ${warnings.length}`),
      column("Code", "text", ([, { code }]) => code),
      column("Message", "text", ([, { message }]) => message),
    ],
  );
  return { ...table, rows: warnings.length > 0 ? table.rows : [["No warnings", "", ALL_CLEAR]], shape: "list" };
}

export function findingsTable(findings: readonly Finding[]): ResultTable {
  const table = tabulate(findings, [
    column("Kind", "text", ({ kind }) => kind[0].toUpperCase() + kind.slice(1)),
    column("Subject", "text", ({ subject }) => subject),
    column("Message", "text", ({ message }) => message),
  ]);
  return { ...table, shape: "list" };
}
