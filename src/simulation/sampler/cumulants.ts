import type { Period } from "../../model/estimation/continuous.js";
import { NODES, WEIGHTS } from "./quadrature.js";

export const CUMULANTS = 6;

/**
 * Adds the first six cumulants of a period's new claims per unit of exposure, the nth divided by n!, to the entries of
 * `others` from index `at`, and writes the sums to the same entries of `into`.
 *
 * F(m, s) has nth cumulant n! m sⁿ⁻¹, and two steps in a row are one step. So a claim at coordinate x acts as a jump
 * whose scale is the diffusion's still to come, plus a random part for its own size. The entries are the moments of
 * that scale, weighted by mean amount. They are polynomials in x, which three nodes integrate exactly.
 */
export function addCumulants(period: Period, others: Float64Array, into: Float64Array, at: number): void {
  const { meanClaim, spread } = period;
  // E[Zⁿ⁺¹] / (E[Z] (n + 1)!) for gamma claim sizes.
  const g1 = (meanClaim + spread) * (1 / 2);
  const g2 = g1 * (meanClaim + 2 * spread) * (1 / 3);
  const g3 = g2 * (meanClaim + 3 * spread) * (1 / 4);
  const g4 = g3 * (meanClaim + 4 * spread) * (1 / 5);
  const g5 = g4 * (meanClaim + 5 * spread) * (1 / 6);
  let c1 = others[at];
  let c2 = others[at + 1];
  let c3 = others[at + 2];
  let c4 = others[at + 3];
  let c5 = others[at + 4];
  let c6 = others[at + 5];
  for (let k = 0; k < NODES.length && period.rate !== 0; k++) {
    const mean = period.rate * WEIGHTS[k];
    const s = period.laterScale + period.scale * NODES[k];
    const v = 1 - period.decay * NODES[k];
    const vv = v * v;
    const z1 = g1 * v;
    const z2 = g2 * vv;
    const z3 = g3 * vv * v;
    const z4 = g4 * vv * vv;
    const z5 = g5 * vv * vv * v;
    // The binomial theorem, in Horner's form.
    c1 += mean;
    c2 += mean * (z1 + s);
    c3 += mean * (z2 + s * (2 * z1 + s));
    c4 += mean * (z3 + s * (3 * z2 + s * (3 * z1 + s)));
    c5 += mean * (z4 + s * (4 * z3 + s * (6 * z2 + s * (4 * z1 + s))));
    c6 += mean * (z5 + s * (5 * z4 + s * (10 * z3 + s * (10 * z2 + s * (5 * z1 + s)))));
  }
  into[at] = c1;
  into[at + 1] = c2;
  into[at + 2] = c3;
  into[at + 3] = c4;
  into[at + 4] = c5;
  into[at + 5] = c6;
}
