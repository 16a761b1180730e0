// Compares the methods' distributions of the total, and computes their densities.
import type { Book } from "../../model/data/book.js";
import type { LastVariance } from "../../model/estimation/fit.js";
import { asInputError, type InputError, refusal } from "../../model/findings/findings.js";
import type { Options } from "../../options/options.js";
import type { Distribution } from "../../simulation/distribution.js";
import { type MethodName, titleOf } from "../../simulation/methods.js";
import { EXCESS_DECREASE, NEGATIVE_NEW } from "../../simulation/methods/bootstrap.js";
import { periodsAhead } from "../fitting/fitting.js";
import { reserve } from "../reserve/reserve.js";
import { methodNamed } from "./bootstrap.js";
import { lossDistribution } from "./distribution.js";
import type { Simulator } from "./simulator.js";

/** Workbooks rely on these rows, so a new method does not join them by itself. */
export const COMPARED = ["lognormal", "gamma", "residual", "timeseries", "continuous"] as const;

/** One method's total, or why it has none. */
export interface MethodTotal {
  method: MethodName;
  title: string;
  total?: Distribution;
  lastVariance?: LastVariance;
  /** The shares of replicates whose first step drew an N < 0, and a D > C. */
  negativeNew?: number;
  excessDecrease?: number;
  refusal?: InputError;
}

/** The distribution of the total by each method, beside the closed-form reserve. */
export interface Comparison {
  reserve: number;
  /** What the loss should be on average: the reserve, or 0 for a change in ultimate. */
  expected: number;
  methods: MethodTotal[];
}

/** Each method's probability density of the total, at the same amounts. */
export interface Density {
  /** The middles of equal bins. */
  amounts: number[];
  /** A method that cannot run has no heights. */
  curves: { method: MethodName; title: string; heights?: number[] }[];
}

async function totalBy(method: MethodName, book: Book, options: Options, simulator: Simulator): Promise<MethodTotal> {
  const loss = await lossDistribution(book, { ...options, method }, simulator, "total");
  const figures = { method, title: titleOf(method), total: loss.total, lastVariance: loss.fit.spec.lastVariance };
  if ("law" in loss) return figures;
  return { ...figures, negativeNew: loss.shareWith(NEGATIVE_NEW), excessDecrease: loss.shareWith(EXCESS_DECREASE) };
}

/** A method that cannot run on this book gives its reason, and the others still run. Bad settings stop them all. */
async function allMethods(book: Book, options: Options, simulator: Simulator): Promise<MethodTotal[]> {
  void [simulator.meanClaim, simulator.replicates, simulator.seed];
  const methods = await Promise.all(
    COMPARED.map((method) =>
      totalBy(method, book, options, simulator).catch((error: unknown): MethodTotal => ({
        method,
        title: titleOf(method),
        refusal: asInputError(error),
      })),
    ),
  );
  if (methods.every(({ total }) => !total)) throw methods[methods.length - 1].refusal;
  return methods;
}

export async function compare(book: Book, options: Options, simulator: Simulator): Promise<Comparison> {
  const total = reserve(book, options);
  const expected = periodsAhead(book, options) === undefined ? total : 0;
  return { reserve: total, expected, methods: await allMethods(book, options, simulator) };
}

/** The bins leave out this much of each tail, or one far replicate would squeeze the rest into a few. */
const TAIL_LEFT_OUT = 0.0005;
const DEFAULT_BINS = 100;

export async function density(book: Book, options: Options, simulator: Simulator): Promise<Density> {
  const { points = DEFAULT_BINS } = options;
  const methods =
    options.method === "all"
      ? await allMethods(book, options, simulator)
      : [await totalBy(methodNamed(options), book, options, simulator)];
  const totals = methods.flatMap(({ total }) => total ?? []);
  const from = Math.min(...totals.map((total) => total.quantile(TAIL_LEFT_OUT)));
  const to = Math.max(...totals.map((total) => total.quantile(1 - TAIL_LEFT_OUT)));
  const width = (to - from) / points;
  if (!(to - from > 1e-12 * Math.abs(to))) {
    const problem = "new: the reserve does not vary, so it has no density. CT.BOOTSTRAP gives its one value.";
    throw refusal("not-simulable", problem);
  }
  // The first bin takes in an atom at its lower edge.
  const edges = Array.from({ length: points + 1 }, (_, k) => from + width * (k === 0 ? -1e-6 : k));
  const heightsOf = (total: Distribution): number[] => {
    const below = edges.map((edge) => total.probabilityUpTo(edge));
    return below.slice(1).map((share, k) => (share - below[k]) / width);
  };
  return {
    amounts: Array.from({ length: points }, (_, k) => from + width * (k + 0.5)),
    curves: methods.map(({ method, title, total }) => ({ method, title, heights: total && heightsOf(total) })),
  };
}
