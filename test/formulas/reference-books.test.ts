import assert from "node:assert/strict";
import { type FormulaName, FORMULAS } from "../../src/formulas/catalogue.js";
import { cell, column, formula, rowsNamed, threadRunner } from "../support/engine.js";
import { BOOKS, describeShared, sharedCells, sharedExpected, sharedRanges } from "../support/shared.js";
import { assertClose, assertWithin } from "../support/statistics.js";

const bookOf = (name) => {
  const [fresh, decrease, exposure] = sharedRanges(name);
  return { new: fresh, decrease, exposure };
};

describeShared("the bootstraps on the reference books", () => {
  const runner = threadRunner(2);
  after(() => runner.close());

  /** The exact sampler draws thousands of claims a replicate on the two large books. */
  const EXACT_REPLICATES = { schnieper1991: 8000, "splice-ground-up": 1500, "taylor-counts": 400 };

  for (const name of BOOKS) {
    for (const sampler of ["auto", "exact"]) {
      it(`${name} has the baseline's figures with sampler=${sampler}`, async () => {
        const expected = sharedExpected(name).bootstrap;
        const M = sampler === "auto" ? 40_000 : (EXACT_REPLICATES[name] ?? 20_000);
        // Both sides have Monte Carlo error.
        const both = Math.sqrt(1 + M / expected.replicates);
        const levels = Object.keys(expected.quantiles)
          .map(Number)
          .filter((level) => M * Math.min(level, 1 - level) >= 20);
        const run = { ...bookOf(name), EZ: expected.mean_claim, M, levels, options: `sampler=${sampler}` };
        const ask = (formulaName) => formula(formulaName, run, { runner });
        const [summary, quantiles, info, curve] = await Promise.all(
          ["CT.SUMMARY", "CT.BOOTSTRAP", "CT.INFO", "CT.SENSITIVITY"].map(ask),
        );

        assertWithin(cell(summary, "Total", "Mean"), expected.mean, (both * expected.sd) / Math.sqrt(M), "mean");
        assertWithin(
          cell(summary, "Total", "Deviation"),
          expected.sd,
          both * column(curve, "Deviation error")[0],
          "deviation",
        );
        for (const [level, value, error] of quantiles.slice(1) as number[][]) {
          assertWithin(value, expected.quantiles[level], both * error, `level ${level}`);
        }
        const share = Math.max(expected.clamped_share, 1 / M);
        assertWithin(cell(info, "Share with X ≤ E[Z]"), expected.clamped_share, both * Math.sqrt(share / M), "share");
      });
    }

    it(`${name} gives every formula a finite, rectangular answer`, async () => {
      const names = Object.keys(FORMULAS).filter(
        (each) => FORMULAS[each].parameters[0].name === "new",
      ) as FormulaName[];
      const book = bookOf(name);
      const paid = book.exposure.map(([origin], i) => (i === 0 ? [origin, "Paid"] : [origin, 0]));
      for (const each of names) {
        const M = each === "CT.PATHS" ? 3 : 200;
        const context = { runner, defaults: { replicates: 200 } };
        const takesPaid = FORMULAS[each].parameters.some((parameter) => parameter.name === "paid");
        const options = takesPaid ? "pattern=20%, 60%, 100%" : "squares=10";
        const table = await formula(each, { ...book, paid, discount: 0.03, M, options }, context);
        assert.ok(
          table.every(
            (row) => row.length === table[0].length && row.every((x) => typeof x === "string" || Number.isFinite(x)),
          ),
          each,
        );
        if (each === "CT.COMPARE") assert.deepEqual(column(table, "Note"), ["", "", "", "", ""]);
      }
    });
  }

  it("names the cause where the bootstrap is far from the analytic error", async () => {
    const notes = async (name) =>
      rowsNamed(await formula("CT.INFO", { ...bookOf(name), M: 10_000 }, { runner }), "Note").join("\n");
    assert.match(await notes("taylor-counts"), /over 20%.*90\.\d+\. One X serves all periods/);
    assert.match(
      await notes("lossdb-xs-100k"),
      /may be too low.*last-variance rule alone takes the analytic error from 1,1[67][\d,]+ to 2,0[56]/,
    );
  });

  it("the chain ladder's bootstrap has Mack's deviation on mw2008, and over one year Merz and Wüthrich's", async () => {
    for (const [horizon, expected] of [
      ["ultimate", 108401.387],
      [1, 81080.547],
    ] as const) {
      const options = `lastVariance=mack; show=summary; horizon=${horizon}`;
      const table = await formula(
        "CT.CHAINLADDER",
        { incurred: sharedCells("cumulative/mw2008.csv"), M: 50_000, options },
        { runner },
      );
      assertClose(cell(table, "Total", "Deviation"), expected, 0.02);
      assertWithin(cell(table, "Total", "Mean"), horizon === 1 ? 0 : 2237826.107, expected / Math.sqrt(50_000));
    }
  });

  it("a listing's bootstrap adds claims at the period's end, and shows its X beside the regression's", async () => {
    const listing = sharedCells("claims/splice.csv");
    const named = {
      listing,
      exposure: bookOf("splice-xs-2m").exposure,
      priority: 2e6,
      M: 40_000,
      options: "show=compare",
    };
    const table = await formula("CT.CLAIMS", named, { runner });
    const expected = sharedExpected("splice-xs-2m");
    assertClose(cell(table, "Mean", "From triangles"), expected.reserve.total, 1e-8);
    assertClose(cell(table, "X", "From triangles"), expected.x, 1e-7);
    // The reference figure is 2.03m; developing the claims twice would give 1.55m.
    const error = cell(table, "Deviation", "From claims") / Math.sqrt(40_000);
    assertWithin(cell(table, "Mean", "From claims"), 2.03e6, Math.hypot(error, 0.005e6 / Math.sqrt(3)));
    assert.ok(cell(table, "X", "From claims") > cell(table, "E[Z]", "From claims"));
  });
});
