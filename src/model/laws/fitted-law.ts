import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";
import { gammaQuantile, gammaTail } from "./incomplete-gamma.js";

export type LawName = "lognormal" | "gamma";

export interface FittedLaw {
  quantile(level: number): number;
  probabilityUpTo(amount: number): number;
  /** The mean beyond the quantile. */
  tailMean(level: number): number;
}

/** Below this coefficient of variation a gamma law and a log-normal one agree to the last digits that matter. */
const NEARLY_NORMAL = 1e-4;

/** The chance that a standard normal variate exceeds z. */
export const normalTail = (z: number): number => erfc(z / Math.SQRT2) / 2;
const normalQuantile = (level: number): number => -Math.SQRT2 * erfcinv(2 * level);

/** The law with a given mean, which is above 0 unless the variance is 0. */
export function fitLaw(name: LawName, mean: number, variance: number): FittedLaw {
  if (variance === 0) return { quantile: () => mean, probabilityUpTo: (x) => Number(x >= mean), tailMean: () => mean };
  const cvSquared = variance / mean ** 2;
  return name === "gamma" && cvSquared > NEARLY_NORMAL ** 2 ? gammaLaw(mean, cvSquared) : logNormalLaw(mean, cvSquared);
}

function logNormalLaw(mean: number, cvSquared: number): FittedLaw {
  const sigma = Math.sqrt(Math.log1p(cvSquared));
  return {
    quantile: (level) => mean * Math.exp(sigma * (normalQuantile(level) - sigma / 2)),
    probabilityUpTo: (x) => (x > 0 ? normalTail(-Math.log(x / mean) / sigma - sigma / 2) : 0),
    tailMean: (level) => (mean * normalTail(normalQuantile(level) - sigma)) / (1 - level),
  };
}

function gammaLaw(mean: number, cvSquared: number): FittedLaw {
  const shape = 1 / cvSquared;
  const scale = mean * cvSquared;
  return {
    quantile: (level) => scale * gammaQuantile(level, shape),
    probabilityUpTo: (x) => 1 - gammaTail(x / scale, shape),
    tailMean: (level) => (mean * gammaTail(gammaQuantile(level, shape), shape + 1)) / (1 - level),
  };
}
