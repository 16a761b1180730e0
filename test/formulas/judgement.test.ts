import assert from "node:assert/strict";
import { EXAMPLE } from "../../src/model/data/example.js";
import { assertRefused, cell, column, exampleWith, figure, formula, rowsNamed } from "../support/engine.js";
import { drawUltimate, firstSteps, incurredOf, timeSeriesLaw } from "../support/plain-model.js";
import { plainRandom } from "../support/plain-random.js";
import { assertClose, assertWithin, draws } from "../support/statistics.js";

const parameter = async (options, period, symbol) =>
  cell(await formula("SCHNIEPER.PARAMETERS", { options }), period, symbol);

describe("judgement", () => {
  it("changes nothing when it is empty", async () => {
    const options = "tail=1; tailError=0; latestDiagonals=7; horizon=ultimate; interval=plain; exclude=";
    for (const name of ["SCHNIEPER.SUMMARY", "CT.SUMMARY"] as const) {
      assert.deepEqual(await formula(name, { M: 500, options }), await formula(name, { M: 500 }));
    }
  });

  it("moves the estimates as the worked example in docs/signing.md says", async () => {
    const options = "excludeDecrease=3@5";
    const decay = (23 - 1.4) / (84.5 + 39.6);
    assertClose(await parameter(options, 5, "Δ"), decay);
    assertClose(await parameter(options, 5, "T²"), (23 - decay * 84.5) ** 2 / 84.5 + (-1.4 - decay * 39.6) ** 2 / 39.6);
    assert.equal(await parameter(options, 5, "Λ"), await parameter("", 5, "Λ"));

    // Origins 4 to 7 have period 5 to come; each unit that opens it loses the change in Δ, developed to ultimate.
    const opening = column(await formula("SCHNIEPER.PROJECT"), 4 as never)
      .slice(3)
      .reduce((a, b) => a + b);
    const fall = (decay + 9.5 / 177.4) * opening * (1 - 9.5 / 135.1) * (1 - 2.5 / 76.9);
    assertClose(await figure("SCHNIEPER.RESERVE", { options }), 283.93773327 - fall);
  });

  it("leaves out origins and diagonals, and keeps a window of the latest", async () => {
    const { newClaims, exposure } = EXAMPLE;
    const rateOf = (origins) =>
      origins.reduce((sum, i) => sum + newClaims[i - 1][1], 0) / origins.reduce((sum, i) => sum + exposure[i - 1], 0);
    assertClose(await parameter("excludeOrigins=3, 6", 2, "Λ"), rateOf([1, 2, 4, 5]));
    assertClose(await parameter("excludeDiagonals=2", 2, "Λ"), rateOf([1, 2, 3, 4, 6]));
    assertClose(await parameter("latestDiagonals=3", 2, "Λ"), rateOf([4, 5, 6]));
  });

  it("applies a tail to every ultimate, with one error for all", async () => {
    const ultimate = 384.1 + 283.93773327;
    assertClose(await figure("SCHNIEPER.RESERVE", { options: "tail=1.1" }), 1.1 * ultimate - 384.1);
    const msep = await figure("SCHNIEPER.MSEP", { options: "tail=1.1; tailError=0.05; order=first" });
    assertClose(msep, 1.21 * (await figure("SCHNIEPER.MSEP", { options: "order=first" })) + (0.05 * ultimate) ** 2);
  });

  // Each as an option, and as the plain simulation takes it.
  const JUDGEMENTS = {
    "exclude=3@5": { leavesOut: (i, j) => i === 2 && j === 4 },
    "excludeOrigins=2": { leavesOut: (i) => i === 1 },
    "latestDiagonals=4": { leavesOut: (i, j) => i + j < 3 },
    "selectDelta=0.3@7; selectLambda=0.002@6": { selected: { 6: { Δ: 0.3 }, 5: { Λ: 0.002 } } },
    "tail=1.2; tailError=0.3": { tail: 1.2, tailError: 0.3 },
    "selectSigma2=0.3@7; selectT2=9@7": { selected: { 6: { Σ2: 0.3, T2: 9 } } },
  };
  for (const [judgement, { tail = 1, tailError = 0, ...plainJudgement }] of Object.entries<any>(JUDGEMENTS)) {
    it(`${judgement} reaches the time-series bootstrap as it does a plain simulation`, async () => {
      const [M, random, incurred] = [100_000, plainRandom(1), incurredOf(EXAMPLE)];
      const firstStep = firstSteps(EXAMPLE, timeSeriesLaw(random), plainJudgement);
      const plain = draws(
        20_000,
        () => random.gamma(tail, tailError ** 2) * drawUltimate(incurred, EXAMPLE.exposure, firstStep()) - 384.1,
      );
      // Quantiles, not moments: the selected Σ² gives N a kurtosis of 700, which leaves a variance's error unknown.
      const assertSameLaw = async (options) => {
        const levels = [0.05, 0.25, 0.5, 0.75, 0.95, 0.995];
        const table = await formula("SCHNIEPER.TIMESERIES", { M, levels, options });
        for (const level of levels) {
          const quantile = cell(table, level, "Quantile");
          const share = plain.filter((reserve) => reserve <= quantile).length / plain.length;
          assertWithin(share, level, Math.sqrt(level * (1 - level) * (1 / M + 1 / plain.length)), `level ${level}`);
        }
      };
      await assertSameLaw(judgement);
      await assert.rejects(assertSameLaw(""), /standard errors/, "the check must notice a judgement that is left out");
    });

    it(`${judgement} reaches the other bootstraps as it does the closed forms, and is listed`, async () => {
      const M = 20_000;
      const options = `${judgement}; lastVariance=zero`;
      const [reserve, msep] = [
        await figure("SCHNIEPER.RESERVE", { options }),
        await figure("SCHNIEPER.MSEP", { options }),
      ];
      for (const method of ["continuous", "residual"]) {
        const table = await formula("CT.SUMMARY", { M, options: `${options}; method=${method}` });
        assertWithin(cell(table, "Total", "Mean"), reserve, cell(table, "Total", "Deviation") / Math.sqrt(M), method);
        // A deviation's relative error is √((kurtosis − 1) / 4M), and the residual bootstrap's kurtosis is under 6.
        if (method === "residual")
          assertWithin(cell(table, "Total", "Deviation"), Math.sqrt(msep), Math.sqrt((5 * msep) / (4 * M)));
      }
      assert.ok(rowsNamed(await formula("CT.INFO", { M, options }), "Judgement").length >= 1);
    });
  }

  it("gives a selected Σ² to the continuous-time model too", async () => {
    const options = "selectSigma2=0.3@7";
    assertClose(cell(await formula("CT.MOMENTS", { options }), 2, "Variance"), 0.3 * 12752);
  });

  const REFUSALS = {
    "exclude=9@2": /no origin 9.*from 1 to 7/,
    "exclude=7@2": /7@2 names no observed cell/,
    "exclude=3": /origin@period/,
    "excludeDecrease=2@1": /names no cell/,
    "exclude=1@7": /leave period 7 of new without data.*selectLambda/,
    "excludeDiagonals=8": /8 names no cell/,
    "excludeDiagonals=1": /leave period 7/,
    "selectDelta=1.5@3": /at most 1/,
    "selectT2=-1@3": /from 0/,
    "tail=0": /above 0/,
  };
  for (const [options, message] of Object.entries(REFUSALS))
    it(`refuses ${options}`, () => assertRefused("SCHNIEPER.RESERVE", { options }, message));

  it("says when it is the exclusions that leave no variance", () =>
    assertRefused("SCHNIEPER.MSEP", { options: "latestDiagonals=1" }, /^options: the exclusions leave too few cells/));

  it("lets a selected value stand in for a period's only cell", async () => {
    assert.equal(await parameter("exclude=1@7; selectLambda=0@7; selectDelta=0.01@7", 7, "Δ"), 0.01);
    assert.equal(
      await parameter("exclude=1@7; selectLambda=0@7; selectDelta=0.01@7", 7, "T²"),
      await parameter("", 7, "T²"),
    );
  });

  it("names a cell of 1e-6 that dominates a variance", async () => {
    const book = exampleWith({ newClaims: [[5, 1, 1e-6]], decrease: [[5, 2, -2.9]] });
    const notes = rowsNamed(await formula("SCHNIEPER.CHECK", book), "Note").join("\n");
    assert.match(notes, /origin 5, period 1.*0\.000001 dominates the variance T² of period 2.*excludeDecrease=5@2/);
  });
});
