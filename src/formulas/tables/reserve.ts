import type { ByOrigin } from "../../analysis/by-origin.js";
import type { BacktestFigures } from "../../analysis/checks/backtest.js";
import { ALL_CLEAR } from "../../analysis/checks/warnings.js";
import type { DevelopmentFactor } from "../../analysis/fitting/factors.js";
import type { CellResiduals, PeriodParameters } from "../../analysis/fitting/parameters.js";
import type { ChainLadderFigures } from "../../analysis/reserve/chain-ladder.js";
import type { ReserveFigures } from "../../analysis/reserve/reserve.js";
import type { Finding } from "../../model/findings/findings.js";
import { column, type ColumnOf, originTable, type ResultTable, tabulate } from "../table.js";

const RESERVE_COLUMNS: ColumnOf<Pick<ReserveFigures, "latest" | "ultimate" | "reserve">>[] = [
  column("Latest", "amount", "latest"),
  column("Ultimate", "amount", "ultimate"),
  column("Reserve", "amount", "reserve"),
];

/** Last, so that the other columns stay where a workbook expects them. */
const MODEL_ERROR_COLUMN = column<{ modelError?: number }>("Model error", "amount", "modelError");

export function summaryTable(summary: ByOrigin<ReserveFigures>): ResultTable {
  return originTable<ReserveFigures>(summary, [
    ...RESERVE_COLUMNS,
    column("True IBNR", "amount", "trueIbnr"),
    column("IBNER", "amount", "ibner"),
    column("Process error", "amount", "processError"),
    column("Estimation error", "amount", "estimationError"),
    column("Prediction error", "amount", "predictionError"),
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
    column("Mack error", "amount", "mackError"),
    column("One-year error", "amount", (row) => (row.isStepAssumed ? NEEDS_STEP : row.oneYearError)),
    ...(figures.total.modelError === undefined ? [] : [MODEL_ERROR_COLUMN, oneYearModelError]),
  ]);
}

const UNKNOWN_VARIANCE = "too few cells";

export function parametersTable(periods: PeriodParameters[]): ResultTable {
  return tabulate(periods, [
    column("Period", "text", "period"),
    column("Λ", "number", "lambda"),
    column("Σ²", "number", ({ sigma2 }) => sigma2 ?? UNKNOWN_VARIANCE),
    column("Δ", "number", "delta"),
    column("T²", "number", ({ t2 }) => t2 ?? UNKNOWN_VARIANCE),
  ]);
}

export function factorsTable(factors: DevelopmentFactor[]): ResultTable {
  return tabulate(factors, [
    column("From", "text", "from"),
    column("To", "text", "to"),
    column("Factor", "number", "factor"),
    column("To ultimate", "number", "toUltimate"),
    column("σ²", "number", ({ variance }) => variance ?? UNKNOWN_VARIANCE),
  ]);
}

const CELL_COLUMNS: ColumnOf<CellResiduals>[] = [
  column("Origin", "text", "origin"),
  column("Period", "text", "period"),
  column("Calendar", "text", "calendar"),
];

export function residualsTable(rows: CellResiduals[][]): ResultTable {
  return tabulate(rows.flat(), [
    ...CELL_COLUMNS,
    column("N residual", "number", "newClaims"),
    column("D residual", "number", "decrease"),
  ]);
}

/** For a single triangle. A residual is positive where the amount rose by more than its factor predicts. */
export function factorResidualsTable(rows: CellResiduals[][]): ResultTable {
  const cells = rows.flatMap((row) => row.slice(1));
  return tabulate(cells, [...CELL_COLUMNS, column("Residual", "number", ({ decrease }) => decrease && -decrease)]);
}

function backtestColumns(part: keyof BacktestFigures, name: string, percentile: string): ColumnOf<BacktestFigures>[] {
  return [
    column(`Actual ${name}`, "amount", (row) => row[part].actual),
    column(`Expected ${name}`, "amount", (row) => row[part].expected),
    column(percentile, "share", (row) => row[part].percentile ?? "no variance"),
  ];
}

/** A single triangle's back-test has only these columns. */
export const CHANGE_COLUMNS = backtestColumns("change", "change", "Percentile");

export function backtestTable(figures: ByOrigin<BacktestFigures>): ResultTable {
  return originTable(figures, [
    ...backtestColumns("newClaims", "N", "Percentile N"),
    ...backtestColumns("decrease", "D", "Percentile D"),
    ...CHANGE_COLUMNS,
  ]);
}

/** Never empty: with no warnings, its one row says so. */
export function warningsTable(warnings: readonly Finding[]): ResultTable {
  const ranked = warnings.map((warning, k) => ({ ...warning, rank: `Warning ${k + 1} of ${warnings.length}` }));
  const table = tabulate(ranked, [
    column("Rank", "text", "rank"),
    column("Code", "text", "code"),
    column("Message", "text", "message"),
  ]);
  return { ...table, rows: warnings.length > 0 ? table.rows : [["No warnings", "", ALL_CLEAR]], shape: "list" };
}

export function findingsTable(findings: readonly Finding[]): ResultTable {
  const table = tabulate(findings, [
    column("Kind", "text", ({ kind }) => kind[0].toUpperCase() + kind.slice(1)),
    column("Subject", "text", "subject"),
    column("Message", "text", "message"),
  ]);
  return { ...table, shape: "list" };
}
