import type { Period } from "../../model/continuous.js";
import { jumpCount, type JumpSum } from "./jump-sum.js";
import { betaRule, condense, type Rule } from "./quadrature.js";

const MOST_NODES = 8;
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
  if (rate === 0 || !(shape < 0.999)) return exposures.map(() => undefined);

  const largest = scale + spread * Math.max(1, 1 - decay);
  const sizes = betaRule(MOST_NODES, shape);
  const fine: Rule = {
    nodes: COORDINATES.nodes.flatMap((x) =>
      sizes.nodes.map((b) => (scale * x + spread * (1 - decay * x) * b) / largest),
    ),
    weights: COORDINATES.weights.flatMap((weight) => sizes.weights.map((other) => weight * other)),
  };
  const rules = new Map<number, Rule>();
  const ruleOf = (size: number): Rule => {
    const { nodes, weights } = condense(fine, size);
    return { nodes: nodes.map((node) => node * largest), weights };
  };

  const ruleFor = (mean: number): Rule => {
    const size = mean > 6.18 * largest ? 3 : mean > 2.718 * largest ? 5 : MOST_NODES;
    if (!rules.has(size)) rules.set(size, ruleOf(size));
    return rules.get(size) as Rule;
  };

  // A rule pools jumps below a fiftieth of the largest. That shows if claims are smaller still, and the whole period's
  // N often is too.
  const sums = exposures.map((exposure) => ({ mean: rate * exposure, scales: ruleFor(rate * exposure) }));
  const isFine = shape > 0.0618 || sums.reduce((jumps, sum) => jumps + jumpCount(sum), 0) > 9;
  return sums.map((sum) => (isFine && sum.mean > 0 ? sum : undefined));
}
