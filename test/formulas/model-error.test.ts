import assert from "node:assert/strict";
import * as library from "../../src/index.js";
import { Runner } from "../../src/runner/runner.js";
import { assertRefused, cell, column, figure, formula } from "../support/engine.js";
import { assertClose } from "../support/statistics.js";

const { bootstrap, createBook, createTriangle, EXAMPLE, replicates, summarise } = library;
const runner = new Runner();
const book = createBook(EXAMPLE);
const METHODS = ["continuous", "residual", "timeseries"] as const;
const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;

function assertMean(values, expected: number) {
  const found = mean(values);
  const error = Math.sqrt(mean(values.map((value) => (value - found) ** 2)) / values.length);
  assert.ok(Math.abs(found - expected) <= 4 * error + 1e-9, `${found} for ${expected}, ± ${error}`);
}

/** Mostly zeros, as a high layer is. */
const sparse = createBook({
  newClaims: [[0, 9, 0, 14, 0, 3], [0, 0, 0, 0, 8], [12, 0, 5, 0], [0, 0, 0], [0, 7], [0]],
  decrease: [[0, 0, 6, -2, 4, -1], [0, 0, 0, 0, 0], [0, 9, -4, 3], [0, 0, 0], [0, 0], [0]],
  exposure: [1, 1, 1, 1, 1, 1],
});

describe("model error", () => {
  describe("on a triangle that has no variance", () => {
    // The factors are 2 and 1.5, so the origins at 40 and 30 go to 60 and 90. They move by 20, and by 30 × 1.5 + 30.
    const certain = createTriangle({ incurred: [[10, 20, 30], [20, 40], [30]] });
    const options = { modelError: "yes", modelErrorConstants: [0.25, 0.1, 0.5], lastVariance: "zero" } as const;
    const spread = Math.sqrt(Math.exp(0.25) - 1);

    it("is the stated share of the movement", () => {
      const { origins, total } = summarise(certain, options);
      [0, 5, 18.75].forEach((expected, i) => assertClose(origins[i].modelError, expected));
      assertClose(total.predictionError, 23.75);
    });

    for (const method of METHODS) {
      it(`makes the reserve a shifted log-normal: ${method}`, async () => {
        const { total } = await bootstrap(certain, { runner, replicates: 40_000, options: { ...options, method } });
        for (const [level, z] of [
          [0.005, -2.5758293],
          [0.5, 0],
          [0.995, 2.5758293],
        ]) {
          const expected = 80 + (23.75 / spread) * (Math.exp(0.5 * z - 0.125) - 1);
          assert.ok(Math.abs(total.quantile(level) - expected) < 4 * total.quantileError(level), `at ${level}`);
        }
      });
    }

    it("reaches a year, a fan and the back-test by their own movements", async () => {
      // Within a year the two origins move by 20 and 30 × 1.5.
      assertClose(library.oneYear(certain, options).total.oneYearError, 16.25);
      const [, , newest] = await library.fan(certain, { runner, replicates: 20_000, options });
      const upper = (movement) => (0.25 * movement * (Math.exp(0.5 * 0.6744898 - 0.125) - 1)) / spread;
      // The standard error of a 75% quantile is 1.36 deviations over √M, and this law is skewed: 1.7 bounds it.
      [30, 75].forEach((movement, k) => {
        const { quantiles } = newest.cells[k + 1];
        assert.ok(
          Math.abs(quantiles[4] - [60, 90][k] - upper(movement)) < (4 * 1.7 * 0.25 * movement) / Math.sqrt(20_000),
        );
      });
      // The one cell that the earlier book could predict rose by 26, where 20 was expected.
      const later = createTriangle({ incurred: [[10, 20, 30], [20, 46], [30]] });
      const { total } = await library.backtest(later, { runner, replicates: 20_000, options });
      const z = (Math.log(1 + (6 * spread) / 5) + 0.125) / 0.5;
      assertClose(z, 1.2388, 1e-3);
      assert.ok(Math.abs(total.change.percentile - 0.8923) < 4 * Math.sqrt((0.8923 * 0.1077) / 20_000));
      assertClose(total.decrease.percentile, 1 - total.change.percentile);
    });
  });

  for (const [name, each] of Object.entries({ "the paper's book": book, "a sparse book": sparse })) {
    for (const more of [
      ...METHODS.map((method) => ({ method })),
      { horizon: 1 },
      { nextExposure: each.exposure[0] },
      { tail: 1.2, tailError: 0.1 },
    ]) {
      it(`keeps the mean, adds up and leaves no ultimate below 0: ${name}, ${JSON.stringify(more)}`, async () => {
        const draw = (modelError) =>
          replicates(each, { runner, replicates: 20_000, options: { claimRatio: 9, ...more, modelError } });
        const [plain, { origins, total }] = [await draw("no"), await draw("yes")];
        const today = summarise(each, { ...more, horizon: undefined, method: undefined }).origins;
        origins.forEach(({ values }, i) => {
          const least = -("horizon" in more ? today[i].ultimate : today[i].latest);
          assert.ok(values.every((value) => value >= least - 1e-9));
          assertMean(
            values.map((value, k) => value - plain.origins[i].values[k]),
            0,
          );
        });
        total.values.forEach((value, k) =>
          assert.ok(Math.abs(origins.reduce((sum, { values }) => sum + values[k], 0) - value) < 1e-9),
        );
        assert.notDeepEqual(total.values, plain.total.values);
      });
    }
  }

  for (const options of ["", "horizon=1", "nextExposure=20000", "tail=1.1; tailError=0.05"]) {
    it(`adds the variance that the closed form says: ${options}`, async () => {
      const draw = async (more) =>
        (await replicates(book, { runner, replicates: 60_000, options: `method=timeseries; ${options}; ${more}` }))
          .total.values;
      const [plain, shocked] = [await draw(""), await draw("modelError=yes")];
      const msep = (more) => figure("SCHNIEPER.MSEP", { options: `lastVariance=zero; ${options}; ${more}` });
      assertMean(
        shocked.map((value, k) => (value - plain[k]) ** 2),
        (await msep("modelError=yes")) - (await msep("")),
      );
    });
  }

  it("is the plain run with its constants at nothing", async () => {
    const nothing = "modelError=yes; modelErrorConstants=0, 0";
    for (const [name, options] of [
      ...METHODS.map((method) => ["CT.SUMMARY", `method=${method}`]),
      ["CT.SUMMARY", "horizon=1"],
      ["CT.COMPARE", ""],
      ["CT.PATHS", "show=fan"],
      ["SCHNIEPER.BACKTEST", ""],
    ] as const) {
      const run = (more) =>
        formula(
          name,
          { M: 300, options: `${options}; ${more}` },
          { defaults: { replicates: 300 }, runner: new Runner() },
        );
      assert.deepEqual(await run(nothing), await run(""));
      assert.notDeepEqual(await run("modelError=yes"), await run(""));
    }
  });

  it("reaches the bootstrap from listed claims, by their amounts", async () => {
    const claims = [2021, 2022, 2023].flatMap((origin) =>
      [1, 2, 3]
        .slice(0, 2024 - origin)
        .flatMap((period) => [1, 2].map((k) => ({ claim: `${period}${k}`, origin, period, incurred: 1000 }))),
    );
    const listing = library.readListing(claims);
    const run = async (options) =>
      (await library.claimsBootstrap(listing, { runner, replicates: 40_000, options })).total;
    const [plain, shocked] = [await run(""), await run("modelError=yes; modelErrorConstants=0.2, 0")];
    // The triangles have no variance. Two origins expect 2,000 and 4,000 more, so the shock alone has a deviation near 1,200.
    assert.ok(
      shocked.deviation ** 2 - plain.deviation ** 2 > 1200 ** 2 - 8 * shocked.deviation * shocked.deviationError,
    );
  });

  it("is stated in the facts, and split out in the summary", async () => {
    const info = await formula("CT.INFO", { M: 100, options: "modelError=paid; modelErrorConstants=20%, 0.3, 0.5" });
    assert.deepEqual(
      ["share of movement", "share of error", "skew"].map((item) => cell(info, `Model error, ${item}`)),
      [0.2, 0.3, 0.5],
    );
    const table = await formula("SCHNIEPER.SUMMARY", { options: "modelError=yes" });
    const [process, estimation, model, whole] = ["Process", "Estimation", "Model", "Prediction"].map((part) =>
      column(table, `${part} error`).at(-1),
    );
    assertClose(Math.hypot(process, estimation), 122.02, 1e-4);
    assertClose(Math.hypot(process, estimation, model), whole);
  });

  it("is refused where it cannot be honoured, and leaves the reserve alone", async () => {
    await assertRefused("CT.BOOTSTRAP", { options: "modelError=yes; interval=studentised" }, /Drop one of them/);
    await assertRefused("CT.BOOTSTRAP", { options: "modelErrorConstants=0.3, 0.2" }, /Add modelError=yes/);
    await assertRefused("CT.BOOTSTRAP", { options: "modelError=yes; modelErrorConstants=35, 17" }, /such as 37%/);
    for (const name of ["CT.COVERAGE", "CT.PATHS", "CT.CALIBRATE", "CT.MOMENTS"] as const) {
      await assertRefused(name, { options: "modelError=yes" }, /modelError/);
    }
    assertClose(await figure("SCHNIEPER.RESERVE", { options: "modelError=yes" }), 283.937733, 1e-8);
  });
});
