import assert from "node:assert/strict";
import { EXAMPLE } from "../../src/model/data/example.js";
import { ENGINE } from "../../src/simulation/run-spec.js";
import {
  assertRefused,
  cell,
  column,
  exampleWith,
  figure,
  formula,
  rangesOf,
  rowsNamed,
  threadRunner,
} from "../support/engine.js";
import { assertClose, assertShare, assertWithin, mean, sum } from "../support/statistics.js";

describe("the bootstraps on the paper's data", () => {
  it("give the published comparison at a million replicates", async function () {
    this.timeout(600_000);
    const runner = threadRunner(2);
    const table = await formula("CT.COMPARE", { EZ: 1, M: 1e6, levels: 0.995 }, { runner }).finally(() =>
      runner.close(),
    );
    const expected = {
      "Residual bootstrap": [37.9, 102.1],
      "Time-series bootstrap": [37.12, 114.0],
      "Continuous time": [43.28, 137.5],
    };
    for (const [method, [deviation, excess]] of Object.entries(expected)) {
      assert.ok(Math.abs(cell(table, method, "Deviation %") - deviation) < 0.15, method);
      assert.ok(Math.abs(cell(table, method, "Excess 99.5%") - excess) < 1.5, method);
    }
    assertClose(cell(table, "Log-normal", "Deviation %"), 42.973, 2e-5);
    assert.deepEqual(column(table, "Last variance"), ["mack", "mack", "zero", "zero", "zero"]);
    assert.equal(cell(table, "Residual bootstrap", "Share with N < 0").toFixed(2), "0.87");
    assert.equal(cell(table, "Time-series bootstrap", "Share with D > C").toFixed(2), "0.06");
    assert.deepEqual(table[5].slice(-3), [0, 0, ""]);
  });

  it("keep replicates with X ≤ E[Z], and report their share", async () => {
    const info = await formula("CT.INFO", { EZ: 1, M: 50_000 });
    assertShare(cell(info, "Share with X ≤ E[Z]"), 0.03877, 50_000);
    assert.deepEqual(
      ["M", "Seed", "Sampler", "Last variance"].map((item) => cell(info, item)),
      [50_000, 1, "auto", "zero"],
    );
    assert.deepEqual(rowsNamed(info, "Note"), []);
    assert.match(
      rowsNamed(await formula("CT.INFO", { EZ: 4, M: 2000 }), "Note")[0],
      /% of replicates X came out at or below/,
    );
  });

  it("draw what they drew before, or the engine number must rise", async () => {
    const PINNED = {
      1: [
        377.42251421, 375.80813473, 361.62096862, 378.95869077, 64.23053345, 417.24683022, 388.38957064, 369.49945659,
      ],
    };
    const variants = ["", "sampler=exact", "method=residual", "method=timeseries", "horizon=1", "interval=studentised"];
    const runs = [...variants.map((options) => ({ options })), { EZ: 4 }, { EZ: 1e-4 }];
    const tables = await Promise.all(
      runs.map((run) => formula("CT.SUMMARY", { M: 1000, seed: 2026, levels: 0.5, ...run })),
    );
    const figures = tables.map((table) => cell(table, "Total", "TVaR 50%"));
    figures.forEach((value, k) => assertClose(value, PINNED[ENGINE][k], 1e-9, `${figures}`));
  });

  it("agree across formulas, whatever the levels asked for", async () => {
    const run = { M: 999, seed: 5 };
    const median = cell(await formula("CT.BOOTSTRAP", run), 0.5, "Quantile");
    assert.equal(cell(await formula("CT.SUMMARY", { ...run, levels: [[0.9], [0.5]] }), "Total", "50%"), median);
    assert.equal(cell(await formula("CT.COMPARE", run), "Continuous time", "50%"), median);
    assert.equal(column(await formula("CT.SAMPLE", run), "Total").sort((a, b) => a - b)[499], median);
    assert.equal(column(await formula("CT.SENSITIVITY", { ...run, EZ: "auto", levels: 0.5 }), "50%")[0], median);
    for (const [name, method] of [
      ["SCHNIEPER.BOOTSTRAP", "residual"],
      ["SCHNIEPER.TIMESERIES", "timeseries"],
    ] as const) {
      assert.deepEqual(
        await formula(name, run),
        await formula("CT.BOOTSTRAP", { ...run, options: `method=${method}` }),
      );
    }
    assert.deepEqual(
      await formula("SCHNIEPER.QUANTILES", { options: "law=gamma" }),
      await formula("CT.BOOTSTRAP", { options: "method=gamma" }),
    );
    assert.notEqual(cell(await formula("CT.BOOTSTRAP", { ...run, seed: 6 }), 0.5, "Quantile"), median);
  });

  it("scale with the amounts, and not with the unit of exposure", async () => {
    const times = (rows, factor) => rows.map((row) => row.map((value) => value * factor));
    const thousandfold = rangesOf({
      ...EXAMPLE,
      newClaims: times(EXAMPLE.newClaims, 1000),
      decrease: times(EXAMPLE.decrease, 1000),
    });
    const otherUnit = rangesOf({ ...EXAMPLE, exposure: EXAMPLE.exposure.map((value) => value / 7000) });
    for (const options of [
      "",
      "sampler=exact",
      "method=residual",
      "method=timeseries",
      "horizon=1",
      "interval=studentised",
    ]) {
      const totals = async (book) =>
        (await formula("CT.SUMMARY", { ...book, M: 1000, options })).at(-1).slice(1) as number[];
      const [plain, scaled, same] = [await totals({}), await totals(thousandfold), await totals(otherUnit)];
      plain.forEach((value, k) => assertClose(scaled[k], 1000 * value, 1e-8, options));
      plain.forEach((value, k) => assertClose(same[k], value, 1e-8, options));
    }
  });

  it("take an omitted, blank or zero setting from the workbook, and auto from the data", async () => {
    const defaults = { meanClaim: 2, replicates: 300, seed: 9 };
    const settings = async (named) => {
      const info = await formula("CT.INFO", named, { defaults });
      return ["E[Z]", "M", "Seed"].map((item) => +cell(info, item).toFixed(4));
    };
    for (const blank of [undefined, null, "", 0, [[0]]])
      assert.deepEqual(await settings({ EZ: blank, M: blank, seed: blank }), [2, 300, 9]);
    assert.deepEqual(await settings({ EZ: "Auto", M: "250", seed: 3 }), [0.9424, 250, 3]);
  });

  it("give samples whose origins add up, and never take C below 0", async () => {
    const latest = [79.5, 60, 96.5, 46.9, 52.7, 29.4, 19.1];
    const table = await formula("CT.SAMPLE", { M: 5000, options: "show=origins" });
    for (const [, ...row] of table.slice(1) as number[][]) {
      assert.ok(
        Math.abs(sum(row.slice(0, 7)) - row[7]) < 1e-9 && latest.every((amount, i) => row[i] >= -amount - 1e-9),
      );
    }
    assert.deepEqual(column(await formula("CT.SAMPLE"), "Total"), column(table, "Total").slice(0, 100));
    const fitted = column(await formula("CT.SAMPLE", { M: 5000, options: "method=lognormal" }), "Total");
    assertWithin(mean(fitted), 283.9377, 122.015 / Math.sqrt(5000));
    await assertRefused("CT.SAMPLE", { M: 25_001 }, /^M:.*Lower M to 25000/);
  });

  it("give densities that hold all but the far tails, with the log-normal's own shape", async () => {
    const table = await formula("CT.DENSITY", { M: 5000, options: "method=all; points=200" });
    const x = column(table, "Reserve");
    for (const title of table[0].slice(1))
      assertClose(sum(column(table, `${title}`)) * (x[1] - x[0]), 0.9995, 8e-4, `${title}`);
    const variance = Math.log1p((122.01545 / 283.937733) ** 2);
    const density =
      Math.exp(-((Math.log(x[70] / 283.937733) + variance / 2) ** 2) / (2 * variance)) /
      (x[70] * Math.sqrt(2 * Math.PI * variance));
    assertClose(column(table, "Log-normal")[70], density, 1e-3);
  });

  it("say that the calibration curve is flat, and keep the default", async () => {
    const table = await formula("CT.CALIBRATE", { M: 5000 });
    assert.match(`${cell(table, "Verdict")}`, /flat.*cannot tell/);
    assertClose(cell(table, "E[Z]"), 4.712024 / 5, 1e-6);
    assertClose(cell(table, "Analytic error"), Math.sqrt(await figure("SCHNIEPER.MSEP")));
  });
});

describe("what a bootstrap refuses", () => {
  const CASES = [
    [{ EZ: 4.8 }, /^EZ: E\[Z\] = 4.8 is not below X̂ = 4.71202.*"auto"/],
    [{ EZ: -1 }, /^EZ: "-1".*above 0/],
    [{ M: 1.5 }, /^M: "1.5".*whole number/],
    [{ M: { error: "#REF!" } }, /^M: "#REF!"/],
    [{ M: 5e7 }, /^M:.*memory|^M:.*work/, "CT.SUMMARY"],
    [{ options: "selectLambda=0@7; selectSigma2=0.05@7" }, /selectSigma2: Λ is 0 in period 7/],
    [{ options: "selectDelta=1@7; selectT2=5@7" }, /selectT2: Δ is 1 in period 7/],
    [{ seed: -3 }, /^seed: "-3"/],
    [{ seed: [[1, 2]] }, /^seed holds 2 values/],
    [{ levels: [[0.5, 99.5]] }, /^levels, item 2: "99.5".*0\.995/],
    [{ options: "sampler=exact", EZ: 1e-6 }, /claims in each replicate.*sampler=auto/],
    [{ options: "samplr=exact" }, /"samplr" is not an option.*sampler/],
    [{ options: "sampler=fast" }, /auto or exact/],
    [{ options: "show=new" }, /CT.BOOTSTRAP does not support show=new/],
    [{ options: "method=residual; interval=studentised" }, /studentised corrects the continuous-time/],
    [{ options: "method=lognormal; horizon=1" }, /does not support horizon/],
    [exampleWith({ newClaims: [[1, 7, -5]] }), /^new, period 7: Λ is below 0/],
    [exampleWith({ decrease: [[1, 7, 80]] }), /^decrease, period 7: Δ is 1.04/],
    [
      rangesOf({ newClaims: [[5, 3, 1], [5, 3], [5]], decrease: [[0, 1, 1], [0, 2], [0]], exposure: [1, 1, 1] }),
      /X̂ is -.*claimRatio.*listing/,
    ],
  ] as const;
  for (const [named, message, name = "CT.BOOTSTRAP"] of CASES)
    it(`${message}`, () => assertRefused(name, named, message));

  it("leaves the other methods of a comparison standing", async () => {
    const table = await formula("CT.COMPARE", { ...exampleWith({ newClaims: [[1, 7, -5]] }), M: 500 });
    assert.match(`${cell(table, "Continuous time", "Note")}`, /period 7: Λ/);
    assert.ok(cell(table, "Residual bootstrap", "Deviation") > 0);
    await assertRefused("CT.COMPARE", { M: -1 }, /^M:/);
  });

  it("marks a quantile that lies beyond the replicates", async () => {
    assert.equal(cell(await formula("CT.BOOTSTRAP", { M: 100 }), 0.995, "Standard error"), "raise M");
  });
});
