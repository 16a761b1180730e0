import assert from "node:assert/strict";
import erfc from "@stdlib/math-base-special-erfc";
import gammaln from "@stdlib/math-base-special-gammaln";
import { expMinus, exponential } from "../../src/random/exponential.js";
import { feller } from "../../src/random/feller.js";
import { gamma } from "../../src/random/gamma.js";
import { normal } from "../../src/random/normal.js";
import { poisson } from "../../src/random/poisson.js";
import { RandomStream } from "../../src/random/stream.js";
import {
  assertClose,
  assertCumulants,
  assertShare,
  draws,
  gammaUpTo,
  goodnessOfFit,
  LEAST_P,
  mean,
} from "../support/statistics.js";

const COUNT = 300_000;
const normalUpTo = (z) => erfc(-z / Math.SQRT2) / 2;
const grid = (centre, spread) => Array.from({ length: 101 }, (_, k) => centre + (spread * (k - 50)) / 10);
/** Edgeworth's series to its first term. From a shape or mean of 1e6, what it leaves out is below 1e-7. */
const nearlyNormal = (z, skewness) =>
  normalUpTo(z) - ((skewness / 6) * (z * z - 1) * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);

function assertFits(draw, edges, probabilityUpTo, count = COUNT) {
  const random = new RandomStream(1);
  const p = goodnessOfFit(
    draws(count, () => draw(random)),
    edges,
    probabilityUpTo,
  );
  assert.ok(p > LEAST_P, `p = ${p}`);
}

describe("random variates", () => {
  it("normal fits, beyond the ziggurat's last layer too", () => assertFits(normal, grid(0, 1), normalUpTo, 2e6));

  it("exponential is minus the logarithm of its bits", () => {
    for (const bits of [1, 3, 12345, 2 ** 31 - 1, 2 ** 31 + 1, 3e9 + 1, 2 ** 32 - 2 ** 20 - 1]) {
      assertClose(exponential({ int32: () => bits | 0 } as RandomStream), -Math.log(bits / 2 ** 32), 1e-10);
    }
  });

  it("expMinus agrees with Math.exp", () => {
    for (let x = 0; x < 700; x = x * 1.01 + 1e-3) assertClose(expMinus(x), Math.exp(-x), 2e-15);
    assert.equal(expMinus(Infinity), 0);
  });

  for (const shape of [1e-6, 1e-3, 0.05, 0.25, 0.999, 1, 1.5, 3, 20, 1000]) {
    it(`gamma fits at shape ${shape}`, () => {
      const small = Array.from({ length: 150 }, (_, k) => 10 ** (-300 * 0.95 ** k));
      const edges = [...small, ...grid(shape, Math.sqrt(shape + 1))].filter((x) => x > 0).sort((a, b) => a - b);
      assertFits(
        (random) => gamma(random, shape),
        edges,
        (x) => gammaUpTo(x, shape),
      );
    });
  }

  for (const shape of [1e6, 1e9]) {
    it(`gamma fits at shape ${shape}`, () => {
      const spread = Math.sqrt(shape);
      assertFits(
        (random) => gamma(random, shape),
        grid(shape, spread),
        (x) => nearlyNormal((x - shape) / spread, 2 / spread),
      );
    });
  }

  for (const rate of [1e-3, 0.06, 0.5, 1, 4.3, 17, 63.9, 64, 250, 3000]) {
    it(`Poisson fits at mean ${rate}`, () => {
      const edges = [...new Set(grid(rate, Math.sqrt(rate) + 1).map(Math.floor))].filter((k) => k >= 0);
      assertFits(
        (random) => poisson(random, rate),
        edges,
        (k) => 1 - gammaUpTo(rate, k + 1),
      );
    });
  }

  for (const rate of [1e6, 1e9, 1e12]) {
    it(`Poisson fits at mean ${rate}`, () => {
      const spread = Math.sqrt(rate);
      const upTo = (k) => nearlyNormal((k + 0.5 - rate) / spread, 1 / spread);
      assertFits((random) => poisson(random, rate), grid(rate, spread).map(Math.floor), upTo);
    });
  }

  it("a diffusion step fits the non-central χ² law with no degrees of freedom", () => {
    const upTo = (x) => {
      let total = Math.exp(-3);
      for (let k = 1; k < 60; k++) total += Math.exp(k * Math.log(3) - 3 - gammaln(k + 1)) * gammaUpTo(x / 2, k);
      return total;
    };
    assertFits((random) => feller(random, 6, 2), grid(15, 3), upTo);
  });

  it("a diffusion step has cumulants n! m sⁿ⁻¹ and mass exp(−m/s) at zero", () => {
    const random = new RandomStream(1);
    const values = draws(COUNT, () => feller(random, 5, 2));
    assertCumulants(values, [5, 20, 120, 960]);
    assertShare(mean(values.map((x) => +(x === 0))), Math.exp(-2.5), COUNT);
  });

  it("degenerate laws give their one value, and impossible ones an error in place of an endless loop", () => {
    const random = new RandomStream(1);
    assert.deepEqual([gamma(random, 0), feller(random, 0, 1), feller(random, 7, 0)], [0, 0, 7]);
    assert.ok(draws(10_000, () => poisson(random, 0)).every((count) => count === 0));
    for (const bad of [NaN, -1, Infinity]) {
      assert.throws(() => gamma(random, bad), RangeError);
      assert.throws(() => poisson(random, bad), RangeError);
    }
  });
});
