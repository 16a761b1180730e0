import { arrivalsPerKept, type Period } from "../../model/estimation/continuous.js";
import { expMinus } from "../../random/exponential.js";
import { poissons } from "../../random/poisson.js";
import { MOST_WIDTH } from "../rows.js";
import type { Batch } from "./batch.js";
import { NODES, WEIGHTS } from "./quadrature.js";

// These limits trade time for accuracy, and only their size matters. The two counts have odd digits to keep round data
// from falling on one, where rounding would choose the draws. To move any is to change the draws of every seed.

/** Up to this many expected claims, drawing each is as quick as one panel of three nodes. */
const FEW_CLAIMS = 2.718;
/** Claims of nearly one size add up to sharp peaks, and a peak of few claims would show the nodes as steps. */
const FEW_LIKE_CLAIMS = 12.34;
/** Claims are alike if E[Z] is this many times the scales that spread them: their deviation is then at most 26% of it. */
const LIKENESS = 30;
/** Each panel ends this many times nearer to x = 0 than the last, so the diffusion's scale varies no more within it. */
const SHRINK = 4;
/** What is left is one panel once it holds under this share of the claims: the eighth panel is the last. */
const LEAST_REACH = 1e-4;
/** Or from the third panel on, once its diffusion's scale is a sixteenth of X, and so seldom wipes a claim out. */
const SHORT_REACH = 0.1;
const SLIGHT_DIFFUSION = 16;
/** Past this Δ, 1.4 or more claims arrive for each one's worth that is kept. They count as 2, to spare a logarithm. */
const HEAVY_DECAY = 0.5;
/** Past this Δ with no diffusion they count as 1 again: many end up tiny, and three nodes would count them as none. */
const TINY_CLAIMS_DECAY = 0.75;
/** Beyond these Δ the intensity varies more than 2.5-fold, and thinning would waste two proposals in five or more. */
const STEEP_FALL = 0.6;
const STEEP_RISE = -1.5;

// Scratch of `addNewClaims`, which keeps nothing here between calls and is never entered twice at once.
/** The replicates whose claims nearest to x = 0 have yet to be planned. */
const OPEN = new Int32Array(MOST_WIDTH);
// Groups of claims: whose they are, how many are expected, and their x, which is ANYWHERE if each has its own.
const REPLICATES = new Int32Array(NODES.length * MOST_WIDTH);
const EXPECTED = new Float64Array(REPLICATES.length);
const PLACES = new Float64Array(REPLICATES.length);
const ANYWHERE = -1;
let groups = 0;

/**
 * Puts a cell's new claims into a batch for some replicates, at a cost that does not grow with the number of claims.
 * They arrive at Gauss–Legendre nodes of their coordinate x, which keeps N's first six cumulants.
 *
 * Whether N is 0 turns on the last claims of the period, which have had no time to die. So panels of nodes shrink
 * fourfold towards x = 0 until the diffusion's scale hardly varies, or until so few claims are left that each is placed
 * exactly.
 */
export function addNewClaims(batch: Batch, periods: Period[], exposure: number, replicates: Int32Array): void {
  OPEN.set(replicates);
  for (let reach = 1, open = replicates.length; open > 0; reach /= SHRINK) {
    groups = 0;
    open = planPanels(periods, exposure, reach, open);
    if (groups > 0) addGroups(batch, periods, reach, poissons(batch.random, EXPECTED, groups));
  }
}

const addGroup = (replicate: number, expected: number, x: number): void => {
  REPLICATES[groups] = replicate;
  EXPECTED[groups] = expected;
  PLACES[groups++] = x;
};

/** Plans the next panel, which ends at `reach`, of each open replicate. Returns how many stay open. */
function planPanels(periods: Period[], exposure: number, reach: number, open: number): number {
  let stillOpen = 0;
  for (let n = 0; n < open; n++) {
    const r = OPEN[n];
    const { rate, decay, scale, laterScale, meanClaim, spread } = periods[r];
    if (rate <= 0) continue;
    const claims = (rate * exposure) / meanClaim;
    const isHeavy = reach === 1 && decay > HEAVY_DECAY && !(decay > TINY_CLAIMS_DECAY && scale === 0);
    const arrivals = isHeavy ? 2 * claims : claims * reach;
    const few = LIKENESS * (spread + scale + laterScale) < meanClaim ? FEW_LIKE_CLAIMS : FEW_CLAIMS;
    if (scale === 0 && decay === 0) addGroup(r, claims, 0);
    else if (arrivals <= few) addGroup(r, claims * reach * proposalsPerClaim(decay * reach), ANYWHERE);
    else {
      const isEven = scale * reach <= (SHRINK - 1) * laterScale;
      const isSlight =
        reach < LEAST_REACH || (reach < SHORT_REACH && SLIGHT_DIFFUSION * scale * reach < meanClaim + spread);
      const from = isEven || isSlight ? 0 : reach / SHRINK;
      for (let k = 0; k < NODES.length; k++) {
        const x = from + (reach - from) * NODES[k];
        addGroup(r, (claims * (reach - from) * WEIGHTS[k]) / (1 - decay * x), x);
      }
      if (from > 0) OPEN[stillOpen++] = r;
    }
  }
  return stillOpen;
}

function addGroups(batch: Batch, periods: Period[], reach: number, counts: Float64Array): void {
  for (let k = 0; k < groups; k++) {
    if (counts[k] === 0) continue;
    const period = periods[(batch.replicate = REPLICATES[k])];
    if (PLACES[k] === ANYWHERE) addEach(batch, period, counts[k] | 0, reach);
    else batch.addClaims(period, counts[k], PLACES[k]);
  }
}

// Claims arrive with an intensity in proportion to 1 / (1 − Δx). Where that is steep they are placed by inversion, and
// elsewhere by Lewis and Shedler's thinning (1979), which needs no logarithm.
const isSteep = (decay: number): boolean => decay > STEEP_FALL || decay < STEEP_RISE;
const leastKept = (decay: number): number => (decay > 0 ? 1 - decay : 1);
const proposalsPerClaim = (decay: number): number => (isSteep(decay) ? +arrivalsPerKept(decay) : 1 / leastKept(decay));

/** Places claims with x below `reach` exactly. */
function addEach(batch: Batch, period: Period, proposals: number, reach: number): void {
  const { random } = batch;
  const decay = period.decay * reach;
  const fall = isSteep(decay) ? decay * arrivalsPerKept(decay) : 0;
  for (let n = 0; n < proposals; n++) {
    let x = reach * random.uniform();
    if (fall !== 0) x = (1 - (fall > 0 ? expMinus((fall * x) / reach) : Math.exp((-fall * x) / reach))) / period.decay;
    else if (random.uniform() * (1 - period.decay * x) >= leastKept(decay)) continue;
    batch.addClaims(period, 1, x);
  }
}
