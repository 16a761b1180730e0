// Joins losses by a Gaussian copula on their ranks: each keeps its own replicates, and only their pairing is drawn.
import type { FittedLaw } from "../model/laws/fitted-law.js";
import { cholesky, type Matrix } from "../model/prediction/correlation.js";
import { normals } from "../random/normal.js";
import { MOST_AT_ONCE, RandomStream } from "../random/stream.js";
import { type Ranked, sortedGroupOf, valueAt } from "./ranks.js";
import { rankReplicates, type Replicates } from "./statistics.js";

/** Lets the thread do other work, and throws if this is cancelled. */
export type Pause = () => Promise<void>;

export interface Joined {
  total: Replicates;
  /** Each loss's mean over the replicates that make up the total's TVaR. They add up to it. */
  allocate(level: number): number[];
}

/** No run has this many blocks, so the pairing is independent of the replicates. */
const FIRST_BLOCK = 2 ** 30 + 2 ** 29;
/** Values between two pauses. A multiple of `MOST_AT_ONCE`, so that the draws do not depend on it. */
const SLICE = 2 ** 16;
/** A fitted law's quantile takes far longer than anything else here. */
const LAW_SLICE = 2 ** 10;
/** Scores within this of 0 are spread evenly over the buckets, and the few beyond go to the ends. */
const WIDEST_SCORE = 5;

async function inSlices(
  count: number,
  pause: Pause,
  work: (from: number, to: number) => void,
  slice: number = SLICE,
): Promise<void> {
  for (let from = 0; from < count; from += slice) {
    work(from, Math.min(from + slice, count));
    await pause();
  }
}

/** A run's replicates, smallest first. Sorting its groups in place changes none of its figures. */
export async function sortedReplicates(ranked: Ranked, pause: Pause): Promise<Float64Array> {
  await inSlices(ranked.values.length, pause, (from, to) => {
    for (let rank = from; rank < to;) rank = ranked.starts[sortedGroupOf(ranked, rank) + 1];
  });
  return ranked.values;
}

/** A law's quantiles at the middles of `count` equal shares. */
export async function evenQuantiles(law: FittedLaw, count: number, pause: Pause): Promise<Float64Array> {
  const values = new Float64Array(count);
  const fill = (from: number, to: number): void => {
    for (let k = from; k < to; k++) values[k] = law.quantile((k + 0.5) / count);
  };
  await inSlices(count, pause, fill, LAW_SLICE);
  return values;
}

/**
 * @param losses Each sorted, and all of one length.
 * @param correlation Of their normal scores. It must be positive semi-definite.
 */
export async function join(
  losses: readonly Float64Array[],
  correlation: Matrix,
  seed: number,
  pause: Pause,
): Promise<Joined> {
  const count = losses[0].length;
  const sums = new Float64Array(count);
  const ranks: Int32Array[] = [];
  const ranker = new Ranker(count);
  for await (const [k, scores] of normalScores(correlation, count, seed, pause)) {
    ranks[k] = await ranker.ranksOf(scores, pause);
    await inSlices(count, pause, (from, to) => addRanked(sums, losses[k], ranks[k], from, to));
  }
  const total = rankReplicates(sums.slice());
  return {
    total,
    allocate(level) {
      const { beyond, onBorder } = tailOf(sums, valueAt(total, Math.min(Math.floor(count * level), count - 1)));
      const size = count * (1 - level);
      // Replicates that tie at the border share what is left of the tail.
      const share = (size - beyond.length) / onBorder.length;
      return losses.map((loss, k) => {
        const sumOver = (replicates: number[]): number => replicates.reduce((sum, r) => sum + loss[ranks[k][r]], 0);
        return (sumOver(beyond) + share * sumOver(onBorder)) / size;
      });
    },
  };
}

function tailOf(sums: Float64Array, border: number): { beyond: number[]; onBorder: number[] } {
  const [beyond, onBorder]: number[][] = [[], []];
  for (let r = 0; r < sums.length; r++) if (sums[r] >= border) (sums[r] > border ? beyond : onBorder).push(r);
  return { beyond, onBorder };
}

function addRanked(sums: Float64Array, loss: Float64Array, ranks: Int32Array, from: number, to: number): void {
  for (let r = from; r < to; r++) sums[r] += loss[ranks[r]];
}

function addScaled(scores: Float64Array, part: Float32Array, weight: number, from: number, to: number): void {
  for (let r = from; r < to; r++) scores[r] += weight * part[r];
}

/** Each loss's standard normal scores, in an array that the next overwrites. */
async function* normalScores(
  correlation: Matrix,
  count: number,
  seed: number,
  pause: Pause,
): AsyncGenerator<[loss: number, scores: Float64Array]> {
  const draw = async (stream: number): Promise<Float32Array> => {
    const [random, values] = [new RandomStream(seed, FIRST_BLOCK + stream), new Float32Array(count)];
    await inSlices(count, pause, (from, to) => {
      for (let at = from; at < to; at += MOST_AT_ONCE)
        values.set(normals(random, MOST_AT_ONCE).subarray(0, Math.min(MOST_AT_ONCE, to - at)), at);
    });
    return values;
  };
  const scores = new Float64Array(count);
  const mix = async (parts: Float32Array[], weights: number[]): Promise<Float64Array> => {
    scores.fill(0);
    for (const [k, weight] of weights.entries())
      if (weight !== 0) await inSlices(count, pause, (from, to) => addScaled(scores, parts[k], weight, from, to));
    return scores;
  };

  const shared = correlation[0][1] ?? 0;
  if (shared >= 0 && correlation.every((row, i) => row.every((entry, j) => i === j || entry === shared))) {
    const [common, weights] = [await draw(0), [Math.sqrt(shared), Math.sqrt(1 - shared)]];
    for (const k of correlation.keys()) yield [k, await mix([common, await draw(k + 1)], weights)];
    return;
  }
  const { factor } = cholesky(correlation);
  const parts: Float32Array[] = [];
  for (const k of factor.keys()) parts.push(await draw(k + 1));
  // From the last, so that each one's draws can be freed as its ranks take their place.
  for (let k = factor.length - 1; k >= 0; k--, parts.pop()) yield [k, await mix(parts, factor[k])];
}

/** Ranks standard normal scores in linear time: a bucket holds four at most on average, and insertion does the rest. */
class Ranker {
  private readonly ends: Int32Array;
  private readonly order: Int32Array;
  private readonly sorted: Float64Array;

  constructor(private readonly count: number) {
    [this.ends, this.order, this.sorted] = [new Int32Array(count), new Int32Array(count), new Float64Array(count)];
  }

  async ranksOf(scores: Float64Array, pause: Pause): Promise<Int32Array> {
    const { count, ends, order, sorted } = this;
    const ranks = new Int32Array(count);
    ends.fill(0);
    // Until the last step, `ranks` holds each score's bucket.
    await inSlices(count, pause, (from, to) => countBuckets(scores, ranks, ends, from, to));
    accumulate(ends);
    await inSlices(count, pause, (from, to) => {
      for (let r = from; r < to; r++) order[--ends[ranks[r]]] = r;
    });
    await inSlices(count, pause, (from, to) => insert(scores, order, sorted, from, to));
    await inSlices(count, pause, (from, to) => {
      for (let rank = from; rank < to; rank++) ranks[order[rank]] = rank;
    });
    return ranks;
  }
}

function countBuckets(scores: Float64Array, buckets: Int32Array, sizes: Int32Array, from: number, to: number): void {
  const perUnit = sizes.length / (2 * WIDEST_SCORE);
  for (let r = from; r < to; r++)
    sizes[(buckets[r] = Math.min(Math.max(((scores[r] + WIDEST_SCORE) * perUnit) | 0, 0), sizes.length - 1))]++;
}

function accumulate(sizes: Int32Array): void {
  for (let bucket = 1; bucket < sizes.length; bucket++) sizes[bucket] += sizes[bucket - 1];
}

function insert(scores: Float64Array, order: Int32Array, sorted: Float64Array, from: number, to: number): void {
  for (let k = from; k < to; k++) sorted[k] = scores[order[k]];
  for (let k = from; k < to; k++) {
    const replicate = order[k];
    const score = sorted[k];
    let place = k;
    for (; place > 0 && sorted[place - 1] > score; place--) {
      sorted[place] = sorted[place - 1];
      order[place] = order[place - 1];
    }
    sorted[place] = score;
    order[place] = replicate;
  }
}
