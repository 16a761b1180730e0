import assert from "node:assert/strict";
import gammaln from "@stdlib/math-base-special-gammaln";
import { Period } from "../../src/model/estimation/continuous.js";
import { RandomStream } from "../../src/random/stream.js";
import { LawTable } from "../../src/random/tabulated.js";
import { addCumulants } from "../../src/simulation/sampler/cumulants.js";
import { keptLaw, newClaimLaws } from "../../src/simulation/sampler/fitted-cells.js";
import { drawJumpSums, lawOf } from "../../src/simulation/sampler/jump-sum.js";
import { cosineOfThird, JUMPS, matchSums, SCALES, SHAPES } from "../../src/simulation/sampler/matched.js";
import { createSampler } from "../../src/simulation/sampler/sampler.js";
import {
  assertClose,
  assertCumulants,
  assertShare,
  draws,
  LEAST_P,
  mean,
  sum,
  twoSampleTest,
} from "../support/statistics.js";

const COUNT = 50_000;
const periodOf = (rate, decay, scale, meanClaim, spread) =>
  Object.assign(new Period(), { rate, decay, scale, meanClaim, spread });
const WIDTH = 100;
const blockOf = (period) => Array(WIDTH).fill(period);

/** Sorted values, drawn a row at a time from rows of zeros. */
function sample(drawRow, count = COUNT) {
  const values = new Float64Array(count);
  for (let at = 0; at < count; at += WIDTH) drawRow(values.subarray(at, at + WIDTH));
  return values.sort();
}

/** Takes an origin of exposure 1 through all periods. Each is given by replicate. */
function toUltimate(random, name, periods, latest) {
  const sampler = createSampler(name, periods.length, WIDTH);
  const targets = { age: Int32Array.of(0), exposure: Float64Array.of(1) } as never;
  return (row) => sampler.toUltimate(random, periods, targets, [row.fill(latest)]);
}

const factorial = (n) => (n > 1 ? n * factorial(n - 1) : 1);
const choose = (n, k) => factorial(n) / factorial(k) / factorial(n - k);

/** Integrates over the time left to a claim, in the paper's own terms δ, τ² and λ, by Simpson's rule. */
function overArrivals({ rate, decay, scale, meanClaim }, perClaim) {
  const delta = -Math.log(1 - decay) || 1e-12;
  const share = (t) => -Math.expm1(-delta * t) / delta;
  const [tau2, lambda] = [(2 * scale) / share(1), rate / share(1) / meanClaim];
  const weight = (k) => (k === 0 || k === 2000 ? 1 : 2 + 2 * (k % 2)) / 6000;
  return (
    lambda * sum(draws(2001, (k) => weight(k) * perClaim(Math.exp((-delta * k) / 2000), (tau2 * share(k / 2000)) / 2)))
  );
}

/** N is compound Poisson, so its nth cumulant is λ E[Yⁿ] for what a claim Y has become. Lah numbers give those moments. */
function cumulantOfNew(period, n) {
  const claimMoment = (k) => (k === 0 ? 1 : claimMoment(k - 1) * (period.meanClaim + (k - 1) * period.spread));
  const lah = (k) => (choose(n - 1, k - 1) * factorial(n)) / factorial(k);
  return overArrivals(period, (kept, s) =>
    sum(draws(n, (m) => lah(m + 1) * claimMoment(m + 1) * kept ** (m + 1) * s ** (n - m - 1))),
  );
}

function zeroChanceOfNew(period) {
  const { meanClaim, spread } = period;
  const dies = (ratio) => (spread > 0 ? (1 + spread * ratio) ** (-meanClaim / spread) : Math.exp(-meanClaim * ratio));
  return Math.exp(-overArrivals(period, (kept, s) => 1 - dies(kept / s)));
}

const PERIODS = {
  "as in the paper": periodOf(21, -0.054, 5.68, 1, 3.7),
  "with few claims": periodOf(1.5, 0.2, 0.4, 1, 4),
  "with claims that mostly die": periodOf(8, 0.3, 20, 1, 4),
  "with a steep fall": periodOf(3.8, 0.85, 0.7, 1, 4),
  "with a steep rise": periodOf(6, -2, 1, 1, 4),
  "with no development": periodOf(4, 0, 0, 1, 4),
  "with no diffusion": periodOf(9, 0.1, 0, 1, 4),
  "with claims of one size": periodOf(12, 0.1, 1, 3, 0),
  "with claims of one size and no diffusion": periodOf(12, 0.03, 0, 4, 0),
  "with claims of much the same size": periodOf(60, 0.1, 0.3, 3, 1),
  "with many small claims": periodOf(20, 0.07, 0.9, 0.3, 4.7),
};

describe("a simulated period", () => {
  for (const [name, period] of Object.entries(PERIODS)) {
    it(`${name} has the model's four cumulants and mass at zero, and one law by every route`, () => {
      const random = new RandomStream(1);
      const [exact, fast] = [createSampler("exact", 1, WIDTH), createSampler("auto", 1, WIDTH)];
      const [law] = newClaimLaws(period, [1]);
      const table = law && new LawTable(lawOf(law));
      const routes = {
        exact: (row) => exact.addNewClaims(random, blockOf(period), 1, row),
        cell: (row) => fast.addNewClaims(random, blockOf(period), 1, row),
        stride: toUltimate(random, "auto", [blockOf(period)], 0),
        ...(law && { table: (row) => table.draw(random, row) }),
      };
      const samples = Object.entries(routes).map(([route, drawRow]) => {
        const values = sample(drawRow);
        assertCumulants(
          values,
          [1, 2, 3, 4].map((n) => cumulantOfNew(period, n)),
          route,
        );
        const zeroChance = zeroChanceOfNew(period);
        if (route !== "table" && zeroChance * COUNT > 20)
          assertShare(mean(values.map((x) => +(x === 0))), zeroChance, COUNT, route);
        return values;
      });
      Object.keys(routes).forEach((route, k) => {
        // Tables serve the first step, which needs means and variances. They do not tell a tiny N from 0.
        const floored = (values) => values.map((x) => Math.max(x, route === "table" ? period.spread / 20 : 0));
        if (k > 0) assert.ok(twoSampleTest(floored(samples[0]), floored(samples[k])) > LEAST_P, route);
      });
    });
  }

  it("takes known claims to zero as often as the model says, by both samplers", () => {
    const period = periodOf(1, 0.2, 3, 1, 4);
    for (const name of ["exact", "auto"] as const) {
      const values = sample(toUltimate(new RandomStream(1), name, [blockOf(period)], 5));
      assertCumulants(
        values,
        [1, 2, 3, 4].map((n) => cumulantOfNew(period, n) + factorial(n) * 4 * 3 ** (n - 1)),
        name,
      );
      assertShare(mean(values.map((x) => +(x === 0))), Math.exp(-4 / 3) * zeroChanceOfNew(period), COUNT, name);
    }
  });

  it("has one law by both samplers through several periods, one of which ends every claim", () => {
    const { "as in the paper": paper, "with a steep fall": fall, "with few claims": few } = PERIODS;
    for (const periods of [
      [paper, fall, few],
      [few, few, few],
      [paper, periodOf(2, 1, 0, 1, 4), few],
      [paper, paper, paper],
    ]) {
      const [exact, fast] = ["exact", "auto"].map((name) =>
        sample(toUltimate(new RandomStream(1), name, periods.map(blockOf), 5), COUNT / 2),
      );
      assert.ok(twoSampleTest(exact, fast) > LEAST_P);
    }
  });

  it("keeps the replicates of a block apart, though each has a period of its own", () => {
    const kinds = [...Object.values(PERIODS), periodOf(0, 0.1, 1, 1, 4)];
    const periods = Array.from({ length: WIDTH }, (_, r) => kinds[r % kinds.length]);
    const [random, sampler] = [new RandomStream(1), createSampler("auto", 1, WIDTH)];
    const cell = (row) => (sampler.keep(random, periods, row.fill(5)), sampler.addNewClaims(random, periods, 1, row));
    for (const drawRow of [cell, toUltimate(random, "auto", [periods], 5)]) {
      const byKind = kinds.map(() => []);
      for (let k = 0, row = new Float64Array(WIDTH); k < 2000; k++) {
        drawRow(row);
        row.forEach((value, r) => byKind[r % kinds.length].push(value));
      }
      kinds.forEach((period, kind) => {
        const known = (n) => factorial(n) * 5 * (1 - period.decay) * period.scale ** (n - 1);
        const expected = [1, 2].map((n) => cumulantOfNew(period, n) + known(n));
        assertCumulants(new Float64Array(byKind[kind]), expected, `period ${kind}`);
      });
    }
  });
});

describe("the fast sampler's six cumulants", () => {
  it("are exact in the matched sum", () => {
    for (const period of [
      periodOf(80, -0.054, 5.68, 1, 3.7),
      periodOf(500, 0.1, 0.3, 3, 1),
      periodOf(1e6, 0.5, 2, 1e-4, 4.7),
    ]) {
      const moments = new Float64Array(6);
      addCumulants(period, moments, moments, 0);
      matchSums(moments, 1, [period], 1);
      for (let n = 1; n <= 6; n++) {
        const rising = (shape) => Array.from({ length: n }, (_, k) => shape + k).reduce((a, b) => a * b);
        const matched = sum(draws(3, (k) => JUMPS[k] * rising(SHAPES[0]) * SCALES[k] ** n));
        assertClose(matched, cumulantOfNew(period, n), 1e-8, `cumulant ${n}`);
      }
    }
  });

  it("rest on a sound trisection", () => {
    for (let k = -1000; k <= 1000; k++) assertClose(cosineOfThird(k / 1000), Math.cos(Math.acos(k / 1000) / 3), 1e-12);
  });

  /** A table's cumulants by integration over its bits: every slot, both sides of its bound, and Gauss nodes within a bin. */
  function cumulantsOfTable(law) {
    const moments = Array(7).fill(0);
    const [table, into] = [new LawTable(lawOf(law)), new Float64Array(1)];
    for (let slot = 0; slot < 256; slot++) {
      const kept = table["table"][2 * slot] / 2 ** 24;
      for (const [bits, chance] of [
        [slot, kept],
        [slot - 256, 1 - kept],
      ]) {
        for (const [u, weight] of [
          [0.5 - Math.sqrt(0.15), 5],
          [0.5, 8],
          [0.5 + Math.sqrt(0.15), 5],
        ]) {
          table.draw({ bits: () => Int32Array.of(bits, (u - 0.5) * 2 ** 32) } as never, into);
          const [x] = into;
          moments.forEach((_, n) => (moments[n] += (x ** n * chance * weight) / 18 / 256));
        }
      }
    }
    const cumulants = [0];
    for (let n = 1; n <= 6; n++) {
      cumulants[n] = moments[n] - sum(draws(n - 1, (k) => choose(n - 1, k) * cumulants[k + 1] * moments[n - k - 1]));
    }
    return cumulants;
  }

  it("survive tabulation, to the grain of 32 bits", () => {
    const period = PERIODS["as in the paper"];
    const cases = [
      ...Object.values(PERIODS).map((each) => [newClaimLaws(each, [1])[0], (n) => cumulantOfNew(each, n)] as const),
      [keptLaw(period, 46.9), (n) => factorial(n) * 46.9 * 1.054 * 5.68 ** (n - 1)] as const,
    ].filter(([law]) => law);
    assert.ok(cases.length > 6);
    for (const [law, exact] of cases) {
      // The nth cumulant leans on tail masses of 2⁻³², which lie some 25 jumps out.
      cumulantsOfTable(law).forEach(
        (value, n) =>
          n > 0 && assertClose(value, exact(n), 1e-4 + (25 ** n * 2 ** -32 * 30) / factorial(n), `cumulant ${n}`),
      );
    }
  });

  it("are tabulated from the non-central χ² law's own probabilities, far into its tails", () => {
    for (const jumps of [0.3, 8, 45, 400, 3000]) {
      const { from, to, at } = lawOf({ mean: 2 * jumps, scales: { nodes: [2], weights: [1] } });
      const chance = (k, mean) => Math.exp(k * Math.log(mean) - mean - gammaln(k + 1));
      for (let step = 1; step <= 40; step++) {
        const x = from + ((to - from) * step) / 40;
        // Gamma(k) is at most x / 2 when a Poisson process has k arrivals by then.
        let [upTo, fewerJumps] = [0, 0];
        for (let k = 0; k < 6000; k++) upTo += chance(k, x / 2) * (fewerJumps += chance(k, jumps));
        // A tenth of the step of a uniform draw.
        assert.ok(Math.abs(at(x).probabilityUpTo - upTo) < 2 ** -32 / 10, `${jumps} jumps, at ${x}`);
      }
    }
  });

  it("need no table: a law too wide for one, or past the budget, is the same", () => {
    const period = PERIODS["as in the paper"];
    const random = new RandomStream(1);
    for (const law of [keptLaw(period, 5000), ...newClaimLaws(period, [1, 0.2])]) {
      const table = new LawTable(lawOf(law));
      const [tabulated, direct] = [(row) => table.draw(random, row), (row) => drawJumpSums(random, law, row)];
      assert.ok(twoSampleTest(sample(tabulated), sample(direct)) > LEAST_P);
    }
  });
});
