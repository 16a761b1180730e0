import type { ModelSpec } from "../model/estimation/fit.js";
import type { LawName } from "../model/laws/fitted-law.js";
import type { Order } from "../model/prediction/prediction.js";
import type { Adjustment } from "./adjustments.js";
import type { Method } from "./methods.js";

/** The engine number. It rises whenever a release changes the random draws for a given seed. */
export const ENGINE = 1;

/** A loss, with a column for each target and then the total. */
export type Loss =
  | { name: "ultimate" }
  /** The change in the estimated ultimate over this many development periods. */
  | { name: "horizon"; ahead: number }
  | { name: "studentised" };

/** One replicate is a whole book, and its one column is the percentile of the true total in the distribution being tested. */
export interface Coverage {
  name: "coverage";
  onTrial: { method: Method; loss: Loss; replicates: number } | { law: LawName; order?: Order };
}

export type Outcome =
  | Loss
  | Coverage
  /** C of these targets in each future period. */
  | { name: "fan"; targets: number[] }
  /** N, D and N − D of each target up to the age given for it, and then of all together. */
  | { name: "movements"; until: number[] };

/** The description of a run, as plain data. The figures of the run depend on nothing else. */
export interface RunSpec {
  spec: ModelSpec;
  method: Method;
  outcome: Outcome;
  /** Applied in order to the replicates after they are drawn. */
  adjustments?: Adjustment[];
  /** In a run without adjustments: the adjustments of a second run, whose total is computed from the same draws. */
  alongside?: Adjustment[];
  seed: number;
  replicates: number;
  /** `total` keeps the last column alone; `drawn` keeps every column in the order of drawing. The draws are the same. */
  keep: "all" | "total" | "drawn";
}
