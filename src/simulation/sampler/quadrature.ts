/** Points, in rising order, with weights that add up to 1. */
export interface Rule {
  nodes: number[];
  weights: number[];
}

/** Enough to narrow [0, 1] to the last digit of any node above 1/16, and to 1.4e-17 below that. */
const HALVINGS = 56;
/** A polynomial whose squared norm falls by this factor in one degree is rounding: the law has no more points. */
const LEAST_NORM_RATIO = 1e-12;

/**
 * The Gauss rule of a probability law, from the recurrence of its monic orthogonal polynomials,
 * p[k+1](x) = (x − centre[k]) p[k](x) − spread[k] p[k−1](x). With q terms it has the law's first 2q − 1 moments.
 * The law lies within [0, 1].
 */
function gaussRule(centre: number[], spread: number[]): Rule {
  // Bisection on a Sturm sequence, which counts the roots below a point. The roots take turns, with no branch, so that
  // their divisions overlap.
  const lows = centre.map(() => 0);
  const nodes = centre.map(() => 1);
  for (let step = 0; step < HALVINGS; step++) {
    for (let rank = 0; rank < nodes.length; rank++) {
      const middle = (lows[rank] + nodes[rank]) / 2;
      let pivot = centre[0] - middle;
      let below = +(pivot < 0);
      for (let k = 1; k < centre.length; k++) below += +((pivot = centre[k] - middle - spread[k] / pivot) < 0);
      const isAbove = +(below > rank);
      nodes[rank] = isAbove * middle + (1 - isAbove) * nodes[rank];
      lows[rank] = isAbove * lows[rank] + (1 - isAbove) * middle;
    }
  }
  // Christoffel's formula.
  const weights = nodes.map((x) => {
    let [previous, current, norm, sum] = [0, 1, 1, 1];
    for (let k = 1; k < centre.length; k++) {
      [previous, current] = [current, (x - centre[k - 1]) * current - spread[k - 1] * previous];
      norm *= spread[k];
      sum += (current * current) / norm;
    }
    return 1 / sum;
  });
  return { nodes, weights };
}

/** The Gauss–Jacobi rule of the Beta(1 + tilt, 1 − tilt) law, for a tilt from 0 up to 1. Tilt 0 is Gauss–Legendre. */
export function betaRule(size: number, tilt: number): Rule {
  const centre = Array.from({ length: size }, (_, k) => (k === 0 ? (1 + tilt) / 2 : 0.5));
  const spread = centre.map((_, k) => (k === 0 ? 0 : (k * k - tilt * tilt) / (4 * (4 * k * k - 1))));
  return gaussRule(centre, spread);
}

/** The Gauss rule of a law given by many points within [0, 1], by Stieltjes's procedure. */
export function condense({ nodes, weights }: Rule, size: number): Rule {
  const [centre, spread]: number[][] = [[], []];
  // Copies of the nodes, so that they hold fractions from the start.
  const previous = nodes.slice().fill(0);
  const current = nodes.slice().fill(1);
  for (let k = 0, lastNorm = 1; k < size; k++) {
    let norm = 0;
    let moment = 0;
    for (let n = 0; n < nodes.length; n++) {
      norm += weights[n] * current[n] * current[n];
      moment += weights[n] * nodes[n] * current[n] * current[n];
    }
    if (norm < LEAST_NORM_RATIO * lastNorm) break;
    centre.push(moment / norm);
    spread.push(k === 0 ? 0 : norm / lastNorm);
    for (let n = 0; n < nodes.length; n++) {
      const value = current[n];
      current[n] = (nodes[n] - centre[k]) * value - spread[k] * previous[n];
      previous[n] = value;
    }
    lastNorm = norm;
  }
  return gaussRule(centre, spread);
}

/** Three Gauss–Legendre nodes on [0, 1]: exact up to degree 5, which is what six cumulants need. */
export const NODES: Float64Array = Float64Array.of(0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15));
export const WEIGHTS: Float64Array = Float64Array.of(5 / 18, 8 / 18, 5 / 18);
