/** Outside these lengths the built-in sort is as quick, or the buckets would take too much memory. */
const SHORTEST = 200;
const LONGEST = 2_000_000;
const CROWDED = 48;

/**
 * Sorts finite numbers in place. Replicates are spread smoothly, so a bucket sort leaves a few in each bucket and an
 * insertion sort finishes: several times as quick as the built-in one.
 */
export function sortValues(values: Float64Array): void {
  const { length } = values;
  let [least, most] = [Infinity, -Infinity];
  for (let k = 0; k < length; k++) {
    if (values[k] < least) least = values[k];
    if (values[k] > most) most = values[k];
  }
  if (least === most) return;
  const perUnit = (length - 1) / (most - least);
  if (length < SHORTEST || length > LONGEST || perUnit === Infinity) return void values.sort();

  const next = new Int32Array(length + 1);
  for (let k = 0; k < length; k++) next[(((values[k] - least) * perUnit) | 0) + 1]++;
  for (let bucket = 1; bucket <= length; bucket++) next[bucket] += next[bucket - 1];
  const bucketed = new Float64Array(length);
  for (let k = 0; k < length; k++) bucketed[next[((values[k] - least) * perUnit) | 0]++] = values[k];
  for (let bucket = 0, from = 0; bucket < length; from = next[bucket++]) {
    if (next[bucket] - from > CROWDED) sortCrowd(bucketed.subarray(from, next[bucket]), length);
  }

  for (let k = 0; k < length; k++) {
    const value = bucketed[k];
    let at = k;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
}

/** A crowd is mostly an atom, such as an origin that does not move. Only a small one is bucketed again. */
function sortCrowd(crowd: Float64Array, outOf: number): void {
  if (crowd.length < outOf / 2) return sortValues(crowd);
  const atom = crowd[crowd.length >> 1];
  const others = crowd.filter((value) => value !== atom).sort();
  const below = others.reduce((count, value) => count + Number(value < atom), 0);
  crowd.fill(atom).set(others.subarray(0, below));
  crowd.set(others.subarray(below), crowd.length - others.length + below);
}
