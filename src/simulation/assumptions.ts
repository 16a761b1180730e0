import type { Fit } from "../model/estimation/fit.js";
import { type Residual, residuals } from "../model/estimation/residuals.js";
import { RandomStream } from "../random/stream.js";

/** The chance, if the model holds, of a pattern as strong as the book's. Undefined where too few cells vary. */
export interface AssumptionTests {
  calendarNew?: number;
  calendarDecrease?: number;
  trend?: number;
  correlation?: number;
}

/** A statistic that is large when the model fails, of residuals laid in the cells' order. */
type Statistic = (values: Float64Array) => number;

/** With fewer ways to order the residuals, no outcome could be rare enough to raise an alarm at 5%. */
const FEWEST_ORDERS = 40;

/**
 * Permutation tests: under the model, a period's residuals could as well have come in any other order.
 *
 * @param upTo A test stops as soon as its chance is sure to be above this, and then gives too small a one.
 */
export function testAssumptions(fit: Fit, upTo: number = 1): AssumptionTests {
  const fresh = residuals(fit, "rate");
  const falls = residuals(fit, "decay");
  const freshAt = new Map(fresh.map(({ origin, period, value }) => [origin * fit.periodCount + period, value]));
  const partnerOf = ({ origin, period }: Residual): number | undefined =>
    freshAt.get(origin * fit.periodCount + period);
  const paired = falls.filter((cell) => partnerOf(cell) !== undefined);
  const trendOf = ({ origin }: Residual): number => origin * Math.sqrt(fit.spec.exposure[origin]);
  return {
    calendarNew: permutationTest(fresh, byDiagonal(fit, fresh), upTo),
    calendarDecrease: permutationTest(falls, byDiagonal(fit, falls), upTo),
    trend: permutationTest(fresh, alongside(fresh, fresh.map(trendOf)), upTo),
    correlation: permutationTest(paired, alongside(paired, paired.map(partnerOf) as number[]), upTo),
  };
}

/** The sum of squares between diagonals. */
function byDiagonal(fit: Fit, cells: Residual[]): Statistic {
  const diagonal = Int32Array.from(cells, ({ origin, period }) => fit.diagonalOf(origin, period));
  const counts = new Float64Array(diagonal.reduce((most, value) => Math.max(most, value), 0) + 1);
  diagonal.forEach((value) => counts[value]++);
  const sums = new Float64Array(counts.length);
  return (values) => {
    sums.fill(0);
    for (let k = 0; k < values.length; k++) sums[diagonal[k]] += values[k];
    return sums.reduce((total, sum, k) => (counts[k] > 0 ? total + (sum * sum) / counts[k] : total), 0);
  };
}

/** The size of the covariance, within periods, with a figure for each cell. */
function alongside(cells: Residual[], figures: number[]): Statistic {
  const [sums, counts]: number[][] = [[], []];
  cells.forEach(({ period }, k) => {
    sums[period] = (sums[period] ?? 0) + figures[k];
    counts[period] = (counts[period] ?? 0) + 1;
  });
  const centred = Float64Array.from(cells, ({ period }, k) => figures[k] - sums[period] / counts[period]);
  return (values) => {
    let sum = 0;
    for (let k = 0; k < values.length; k++) sum += values[k] * centred[k];
    return Math.abs(sum);
  };
}

function permutationTest(cells: Residual[], statistic: Statistic, upTo: number): number | undefined {
  const first = new Int32Array(cells.length);
  for (let k = 1; k < cells.length; k++) first[k] = cells[k].period === cells[k - 1].period ? first[k - 1] : k;
  if (first.reduce((orders, from, k) => orders * (k - from + 1), 1) < FEWEST_ORDERS) return undefined;

  const values = Float64Array.from(cells, ({ value }) => value);
  const observed = statistic(values) * (1 - 1e-9);
  const trials = cells.length < 2000 ? 1999 : 199;
  const random = new RandomStream(1);
  let asStrong = 1;
  for (let trial = 0; trial < trials && asStrong / (trials + 1) <= upTo; trial++) {
    // Fisher and Yates's shuffle, within each period.
    for (let k = 0; k < values.length; k++) {
      const other = first[k] + random.below(k - first[k] + 1);
      const value = values[k];
      values[k] = values[other];
      values[other] = value;
    }
    if (statistic(values) >= observed) asStrong++;
  }
  return asStrong / (trials + 1);
}
