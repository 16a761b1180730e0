// Results on one cumulative triangle, in the chain ladder's own terms.
import type { BacktestFigures } from "../../analysis/checks/backtest.js";
import type { ByOrigin } from "../../analysis/by-origin.js";
import type { DevelopmentFactor } from "../../analysis/fitting/factors.js";
import type { CellResiduals } from "../../analysis/fitting/parameters.js";
import { column, originTable, type ResultTable, tabulate } from "../table.js";

export function factorsTable(factors: DevelopmentFactor[]): ResultTable {
  return tabulate(factors, [
    column("From", "text", ({ from }) => from),
    column("To", "text", ({ to }) => to),
    column("Factor", "number", ({ factor }) => factor),
    column("To ultimate", "number", ({ toUltimate }) => toUltimate),
    column("σ²", "number", ({ variance }) => variance ?? "too few cells"),
  ]);
}

/** A residual is positive where the amount rose by more than its factor says. */
export function factorResidualsTable(rows: CellResiduals[][]): ResultTable {
  return tabulate(
    rows.flatMap((row) => row.slice(1)),
    [
      column("Origin", "text", ({ origin }) => origin),
      column("Period", "text", ({ period }) => period),
      column("Calendar", "text", ({ calendar }) => calendar),
      column("Residual", "number", ({ decrease }) => decrease && -decrease),
    ],
  );
}

export function changeBacktestTable(figures: ByOrigin<BacktestFigures>): ResultTable {
  return originTable(figures, [
    column("Actual change", "amount", ({ change }) => change.actual),
    column("Expected change", "amount", ({ change }) => change.expected),
    column("Percentile", "share", ({ change }) => change.percentile ?? "no variance"),
  ]);
}
