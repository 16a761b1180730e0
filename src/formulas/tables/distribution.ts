import type { ByOrigin } from "../../analysis/by-origin.js";
import type { LevelCoverage } from "../../analysis/checks/coverage.js";
import type { ClaimsComparison } from "../../analysis/distribution/claims.js";
import type { Comparison, Density, MethodTotal } from "../../analysis/distribution/compare.js";
import type { RunFacts } from "../../analysis/distribution/facts.js";
import type { Drawn } from "../../analysis/distribution/replicates.js";
import type { Calibration, SensitivityPoint } from "../../analysis/distribution/sensitivity.js";
import { levelText } from "../../model/findings/findings.js";
import type { ModelErrorConstants } from "../../model/prediction/model-error.js";
import type { Distribution } from "../../simulation/distribution.js";
import type { Cell, ColumnOf, Item, ResultTable } from "../table.js";
import { column, itemsTable, originTable, tabulate, TOTAL } from "../table.js";

type Levels = readonly number[];

/** In place of the standard error of a quantile that lies beyond the replicates. */
export const RAISE_M = "raise M";

export const LEVEL_COLUMN = column("Level", "level", (level: number) => level);

export function errorOf(distribution: Distribution, level: number): Cell {
  return distribution.quantileError?.(level) ?? RAISE_M;
}

export function quantileTable(total: Distribution, levels: Levels): ResultTable {
  const error = total.quantileError
    ? [column("Standard error", "amount", (level: number) => errorOf(total, level))]
    : [];
  return tabulate(levels, [LEVEL_COLUMN, column("Quantile", "amount", total.quantile), ...error]);
}

/** The columns for the deviation, the quantiles and the TVaRs. They are empty in a row that has no distribution. */
export function riskColumns<Row>(
  distribution: (row: Row) => Distribution | undefined,
  levels: Levels,
  tailLevels: Levels,
): ColumnOf<Row>[] {
  return [
    column<Row>("Deviation", "amount", (row) => distribution(row)?.deviation),
    ...levels.map((level) => column<Row>(levelText(level), "amount", (row) => distribution(row)?.quantile(level))),
    ...tailLevels.map((level) =>
      column<Row>(`TVaR ${levelText(level)}`, "amount", (row) => distribution(row)?.tailMean(level)),
    ),
  ];
}

export function distributionsTable(
  distributions: ByOrigin<Distribution>,
  levels: Levels,
  tailLevels: Levels = levels,
): ResultTable {
  return originTable(distributions, [
    column("Mean", "amount", "mean"),
    ...riskColumns((row: Distribution) => row, levels, tailLevels),
  ]);
}

/** The same items in the same rows for every method, so that a workbook can refer to them. */
export function factItems(facts: RunFacts): Item[] {
  return [
    ["Method", "text", facts.method],
    ["Outcome", "text", facts.outcome],
    ["Interval", "text", facts.interval],
    ["E[Z]", "number", facts.meanClaim],
    ["M", "count", facts.replicates],
    ["Seed", "text", facts.seed],
    ["Sampler", "text", facts.sampler],
    ["Last variance", "text", facts.lastVariance],
    ["Engine", "text", facts.engine],
    ["X̂", "number", facts.claimRatio],
    ["Share with X ≤ E[Z]", "share", facts.smallClaimRatio],
    ["Share with N < 0", "share", facts.negativeNew],
    ["Share with D > C", "share", facts.excessDecrease],
    ...(facts.modelError ? modelErrorItems(facts.modelError) : []),
  ];
}

function modelErrorItems({ movement, error, skew }: ModelErrorConstants): Item[] {
  return [
    ["Model error, share of movement", "share", movement],
    ["Model error, share of error", "share", error],
    ["Model error, skew", "number", skew],
  ];
}

export function factsWithNotes(facts: RunFacts): Item[] {
  return [
    ...factItems(facts),
    ...facts.judgement.map((text): Item => ["Judgement", "text", text]),
    ...facts.findings.map(({ message }): Item => ["Note", "text", message]),
  ];
}

/** The columns of CT.COMPARE, except its Note. */
export function comparisonColumns(
  { reserve, expected }: Comparison,
  levels: Levels,
  excessLevels: Levels = levels,
): ColumnOf<MethodTotal>[] {
  const perCent = (header: string, figure: (total: Distribution) => number): ColumnOf<MethodTotal> =>
    column(header, "points", ({ total }) => (total && reserve > 0 ? (100 * figure(total)) / reserve : undefined));
  return [
    column("Method", "text", "title"),
    column("Mean", "amount", ({ total }) => total?.mean),
    ...riskColumns(({ total }: MethodTotal) => total, levels, []),
    perCent("Deviation %", ({ deviation }) => deviation),
    ...excessLevels.map((level) => perCent(`Excess ${levelText(level)}`, ({ quantile }) => quantile(level) - expected)),
    column("Last variance", "text", "lastVariance"),
    column("Share with N < 0", "share", "negativeNew"),
    column("Share with D > C", "share", "excessDecrease"),
  ];
}

export function comparisonTable(comparison: Comparison, levels: Levels): ResultTable {
  const columns = comparisonColumns(comparison, levels);
  return tabulate(comparison.methods, [...columns, column("Note", "text", ({ refusal }) => refusal?.message)]);
}

export function densityTable({ amounts, curves }: Density): ResultTable {
  const heights = curves.map(({ title, heights }) =>
    column(curves.length > 1 ? title : "Density", "number", (k: number) => heights?.[k]),
  );
  return tabulate([...amounts.keys()], [column("Reserve", "amount", (k) => amounts[k]), ...heights]);
}

export function sampleTable({ origins, total }: ByOrigin<Drawn>): ResultTable {
  const drawn = [...origins, { origin: TOTAL, ...total }];
  const columns = drawn.map(({ origin, values }) => column(origin, "amount", (k: number) => values[k]));
  return tabulate([...total.values.keys()], [column("Replicate", "text", (k) => k + 1), ...columns]);
}

export function sensitivityTable(points: SensitivityPoint[], levels: Levels): ResultTable {
  return tabulate(points, [
    column("E[Z]", "number", "meanClaim"),
    column("Deviation", "amount", ({ total }) => total.deviation),
    column("Deviation error", "amount", ({ total }) => total.deviationError),
    ...levels.flatMap((level): ColumnOf<SensitivityPoint>[] => [
      column(levelText(level), "amount", ({ total }) => total.quantile(level)),
      column(`${levelText(level)} error`, "amount", ({ total }) => errorOf(total, level)),
    ]),
  ]);
}

export function calibrationTable(calibration: Calibration): ResultTable {
  return itemsTable([
    ["E[Z]", "number", calibration.meanClaim],
    ["Verdict", "text", calibration.verdict],
    ["Analytic error", "amount", calibration.analyticError],
    ["Deviation", "amount", calibration.deviation],
    ["Deviation error", "amount", calibration.deviationError],
    ["Least deviation", "amount", calibration.leastDeviation],
    ["Greatest deviation", "amount", calibration.greatestDeviation],
  ]);
}

export function coverageTable(levels: LevelCoverage[]): ResultTable {
  return tabulate(levels, [
    column("Level", "level", "level"),
    column("Share beyond", "share", "shareBeyond"),
    column("Standard error", "share", "standardError"),
  ]);
}

export function claimsComparisonTable({ fromClaims, fromTriangles }: ClaimsComparison): ResultTable {
  const items: Item[] = [
    ["Mean", "amount", fromClaims.mean, fromTriangles.mean],
    ["Deviation", "amount", fromClaims.deviation, fromTriangles.deviation],
    ["X", "number", fromClaims.claimRatio, fromTriangles.claimRatio],
    ["E[Z]", "number", fromClaims.meanClaim],
    ["Claims", "count", fromClaims.claims],
  ];
  return itemsTable(items, ["From claims", "From triangles"]);
}
