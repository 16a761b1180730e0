// Simulates an origin's incurred amount over time, as single paths or as a fan of quantiles.
import type { Book, Label } from "../../model/data/book.js";
import { brief, notHonoured, optionsFault, refusal } from "../../model/findings/findings.js";
import { mention, msg, offer } from "../../model/findings/phrase.js";
import type { Options } from "../../options/options.js";
import { RandomStream } from "../../random/stream.js";
import { isLaw } from "../../simulation/methods.js";
import { drawPath, expectedJumps, type Path } from "../../simulation/paths.js";
import { quantile } from "../../simulation/statistics.js";
import { NEW_ORIGIN } from "../by-origin.js";
import { continuousModel } from "../fitting/continuous.js";
import { positionOf } from "../fitting/judgement.js";
import { modelErrorOf } from "../fitting/model-error.js";
import { labelOf, methodNamed, prepare, runBootstrap } from "./bootstrap.js";
import type { Simulator } from "./simulator.js";

export const DEFAULT_PATHS = 10;
export const DEFAULT_FAN_REPLICATES = 2000;
export const FAN_LEVELS: readonly number[] = [0.005, 0.05, 0.25, 0.5, 0.75, 0.95, 0.995];
const DEFAULT_POINTS = 12;
/** Paths are drawn on the calling thread. */
const MOST_JUMPS = 500_000;

/** The paths of one origin, before any is drawn. */
export interface PathDrawer {
  /** The development times of each path's amounts. */
  times: number[];
  /** The claims that a path is expected to have. */
  expectedClaims: number;
  draw(count: number): Path[];
}

/** The mean and quantiles of one origin's incurred amount in each period. */
export interface OriginFan {
  origin: Label;
  /** How many periods come before its first recorded valuation, and so have no cell. */
  skipped: number;
  /** An observed cell repeats its amount at every level. */
  cells: { period: Label; isObserved: boolean; mean: number; quantiles: number[] }[];
}

/** The origin that the option names; one past the last for a new origin. */
function namedOrigin(book: Book, options: Options): number | undefined {
  if (options.nextExposure !== undefined) return book.origins.length;
  return options.origin === undefined ? undefined : positionOf(book.origins, options.origin, "origin", "origin");
}

export function pathDrawer(book: Book, options: Options, simulator: Simulator): PathDrawer {
  const name = methodNamed(options);
  if (name !== "continuous") {
    throw notHonoured(msg`${mention("method", name)} has no paths${isLaw(name) ? "" : " within a period"}. Drop it.`);
  }
  if (modelErrorOf(options)) {
    throw notHonoured(
      msg`paths follow the fitted model, without ${mention("modelError")}. Drop it, or use ${offer("show", "fan")}.`,
    );
  }
  const { fit, periods } = continuousModel(book, options, simulator);
  const origin = namedOrigin(book, options) ?? book.origins.length - 1;
  const age = book.ages[origin] ?? 0;
  if (age === periods.length) {
    const problem = `${book.origins[origin]} has reached the last period, and has no path to draw. Name a later one.`;
    throw optionsFault("bad-option", problem, mention("origin"));
  }
  const exposure = options.nextExposure ?? fit.spec.exposure[origin];
  const start = { age, latest: book.incurred[origin]?.at(-1) ?? 0, exposure };
  const { points = DEFAULT_POINTS } = options;
  const times = Array.from({ length: 1 + points * (periods.length - age) }, (_, t) => age + t / points);
  const expectedClaims = expectedJumps(periods, start);

  const draw = (count: number): Path[] => {
    const most = Math.floor(MOST_JUMPS / (expectedClaims + times.length));
    if (count > most) {
      const fix = msg`${most > 0 ? `Lower M to ${most}, raise` : "Raise"} E[Z], or use ${offer("show", "fan")}.`;
      const claims = brief(Math.round(expectedClaims));
      throw refusal("past-limit", msg`M: each path has about ${claims} claims, which is past the limit. ${fix}`);
    }
    const { seed } = simulator;
    return Array.from({ length: count }, (_, k) => drawPath(new RandomStream(seed, k), periods, start, points));
  };
  return { times, expectedClaims, draw };
}

/** C at FAN_LEVELS in each period, for every origin or the one named. */
export async function fan(
  book: Book,
  options: Options,
  simulator: Simulator,
  replicates: number,
): Promise<OriginFan[]> {
  const name = methodNamed(options);
  if (isLaw(name)) throw notHonoured(msg`${mention("method", name)} has no paths. Drop it.`);
  const prepared = prepare(book, options, name, simulator);
  const { fit } = prepared;
  const named = namedOrigin(book, options);
  const origins = named === undefined ? [...book.origins.keys()] : [named];
  const isOpen = (origin: number): boolean => (book.ages[origin] ?? 0) < fit.periodCount;
  const targets = origins.filter(isOpen).map((origin) => fit.targets.origin.indexOf(origin));
  const changes = { outcome: { name: "fan", targets }, replicates } as const;
  const label = `${labelOf(prepared)}, development`;
  const columns = targets.length > 0 ? (await runBootstrap(prepared, simulator, changes, label)).columns : [];

  let next = 0;
  return origins.map((origin) => {
    const cells = book.periods.map((period, j) => {
      const mean = book.incurred[origin]?.[j];
      if (mean !== undefined) return { period, isObserved: true, mean, quantiles: FAN_LEVELS.map(() => mean) };
      const column = columns[next++];
      const quantiles = FAN_LEVELS.map((level) => quantile(column, level));
      return { period, isObserved: false, mean: column.mean, quantiles };
    });
    const skipped = Math.max((book.unrecorded[origin] ?? 0) - 1, 0);
    return { origin: book.origins[origin] ?? NEW_ORIGIN, skipped, cells: cells.slice(skipped) };
  });
}
