import assert from "node:assert/strict";
import { MOST_AT_ONCE, RandomStream, uniformOf } from "../../src/random/stream.js";
import { assertMean, draws, goodnessOfFit, LEAST_P } from "../support/statistics.js";

const COUNT = 30_000;

const NEIGHBOURS = {
  "consecutive blocks": (k) => [new RandomStream(1, 2 * k), new RandomStream(1, 2 * k + 1)],
  "blocks 2²⁰ apart": (k) => [new RandomStream(1, k), new RandomStream(1, k + 2 ** 20)],
  "seeds 1 and 2": (k) => [new RandomStream(1, k), new RandomStream(2, k)],
  "consecutive seeds": (k) => [new RandomStream(2 * k + 1), new RandomStream(2 * k + 2)],
  "seed and block swapped": (k) => [new RandomStream(1, k + 2), new RandomStream(k + 2, 1)],
};

describe("random streams", () => {
  for (const [name, pair] of Object.entries(NEIGHBOURS)) {
    it(`are independent between ${name}, from the first draw on`, () => {
      const pairs = Array.from({ length: COUNT }, (_, k) => pair(k));
      const edges = Array.from({ length: 255 }, (_, k) => k);
      for (let draw = 0; draw < 3; draw++) {
        const bits = pairs.map((streams) => streams.map((stream) => stream.int32()));
        assertMean(
          draws(COUNT, (k) => bits[k][0] * bits[k][1]),
          0,
          "correlation",
        );
        for (const shift of [0, 14, 28]) {
          const joint = draws(COUNT, (k) => ((bits[k][0] >>> shift) & 15) * 16 + ((bits[k][1] >>> shift) & 15));
          assert.ok(goodnessOfFit(joint, edges, (k) => (k + 1) / 256) > LEAST_P, `draw ${draw}, bits from ${shift}`);
        }
      }
    });
  }

  it("do not overlap: no two consecutive draws occur twice", () => {
    const seen = new BigInt64Array(4 * 250 * 1000);
    let count = 0;
    for (let seed = 1; seed <= 4; seed++) {
      for (let block = 0; block < 250; block++) {
        const random = new RandomStream(seed, block);
        for (let k = 0, last = random.int32(); k < 1000; k++)
          seen[count++] = (BigInt(last) << 32n) + BigInt((last = random.int32()));
      }
    }
    // A million 64-bit values coincide by chance once in 40 million times.
    assert.ok(seen.sort().every((value, k) => value !== seen[k + 1]));
  });

  it("give each word once, whether asked for singly or in bulk", () => {
    const [mixed, plain] = [new RandomStream(1), new RandomStream(1)];
    const words = [3, 0, 200, 3 * MOST_AT_ONCE].flatMap((count) => {
      const bulk = mixed.bits(count);
      // Enough to make new stock, which must leave the bulk words alone.
      const singles = Array.from({ length: 128 }, () => mixed.int32());
      return [...bulk.subarray(0, count), ...singles];
    });
    assert.deepEqual(
      words,
      Array.from(words, () => plain.int32()),
    );
    assert.throws(() => mixed.bits(3 * MOST_AT_ONCE + 1), /too many/);
  });

  it("never give a uniform draw of 0 or 1", () => {
    assert.deepEqual([uniformOf(-(2 ** 31)), uniformOf(2 ** 31 - 1)], [2 ** -33, 1 - 2 ** -33]);
  });
});
