import assert from "node:assert/strict";
import { cellEffects } from "../../src/analysis/fitting/effects.js";
import { fitMeans, totalReserve } from "../../src/analysis/fitting/fitting.js";
import { describeJudgement } from "../../src/analysis/fitting/judgement.js";
import { parseOptions } from "../../src/input/options.js";
import { createBook } from "../../src/model/data/book.js";
import { EXAMPLE } from "../../src/model/data/example.js";
import { InputError } from "../../src/model/findings/findings.js";
import { createTriangle } from "../../src/model/data/single.js";
import { toggledCell } from "../../src/taskpane/state/judgement-edits.js";

const example = createBook(EXAMPLE);
const sparse = createBook({
  newClaims: [[0, 4, 0, 0], [3, 0, 0], [0, 0], [2]],
  decrease: [[0, 0, 1, -1], [0, 1, 0.5], [0, 0], [0]],
  exposure: [10, 12, 9, 11],
});
const single = createTriangle({
  incurred: [[100, 160, 180, 189, 191], [120, 170, 216, 222], [80, 120, 139], [0, 110], [90]],
});

function refit(book, options) {
  try {
    return totalReserve(fitMeans(book, options));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
}

describe("a cell's effect on the reserve", () => {
  for (const [name, book, text] of [
    ["the example", example, ""],
    ["the example", example, "exclude=3@5, 2@1; excludeNew=4@2; excludeDecrease=2@3; tail=1.1"],
    ["the example", example, "excludeOrigins=4; excludeDiagonals=3; latestDiagonals=5; exposureTrend=5%"],
    ["the example", example, "selectDelta=0.1@7, 0@4; excludeDecrease=1@7; selectLambda=0.001@2"],
    ["a sparse book", sparse, "excludeNew=1@3"],
    ["a single triangle", single, "excludeRises=yes; exclude=2@3"],
    ["a single triangle", single, "excludeRises=yes; tail=fit"],
  ] as const) {
    it(`is what a new fit gives, for ${name} with "${text}"`, () => {
      const options = parseOptions(text);
      const fit = fitMeans(book, options);
      let compared = 0;
      for (const ratio of book.kind === "single" ? (["decay"] as const) : (["rate", "decay"] as const)) {
        for (const [i, row] of cellEffects(book, options, fit, ratio).cells.entries()) {
          for (const [j, cell] of row.entries()) {
            if (!cell || (cell.excludedBy ?? "cell") !== "cell") continue;
            const after = refit(book, { ...options, ...toggledCell(options, book, ratio, i, j) });
            const where = `${ratio} ${i + 1}@${j + 1}: ${cell.effect}`;
            if (after === undefined) assert.equal(cell.effect, undefined, where);
            else assert.ok(Math.abs(after - totalReserve(fit) - cell.effect) < 1e-9, where);
            compared++;
          }
        }
      }
      assert.ok(compared >= 9);
    });
  }

  it("is that of the worked example in docs/signing.md", () => {
    const { effect } = cellEffects(example, {}, fitMeans(example, {}), "decay").cells[2][4];
    assert.equal(effect.toFixed(1), (-0.227604 * 290.32 * 0.899458).toFixed(1));
  });

  it("leaves the other triangle's cell excluded, with its reason, when one of the two is restored", () => {
    const options = parseOptions("exclude=3@5; reason=exclude 3@5: Large");
    assert.deepEqual(describeJudgement({ ...options, ...toggledCell(options, example, "rate", 2, 4) }), [
      "Excluded from estimation: D of origin 3, period 5. Reason: Large",
    ]);
  });
});
