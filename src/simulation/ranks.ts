/**
 * Numbers in groups of rising size, each of which is sorted only once a rank within it is asked for. Formulas ask for a
 * few quantiles, and sorting everything would take longer than the quickest bootstraps do.
 */
export interface Ranked {
  values: Float64Array<ArrayBuffer>;
  /** Group g has the ranks from starts[g] up to starts[g + 1]. */
  starts: Int32Array;
  isSorted: Uint8Array;
}

/** More buckets than this would not stay in the processor's cache. */
const MOST_BUCKETS = 4096;
const MOST_DEPTH = 4;

/** Groups finite numbers in place, and keeps them. */
export function rank(values: Float64Array<ArrayBuffer>): Ranked {
  // Small, since the thread that asks for a rank has other work.
  const largestGroup = Math.min(Math.max(values.length >> 9, 32), 2048);
  const starts = [0];
  const isSorted: number[] = [];
  const addGroup = (end: number, sorted: boolean): void => {
    starts.push(end);
    isSorted.push(Number(sorted));
  };

  const split = (from: number, to: number, depth: number): void => {
    if (to - from <= largestGroup) {
      const fitsInLast = isSorted.at(-1) === 0 && to - starts[starts.length - 2] <= largestGroup;
      if (fitsInLast) starts[starts.length - 1] = to;
      else if (to > from) addGroup(to, false);
      return;
    }
    const part = values.subarray(from, to);
    const [least, most] = extent(part);
    const buckets = Math.min(part.length >> 3, MOST_BUCKETS);
    const perUnit = (buckets - 1) / (most - least);
    if (depth === MOST_DEPTH || perUnit === Infinity) {
      if (least < most) part.sort();
      return addGroup(to, true);
    }
    const bounds = bucketBounds(part, least, perUnit, buckets);
    moveToBuckets(part, least, perUnit, bounds);
    for (let bucket = 0; bucket < buckets; bucket++) split(from + bounds[bucket], from + bounds[bucket + 1], depth + 1);
  };
  split(0, values.length, 0);
  return { values, starts: new Int32Array(starts), isSorted: new Uint8Array(isSorted) };
}

function extent(values: Float64Array): [least: number, most: number] {
  let least = values[0];
  let most = least;
  for (let k = 1; k < values.length; k++) {
    if (values[k] < least) least = values[k];
    if (values[k] > most) most = values[k];
  }
  return [least, most];
}

function bucketBounds(values: Float64Array, least: number, perUnit: number, buckets: number): Int32Array {
  const bounds = new Int32Array(buckets + 1);
  for (let k = 0; k < values.length; k++) bounds[(((values[k] - least) * perUnit) | 0) + 1]++;
  for (let bucket = 1; bucket <= buckets; bucket++) bounds[bucket] += bounds[bucket - 1];
  return bounds;
}

/** The American flag sort's swaps, in Skarupke's order (2016): each puts one value in place, and none waits for another. */
function moveToBuckets(values: Float64Array, least: number, perUnit: number, bounds: Int32Array): void {
  const next = bounds.slice(0, -1);
  for (let left = values.length; left > 0;) {
    for (let bucket = 0; bucket < next.length; bucket++) {
      const end = bounds[bucket + 1];
      left -= end - next[bucket];
      for (let k = next[bucket]; k < end; k++) {
        const value = values[k];
        const place = next[((value - least) * perUnit) | 0]++;
        values[k] = values[place];
        values[place] = value;
      }
    }
  }
}

function groupOf({ starts }: Ranked, rank: number): number {
  let [group, beyond] = [0, starts.length - 1];
  while (beyond - group > 1) {
    const middle = (group + beyond) >>> 1;
    if (starts[middle] <= rank) group = middle;
    else beyond = middle;
  }
  return group;
}

/** The group that holds a rank, which it sorts if need be. */
export function sortedGroupOf(ranked: Ranked, rank: number): number {
  const { values, starts, isSorted } = ranked;
  const group = groupOf(ranked, rank);
  if (!isSorted[group]) values.subarray(starts[group], starts[group + 1]).sort();
  isSorted[group] = 1;
  return group;
}

/** The value with `rank` others below it. */
export function valueAt(ranked: Ranked, rank: number): number {
  sortedGroupOf(ranked, rank);
  return ranked.values[rank];
}

/** How many values are at most `amount`. It sorts nothing, since a density asks this of most groups. */
export function countUpTo(ranked: Ranked, amount: number): number {
  const { values, starts, isSorted } = ranked;
  let [border, high] = [0, values.length];
  while (border < high) {
    const middle = (border + high) >>> 1;
    if (values[middle] <= amount) border = middle + 1;
    else high = middle;
  }
  // Only an unsorted group that touches the border can have values on its wrong side.
  const [below, above] = [groupOf(ranked, border - 1), groupOf(ranked, border)];
  const from = isSorted[below] ? border : starts[below];
  const to = isSorted[above] ? border : starts[above + 1];
  let count = from;
  for (let k = from; k < to; k++) count += Number(values[k] <= amount);
  return count;
}
