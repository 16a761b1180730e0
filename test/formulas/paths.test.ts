import assert from "node:assert/strict";
import { createBook } from "../../src/model/data/book.js";
import { partOf, periodsOf } from "../../src/model/estimation/continuous.js";
import { EXAMPLE } from "../../src/model/data/example.js";
import { fitModel, specOf } from "../../src/model/estimation/fit.js";
import { RandomStream } from "../../src/random/stream.js";
import { drawPath } from "../../src/simulation/paths.js";
import { drawKept, drawNewExactly } from "../../src/simulation/sampler/exact.js";
import { assertRefused, cell, column, formula } from "../support/engine.js";
import { assertClose, assertCumulants, assertWithin, draws, LEAST_P, twoSampleTest } from "../support/statistics.js";

describe("paths", () => {
  it("by Method 1 have the law of Method 2, and both the moments of CT.MOMENTS, at fractional times", async () => {
    const count = 12_000;
    const periods = periodsOf(fitModel(specOf(createBook(EXAMPLE), { lastVariance: "zero" })), { meanClaim: 2 });
    const start = { age: 4, latest: 46.9, exposure: 17365 };
    const random = new RandomStream(1);
    const paths = Array.from({ length: count }, () => drawPath(random, periods, start, 4).amounts);
    for (const time of [4.25, 5, 5.75, 7]) {
      const jumpByJump = draws(count, (k) => paths[k][4 * (time - 4)]).sort();
      const byPeriod = draws(count, () => {
        let amount = start.latest;
        for (let j = start.age; j < time; j++) {
          const part = partOf(periods[j], Math.min(time - j, 1));
          amount = drawKept(random, part, amount) + drawNewExactly(random, part, start.exposure);
        }
        return amount;
      }).sort();
      assert.ok(twoSampleTest(jumpByJump, byPeriod) > LEAST_P, `time ${time}`);
      const moments = await formula("CT.MOMENTS", { EZ: 2, time });
      for (const values of [jumpByJump, byPeriod])
        assertCumulants(values, [cell(moments, 4, "Mean"), cell(moments, 4, "Variance")], `time ${time}`);
    }
  });

  it("start at the origin's latest amount and end with the last period", async () => {
    const table = await formula("CT.PATHS", { M: 2, options: "origin=6; points=2" });
    assert.deepEqual([table[0], table[1], table.length], [["Time", "Path 1", "Path 2"], [2, 29.4, 29.4], 12]);
    assert.equal(table[11][0], 7);
    await assertRefused("CT.PATHS", { options: "origin=1" }, /reached the last period/);
    await assertRefused("CT.PATHS", { EZ: 1e-7 }, /claims, which is past the limit.*E\[Z\]/);
  });

  it("list as many jumps as λ expects", async () => {
    const jumps = await formula("CT.PATHS", { EZ: 1, M: 500, options: "origin=2; show=jumps" });
    const expected = 500 * 0.5071148e-3 * 12752;
    assertWithin(jumps.length - 1, expected, Math.sqrt(expected));
    assertClose(column(jumps, "After")[0], column(jumps, "Before")[0] + column(jumps, "Claim")[0]);
    assert.ok(column(jumps, "Time").every((time) => time > 6 && time < 7));
  });

  it("fan out about the projected triangle", async () => {
    const [fan, projected] = [
      await formula("CT.PATHS", { M: 4000, options: "show=fan" }),
      await formula("SCHNIEPER.PROJECT"),
    ];
    assert.equal(fan.length, 50);
    for (const [origin, period, mean, lowest, ...rest] of fan.slice(1) as number[][]) {
      // The deviation of these laws is under a fourth of the range from 0.5% to 99.5%.
      assertWithin(mean, projected[origin][period] as number, (rest.at(-1) - lowest) / 4 / Math.sqrt(4000));
    }
  });
});
