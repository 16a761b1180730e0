import { arrivalsPerKept, type Period } from "../../model/continuous.js";
import { feller } from "../../random/feller.js";
import { poisson } from "../../random/poisson.js";
import type { RandomStream } from "../../random/stream.js";
import { drawClaims, drawNewExactly } from "./exact.js";
import { NODES, WEIGHTS } from "./quadrature.js";

/** Up to this many expected claims, drawing each is as quick as one panel of nodes. */
const FEW_CLAIMS = 2.718;

/**
 * A cell's N at a cost that does not grow with its claim count. Claims arrive at Gauss–Legendre nodes of their
 * coordinate x, which keeps N's first six cumulants.
 *
 * Whether N is 0 turns on the last claims of the period, which have had no time to die. So panels of nodes shrink
 * fourfold towards x = 0, and the last few claims are drawn exactly.
 */
export function drawNewAtNodes(random: RandomStream, period: Period, exposure: number): number {
  const { decay, scale } = period;
  const claims = (period.rate * exposure) / period.meanClaim;
  if (scale === 0) {
    if (decay === 0) return drawClaims(random, period, poisson(random, claims));
    // A steep fall leaves many tiny claims, which three nodes would count as none.
    const arrivals = decay > 0.75 ? claims : claims * arrivalsPerKept(decay);
    return arrivals < FEW_CLAIMS ? drawNewExactly(random, period, exposure) : drawPanel(random, period, claims, 0, 1);
  }

  const claimRatio = period.meanClaim + period.spread;
  let sum = 0;
  let reach = 1;
  while (claims * reach * (decay > 0.5 && reach === 1 ? 2 : 1) > FEW_CLAIMS) {
    const settled = reach < 1e-4 || (reach < 0.1 && 16 * scale * reach < claimRatio);
    if (settled) return sum + drawPanel(random, period, claims, 0, reach);
    sum += drawPanel(random, period, claims, reach / 4, reach);
    reach /= 4;
  }
  return sum + drawNewExactly(random, period, exposure, reach);
}

function drawPanel(random: RandomStream, period: Period, claims: number, from: number, to: number): number {
  let sum = 0;
  for (let k = 0; k < NODES.length; k++) {
    const x = from + (to - from) * NODES[k];
    const kept = 1 - period.decay * x;
    const count = poisson(random, (claims * (to - from) * WEIGHTS[k]) / kept);
    if (count > 0) sum += feller(random, kept * drawClaims(random, period, count), period.scale * x);
  }
  return sum;
}
