import type { Period } from "../../model/estimation/continuous.js";
import { poisson } from "../../random/poisson.js";
import { emptyRows, MOST_WIDTH } from "../rows.js";
import type { Batch } from "./batch.js";
import { CUMULANTS } from "./cumulants.js";

// A replicate that fails one of these limits is drawn at nodes, which is slower. Only their size matters, but to move
// one is to change the draws of every seed.

/** Six cumulants settle a law only if it is made of many jumps. With 9, the chance of none is about 1e-4. */
const LEAST_JUMPS = 9;
/** Its large jumps must be many too. This excess kurtosis is that of 2.4 expected exponential jumps of one scale. */
const MOST_KURTOSIS = 2.5;
/** The scale's variance over its mean square. At this, rounding alone moves its fifth standardised moment by 1e-3. */
const LEAST_VARIANCE = 1e-5;
/** The squared norm of p₂, a divisor. It is 0 if the scale has only two values, and below this may be rounding. */
const LEAST_NORM = 1e-3;
/** Beyond this shape a jump is as good as fixed in size: its deviation is 3% of its mean. */
const MOST_SHAPE = 1000;
const SIN_60 = Math.sqrt(3) / 2;

/**
 * cos(acos(c) / 3), to twelve digits and without a call. It is ½ + z √(1 + c), where z solves a well-behaved cubic: a
 * fitted polynomial comes within 1e-6 of z, and one step of Newton's method does the rest.
 */
export function cosineOfThird(cosine: number): number {
  const q = Math.sqrt(1 + cosine);
  const qq = q * q;
  const z = 0.4082477 - 0.0555217 * q + qq * (0.0185966 - 0.00718306 * q + qq * (0.0022436 - 0.00035816 * q));
  return 0.5 + q * (z - (z * z * (6 + 4 * z * q) - 1) / (12 * z * (1 + z * q)));
}

// This file alone writes the arrays below: `matchSums` fills them, and `addMatched` reads them before the next match.
// Only tests read them from outside. As constants of the module, they have addresses that the compiler can fix.

/** By replicate: the jumps' shape, which is 0 where nothing matches, and each term's scale and expected jumps. */
export const SHAPES = new Float64Array(MOST_WIDTH);
export const SCALES = new Float64Array(3 * MOST_WIDTH);
export const JUMPS = new Float64Array(3 * MOST_WIDTH);

// The replicates that are being solved for, and what one stage hands to the next.
const OPEN = new Int32Array(MOST_WIDTH);
const [MEANS, DEVIATIONS, SKEWS, NORMS, CENTRES, RADII, COSINES] = emptyRows(7, MOST_WIDTH);

/**
 * Finds for each replicate three compound Poisson terms with gamma jumps that together have six given cumulants. The
 * jumps' scales are the Gauss rule of the moments that `addCumulants` gives. However many claims and periods lie behind
 * those cumulants, a draw costs the same, and is never negative. The terms last until the next call.
 */
export function matchSums(moments: Float64Array, exposure: number, periods: Period[], width: number): void {
  const open = openSmooth(moments, exposure, width);
  solve(moments, exposure, open);
  solve(moments, exposure, reopenWithShapes(periods, open));
}

/** Adds a draw of a replicate's terms to the batch. False if it has none: the caller must draw in another way. */
export function addMatched(batch: Batch, replicate: number): boolean {
  const shape = SHAPES[replicate];
  if (shape === 0) return false;
  for (let at = 3 * replicate; at < 3 * replicate + 3; at++) {
    if (shape === 1) batch.addStep(JUMPS[at] * SCALES[at], SCALES[at]);
    else batch.addGamma(poisson(batch.random, JUMPS[at]) * shape, SCALES[at], 0);
  }
  return true;
}

/** Exponential jumps are tried first. */
function openSmooth(moments: Float64Array, exposure: number, width: number): number {
  let open = 0;
  for (let r = 0, at = 0; r < width; r++, at += CUMULANTS) {
    const isSmooth = +(6 * moments[at + 3] < MOST_KURTOSIS * exposure * moments[at + 1] * moments[at + 1]);
    SHAPES[r] = isSmooth;
    OPEN[open] = r;
    open += isSmooth;
  }
  return open;
}

/** Claims that vary less than exponential ones need jumps that do so too. */
function reopenWithShapes(periods: Period[], open: number): number {
  let stillOpen = 0;
  for (let n = 0; n < open; n++) {
    const r = OPEN[n];
    if (SHAPES[r] > 0 || !(periods[r].meanClaim > periods[r].spread)) continue;
    SHAPES[r] = Math.min(periods[r].meanClaim / periods[r].spread, MOST_SHAPE);
    OPEN[stillOpen++] = r;
  }
  return stillOpen;
}

/** One long chain of roots and divisions would keep the processor waiting. In short stages, replicates overlap. */
function solve(moments: Float64Array, exposure: number, open: number): void {
  standardise(moments, open);
  findCubics(open);
  for (let n = 0; n < open; n++) COSINES[n] = cosineOfThird(COSINES[n]);
  findTerms(moments, exposure, open);
}

/** The standardised scale t has orthogonal polynomials p₂ = t² − skew t − 1 and p₃ = (t − centre) p₂ − norm t. */
function standardise(moments: Float64Array, open: number): void {
  for (let n = 0; n < open; n++) {
    const at = OPEN[n] * CUMULANTS;
    const shape = SHAPES[OPEN[n]];
    // Moments of the scale, for jumps of this shape.
    const perMean = 1 / moments[at];
    let m1 = moments[at + 1] * perMean;
    let m2 = moments[at + 2] * perMean;
    let m3 = moments[at + 3] * perMean;
    let m4 = moments[at + 4] * perMean;
    let m5 = moments[at + 5] * perMean;
    if (shape !== 1) {
      let factor = 2 / (shape + 1);
      m1 *= factor;
      m2 *= factor *= 3 / (shape + 2);
      m3 *= factor *= 4 / (shape + 3);
      m4 *= factor *= 5 / (shape + 4);
      m5 *= factor * (6 / (shape + 5));
    }
    const variance = m2 - m1 * m1;
    if (!(variance > LEAST_VARIANCE * m2)) SHAPES[OPEN[n]] = 0;
    const unit = 1 / (DEVIATIONS[n] = Math.sqrt(variance));
    const unit3 = unit * unit * unit;
    const t3 = (m3 - m1 * (3 * m2 - 2 * m1 * m1)) * unit3;
    const t4 = (m4 - m1 * (4 * m3 - m1 * (6 * m2 - 3 * m1 * m1))) * unit3 * unit;
    const t5 = (m5 - m1 * (5 * m4 - m1 * (10 * m3 - m1 * (10 * m2 - 4 * m1 * m1)))) * unit3 * unit * unit;
    MEANS[n] = m1;
    SKEWS[n] = t3;
    NORMS[n] = t4 - t3 * t3 - 1;
    CENTRES[n] = (t5 - 2 * t3 * t4 + t3 * t3 * t3) / NORMS[n];
  }
}

/** By Viète's trigonometric method, the roots of p₃ lie over a circle, at a third of an angle. */
function findCubics(open: number): void {
  for (let n = 0; n < open; n++) {
    const centre = CENTRES[n];
    const shift = (SKEWS[n] + centre) * (1 / 3);
    const linear = SKEWS[n] * centre - 1 - NORMS[n];
    const radius = (RADII[n] = Math.sqrt(shift * shift - linear * (1 / 3)));
    COSINES[n] = (shift * (2 * shift * shift - linear) - centre) / (2 * radius * radius * radius);
  }
}

/** Each root gives a scale, and its Christoffel weight the expected jumps. */
function findTerms(moments: Float64Array, exposure: number, open: number): void {
  for (let n = 0; n < open; n++) {
    const r = OPEN[n];
    const skew = SKEWS[n];
    const norm = NORMS[n];
    const shift = (skew + CENTRES[n]) * (1 / 3);
    const along = COSINES[n];
    const across = SIN_60 * Math.sqrt(1 - along * along);
    const mean = exposure * moments[r * CUMULANTS];
    let jumps = 0;
    for (let k = 0; k < 3; k++) {
      const t = shift + 2 * RADII[n] * (k === 2 ? along : (2 * k - 1) * across - along / 2);
      const p2 = t * (t - skew) - 1;
      const scale = (SCALES[3 * r + k] = MEANS[n] + DEVIATIONS[n] * t);
      jumps += JUMPS[3 * r + k] = (mean * norm) / ((norm * (1 + t * t) + p2 * p2) * scale * SHAPES[r]);
    }
    // The first scale is the least.
    if (!(norm > LEAST_NORM && SCALES[3 * r] > 0 && jumps > LEAST_JUMPS)) SHAPES[r] = 0;
  }
}
