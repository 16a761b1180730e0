import { FAN_LEVELS, type OriginFan } from "../../analysis/distribution/paths.js";
import type { ClaimSizeLaw, ContinuousParameters, OriginOutlook } from "../../analysis/fitting/continuous.js";
import { levelText } from "../../model/findings/findings.js";
import type { Path } from "../../simulation/paths.js";
import { type Cell, column, type ColumnOf, itemsTable, type ResultTable, tabulate } from "../table.js";

const orInfinite = (value: number): Cell => (value === Infinity ? "infinite (Δ = 1)" : value);

export function continuousParametersTable(periods: ContinuousParameters[]): ResultTable {
  return tabulate(periods, [
    column("Period", "text", "period"),
    column("λ", "number", ({ intensity }) => orInfinite(intensity)),
    column("λE[Z]", "number", ({ amountIntensity }) => orInfinite(amountIntensity)),
    column("δ", "number", ({ drift }) => orInfinite(drift)),
    column("τ²", "number", "volatility"),
    column("A", "number", "a"),
    column("B", "number", "b"),
    column("Fitted Σ²", "number", "fittedSigma2"),
  ]);
}

export function claimSizeTable(law: ClaimSizeLaw): ResultTable {
  return itemsTable([
    ["X̂", "number", law.claimRatio],
    ["p-value", "number", law.pValue],
    ["R²", "number", law.rSquared],
    ["E[Z]", "number", law.meanClaim],
    ["Var Z", "number", law.variance],
    ["Gamma shape", "number", law.gammaShape],
    ["Gamma rate", "number", law.gammaRate],
    ["Least expected count", "number", law.leastCount],
    ["Greatest expected count", "number", law.greatestCount],
  ]);
}

const ORIGIN_AND_TIME: ColumnOf<OriginOutlook>[] = [column("Origin", "text", "origin"), column("Time", "text", "time")];

export function momentsTable(outlooks: OriginOutlook[]): ResultTable {
  return tabulate(outlooks, [
    ...ORIGIN_AND_TIME,
    column("Mean", "amount", "mean"),
    column("Variance", "amount", "variance"),
  ]);
}

export function zeroChanceTable(outlooks: OriginOutlook[]): ResultTable {
  return tabulate(outlooks, [
    ...ORIGIN_AND_TIME,
    column("Lower bound", "number", "leastZeroChance"),
    column("Upper bound", "number", "mostZeroChance"),
  ]);
}

export function pathsTable(times: number[], paths: Path[]): ResultTable {
  const amounts = paths.map((path, k) => column(`Path ${k + 1}`, "amount", (t: number) => path.amounts[t]));
  return tabulate([...times.keys()], [column("Time", "text", (t) => times[t]), ...amounts]);
}

export function jumpsTable(paths: Path[]): ResultTable {
  const jumps = paths.flatMap((path, k) => path.jumps.map((jump) => ({ path: k + 1, ...jump })));
  return tabulate(jumps, [
    column("Path", "text", "path"),
    column("Time", "text", "time"),
    column("Before", "amount", "before"),
    column("Claim", "amount", "claim"),
    column("After", "amount", ({ before, claim }) => before + claim),
  ]);
}

export function fanTable(fans: OriginFan[]): ResultTable {
  const cells = fans.flatMap(({ origin, cells }) => cells.map((cell) => ({ origin, ...cell })));
  type FanCell = (typeof cells)[number];
  return tabulate(cells, [
    column("Origin", "text", "origin"),
    column("Period", "text", "period"),
    column("Mean", "amount", "mean"),
    ...FAN_LEVELS.map((level, k) => column<FanCell>(levelText(level), "amount", ({ quantiles }) => quantiles[k])),
  ]);
}
