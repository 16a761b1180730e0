import erfc from "@stdlib/math-base-special-erfc";
import gammainc from "@stdlib/math-base-special-gammainc";
import gammaincinv from "@stdlib/math-base-special-gammaincinv";

/** stdlib's functions are wrong by up to 0.02 from a shape of 1,000, which is a reserve with a CV of 3%. */
const LARGE_SHAPE = 500;

/** The chance that a gamma variate of scale 1 exceeds x. Large shapes take Temme's uniform expansion (1979). */
export function gammaTail(x: number, shape: number): number {
  if (x <= 0) return 1;
  if (shape < LARGE_SHAPE) return gammainc(x, shape, true, true);
  const gap = x / shape - 1;
  const eta = Math.sign(gap) * Math.sqrt(2 * Math.max(gap - Math.log1p(gap), 0));
  const first = -1 / 3 + eta * (1 / 12 + eta * (-2 / 135 + eta * (1 / 864 + eta / 2835)));
  const second = -1 / 540 - eta / 288;
  const bell = Math.exp((-shape * eta * eta) / 2) / Math.sqrt(2 * Math.PI * shape);
  return erfc(eta * Math.sqrt(shape / 2)) / 2 + bell * (first + second / shape);
}

export function gammaQuantile(level: number, shape: number): number {
  if (shape < LARGE_SHAPE) return gammaincinv(level, shape);
  let [low, high] = [shape - 12 * Math.sqrt(shape), shape + 12 * Math.sqrt(shape)];
  for (let step = 0; step < 50; step++) {
    const middle = (low + high) / 2;
    if (gammaTail(middle, shape) > 1 - level) low = middle;
    else high = middle;
  }
  return high;
}
