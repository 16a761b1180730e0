/** Points, in rising order, with weights that add up to 1. */
export interface Rule {
  nodes: number[];
  weights: number[];
}

/**
 * The Gauss rule of a probability law, from the recurrence of its monic orthogonal polynomials,
 * p[k+1](x) = (x − centre[k]) p[k](x) − spread[k] p[k−1](x). With q terms it has the law's first 2q − 1 moments.
 * The law lies within [0, 1].
 */
function gaussRule(centre: number[], spread: number[]): Rule {
  const nodes = centre.map((_, rank) => {
    // Bisection on a Sturm sequence, which counts the roots below a point.
    let [low, high] = [0, 1];
    for (let step = 0; step < 56; step++) {
      const middle = (low + high) / 2;
      let below = 0;
      for (let k = 0, pivot = 1; k < centre.length; k++) {
        pivot = centre[k] - middle - (k > 0 ? spread[k] / pivot : 0);
        if (pivot < 0) below++;
      }
      if (below > rank) high = middle;
      else low = middle;
    }
    return high;
  });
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
  let previous = nodes.map(() => 0);
  let current = nodes.map(() => 1);
  for (let k = 0, lastNorm = 1; k < size; k++) {
    const norm = current.reduce((sum, value, n) => sum + weights[n] * value * value, 0);
    // What is left is rounding: the law has no more points than this.
    if (norm < 1e-12 * lastNorm) break;
    centre.push(current.reduce((sum, value, n) => sum + weights[n] * nodes[n] * value * value, 0) / norm);
    spread.push(k === 0 ? 0 : norm / lastNorm);
    [previous, current] = [
      current,
      current.map((value, n) => (nodes[n] - centre[k]) * value - spread[k] * previous[n]),
    ];
    lastNorm = norm;
  }
  return gaussRule(centre, spread);
}

/** Three Gauss–Legendre nodes on [0, 1]: exact up to degree 5, which is what six cumulants need. */
export const NODES: Float64Array = Float64Array.of(0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15));
export const WEIGHTS: Float64Array = Float64Array.of(5 / 18, 8 / 18, 5 / 18);
