import type { Segment } from "../analysis/distribution/portfolio.js";
import type { Simulator } from "../analysis/distribution/simulator.js";
import type { Tower } from "../analysis/pricing/price.js";
import type { InputValues } from "../input/inputs.js";
import type { Book } from "../model/data/book.js";
import type { ClaimTriangles } from "../model/data/claims.js";
import type { InputError } from "../model/findings/findings.js";
import type { OptionName, Options } from "../options/options.js";
import type { Scope } from "../options/scope.js";
import type { Parameter } from "./parameters.js";
import type { ResultTable } from "./table.js";

/** A formula's arguments, typed. Each is read when first asked for, so one that cannot matter is never refused. */
export interface Call extends InputValues {
  readonly options: Options;
  /** Of the kind that the formula's first parameter names. */
  readonly book: Book;
  /** A listing without its exposure. */
  readonly claims: ClaimTriangles;
  readonly tower: Tower;
  /** A listing's cumulative paid triangle, in its layer. */
  readonly layerPaid: number[][];
  readonly segments: readonly Segment[];
  /** It has E[Z], M and the seed, as given or by default. */
  readonly simulator: Simulator;
  /** The rest are undefined where they were omitted. */
  readonly levels: readonly number[] | undefined;
  readonly times: readonly number[] | undefined;
  readonly meanClaims: readonly (number | "auto")[] | undefined;
  /** The argument M without the pane's default, for a formula in which M has another meaning. */
  ownReplicates(least?: number): number | undefined;
}

/** A formula's declaration. Excel's metadata, its help page and the command's help follow from it. */
export interface Formula extends Scope {
  /** What Excel shows, in at most 255 characters. */
  help: string;
  parameters: readonly Parameter[];
  /** Options that it honours in one of its tables only, with that value of `show`. */
  onlyUnder?: { [Name in OptionName]?: Options["show"] };
  /** Excel is told that it gives one number, and then passes it no addresses. */
  isScalar?: boolean;
  /** Calls an analysis, and lays out its result. */
  evaluate(call: Call): ResultTable | Promise<ResultTable>;
  /** For a formula that shows bad input as its result. */
  onError?(error: InputError): ResultTable;
}

// Options that several formulas treat alike.

/** These shape a distribution, so cannot matter to a mean or a variance. */
export const ON_DISTRIBUTIONS = ["method", "law", "interval"] as const;
/** These say which loss is described. */
const ON_OUTCOMES = ["horizon", "nextExposure"] as const;
/** These widen a distribution, and leave its mean. */
export const ON_MODEL_ERROR = ["modelError", "modelErrorConstants"] as const;
/** A formula that describes the fit, and no loss, ignores all of these. */
export const ON_LOSSES = [
  ...ON_DISTRIBUTIONS,
  ...ON_OUTCOMES,
  ...ON_MODEL_ERROR,
  "aggregateDeductible",
  "aggregateLimit",
] as const;

export const OF_AGGREGATE_TERMS = { aggregateDeductible: true, aggregateLimit: true } as const;
export const OF_LISTINGS = { trend: true, trendTo: true, threshold: true } as const;

export const OF_MODEL_ERROR = { modelError: true, modelErrorConstants: true } as const;

/** What every bootstrap of a book honours. */
export const OF_BOOTSTRAPS = {
  lastVariance: true,
  interval: true,
  horizon: true,
  nextExposure: true,
  ...OF_AGGREGATE_TERMS,
  ...OF_MODEL_ERROR,
} as const;
