/** Outside these lengths the built-in sort is as quick, or the copy would take too much memory. */
const SHORTEST = 48;
const LONGEST = 4_000_000;
/** More buckets than this would not stay in the processor's cache. */
const MOST_BUCKETS = 4096;
const MOST_DEPTH = 4;

/** Kept between columns, since touching new memory costs as much as a pass of the sort. */
let scratch = new Float64Array(0);

/**
 * Sorts finite numbers in place. Replicates are spread smoothly, so a bucket sort, repeated within crowded buckets,
 * leaves a few in each, and an insertion sort finishes: several times as quick as the built-in one.
 */
export function sortValues(values: Float64Array): void {
  if (values.length < SHORTEST || values.length > LONGEST) return void values.sort();
  const ends = Array.from({ length: MOST_DEPTH }, () => new Int32Array(Math.min(values.length, MOST_BUCKETS) + 1));
  if (scratch.length < values.length) scratch = new Float64Array(values.length);
  distribute(values, scratch, 0, values.length, ends);
  for (let k = 1; k < values.length; k++) {
    const value = values[k];
    let at = k;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}

/** @param ends Room for the buckets' ends, at this depth and each below. */
function distribute(values: Float64Array, copy: Float64Array, from: number, to: number, ends: Int32Array[]): void {
  let least = values[from];
  let most = least;
  for (let k = from; k < to; k++) {
    const value = (copy[k] = values[k]);
    if (value < least) least = value;
    if (value > most) most = value;
  }
  if (least === most) return;
  const buckets = Math.min(to - from, MOST_BUCKETS);
  const perUnit = (buckets - 1) / (most - least);
  if (ends.length === 0 || perUnit === Infinity) return void values.subarray(from, to).sort();

  const [next, ...deeper] = ends;
  next.fill(0, 1, buckets + 1)[0] = from;
  for (let k = from; k < to; k++) next[(((copy[k] - least) * perUnit) | 0) + 1]++;
  for (let bucket = 1; bucket <= buckets; bucket++) next[bucket] += next[bucket - 1];
  for (let k = from; k < to; k++) values[next[((copy[k] - least) * perUnit) | 0]++] = copy[k];
  for (let bucket = 0, start = from; bucket < buckets; start = next[bucket++]) {
    if (next[bucket] - start > SHORTEST / 3) distribute(values, copy, start, next[bucket], deeper);
  }
}
