// A tail factor from the curve that the development factors follow.
import type { Book, Label } from "../data/book.js";
import { brief, type InputError, optionsFault } from "../findings/findings.js";
import { mention, msg, offer } from "../findings/phrase.js";
import { sum } from "../lists.js";
import type { Fit } from "./fit.js";

/** One period's development factor, as estimated and as fitted by the tail curve. */
export interface TailPoint {
  /** The period that the factor leads into. */
  period: Label;
  /** Undefined beyond the triangle, and where nothing is expected before the period. */
  factor: number | undefined;
  fitted: number;
  isUsed: boolean;
}

/** The curve fitted to the development factors, and the tail factor that it gives. */
export interface TailCurve {
  /** Of log(f − 1), on the factor's number from 1. */
  intercept: number;
  slope: number;
  /** The triangle's periods, and the first few beyond it. */
  points: TailPoint[];
  tail: number;
}

const TAIL_PERIODS = 100;
const SHOWN_BEYOND = 10;
/** A line fits any two points exactly, so more are needed. */
const FEWEST_POINTS = 3;
/** Above this, most of the ultimate would rest on the curve and not on data. */
const MOST_TAIL = 2;

/** From each period to the next. For a split book, along the expected path of one origin. */
function factorsOf({ kind }: Book, { rate, decay }: Fit): (number | undefined)[] {
  let amount = rate.mean[0];
  return Array.from(decay.mean.subarray(1), (fall, k) => {
    if (kind === "single") return 1 - fall;
    const opening = amount;
    amount = opening * (1 - fall) + rate.mean[k + 1];
    return opening > 0 ? amount / opening : undefined;
  });
}

function implausible(problem: string): InputError {
  return optionsFault(
    "implausible-tail",
    msg`${problem}. Drop it, or give a factor, such as ${offer("tail", 1.05)}.`,
    mention("tail", "fit"),
  );
}

/** @throws InputError if the fit is implausible. */
export function fitTail(book: Book, fit: Fit): TailCurve {
  const factors = factorsOf(book, fit);
  const isUsed = (factor: number | undefined): factor is number => factor !== undefined && factor > 1 + 1e-12;
  const used = factors.flatMap((factor, k) => (isUsed(factor) ? [{ x: k + 1, y: Math.log(factor - 1) }] : []));
  if (used.length < FEWEST_POINTS)
    throw implausible(`a curve needs ${FEWEST_POINTS} factors above 1, and the data have ${used.length}`);
  const last = factors.slice(-2).reduce<number>((product, factor) => product * (factor ?? 1), 1);
  if (!isUsed(last))
    throw implausible(`the last two factors come to ${brief(last)}, so amounts have stopped growing before the tail`);

  const mean = (value: (point: (typeof used)[number]) => number): number =>
    sum(used, (point) => value(point)) / used.length;
  const [meanX, meanY] = [mean(({ x }) => x), mean(({ y }) => y)];
  const slope = mean(({ x, y }) => (x - meanX) * (y - meanY)) / mean(({ x }) => (x - meanX) ** 2);
  if (slope >= 0) throw implausible("the factors do not fall towards 1, so the curve has no end");
  const intercept = meanY - slope * meanX;
  const fitted = (k: number): number => 1 + Math.exp(intercept + slope * (k + 1));
  let tail = 1;
  for (let k = factors.length; k < factors.length + TAIL_PERIODS; k++) tail *= fitted(k);
  if (tail > MOST_TAIL) throw implausible(`the curve gives a tail of ${brief(tail)}, above ${MOST_TAIL}`);

  const points = Array.from({ length: factors.length + SHOWN_BEYOND }, (_, k) => ({
    period: book.periods[k + 1] ?? `Last + ${k + 1 - factors.length}`,
    factor: factors[k],
    fitted: fitted(k),
    isUsed: isUsed(factors[k]),
  }));
  return { intercept, slope, points, tail };
}
