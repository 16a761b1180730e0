import { InputError } from "../model/findings.js";
import type { Distribution } from "../simulation/distribution.js";
import type { OriginRow } from "./reserve.js";
import { type Cell, levelHeader, type Table } from "./table.js";

/** In place of the standard error of a quantile that lies beyond the replicates. */
const RAISE_M = "raise M";

function errorOf(distribution: Distribution, level: number): Cell {
  return distribution.quantileError?.(level) ?? RAISE_M;
}

export function quantileTable(total: Distribution, levels: readonly number[]): Table {
  if (!total.quantileError) return [["Level", "Quantile"], ...levels.map((level) => [level, total.quantile(level)])];
  const rows = levels.map((level) => [level, total.quantile(level), errorOf(total, level)]);
  return [["Level", "Quantile", "Standard error"], ...rows];
}

/** @param columns By target, and then the total. */
export function distributionsTable(rows: OriginRow[], columns: Distribution[], levels: readonly number[]): Table {
  const headers = levels.map(levelHeader);
  const body = rows.map(({ label, target }): Cell[] => {
    if (target === undefined) return [label, ...Array<Cell>(2 + 2 * levels.length).fill(0)];
    const { mean, deviation, quantile, tailMean } = columns[target];
    return [label, mean, deviation, ...levels.map(quantile), ...levels.map(tailMean)];
  });
  return [["Origin", "Mean", "Deviation", ...headers, ...headers.map((header) => `TVaR ${header}`)], ...body];
}

/** One method in a comparison: its total, or why it has none. */
export interface Compared {
  title: string;
  total?: Distribution;
  lastVariance?: string;
  negativeNew?: number;
  excessDecrease?: number;
  refusal?: string;
}

/** @param expected What the quantiles' excess is measured from: the reserve, or 0 for a change in ultimate. */
export function comparisonTable(
  methods: Compared[],
  reserve: number,
  expected: number,
  levels: readonly number[],
): Table {
  const headers = levels.map(levelHeader);
  const perCent = (amount: number): Cell => (reserve > 0 ? (100 * amount) / reserve : "");
  const rows = methods.map(({ title, total, lastVariance, negativeNew, excessDecrease, refusal }): Cell[] => {
    const quantiles = total ? levels.map(total.quantile) : [];
    const figures = total
      ? [
          total.mean,
          total.deviation,
          ...quantiles,
          perCent(total.deviation),
          ...quantiles.map((q) => perCent(q - expected)),
        ]
      : Array<Cell>(3 + 2 * levels.length).fill("");
    return [title, ...figures, lastVariance ?? "", negativeNew ?? "", excessDecrease ?? "", refusal ?? ""];
  });
  const relative = ["Deviation %", ...headers.map((header) => `Excess ${header}`)];
  const facts = ["Last variance", "Share with N < 0", "Share with D > C", "Note"];
  return [["Method", "Mean", "Deviation", ...headers, ...relative, ...facts], ...rows];
}

/** The bins leave out this much of each tail, or one far replicate would squeeze the rest into a few. */
const TAIL_LEFT_OUT = 0.0005;

export function densityTable(curves: Pick<Compared, "title" | "total">[], points: number): Table {
  const totals = curves.flatMap(({ total }) => total ?? []);
  const from = Math.min(...totals.map((total) => total.quantile(TAIL_LEFT_OUT)));
  const to = Math.max(...totals.map((total) => total.quantile(1 - TAIL_LEFT_OUT)));
  const width = (to - from) / points;
  if (!(to - from > 1e-12 * Math.abs(to))) {
    throw new InputError("new: the reserve does not vary, so it has no density. CT.BOOTSTRAP gives its one value.");
  }
  // The first bin takes in an atom at its lower edge.
  const edge = (k: number): number => from + width * (k === 0 ? -1e-6 : k);
  const rows = Array.from({ length: points }, (_, k): Cell[] => [
    from + width * (k + 0.5),
    ...curves.map(({ total }) =>
      total ? (total.probabilityUpTo(edge(k + 1)) - total.probabilityUpTo(edge(k))) / width : "",
    ),
  ]);
  return [["Reserve", ...curves.map(({ title }) => title)], ...rows];
}

export interface SensitivityPoint {
  meanClaim: number;
  total: Distribution;
}

export function sensitivityTable(points: SensitivityPoint[], levels: readonly number[]): Table {
  const rows = points.map(({ meanClaim, total }): Cell[] => [
    meanClaim,
    total.deviation,
    total.deviationError ?? "",
    ...levels.flatMap((level) => [total.quantile(level), errorOf(total, level)]),
  ]);
  const headers = levels.map(levelHeader).flatMap((header) => [header, `${header} error`]);
  return [["E[Z]", "Deviation", "Deviation error", ...headers], ...rows];
}

/** @param ranks Where each book's true outcome fell in the method's distribution. */
export function coverageTable(ranks: Distribution, squares: number, levels: readonly number[]): Table {
  const rows = levels.map((level) => {
    const beyond = Math.round((1 - ranks.probabilityUpTo(level)) * squares);
    // A count of none or all is not certain: its error is that of one.
    const share = Math.min(Math.max(beyond, 1), squares - 1) / squares;
    return [level, beyond / squares, Math.sqrt((share * (1 - share)) / squares)];
  });
  return [["Level", "Share beyond", "Standard error"], ...rows];
}
