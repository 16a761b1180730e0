// Textbook draws that share no code with the engine's.

/** Draws from a 32-bit counter, mixed by MurmurHash3's finaliser. */
export function plainRandom(seed: number) {
  function uniform() {
    let bits = (seed = (seed + 0x9e3779b9) | 0);
    bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return (((bits ^ (bits >>> 16)) >>> 0) + 0.5) / 2 ** 32;
  }

  const normal = () => Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());

  /** Marsaglia and Tsang's method. */
  function standardGamma(shape: number): number {
    if (shape < 1) return standardGamma(shape + 1) * uniform() ** (1 / shape);
    const d = shape - 1 / 3;
    for (;;) {
      const x = normal();
      const root = 1 + x / Math.sqrt(9 * d);
      const v = root * root * root;
      if (v > 0 && Math.log(uniform()) < (x * x) / 2 + d * (1 - v + Math.log(v))) return d * v;
    }
  }

  /** A mean whose square underflows stands for itself. */
  const gamma = (mean: number, variance: number) =>
    mean * mean > 0 && variance > 0 ? (variance / mean) * standardGamma((mean * mean) / variance) : mean;

  /** Counts arrivals until the time is up; while much is left, many at once, since their waits add up to a gamma. */
  function poisson(time: number) {
    let count = 0;
    // Half of the expected arrivals outlast a time of 300 less than once in 10^19.
    while (time > 300) {
      const many = Math.floor(time / 2);
      count += many;
      time -= standardGamma(many);
    }
    while ((time += Math.log(uniform())) > 0) count++;
    return count;
  }

  /** F(m, s) of docs/method.md. */
  function diffuse(mean: number, scale: number) {
    if (scale === 0) return mean;
    const count = poisson(mean / scale);
    return count > 0 ? scale * standardGamma(count) : 0;
  }

  return { uniform, normal, gamma, poisson, diffuse };
}

export type PlainRandom = ReturnType<typeof plainRandom>;
