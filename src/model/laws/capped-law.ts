// A layer pays at most its limit on a claim, so a law fitted to its claims must stop there too.
import { type LawName, normalTail } from "./fitted-law.js";
import { gammaTail } from "./incomplete-gamma.js";

/** The law of min(Z, limit). Z is `scale` × Gamma(shape), or log-normal with median `scale` and σ = `shape`. */
export interface CappedLaw {
  limit: number;
  shape: number;
  scale: number;
  /** Of the capped amount. */
  mean: number;
}

/** A law that passes the limit less often than this is left as it is. */
const NEVER = 1e-9;
/** Claims that are all next to 0 or at the limit vary a few per cent more than the widest. The mean is met even then. */
const SHAPES = { gamma: [1e6, 0.01], lognormal: [1e-3, 20] };
const MOST_LOG_SCALE = 300;

/** P(Z > 1), and E[min(Z, 1)ᵏ] for k = 1 and 2. */
function cappedMoments(
  name: LawName,
  shape: number,
  logScale: number,
): [beyond: number, first: number, second: number] {
  const scale = Math.exp(logScale);
  const beyond = name === "gamma" ? gammaTail(1 / scale, shape) : normalTail(-logScale / shape);
  const below = (k: 1 | 2): number => {
    const chance = name === "gamma" ? 1 - gammaTail(1 / scale, shape + k) : normalTail(logScale / shape + k * shape);
    if (chance === 0) return 0;
    if (name === "gamma") return scale ** k * shape * (k === 2 ? shape + 1 : 1) * chance;
    return Math.exp(k * logScale + (k * shape) ** 2 / 2 + Math.log(chance));
  };
  return [beyond, below(1) + beyond, below(2) + beyond];
}

/** Finds by bisection the last point at which a test holds. It must hold at `from` and fail at `to`. */
function bisect(from: number, to: number, holds: (x: number) => boolean): number {
  for (let step = 0; step < 48; step++) {
    const middle = (from + to) / 2;
    if (holds(middle)) from = middle;
    else to = middle;
  }
  return from;
}

/** The capped law with this mean and variance. Undefined if the law with those moments stays within the limit anyway. */
export function fitCapped(name: LawName, mean: number, variance: number, limit: number): CappedLaw | undefined {
  if (limit === Infinity || variance === 0) return undefined;
  const [first, second, cvSquared] = [mean / limit, (variance + mean * mean) / limit ** 2, variance / mean ** 2];
  const free =
    name === "gamma"
      ? cappedMoments(name, 1 / cvSquared, Math.log(first * cvSquared))
      : cappedMoments(name, Math.sqrt(Math.log1p(cvSquared)), Math.log(first) - Math.log1p(cvSquared) / 2);
  if (free[0] < NEVER) return undefined;

  const logScaleFor = (shape: number): number =>
    bisect(-MOST_LOG_SCALE, MOST_LOG_SCALE, (logScale) => cappedMoments(name, shape, logScale)[1] < first);
  const [narrow, wide] = SHAPES[name].map(Math.log);
  const isTooNarrow = (logShape: number): boolean =>
    cappedMoments(name, Math.exp(logShape), logScaleFor(Math.exp(logShape)))[2] < second;
  const shape = Math.exp(bisect(narrow, wide, isTooNarrow));
  return { limit, mean, shape, scale: limit * Math.exp(logScaleFor(shape)) };
}
