import { feller } from "../../random/feller.js";
import { logMass } from "../../random/poisson.js";
import type { RandomStream } from "../../random/stream.js";
import { type LawAt, TabulatedLaw } from "../../random/tabulated.js";
import type { Rule } from "./quadrature.js";

/** How many more laws a triangle may tabulate. Past that, sums are drawn term by term: the same law, more slowly. */
export interface TableBudget {
  tables: number;
}

export const tableBudget = (): TableBudget => ({ tables: 1000 });

/** A table leaves out exp(−TAIL) of each tail, which is less than the step of a uniform draw. */
const TAIL = 24;
const MOST_COUNTS = 12_000;
const RECIPROCAL = Float64Array.from({ length: MOST_COUNTS + 1 }, (_, k) => 1 / k);

/** Σ F(mean × weight, scale) over the nodes of a rule, for a law that is drawn from many times. */
export class JumpSum {
  private readonly mean: number;
  private readonly scales: Rule;
  private readonly table: TabulatedLaw | undefined;

  constructor(mean: number, scales: Rule, budget: TableBudget) {
    this.mean = mean;
    this.scales = scales;
    this.table = budget.tables > 0 ? tabulate(mean, scales) : undefined;
    if (this.table) budget.tables--;
  }

  draw(random: RandomStream): number {
    return this.table === undefined ? +this.drawTermByTerm(random) : this.table.draw(random);
  }

  private drawTermByTerm(random: RandomStream): number {
    const { nodes, weights } = this.scales;
    let sum = 0;
    for (let k = 0; k < nodes.length; k++) sum += feller(random, this.mean * weights[k], nodes[k]);
    return sum;
  }
}

/** The expected number of jumps; the sum is 0 with probability exp(−jumps). */
export function jumpCount(mean: number, { nodes, weights }: Rule): number {
  return nodes.reduce((sum, scale, k) => sum + (mean * weights[k]) / scale, 0);
}

/** How far from its mean a Poisson count can matter. */
const reachOf = (mean: number): number => 7 * Math.sqrt(mean) + 12;

/**
 * An exponential jump is a geometric number of smaller ones. So the sum is a count of jumps of the smallest scale, and
 * it is at most x when no more of them are needed than a Poisson process fits into x.
 */
function tabulate(mean: number, scales: Rule): TabulatedLaw | undefined {
  const { nodes, weights } = scales;
  const unit = nodes[0];
  // Bernstein's inequality.
  const width = Math.sqrt(4 * TAIL * mean * nodes.reduce((sum, scale, k) => sum + scale * weights[k], 0));
  const [from, to] = [Math.max(mean - width, 0), mean + width + TAIL * nodes[nodes.length - 1]];
  const length = Math.ceil(to / unit + reachOf(to / unit)) + 2;
  if (!(length < MOST_COUNTS)) return undefined;

  const masses = countMasses(mean, scales, length);
  const cumulative = masses.slice();
  for (let count = 1; count < length; count++) cumulative[count] += cumulative[count - 1];
  return new TabulatedLaw(from, to, (x): LawAt => {
    const fitting = x / unit;
    const first = Math.max(Math.floor(fitting - reachOf(fitting)), 0);
    const last = fitting + reachOf(fitting);
    let chance = fitting === 0 ? 1 : Math.exp(logMass(first, fitting));
    let [probabilityUpTo, density] = [0, 0];
    for (let count = first; count < last; count++) {
      probabilityUpTo += chance * cumulative[count];
      density += chance * masses[count + 1];
      chance *= fitting * RECIPROCAL[count + 1];
    }
    return { probabilityUpTo, density };
  });
}

/** Panjer's recursion (1981); geometric jumps let two running sums for each scale stand for its convolution. */
function countMasses(mean: number, { nodes, weights }: Rule, length: number): Float64Array {
  const stop = Float64Array.from(nodes, (scale) => nodes[0] / scale);
  const rates = Float64Array.from(nodes, (scale, k) => (mean * weights[k] * stop[k]) / scale);
  const [plain, weighted] = [new Float64Array(stop.length), new Float64Array(stop.length)];
  const masses = new Float64Array(length);
  masses[0] = 1;
  for (let count = 1; count < length; count++) {
    let sum = 0;
    for (let k = 0; k < stop.length; k++) {
      plain[k] = masses[count - 1] + (1 - stop[k]) * plain[k];
      weighted[k] = plain[k] + (1 - stop[k]) * weighted[k];
      sum += rates[k] * weighted[k];
    }
    masses[count] = sum / count;
    // The true first mass may underflow, so the masses are scaled as they grow, and again at the end.
    if (sum > 1e250) for (const values of [masses, plain, weighted]) divide(values, 1e250);
  }
  return divide(
    masses,
    masses.reduce((sum, mass) => sum + mass),
  );
}

function divide(values: Float64Array, divisor: number): Float64Array {
  for (let k = 0; k < values.length; k++) values[k] /= divisor;
  return values;
}
