import assert from "node:assert/strict";
import { fitLaw } from "../../src/model/laws/fitted-law.js";
import { assertClose, draws, gammaUpTo, mean } from "../support/statistics.js";

describe("laws fitted to a mean and an MSEP", () => {
  it("give the paper's 99.5% excess from its deviation of 42.9175%", () => {
    assertClose(fitLaw("lognormal", 100, 42.9175 ** 2).quantile(0.995) - 100, 165.003, 5e-6);
    assertClose(fitLaw("gamma", 100, 42.9175 ** 2).quantile(0.995) - 100, 144.387, 5e-6);
  });

  it("has the gamma's quantiles at every coefficient of variation", () => {
    for (const shape of [0.05, 1, 30, 499, 501, 1000, 3000, 1e4, 1e6]) {
      const law = fitLaw("gamma", shape, shape);
      for (const level of [0.005, 0.3, 0.5, 0.75, 0.995]) {
        assertClose(gammaUpTo(law.quantile(level), shape), level, 1e-7, `shape ${shape}`);
        assertClose(law.probabilityUpTo(law.quantile(level)), level, 1e-9, `shape ${shape}`);
      }
    }
  });

  it("has a TVaR that is the mean of the quantiles beyond", () => {
    for (const law of [fitLaw("lognormal", 100, 900), fitLaw("gamma", 100, 900), fitLaw("gamma", 100, 4)]) {
      assertClose(law.tailMean(0.9), mean(draws(4000, (k) => law.quantile(0.9 + (0.1 * (k + 0.5)) / 4000))), 1e-4);
    }
  });

  it("is one value where there is no variance", () => assert.equal(fitLaw("gamma", -3, 0).quantile(0.99), -3));
});
