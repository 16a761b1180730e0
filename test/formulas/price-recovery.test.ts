import assert from "node:assert/strict";
import * as library from "../../src/index.js";
import { Runner } from "../../src/runner/runner.js";
import { plainRandom } from "../support/plain-random.js";
import { assertMean, mean, Z } from "../support/statistics.js";

const [ORIGINS, LISTINGS, INFLATION] = [6, 100, 1.08];
/** In the priced year's money, 40 claims a year pass 100, with a Pareto law of shape 2. */
const [CLAIMS, LEAST] = [40, 100];
const [PRIORITY, LIMIT] = [150, 250];
const TRUE_COST = CLAIMS * LEAST ** 2 * (1 / PRIORITY - 1 / (PRIORITY + LIMIT));

/** Claims come in any of four years, and are first set at 80% of their size. */
function drawListing({ poisson, uniform }) {
  const rows = [];
  for (let origin = 1; origin <= ORIGINS; origin++) {
    for (let count = poisson(CLAIMS); count > 0; count--) {
      const size = LEAST / Math.sqrt(uniform()) / INFLATION ** (ORIGINS + 1 - origin);
      const [claim, first] = [rows.length + 1, 1 + Math.floor(4 * uniform() ** 2)];
      for (let period = first; origin + period <= ORIGINS + 1; period++)
        rows.push({ claim, origin, period, incurred: period === first ? 0.8 * size : size });
    }
  }
  return rows;
}

describe("a price from listings with known inflation and late reporting", () => {
  it("recovers the true cost under the right trend, and falls short under none", async () => {
    const [random, runner] = [plainRandom(1), new Runner()];
    const [burning, expected, nominal] = [0, 1, 2].map(() => new Float64Array(LISTINGS));
    for (let k = 0; k < LISTINGS; k++) {
      const tower = {
        listing: drawListing(random),
        exposure: Array(ORIGINS).fill(1),
        layers: [{ priority: PRIORITY, limit: LIMIT }],
        nextExposure: 1,
      };
      const priced = async (options) =>
        (await library.price(tower, { runner, replicates: 200, seed: k + 1, options }))[0];
      const right = await priced("trend=8%");
      [burning[k], expected[k]] = [right.burningCost.total, right.quote.loss.mean];
      nominal[k] = (await priced("")).quote.loss.mean;
    }
    assertMean(burning, TRUE_COST, "burning cost");
    assertMean(expected, TRUE_COST, "expected loss");
    const error = Math.sqrt(mean(nominal.map((cost) => (cost - mean(nominal)) ** 2)) / LISTINGS);
    assert.ok(mean(nominal) < TRUE_COST - Z * error, `${mean(nominal)} is not short of ${TRUE_COST}`);
  });
});
