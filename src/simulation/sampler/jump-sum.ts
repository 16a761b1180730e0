import { CountTable } from "../../random/count-table.js";
import { feller } from "../../random/feller.js";
import { gamma } from "../../random/gamma.js";
import type { RandomStream } from "../../random/stream.js";
import type { Rule } from "./quadrature.js";

/** Table entries that one run may still use. Past them, sums are drawn term by term: the same law, more slowly. */
export interface TableBudget {
  entries: number;
}

export const tableBudget = (): TableBudget => ({ entries: 2_000_000 });

const LONGEST_TABLE = 8000;
/** Less than half the step of a uniform draw, so no draw can reach the part that a table leaves out. */
const LEFT_OUT = 1e-11;
/** exp(−jumps) must not underflow. */
const MOST_JUMPS = 600;

const cumulative = new Float64Array(LONGEST_TABLE);

/**
 * Σ F(mean × weight, scale) over the nodes of a rule, for a law that is drawn from many times.
 *
 * An exponential jump is a geometric number of smaller ones. So the whole sum is a count of jumps of the smallest
 * scale, and takes one look-up and one gamma variate.
 */
export class JumpSum {
  /** The expected number of jumps; the sum is 0 with probability exp(−jumps). */
  readonly jumps: number;
  private readonly mean: number;
  private readonly scales: Rule;
  private readonly smallest: number;
  private readonly table: CountTable | undefined;

  constructor(mean: number, scales: Rule, budget: TableBudget) {
    this.mean = mean;
    this.scales = scales;
    this.smallest = scales.nodes[0];
    const rates = scales.nodes.map((scale, k) => (mean * scales.weights[k]) / scale);
    this.jumps = rates.reduce((sum, rate) => sum + rate);
    const fits = this.jumps < MOST_JUMPS && mean < (this.smallest * LONGEST_TABLE) / 2 && budget.entries > 0;
    this.table = fits ? this.tabulate(rates, budget) : undefined;
  }

  draw(random: RandomStream): number {
    if (this.table === undefined) return this.drawTermByTerm(random);
    const count = this.table.draw(random);
    return count === 0 ? 0 : this.smallest * gamma(random, count);
  }

  private drawTermByTerm(random: RandomStream): number {
    const { nodes, weights } = this.scales;
    let sum = 0;
    for (let k = 0; k < nodes.length; k++) sum += feller(random, this.mean * weights[k], nodes[k]);
    return sum;
  }

  /** Panjer's recursion (1981); geometric jumps let two running sums for each scale stand for its convolution. */
  private tabulate(rates: number[], budget: TableBudget): CountTable | undefined {
    const stop = Float64Array.from(this.scales.nodes, (scale) => this.smallest / scale);
    const plain = new Float64Array(stop.length);
    const weighted = new Float64Array(stop.length);
    let mass = Math.exp(-this.jumps);
    let count = 0;
    cumulative[0] = mass;
    while (cumulative[count] < 1 - LEFT_OUT && ++count < LONGEST_TABLE) {
      let sum = 0;
      for (let k = 0; k < stop.length; k++) {
        plain[k] = mass + (1 - stop[k]) * plain[k];
        weighted[k] = plain[k] + (1 - stop[k]) * weighted[k];
        sum += rates[k] * stop[k] * weighted[k];
      }
      mass = sum / count;
      cumulative[count] = cumulative[count - 1] + mass;
    }
    budget.entries -= count;
    return count < LONGEST_TABLE ? new CountTable(cumulative.slice(0, count + 1)) : undefined;
  }
}
