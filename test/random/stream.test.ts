import assert from "node:assert/strict";
import { RandomStream } from "../../src/random/stream.js";
import { assertMean, draws, goodnessOfFit, LEAST_P } from "../support/statistics.js";

const COUNT = 30_000;

const NEIGHBOURS = {
  "consecutive replicates": (k) => [new RandomStream(1, 2 * k), new RandomStream(1, 2 * k + 1)],
  "replicates 2²⁰ apart": (k) => [new RandomStream(1, k), new RandomStream(1, k + 2 ** 20)],
  "seeds 1 and 2": (k) => [new RandomStream(1, k), new RandomStream(2, k)],
  "consecutive seeds": (k) => [new RandomStream(2 * k + 1), new RandomStream(2 * k + 2)],
  "seed and replicate swapped": (k) => [new RandomStream(1, k + 2), new RandomStream(k + 2, 1)],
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
      for (let replicate = 0; replicate < 250; replicate++) {
        const random = new RandomStream(seed, replicate);
        for (let k = 0, last = random.int32(); k < 1000; k++)
          seen[count++] = (BigInt(last) << 32n) + BigInt((last = random.int32()));
      }
    }
    // A million 64-bit values coincide by chance once in 40 million times.
    assert.ok(seen.sort().every((value, k) => value !== seen[k + 1]));
  });

  it("never give a uniform draw of 0 or 1", () => {
    const uniformOf = (bits) => RandomStream.prototype.uniform.call({ int32: () => bits });
    assert.deepEqual([uniformOf(-(2 ** 31)), uniformOf(2 ** 31 - 1)], [2 ** -33, 1 - 2 ** -33]);
  });
});
