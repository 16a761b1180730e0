import type { Finding, InputError } from "../../model/findings/findings.js";
import type { Axis } from "../../model/labels/axis.js";
import type { Grid, Position } from "../cells/grid.js";

/** The origins or the periods of one range. */
export interface Line {
  /** For each, whether it has no amount. */
  empty: boolean[];
  axis?: Axis;
  labelAt?(index: number): Position;
}

/** One way to read a range: which cells are amounts, and what their labels are. An exposure has a single period. */
export interface Frame {
  grid: Grid;
  origins: Line;
  periods: Line;
  /** Undefined where a long table has no row. */
  position(origin: number, period: number): Position | undefined;
  /** A long table may leave out what has no amounts, and is always by development period. */
  isTable?: boolean;
  step?: number;
  /** The cells whose words may say what a triangle holds. */
  titles?: Position[];
  /** Among readings whose sizes agree, the greatest wins. */
  merit: number;
  description: string;
  notes: Finding[];
  /** What is wrong with the labels, should this reading win. */
  fault?: InputError;
}

export type Dimension = "origins" | "periods";

/** The first and the last cell of the amounts, as a message names them. */
export function extent({ grid, origins, periods, position }: Omit<Frame, "description">): string {
  return grid.name(position(0, 0) ?? [0, 0], position(origins.empty.length - 1, periods.empty.length - 1));
}
