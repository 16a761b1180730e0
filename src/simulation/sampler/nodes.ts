import { arrivalsPerKept, type Period } from "../../model/continuous.js";
import { expMinus } from "../../random/exponential.js";
import { poisson } from "../../random/poisson.js";
import type { RandomStream } from "../../random/stream.js";
import type { Batch } from "./batch.js";
import { NODES, WEIGHTS } from "./quadrature.js";

/** Up to this many expected claims, drawing each is as quick as one panel of nodes. */
const FEW_CLAIMS = 2.718;
/** Claims of nearly one size add up to sharp peaks, and a peak of few claims would show the nodes as steps. */
const FEW_LIKE_CLAIMS = 12.34;

/**
 * Puts a cell's new claims into a batch, at a cost that does not grow with their number. They arrive at Gauss–Legendre
 * nodes of their coordinate x, which keeps N's first six cumulants.
 *
 * Whether N is 0 turns on the last claims of the period, which have had no time to die. So panels of nodes shrink
 * fourfold towards x = 0 until the diffusion's scale hardly varies, or until so few claims are left that each is placed
 * exactly.
 */
export function addNewClaims(random: RandomStream, period: Period, exposure: number, batch: Batch): void {
  const { decay, scale, laterScale } = period;
  const claims = (period.rate * exposure) / period.meanClaim;
  if (scale === 0 && decay === 0) return batch.addClaims(period, poisson(random, claims), 0);

  // A steep fall leaves many tiny claims, which three nodes would count as none.
  const arrivals = decay > 0.75 && scale === 0 ? claims : claims * (decay > 0.5 ? 2 : 1);
  const few = 30 * (period.spread + scale + laterScale) < period.meanClaim ? FEW_LIKE_CLAIMS : FEW_CLAIMS;
  for (let reach = 1; ; reach /= 4) {
    if ((reach === 1 ? arrivals : claims * reach) <= few) return addEach(random, period, claims, reach, batch);
    const isEven = scale * reach <= 3 * laterScale;
    const isSlight = reach < 1e-4 || (reach < 0.1 && 16 * scale * reach < period.meanClaim + period.spread);
    const from = isEven || isSlight ? 0 : reach / 4;
    for (let k = 0; k < NODES.length; k++) {
      const x = from + (reach - from) * NODES[k];
      batch.addClaims(period, poisson(random, (claims * (reach - from) * WEIGHTS[k]) / (1 - decay * x)), x);
    }
    if (from === 0) return;
  }
}

/** 1 − exp(−fall). */
const lostShare = (fall: number): number => 1 - (fall > 0 ? expMinus(fall) : 1 / expMinus(-fall));

/** The claims with x below `reach`, each at its exact place. They arrive with intensity claims / (1 − Δx). */
function addEach(random: RandomStream, period: Period, claims: number, reach: number, batch: Batch): void {
  const decay = period.decay * reach;
  if (decay > 0.6 || decay < -1.5) {
    const fall = decay * arrivalsPerKept(decay);
    for (let count = poisson(random, (claims * reach * fall) / decay); count > 0; count--) {
      batch.addClaims(period, 1, lostShare(fall * random.uniform()) / period.decay);
    }
    return;
  }
  // Lewis and Shedler's thinning (1979), which needs no logarithm.
  const leastKept = decay > 0 ? 1 - decay : 1;
  for (let count = poisson(random, (claims * reach) / leastKept); count > 0; count--) {
    const x = reach * random.uniform();
    if (random.uniform() * (1 - period.decay * x) < leastKept) batch.addClaims(period, 1, x);
  }
}
