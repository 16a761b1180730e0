/** The model's two ratios: new claims per unit of exposure, and decreases per unit of the opening C. */
export const RATIOS = ["rate", "decay"] as const;
export type Ratio = (typeof RATIOS)[number];

/** Values by period, counted from 0; null where the estimate stands. */
export interface Selection {
  mean: (number | null)[];
  variance: (number | null)[];
}

/** The actuary's departures from the plain estimates. Origins and periods count from 0, diagonals back from 1. */
export interface Judgement {
  excludedCells: Record<Ratio, [origin: number, period: number][]>;
  /** Cells that stay in spite of every exclusion, to give a selected mean the error of an estimate. */
  anchors: Record<Ratio, [origin: number, period: number][]>;
  /** As `Book.unrecorded`. */
  unrecorded: readonly number[];
  excludedOrigins: number[];
  excludedDiagonals: number[];
  latestDiagonals?: number;
  selected: Record<Ratio, Selection>;
  /** A factor on every ultimate, and the standard error of that one factor. */
  tail: number;
  tailError: number;
}

export function noJudgement(periods: number, unrecorded: readonly number[] = []): Judgement {
  const none = (): Selection => ({ mean: Array(periods).fill(null), variance: Array(periods).fill(null) });
  return {
    excludedCells: { rate: [], decay: [] },
    anchors: { rate: [], decay: [] },
    unrecorded,
    excludedOrigins: [],
    excludedDiagonals: [],
    selected: { rate: none(), decay: none() },
    tail: 1,
    tailError: 0,
  };
}

/** A cell's diagonal: 1 is the latest, 2 the one before, 0 the next to come. */
export type DiagonalOf = (origin: number, period: number) => number;

export function diagonals(ages: readonly number[], step: number): DiagonalOf {
  const periods = Math.max(...ages);
  const firstOpen = ages.findIndex((age) => age < periods);
  const anchor = firstOpen < 0 ? ages.length - 1 : firstOpen;
  // A fully developed origin may have left the triangle some valuations ago.
  const present = ages.map((age, i) => Math.max(age, i < anchor ? ages[anchor] + (anchor - i) * step : 0));
  return (origin, period) => present[origin] - period;
}

/** What keeps a cell out of the estimates. */
export type Exclusion = "cell" | "origin" | "diagonal" | "window";
type ByCell<Value> = (origin: number, period: number) => Value;

/**
 * Returns the widest exclusion that applies to a cell. A window of latest diagonals keeps its start as new ones come:
 * moving it would shift the reserve for certain.
 */
export function cellExclusions(
  judgement: Judgement,
  ratio: Ratio,
  diagonalOf: DiagonalOf,
): ByCell<Exclusion | undefined> {
  const cells = new Set(judgement.excludedCells[ratio].map(String));
  const origins = new Set(judgement.excludedOrigins);
  const excludedDiagonals = new Set(judgement.excludedDiagonals);
  const oldest = judgement.latestDiagonals ?? Infinity;
  return (origin, period) => {
    const diagonal = diagonalOf(origin, period);
    if (diagonal > oldest) return "window";
    if (origins.has(origin)) return "origin";
    if (excludedDiagonals.has(diagonal)) return "diagonal";
    return cells.size > 0 && cells.has(`${origin},${period}`) ? "cell" : undefined;
  };
}

/** Returns whether estimation uses a cell. */
export function cellFilter(judgement: Judgement, ratio: Ratio, diagonalOf: DiagonalOf): ByCell<boolean> {
  const exclusionOf = cellExclusions(judgement, ratio, diagonalOf);
  const anchors = new Map(judgement.anchors[ratio].map(([origin, period]) => [period, origin]));
  return (origin, period) => {
    if (period < (judgement.unrecorded[origin] ?? 0)) return false;
    return anchors.get(period) === origin || !exclusionOf(origin, period);
  };
}
