import { drift, intensity, type Period } from "../../model/estimation/continuous.js";
import { feller } from "../../random/feller.js";
import { gamma } from "../../random/gamma.js";
import { poisson } from "../../random/poisson.js";
import type { RandomStream } from "../../random/stream.js";

/** What is left of an opening amount at the period's end. */
export function drawKept(random: RandomStream, period: Period, opening: number): number {
  return feller(random, opening * (1 - period.decay), period.scale);
}

/** The sum of `count` claims, each at the size it is reported with. */
export function drawClaims(random: RandomStream, { meanClaim, spread }: Period, count: number): number {
  return spread > 0 ? spread * gamma(random, (count * meanClaim) / spread) : count * meanClaim;
}

/**
 * A cell's N, claim by claim: the paper's Method 2. A claim at coordinate x, from 0 at the period's end to 1 at its
 * start, keeps v = 1 − Δx of its mean and diffuses with scale b x.
 */
export function drawNewExactly(random: RandomStream, period: Period, exposure: number): number {
  const { decay } = period;
  const fall = drift(decay);
  const expected = intensity(period) * exposure;
  let sum = 0;
  for (let count = poisson(random, expected); count > 0; count--) {
    const timeLeft = random.uniform();
    const lost = -Math.expm1(-fall * timeLeft);
    const x = decay === 0 ? timeLeft : lost / decay;
    sum += feller(random, drawClaims(random, period, 1) * (1 - lost), period.scale * x);
  }
  return sum;
}
