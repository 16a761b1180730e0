import type { Period } from "../../model/estimation/continuous.js";
import { jumpCount, type JumpSum } from "./jump-sum.js";
import { betaRule, condense, type Rule } from "./quadrature.js";

// These limits trade time for accuracy, and only their size matters. Their odd digits keep round data from falling on
// one, where rounding would choose the draws. To move one is to change the draws of every seed.

/** Sixteen cumulants. Each node adds to the cost of a table, or of every draw where there is none. */
const MOST_NODES = 8;
/** By N's mean over its largest scale, a floor on its expected jumps: the more jumps, the fewer cumulants settle it. */
const JUMPS_FOR_THREE_NODES = 6.18;
const JUMPS_FOR_FIVE_NODES = 2.718;
/** At shape 1, which X = 2 E[Z] gives, the Beta law below shrinks to a point and has no Gauss rule. */
const MOST_SHAPE = 0.999;
/**
 * A rule pools jumps below a fiftieth of the largest. That shows if claims are smaller still, as most are below this
 * shape, unless the whole period has so many jumps that it is seldom without a larger one: exp(−9) is about 1e-4.
 */
const LEAST_SHAPE = 0.0618;
const JUMPS_TO_HIDE_POOLING = 9;

const COORDINATES = betaRule(MOST_NODES, 0);

/** What is left of an opening amount, as a law to draw from many times. */
export function keptLaw(period: Period, opening: number): JumpSum {
  return { mean: opening * (1 - period.decay), scales: { nodes: [period.scale], weights: [1] } };
}

/**
 * The laws of a period's N for several exposures, each with at least six cumulants exact and up to sixteen where
 * claims are few. Undefined for a cell that must be drawn in the general way.
 *
 * For gamma claim sizes of shape α below 1, N is a sum of exponential jumps whose scale, weighted by mean amount, is
 * b x + (X − E[Z]) (1 − Δx) B, with x uniform and B from Beta(1 + α, 1 − α). That law is condensed to a Gauss rule.
 */
export function newClaimLaws(period: Period, exposures: number[]): (JumpSum | undefined)[] {
  const { rate, decay, scale, meanClaim, spread } = period;
  const shape = meanClaim / spread;
  if (rate === 0 || !(shape < MOST_SHAPE)) return exposures.map(() => undefined);

  const largest = scale + spread * Math.max(1, 1 - decay);
  const sizes = betaRule(MOST_NODES, shape);
  const fine: Rule = { nodes: [], weights: [] };
  COORDINATES.nodes.forEach((x, k) => {
    for (let n = 0; n < MOST_NODES; n++) {
      fine.nodes.push((scale * x + spread * (1 - decay * x) * sizes.nodes[n]) / largest);
      fine.weights.push(COORDINATES.weights[k] * sizes.weights[n]);
    }
  });
  const rules = new Map<number, Rule>();
  const ruleFor = (mean: number): Rule => {
    const size = mean > JUMPS_FOR_THREE_NODES * largest ? 3 : mean > JUMPS_FOR_FIVE_NODES * largest ? 5 : MOST_NODES;
    if (!rules.has(size)) {
      const { nodes, weights } = condense(fine, size);
      rules.set(size, { nodes: nodes.map((node) => node * largest), weights });
    }
    return rules.get(size) as Rule;
  };

  const sums = exposures.map((exposure) => ({ mean: rate * exposure, scales: ruleFor(rate * exposure) }));
  const isFine = shape > LEAST_SHAPE || sums.reduce((jumps, sum) => jumps + jumpCount(sum), 0) > JUMPS_TO_HIDE_POOLING;
  return sums.map((sum) => (isFine && sum.mean > 0 ? sum : undefined));
}
