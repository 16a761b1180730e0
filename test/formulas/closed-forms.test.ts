import assert from "node:assert/strict";
import { EXAMPLE } from "../../src/model/data/example.js";
import { assertRefused, cell, column, exampleWith, figure, formula, rangesOf } from "../support/engine.js";
import { BOOKS, describeShared, sharedCells, sharedExpected, sharedRanges } from "../support/shared.js";
import { assertClose, sum } from "../support/statistics.js";

/** To half a unit in the last digit given. */
const assertDigits = (actual, text) =>
  assertClose(actual, +text, (0.5 * 10 ** -text.split(".")[1].length) / Math.abs(+text), text);

describe("closed forms on the paper's data", () => {
  it("give the reserve, its split and the burning cost", async () => {
    assertDigits(await figure("SCHNIEPER.RESERVE"), "283.937733");
    assertDigits(await figure("SCHNIEPER.RATE"), "0.00605260");
    const summary = await formula("SCHNIEPER.SUMMARY");
    assertDigits(cell(summary, "Total", "True IBNR"), "295.9");
    assertDigits(cell(summary, "Total", "IBNER"), "-12.0");
    assertClose(cell(summary, "Total", "Latest"), 79.5 + 60 + 96.5 + 46.9 + 52.7 + 29.4 + 19.1);
    assertClose(cell(summary, 2, "IBNER"), (-60 * 2.5) / 76.9);
    assertClose(cell(summary, 2, "True IBNR"), (5.1 * 12752) / 10224);
  });

  it("give the MSEP under each rule", async () => {
    for (const [options, root] of [
      ["", "122.01545"],
      ["order=first", "121.77227"],
      ["lastVariance=zero", "107.23395"],
    ]) {
      assertDigits(Math.sqrt(await figure("SCHNIEPER.MSEP", { options })), root);
    }
  });

  it("give the regression for X and the claim counts of the paper", async () => {
    const size = await formula("CT.CLAIMSIZE", { EZ: 1 });
    const published = { X̂: "4.712024", "p-value": "0.023456", "R²": "0.674706", "Var Z": "3.712024" };
    for (const [item, text] of Object.entries(published)) assertDigits(cell(size, item), text);
    assertDigits(cell(size, "Least expected count"), "4.604");
    assertDigits(cell(size, "Greatest expected count"), "28.13");
    assertClose(cell(size, "Gamma shape") / cell(size, "Gamma rate"), 1);
    assertClose(cell(await formula("CT.CLAIMSIZE"), "E[Z]"), cell(size, "X̂") / 5);
  });

  it("give the paper's table of λE[Z], whatever E[Z]", async () => {
    const published = ["0.4502954", "0.9048361", "1.4490241", "1.1235202", "1.1504111", "0.5099654", "0.5071148"];
    for (const EZ of [1, 0.01]) {
      column(await formula("CT.PARAMETERS", { EZ }), "λE[Z]").forEach((value, j) =>
        assertDigits(1000 * value, published[j]),
      );
    }
  });

  it("map δ and τ² back to Δ and T²", async () => {
    const [discrete, continuous] = [await formula("SCHNIEPER.PARAMETERS"), await formula("CT.PARAMETERS")];
    for (let period = 2; period <= 6; period++) {
      const [delta, tau2] = [cell(continuous, period, "δ"), cell(continuous, period, "τ²")];
      assertClose(1 - Math.exp(-delta), cell(discrete, period, "Δ"));
      assertClose((tau2 * (Math.exp(-delta) - Math.exp(-2 * delta))) / delta, cell(discrete, period, "T²"));
    }
  });

  it("bound P(C = 0), with P(D = C) of origin 4 as the upper bound", async () => {
    const bounds = await formula("CT.ZEROPROB", { EZ: 1 });
    assertDigits(1e4 * cell(bounds, 4, "Upper bound"), "1.6738");
    assertClose(cell(bounds, 4, "Lower bound"), 1.6738e-4 * Math.exp(-1.1504111e-3 * 17365), 1e-4);
  });

  it("project triangles that add up, with the variance of the summary", async () => {
    const [incurred, fresh, falls, variance] = await Promise.all(
      ["", "show=new", "show=decrease", "show=variance"].map((options) => formula("SCHNIEPER.PROJECT", { options })),
    );
    const [summary, moments] = [await formula("SCHNIEPER.SUMMARY"), await formula("CT.MOMENTS")];
    for (let origin = 1; origin <= 7; origin++) {
      const ultimate = cell(summary, origin, "Ultimate");
      assertClose(sum(fresh[origin].slice(1) as number[]) - sum(falls[origin].slice(1) as number[]), ultimate);
      assertClose(incurred[origin][7], ultimate);
      assertClose(cell(moments, origin, "Mean"), ultimate);
      assertClose(variance[origin][7], cell(summary, origin, "Process error") ** 2);
    }
    assert.deepEqual((await formula("SCHNIEPER.PROJECT", { options: "show=observed" }))[6], [
      6,
      1.9,
      29.4,
      "",
      "",
      "",
      "",
      "",
    ]);
  });

  it("give a past time its observed amount, and nothing between two valuations", async () => {
    const table = await formula("CT.MOMENTS", { time: [[2, 2.5]] });
    assert.deepEqual(
      [table[6], table[8]],
      [
        [6, 2, 29.4, 0],
        [1, 2.5, "", ""],
      ],
    );
    await assertRefused("CT.MOMENTS", { time: 7.5 }, /^time: "7.5".*at most 7/);
  });

  it("give residuals with a mean square of 1 in each period", async () => {
    const table = await formula("SCHNIEPER.RESIDUALS");
    assert.deepEqual(table.at(-1).slice(0, 3), [7, 1, 7]);
    for (let period = 1; period <= 6; period++) {
      const values = table.filter((row) => row[1] === period).map((row) => row[3] as number);
      assertClose(sum(values.map((value) => value ** 2)), 8 - period);
    }
  });

  it("drop the header on request", async () => {
    assert.deepEqual(
      await formula("SCHNIEPER.SUMMARY", { options: "HEADERS=no" }),
      (await formula("SCHNIEPER.SUMMARY")).slice(1),
    );
    assert.equal((await formula("SCHNIEPER.RESERVE", { options: "headers=no" })).length, 1);
  });
});

describe("closed forms at the edges", () => {
  const corner = (size) => {
    const cut = (rows) => rows.slice(0, size).map((row, i) => row.slice(0, size - i));
    return rangesOf({
      newClaims: cut(EXAMPLE.newClaims),
      decrease: cut(EXAMPLE.decrease),
      exposure: EXAMPLE.exposure.slice(0, size),
    });
  };

  it("give a 2 × 2 book its reserve, and the reason that it has no variance", async () => {
    assertClose(await figure("SCHNIEPER.RESERVE", corner(2)), (18.3 * 12752) / 10224 + (1.6 * 3.1) / 7.5);
    await assertRefused("SCHNIEPER.MSEP", corner(2), /too small.*lastVariance=zero/);
    await assertRefused("CT.BOOTSTRAP", corner(2), /too small/);
    assert.equal(await figure("SCHNIEPER.MSEP", { ...corner(2), options: "lastVariance=zero" }), 0);
    assert.equal(cell(await formula("SCHNIEPER.PARAMETERS", corner(2)), 2, "T²"), "too few cells");
  });

  it("show δ and λ as text where every claim falls to nothing, and do not extrapolate T²", async () => {
    const book = exampleWith({ decrease: [[1, 7, 76.9]] });
    assert.deepEqual((await formula("SCHNIEPER.PARAMETERS", book))[7].slice(3), [1, 0]);
    assert.match(`${cell(await formula("CT.PARAMETERS", book), 7, "δ")}`, /Δ = 1/);
    assert.match(`${await formula("SCHNIEPER.CHECK", book)}`, /origin 1, period 7.*fell to nothing.*selectDelta/);
  });

  it("refuse a log-normal law for a reserve below 0", () =>
    assertRefused("SCHNIEPER.QUANTILES", { options: "tail=0.1" }, /reserve is -.*bootstrap/));
});

describeShared("closed forms on the reference books", () => {
  for (const name of BOOKS) {
    it(`${name} has every expected figure to 1e-9`, async () => {
      const [fresh, decrease, exposure] = sharedRanges(name);
      const table = (formulaName, options = "") => formula(formulaName, { new: fresh, decrease, exposure, options });
      const assertAll = (actual, wanted) => {
        assert.equal(actual.length, wanted.length);
        wanted.forEach((value, k) => assertClose(actual[k], value, 1e-9, `entry ${k}`));
      };
      const expected = sharedExpected(name);
      const parameters = await table("SCHNIEPER.PARAMETERS", "lastVariance=zero");
      for (const [header, key] of [
        ["Λ", "rate"],
        ["Σ²", "rate_var"],
        ["Δ", "decay"],
        ["T²", "decay_var"],
      ]) {
        assertAll(column(parameters, header), expected[key]);
      }
      assertClose(cell(await table("CT.CLAIMSIZE"), "X̂"), expected.x);
      for (const rule of ["zero", "mack"]) {
        const summary = await table("SCHNIEPER.SUMMARY", `lastVariance=${rule}`);
        const { origins, total, process, estimation } = expected[`rmsep_${rule}`];
        assertAll(column(summary, "Reserve"), [...expected.reserve.origins, expected.reserve.total]);
        assertAll(column(summary, "Prediction error"), [...origins, total]);
        assertAll(
          [cell(summary, "Total", "Process error"), cell(summary, "Total", "Estimation error")],
          [process, estimation],
        );
      }
    });
  }

  // From R ChainLadder 0.2.21, with Mack's rule for the last variance.
  const CHAIN_LADDER = {
    raa: [52135.228, 26909.011, 25181.951],
    genins: [18680855.61, 2447094.86, 1778967.66],
    mw2008: [2237826.107, 108401.387, 81080.547],
  };
  for (const [name, expected] of Object.entries(CHAIN_LADDER)) {
    it(`${name} has the chain ladder's reserve, Mack's error and Merz and Wüthrich's`, async () => {
      const table = await formula("SCHNIEPER.CHAINLADDER", { incurred: sharedCells(`cumulative/${name}.csv`) });
      expected.forEach((value, k) => assertClose(table.at(-1)[3 + k], value, 1e-6));
    });
  }
});
