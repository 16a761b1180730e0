import assert from "node:assert/strict";
import fc from "fast-check";
import { exponentialOf } from "../../src/random/exponential.js";
import { RandomStream } from "../../src/random/stream.js";
import { countUpTo, rank, valueAt } from "../../src/simulation/ranks.js";
import { quantile, quantileError, shareUpTo, rankReplicates, tailMean } from "../../src/simulation/statistics.js";
import { assertClose, assertMean, draws } from "../support/statistics.js";

describe("statistics of replicates", () => {
  it("rank and count as the built-in sort does, through atoms, crowds and outliers", () => {
    const shapes = [
      (u) => u,
      (u) => (u < 0.7 ? 5 : u * 9),
      (u) => u ** 40,
      (u) => 1 / u ** 3,
      (u) => Math.floor(u * 4),
      (u) => u * 1e-320,
    ];
    const property = fc.property(
      fc.nat(),
      fc.integer({ min: 1, max: 60_000 }),
      fc.constantFrom(...shapes),
      (seed, length, shape) => {
        const random = new RandomStream(seed);
        const values = draws(length, () => shape(random.uniform()));
        const expected = values.slice().sort();
        const ranked = rank(values);
        const amounts = [-1, expected[0], expected[length - 1], ...draws(20, () => shape(random.uniform()))];
        for (const amount of [...amounts, ...draws(20, () => values[random.below(length)])]) {
          const sortedBefore = ranked.isSorted.slice();
          const count = expected.findLastIndex((value) => value <= amount) + 1;
          assert.equal(countUpTo(ranked, amount), count);
          assert.deepEqual(ranked.isSorted, sortedBefore);
          valueAt(ranked, random.below(length));
        }
        // In any order of asking.
        const ranks = [...draws(20, () => random.below(length)), ...expected.keys()];
        assert.ok(ranks.every((k) => valueAt(ranked, k) === expected[k]));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it("agree with Excel's definitions on a small sample", () => {
    const sample = rankReplicates(Float64Array.of(4, 1, 3, 2));
    // PERCENTILE.INC({1,2,3,4}, 0.3) is 1.9 in Microsoft's help, and STDEV.S is √(5/3).
    assertClose(quantile(sample, 0.3), 1.9);
    assertClose(sample.deviation, Math.sqrt(5 / 3));
    assert.deepEqual(
      [sample.mean, tailMean(sample, 0.5), shareUpTo(sample, 2), shareUpTo(sample, 0)],
      [2.5, 3.5, 0.5, 0],
    );
    assertClose(tailMean(sample, 0.625), (4 + 0.5 * 3) / 1.5);
  });

  it("take TVaR across stored sums", () => {
    const sample = rankReplicates(draws(10_000, (k) => k + 1));
    for (const level of [0.1, 0.5, 0.995]) assertClose(tailMean(sample, level), (10_000 * level + 1 + 10_000) / 2);
  });

  it("have the same digits whatever was asked before", () => {
    const random = new RandomStream(1);
    const values = draws(30_000, () => exponentialOf(random.int32()));
    const [fresh, used] = [rankReplicates(values.slice()), rankReplicates(values.slice())];
    for (let k = 1; k < 1000; k++) quantile(used, k / 1000);
    for (const figure of [tailMean, quantile, quantileError, shareUpTo]) {
      for (const level of [0.3, 0.995]) assert.equal(figure(fresh, level), figure(used, level));
    }
  });

  it("give no error for a quantile beyond the replicates", () => {
    assert.equal(quantileError(rankReplicates(draws(100, (k) => k)), 0.995), undefined);
    assert.ok(quantileError(rankReplicates(draws(200, (k) => k)), 0.995) > 0);
  });

  it("give the standard errors that theory has for an exponential law", () => {
    const size = 50_000;
    const samples = Array.from({ length: 40 }, (_, seed) => {
      const random = new RandomStream(seed + 1);
      return rankReplicates(draws(size, () => exponentialOf(random.int32())));
    });
    for (const level of [0.5, 0.995]) {
      assertMean(
        draws(40, (k) => quantileError(samples[k], level)),
        Math.sqrt(level / (1 - level) / size),
        `level ${level}`,
      );
    }
    assertMean(
      draws(40, (k) => samples[k].deviationError),
      Math.sqrt(2 / size),
      "deviation",
    );
  });
});
