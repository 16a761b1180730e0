// Computes the distribution of the total of several segments, and allocates its tail to them.
import type { Book, DataKind } from "../../model/data/book.js";
import { isListing } from "../../model/data/claims.js";
import { originsPerYear } from "../../model/data/timeline.js";
import {
  asInputError,
  brief,
  type Finding,
  InputError,
  mapFaults,
  notHonoured,
  refusal,
  within,
} from "../../model/findings/findings.js";
import { msg, offer } from "../../model/findings/phrase.js";
import { sum } from "../../model/lists.js";
import { type Correlation, DEFAULT_CORRELATION, type Matrix, matrixOf } from "../../model/prediction/correlation.js";
import { OPTION_NAMES, OPTIONS, type Options, valueOf } from "../../options/options.js";
import { requireHonoured, type Scope } from "../../options/scope.js";
import { evenQuantiles, join, type Joined, sortedReplicates } from "../../simulation/copula.js";
import { type Distribution, simulated } from "../../simulation/distribution.js";
import { isLaw, METHOD_NAMES } from "../../simulation/methods.js";
import { MOST_VALUES } from "../../simulation/size.js";
import { methodNamed, prepare, type PreparedBootstrap, simulate } from "./bootstrap.js";
import { prepareClaims } from "./claims.js";
import { type FittedTotal, fittedTotal, type LossDistribution } from "./distribution.js";
import { factsOf, type RunFacts } from "./facts.js";
import type { Simulator } from "./simulator.js";

export interface Segment {
  name: string;
  book: Book;
  /** All the options that apply to the segment: see `segmentOptions`. */
  options: Options;
}

/** The distribution of one segment's loss. */
export interface SegmentLoss extends Distribution {
  name: string;
  /** The facts of its run, with its warnings. */
  facts(): RunFacts;
}

/** The distribution of each segment's loss, and of their total. */
export interface Portfolio {
  /** In the order given. */
  segments: SegmentLoss[];
  total: Distribution;
  /** As it was used. */
  correlation: Correlation;
  /** Each segment's part of the total's TVaR: its mean where the total is at its worst. The parts add up to it. */
  allocation(level: number): number[];
}

const MOST_SEGMENTS = 1000;

const ANY_KIND = { EZ: true, modelError: true, modelErrorConstants: true } as const;
const OF_TRIANGLES = { ...ANY_KIND, method: METHOD_NAMES, interval: true, horizon: true } as const;
const OF_NEW_ORIGINS = { nextExposure: true, aggregateDeductible: true, aggregateLimit: true } as const;

/** The options that the formula for each kind of data supports. */
export const SEGMENT_SCOPES = {
  split: { title: "a book of N and D", honours: { ...OF_TRIANGLES, ...OF_NEW_ORIGINS } },
  single: { title: "a single triangle", honours: OF_TRIANGLES },
  listing: {
    title: "a claim listing",
    honours: { ...ANY_KIND, ...OF_NEW_ORIGINS, law: true, trend: true, trendTo: true, threshold: true },
  },
} satisfies Record<DataKind, Scope & { title: string }>;

/**
 * A segment's own options override the portfolio's.
 * Lists are joined, except that its own selection for a period, or column for a role, wins.
 */
export function segmentOptions(common: Options, own: Options): Options {
  const options: Record<string, unknown> = { ...common, ...own };
  for (const name of OPTION_NAMES) {
    const [first, second] = [common[name], own[name]] as ({ period?: string; role?: string }[] | undefined)[];
    if (!OPTIONS[name].kind.isList || !first || !second) continue;
    const key = name === "columns" ? "role" : name.startsWith("select") ? "period" : undefined;
    const subject = (item: (typeof first)[number]): unknown => (key ? item[key] : JSON.stringify(item));
    options[name] = [...first.filter((item) => !second.map(subject).includes(subject(item))), ...second];
  }
  return options as Options;
}

/** The finding, with the segment's name before its message. */
export const ofSegment = (name: string, finding: Finding): Finding => within(`Segment ${name}`, finding);

/** Bad input, with the segment's name before it. Any other error is thrown again. */
export function namedError(name: string, error: unknown): InputError {
  return new InputError(asInputError(error).findings.map((fault) => ofSegment(name, fault)));
}

/** Does the work, and puts the segment's name before any fault that it finds. */
export function inSegment<Result>(name: string, work: () => Result): Result {
  return mapFaults(work, (fault) => ofSegment(name, fault));
}

/** Names that differ only in letter case or spacing count as the same. */
export const nameKey = (name: string): string => name.trim().replace(/\s+/g, " ").toLowerCase();

/** @param where Names the argument or cell that holds the name at a place. */
export function checkNames(names: readonly string[], where: (place: number) => string = () => "segments"): void {
  if (names.length === 0) throw refusal("no-data", "segments: there is none. Give at least one.");
  if (names.length > MOST_SEGMENTS)
    throw refusal("past-limit", `segments: there are ${names.length}; the limit is ${MOST_SEGMENTS}. Merge some.`);
  const keys = names.map(nameKey);
  keys.forEach((key, k) => {
    if (keys.indexOf(key) < k)
      throw refusal("duplicate-label", `${where(k)}: two segments are named "${names[k]}". Rename one.`);
    if (key !== "sum" && key !== "total") return;
    const fix = "Leave it out if it adds up the others, or else rename it.";
    throw refusal("bad-label", `${where(k)}: "${names[k]}" names a row of the result, so no segment can. ${fix}`);
  });
}

function requireOneHorizon(segments: readonly Segment[]): void {
  const [first, ...others] = segments.map(({ name, book, options }) => {
    const horizon = valueOf(options, "horizon");
    const years = horizon === "ultimate" ? undefined : horizon / originsPerYear(book.origins);
    return { name, span: years === undefined ? "to ultimate" : `for ${brief(years)} year${years === 1 ? "" : "s"}` };
  });
  const odd = others.find(({ span }) => span !== first.span);
  if (!odd) return;
  const fix = msg`Give all one horizon. It counts origin periods, so a year of quarterly origins is ${offer("horizon", 4)}.`;
  throw refusal("bad-option", msg`Segment ${odd.name}: it runs ${odd.span}, and ${first.name} ${first.span}. ${fix}`);
}

/** Every segment's replicates and their ranks are held at once, with a few rows for the work. */
function requireMemory(segments: readonly Segment[], replicates: number): void {
  const runs = segments.length + segments.filter(({ options }) => options.interval === "studentised").length;
  const most = Math.floor(MOST_VALUES / (1.5 * runs + 6));
  const problem = `M: ${replicates} replicates of these segments need too much memory. Lower M to ${most}.`;
  if (replicates > most) throw refusal("past-limit", problem);
}

/** Prepares a segment in the same way as the formula for its kind of data. */
function prepareSegment({ book, options }: Segment, simulator: Simulator): PreparedBootstrap | FittedTotal {
  if (isListing(book) && valueOf(options, "horizon") !== "ultimate") {
    const fix = "Give its triangles from SCHNIEPER.FROMCLAIMS as new and decrease.";
    throw notHonoured(`a claim listing does not support a horizon. ${fix}`);
  }
  const scope = SEGMENT_SCOPES[book.kind];
  requireHonoured(scope.title, scope, options);
  if (isListing(book)) return prepareClaims(book, options);
  const [method, { EZ }] = [methodNamed(options), options];
  if (isLaw(method)) return fittedTotal(book, options, method);
  return prepare(book, options, method, EZ === undefined ? simulator : { meanClaim: EZ === "auto" ? undefined : EZ });
}

async function joinTotals(
  losses: readonly LossDistribution[],
  run: "own" | "plain",
  matrix: Matrix,
  simulator: Simulator,
): Promise<Joined> {
  const pause = (): Promise<void> => simulator.pause();
  const totals: Float64Array[] = [];
  for (const loss of losses) {
    if ("law" in loss) totals.push(await evenQuantiles(loss.total, simulator.replicates, pause));
    else totals.push(await sortedReplicates(loss.ranked[run], pause));
  }
  return join(totals, matrix, simulator.seed, pause);
}

/**
 * Runs each segment as its own formula does, and joins their totals by a Gaussian copula.
 *
 * @param correlation As `readCorrelation` gives it for these segments.
 */
export async function portfolio(
  segments: readonly Segment[],
  correlation: Correlation | undefined,
  simulator: Simulator,
): Promise<Portfolio> {
  correlation ??= DEFAULT_CORRELATION;
  checkNames(segments.map(({ name }) => name));
  requireOneHorizon(segments);
  requireMemory(segments, simulator.replicates);
  const prepared: (PreparedBootstrap | FittedTotal)[] = [];
  for (const segment of segments) {
    prepared.push(inSegment(segment.name, () => prepareSegment(segment, simulator)));
    await simulator.pause();
  }
  const losses = await Promise.all(
    prepared.map((each, k): FittedTotal | Promise<LossDistribution> => {
      if ("law" in each) return each;
      const { name } = segments[k];
      const run = simulate({ ...each, segment: name }, simulator, "total alone");
      return run.catch((error) => Promise.reject(namedError(name, error)));
    }),
  );

  // In the order of their names, so that the order in which they are given changes no digit.
  const keys = segments.map(({ name }) => nameKey(name));
  const order = [...keys.keys()].sort((a, b) => (keys[a] < keys[b] ? -1 : 1));
  const [matrix, ordered] = [matrixOf(correlation, order), order.map((k) => losses[k])];
  // Studentising corrects only the quantiles, so the deviation comes from the plain runs.
  const isStudentised = segments.some(({ options }) => options.interval === "studentised");
  const plain = isStudentised ? (await joinTotals(ordered, "plain", matrix, simulator)).total : undefined;
  const { total, allocate } = await joinTotals(ordered, "own", matrix, simulator);
  const { deviation, deviationError } = plain ?? total;
  const mean = sum(ordered, (loss) => loss.total.mean);
  return {
    segments: losses.map((loss, k) => {
      const { name, options } = segments[k];
      return { ...loss.total, name, facts: () => factsOf(loss, options) };
    }),
    total: { ...simulated(total), mean, deviation, deviationError },
    correlation,
    allocation(level) {
      const parts = allocate(level);
      return segments.map((_, k) => parts[order.indexOf(k)]);
    },
  };
}
