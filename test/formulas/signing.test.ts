import assert from "node:assert/strict";
import { judgeCurve } from "../../src/analysis/distribution/sensitivity.js";
import { EXAMPLE } from "../../src/model/data/example.js";
import { assertRefused, cell, column, figure, formula, rangesOf, threadRunner } from "../support/engine.js";
import { continuousLaw, firstSteps, incurredOf, timeSeriesLaw } from "../support/plain-model.js";
import { plainRandom } from "../support/plain-random.js";
import { assertClose, assertShare, assertWithin, mean, sum } from "../support/statistics.js";

describe("the one-year view", () => {
  it("has mean 0, and the analytic deviation by residuals", async () => {
    for (const judgement of ["", "tail=1.1; tailError=0.2", "selectDelta=0@5; excludeOrigins=6", "latestDiagonals=4"]) {
      const [M, options] = [40_000, `horizon=1; method=residual; lastVariance=zero; ${judgement}`];
      const table = await formula("CT.SUMMARY", { M, options });
      const error = Math.sqrt(await figure("SCHNIEPER.MSEP", { options }));
      assertWithin(cell(table, "Total", "Mean"), 0, error / Math.sqrt(M), judgement);
      // The analytic figure is of first order, as Merz and Wüthrich's is; 2% is the allowance that theirs needs.
      assertClose(cell(table, "Total", "Deviation"), error, 0.02, judgement);
    }
  });

  it("is the view to ultimate, less the reserve, once the horizon covers every period", async () => {
    const M = 20_000;
    const [far, ultimate] = await Promise.all(
      ["horizon=6", ""].map((options) => formula("CT.BOOTSTRAP", { M, options })),
    );
    for (const [level, value, error] of far.slice(1) as number[][]) {
      assertWithin(value + 283.9377, cell(ultimate, level, "Quantile"), Math.SQRT2 * error, `level ${level}`);
    }
  });

  it("is four quarters whether step or ages gives the shape", async () => {
    const rows = (amount) => [12, 8, 4].map((age, i) => Array.from({ length: age }, (_, j) => amount(i, j)));
    const book = rangesOf({
      newClaims: rows((i, j) => 9 + ((i * 7 + j * j) % 5)),
      decrease: rows((i, j) => (j * (i + 2)) % 3),
      exposure: [1, 1, 1],
    });
    const msep = (shape) => figure("SCHNIEPER.MSEP", { ...book, options: `horizon=1; ${shape}` });
    assert.equal(await msep("ages=12,8,4"), await msep("step=4"));
    assert.ok((await msep("ages=12,8,4; step=1")) < (await msep("step=4")) / 2);
  });

  it("counts a loss as positive", async () => {
    const table = await formula("CT.SUMMARY", { M: 5000, levels: [0.005, 0.995], options: "horizon=1" });
    // Origin 2 can gain no more than its expected new claims, and can lose without bound.
    assertClose(cell(table, 2, "0.5%"), (-5.1 * 12752) / 10224);
    assert.ok(cell(table, 2, "99.5%") > 20);
  });
});

describe("pricing", () => {
  it("gives a new origin the rate times its exposure, with a distribution about that", async () => {
    const [M, options] = [20_000, "nextExposure=20000"];
    assertClose(await figure("SCHNIEPER.RESERVE", { options }), 0.0060526 * 20_000, 1e-6);
    const table = await formula("CT.SUMMARY", { M, options });
    assertWithin(cell(table, "New origin", "Mean"), 121.052, cell(table, "Total", "Deviation") / Math.sqrt(M));
    const quantiles = await formula("SCHNIEPER.RATE", { options }, { defaults: { replicates: M } });
    assert.equal(cell(quantiles, 0.995, "Quantile"), cell(table, "Total", "99.5%"));
  });
});

describe("coverage", () => {
  const runner = threadRunner(2);
  after(() => runner.close());
  const measure = (options) => formula("CT.COVERAGE", { EZ: 1, M: 199, levels: [0.5, 0.95], options }, { runner });

  it("finds the plain 95% quantile passed too often, as an independent trial of 1,977 squares did", async () => {
    const table = await measure("squares=800");
    assertWithin(cell(table, 0.95, "Share beyond"), 0.088, Math.sqrt(0.088 * 0.912 * (1 / 800 + 1 / 1977)));
    const share = cell(table, 0.95, "Share beyond");
    assertClose(cell(table, 0.95, "Standard error"), Math.sqrt((share * (1 - share)) / 800));
  });

  it("finds the studentised quantiles passed as often as they say", async () => {
    const table = await measure("squares=800; interval=studentised");
    for (const level of [0.5, 0.95]) assertShare(cell(table, level, "Share beyond"), 1 - level, 800);
  });

  it("corrects the quantiles and leaves the mean and deviation", async () => {
    const [plain, corrected] = await Promise.all(
      ["", "interval=studentised"].map((options) => formula("CT.SUMMARY", { M: 20_000, options })),
    );
    assert.deepEqual(column(corrected, "Deviation"), column(plain, "Deviation"));
    assert.ok(cell(corrected, "Total", "99.5%") > 1.15 * cell(plain, "Total", "99.5%"));
  });

  it("centres the studentised quantiles on the reserve when late claims are selected away", async () => {
    const options = "selectLambda=0@2, 0@3, 0@4, 0@5, 0@6, 0@7; interval=studentised";
    const [low, high] = column(await formula("CT.BOOTSTRAP", { M: 3000, levels: [0.25, 0.75], options }), "Quantile");
    // The reserve is then the IBNER.
    assert.ok(low < -12 && high > -12);
  });

  it("studentises a thin book whose drawn amounts can be all but 0", async () => {
    const book = rangesOf({
      newClaims: [[0, 50, 0, 90, 20], [1, 0, 120, 30], [0, 10, 70], [0, 200], [0]],
      decrease: [[0, 0, 10, -20, 0], [0, 0, 0, 15], [0, 0, -4], [0, 0], [0]],
      exposure: [10, 12, 9, 14, 11],
    });
    const reserve = await figure("SCHNIEPER.RESERVE", book);
    const sample = await formula("CT.SAMPLE", { ...book, EZ: 0.1, M: 5000, options: "interval=studentised" });
    // The law has no atom there, and a replicate that lost its estimates would fall on it.
    assert.deepEqual(
      column(sample, "Total").filter((total) => Math.abs(total - reserve) < 1e-9),
      [],
    );
  });

  it("refuses an M that cannot place the level", () =>
    assertRefused("CT.COVERAGE", { M: 100 }, /^M: 100 .*Raise M to 200/));
});

describe("the backtest", () => {
  it("sets the latest diagonal against the book without it", async () => {
    const table = await formula("SCHNIEPER.BACKTEST", {}, { defaults: { replicates: 5000 } });
    assert.deepEqual(column(table, "Origin"), [2, 3, 4, 5, 6, "Total"]);
    assert.deepEqual(column(table, "Actual N").slice(0, 5), [10.6, 12.1, 11.6, 37.1, 27.5]);
    assertClose(cell(table, 2, "Expected N"), (0.7 * 12752) / 10224);
    assertClose(cell(table, 3, "Expected D"), (53.3 * (23 - 1.4)) / (84.5 + 39.6));
    assertClose(cell(table, "Total", "Actual change"), 98.9 + 34.1);
    assert.equal(cell(table, 2, "Percentile D"), "no variance");
    // Claims of origin 3 rose by 31.1 where a fall of 9.3 was expected.
    assert.ok(cell(table, 3, "Percentile D") < 0.05 && cell(table, 3, "Percentile") > 0.9);
  });

  const LAWS = { continuous: (random) => continuousLaw(random, 2), timeseries: timeSeriesLaw };
  for (const [method, lawOf] of Object.entries(LAWS)) {
    it(`gives the percentiles of a plain simulation of the earlier book, with method=${method}`, async () => {
      const [M, plainM] = [50_000, 10_000];
      const cut = (rows) => rows.slice(0, 6).map((row) => row.slice(0, -1));
      const { newClaims, decrease, exposure } = EXAMPLE;
      const earlier = { newClaims: cut(newClaims), decrease: cut(decrease), exposure: exposure.slice(0, 6) };
      const [firstStep, incurred] = [firstSteps(earlier, lawOf(plainRandom(1))), incurredOf(earlier)];

      // A diagonal as the table's rows: N, D and their difference for origins 2 to 6, then in total.
      const diagonal = (cellOf) => {
        const rows = [1, 2, 3, 4, 5].map((i) => cellOf(i, 6 - i));
        rows.push([0, 1].map((k) => sum(rows.map((row) => row[k]))));
        return rows.map(([fresh, fall]) => [fresh, fall, fresh - fall]);
      };
      const actual = diagonal((i, j) => [newClaims[i][j], decrease[i][j]]);
      const drawn = Array.from({ length: plainM }, () => {
        const { fresh, fall } = firstStep();
        return diagonal((i, j) => [fresh(j, exposure[i]), fall(j, incurred[i][j - 1])]);
      });

      const context = { defaults: { replicates: M, meanClaim: 2 } };
      const table = await formula("SCHNIEPER.BACKTEST", { options: `method=${method}` }, context);
      ["Percentile N", "Percentile D", "Percentile"].forEach((header, k) =>
        actual.forEach((amounts, row) => {
          const [values, percentile] = [drawn.map((each) => each[row][k]), column(table, header)[row]];
          const what = `${header}, row ${row + 1}`;
          if (values.every((value) => Math.abs(value - values[0]) < 1e-9))
            return assert.equal(percentile, "no variance", what);
          // Ties count half. The error is that of two shares, taken at their pooled value.
          const share = mean(values.map((value) => (1 + Math.sign(amounts[k] - value)) / 2));
          const pooled = (M * percentile + plainM * share) / (M + plainM);
          assertWithin(percentile, share, Math.sqrt(pooled * (1 - pooled) * (1 / M + 1 / plainM)), what);
        }),
      );
    });
  }

  it("says when too little is left", async () => {
    await assertRefused("SCHNIEPER.BACKTEST", { options: "drop=6" }, /drop.*too little/);
    await assertRefused("SCHNIEPER.BACKTEST", { options: "drop=5" }, /^Without the latest 5 diagonals:.*too small/);
  });
});

describe("the verdict on a calibration curve", () => {
  const rising = Array.from({ length: 8 }, (_, k) => ({ meanClaim: k + 1, deviation: 100 + 10 * k, error: 0.5 }));

  it("interpolates where the curve crosses the analytic error", () =>
    assertClose(judgeCurve(rising, 125).meanClaim, 3.5));

  it("says when the curve never reaches it", () => {
    assert.deepEqual([judgeCurve(rising, 200).meanClaim, judgeCurve(rising, 50).meanClaim], [8, 1]);
    assert.match(judgeCurve(rising, 200).verdict, /never reaches.*below/);
  });

  it("does not take Monte Carlo noise for a slope", () => {
    assert.match(
      judgeCurve(
        rising.map((point) => ({ ...point, error: 20 })),
        125,
      ).verdict,
      /flat.*at this M/,
    );
  });
});

describe("the chain ladder", () => {
  const incurred = [
    ["Origin", 1, 2, 3, 4],
    [1, 100, 150, 165, 170],
    [2, 110, 170, 190, null],
    [3, 0, 40, null, null],
    [4, 120, null, null, null],
  ];

  it("has its whole error within a horizon that reaches the last period", async () => {
    const total = (await formula("SCHNIEPER.CHAINLADDER", { incurred, options: "exclude=3@2; horizon=3" })).at(-1);
    assertClose(total[5], total[4] as number);
  });

  it("can leave out the latest diagonal, given the last factor", async () => {
    const table = await formula("SCHNIEPER.CHAINLADDER", { incurred, options: "excludeDiagonals=1; selectDelta=0@4" });
    assertClose(cell(table, 4, "Ultimate"), 120 * (320 / 210) * (165 / 150));
  });

  it("takes no variance from origins without claims", () => {
    const lone = incurred.map((row, i) =>
      i === 2 || i === 3 ? row.map((x, j) => (j > 0 && x !== null ? 0 : x)) : row,
    );
    return assertRefused("SCHNIEPER.CHAINLADDER", { incurred: lone }, /too small/);
  });

  it("refuses a rise from 0 by its cell, unless it is excluded", async () => {
    await assertRefused("SCHNIEPER.CHAINLADDER", { incurred }, /origin 3, period 2.*no factor.*exclude=3@2/);
    const table = await formula("SCHNIEPER.CHAINLADDER", { incurred, options: "exclude=3@2" });
    assertClose(cell(table, 4, "Ultimate"), 120 * (320 / 210) * (355 / 320) * (170 / 165));
  });
});
