import assert from "node:assert/strict";
import erfc from "@stdlib/math-base-special-erfc";
import gammaln from "@stdlib/math-base-special-gammaln";
import { expMinus, exponentialOf } from "../../src/random/exponential.js";
import { drawFellers, feller } from "../../src/random/feller.js";
import { gamma, gammas } from "../../src/random/gamma.js";
import { normal, normals } from "../../src/random/normal.js";
import { poisson, poissons } from "../../src/random/poisson.js";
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

/** Hands out singly what is drawn in bulk, with parameters that must stay the same. */
function singly(drawMany) {
  let stock = [];
  return (random, ...parameters) => {
    const arrays = stock.length === 0 && parameters.map((value) => new Float64Array(500).fill(value));
    if (arrays) stock = [...(drawMany(random, ...arrays, 500) ?? arrays[0]).subarray(0, 500)];
    return stock.pop();
  };
}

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
  it("exponential is minus the logarithm of its bits", () => {
    for (const bits of [1, 3, 12345, 2 ** 31 - 1, 2 ** 31 + 1, 3e9 + 1, 2 ** 32 - 2 ** 20 - 1]) {
      assertClose(exponentialOf(bits | 0), -Math.log(bits / 2 ** 32), 1e-10);
    }
  });

  it("expMinus agrees with Math.exp", () => {
    for (let x = 0; x < 700; x = x * 1.01 + 1e-3) assertClose(expMinus(x), Math.exp(-x), 2e-15);
    assert.equal(expMinus(Infinity), 0);
  });

  it("degenerate laws give their one value, and impossible ones an error in place of an endless loop", () => {
    const random = new RandomStream(1);
    assert.deepEqual([gamma(random, 0), feller(random, 0, 1), feller(random, 7, 0)], [0, 0, 7]);
    assert.ok(draws(10_000, () => poisson(random, 0)).every((count) => count === 0));
    for (const bad of [NaN, -1, Infinity]) {
      assert.throws(() => gamma(random, bad), RangeError);
      assert.throws(() => poisson(random, bad), RangeError);
      assert.throws(() => poissons(random, Float64Array.of(1, bad), 2), RangeError);
    }
  });
});

const WAYS = {
  "one by one": () => ({ normal, poisson, gamma, feller }),
  "in bulk": () => ({
    normal: singly(normals),
    poisson: singly(poissons),
    gamma: singly(gammas),
    feller: singly(drawFellers),
  }),
};

for (const [way, start] of Object.entries(WAYS)) {
  describe(`random variates, drawn ${way}`, () => {
    let draw;
    beforeEach(() => (draw = start()));

    it("normal fits, beyond the ziggurat's last layer too", () => assertFits(draw.normal, grid(0, 1), normalUpTo, 2e6));

    for (const rate of [1e-3, 0.06, 0.5, 1, 4.3, 17, 63.9, 64, 250, 3000]) {
      it(`Poisson fits at mean ${rate}`, () => {
        const edges = [...new Set(grid(rate, Math.sqrt(rate) + 1).map(Math.floor))].filter((k) => k >= 0);
        assertFits(
          (random) => draw.poisson(random, rate),
          edges,
          (k) => 1 - gammaUpTo(rate, k + 1),
        );
      });
    }

    for (const rate of [1e6, 1e9, 1e12]) {
      it(`Poisson fits at mean ${rate}`, () => {
        const spread = Math.sqrt(rate);
        const upTo = (k) => nearlyNormal((k + 0.5 - rate) / spread, 1 / spread);
        assertFits((random) => draw.poisson(random, rate), grid(rate, spread).map(Math.floor), upTo);
      });
    }

    for (const shape of [1e-6, 1e-3, 0.05, 0.25, 0.999, 1, 1.5, 3, 20, 1000]) {
      it(`gamma fits at shape ${shape}`, () => {
        const small = Array.from({ length: 150 }, (_, k) => 10 ** (-300 * 0.95 ** k));
        const edges = [...small, ...grid(shape, Math.sqrt(shape + 1))].filter((x) => x > 0).sort((a, b) => a - b);
        assertFits(
          (random) => draw.gamma(random, shape),
          edges,
          (x) => gammaUpTo(x, shape),
        );
      });
    }

    for (const shape of [1e6, 1e9]) {
      it(`gamma fits at shape ${shape}`, () => {
        const spread = Math.sqrt(shape);
        assertFits(
          (random) => draw.gamma(random, shape),
          grid(shape, spread),
          (x) => nearlyNormal((x - shape) / spread, 2 / spread),
        );
      });
    }

    it("a diffusion step fits the non-central χ² law with no degrees of freedom", () => {
      const upTo = (x) => {
        let total = Math.exp(-3);
        for (let k = 1; k < 60; k++) total += Math.exp(k * Math.log(3) - 3 - gammaln(k + 1)) * gammaUpTo(x / 2, k);
        return total;
      };
      assertFits((random) => draw.feller(random, 6, 2), grid(15, 3), upTo);
    });

    it("a diffusion step has cumulants n! m sⁿ⁻¹ and mass exp(−m/s) at zero", () => {
      const random = new RandomStream(1);
      const values = draws(COUNT, () => draw.feller(random, 5, 2));
      assertCumulants(values, [5, 20, 120, 960]);
      assertShare(mean(values.map((x) => +(x === 0))), Math.exp(-2.5), COUNT);
    });

    for (const jumps of [1e6, 1e12]) {
      it(`a diffusion step fits with ${jumps} jumps`, () => {
        const spread = Math.sqrt(2 * jumps);
        const upTo = (x) => nearlyNormal((x - jumps) / spread, 3 / spread);
        assertFits((random) => draw.feller(random, jumps, 1), grid(jumps, spread), upTo);
      });
    }
  });
}

describe("random variates in bulk", () => {
  it("keep each draw with its own parameters, degenerate ones too", () => {
    const random = new RandomStream(1);
    const shapes = Float64Array.of(0, 0.3, 1, 40, 2 ** 120);
    const drawn = Array.from({ length: 30_000 }, () => gammas(random, shapes, shapes.length).slice(0, shapes.length));
    for (const k of [1, 2, 3])
      assertCumulants(
        draws(drawn.length, (n) => drawn[n][k]),
        [shapes[k], shapes[k]],
      );
    assert.ok(drawn.every((values) => values[0] === 0 && values[4] === shapes[4]));

    const means = Float64Array.of(0, 7, 0, 5);
    drawFellers(random, means, Float64Array.of(1, 0, 0, 1), 3);
    assert.deepEqual([...means], [0, 7, 0, 5]);
  });

  it("keep each Poisson draw with its own mean, whichever way it is drawn", () => {
    const random = new RandomStream(1);
    const means = Float64Array.of(0.05, 500, 0, 3.3, 70, 0.02);
    const drawn = Array.from({ length: 30_000 }, () => poissons(random, means, means.length).slice(0, means.length));
    for (const k of [0, 1, 3, 4, 5])
      assertCumulants(
        draws(drawn.length, (n) => drawn[n][k]),
        [means[k], means[k]],
      );
    assert.ok(drawn.every((counts) => counts[2] === 0));
  });

  it("pass NaN on, for the run to refuse, in place of an endless loop", () => {
    const [random, means] = [new RandomStream(1), Float64Array.of(NaN, 1)];
    drawFellers(random, means, Float64Array.of(1, NaN), 2);
    assert.deepEqual([...means, gammas(random, Float64Array.of(NaN), 1)[0]], [NaN, NaN, NaN]);
  });
});
