// Math.exp and Math.log leave compiled code, which costs more than the rest of a draw. These stay inside it.

/** Past this, exp(−x) is below the least number there is. */
const UNDERFLOW = 745;
// Steps of 1/128 leave a rest whose sixth power, over 6!, is below 1e-15.
const WHOLE = Float64Array.from({ length: UNDERFLOW + 1 }, (_, k) => Math.exp(-k));
const PART = Float64Array.from({ length: 128 }, (_, k) => Math.exp(-k / 128));

/** exp(−x) for x from 0, to 15 digits: two look-ups and a short Taylor series. */
export function expMinus(x: number): number {
  if (!(x < UNDERFLOW)) return 0;
  const steps = (x * 128) | 0;
  const r = x - steps * (1 / 128);
  return (
    WHOLE[steps >> 7] * PART[steps & 127] * (1 - r * (1 - r * (1 / 2 - r * (1 / 6 - r * (1 / 24 - r * (1 / 120))))))
  );
}

// The middles of 256 slots leave a rest within ±1/512, whose fifth power is below 1e-13.
const MINUS_LOG = Float64Array.from({ length: 256 }, (_, k) => -Math.log((256.5 + k) / 512));
const RECIPROCAL = Float64Array.from({ length: 256 }, (_, k) => 2 ** -23 / (256.5 + k));

/** A standard exponential draw, by inversion: the logarithm of 32 random bits, from their leading ones and a series. */
export function exponentialOf(randomBits: number): number {
  const bits = randomBits | 1;
  const zeros = Math.clz32(bits);
  const leading = bits << zeros;
  const slot = (leading >>> 23) & 255;
  const r = ((leading & 0x7fffff) - 0x400000) * RECIPROCAL[slot];
  return zeros * Math.LN2 + MINUS_LOG[slot] - r * (1 - r * (1 / 2 - r * (1 / 3 - r * (1 / 4))));
}
