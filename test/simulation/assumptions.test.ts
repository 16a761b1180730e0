import assert from "node:assert/strict";
import { createBook } from "../../src/model/data/book.js";
import { EXAMPLE } from "../../src/model/data/example.js";
import { fitModel, specOf } from "../../src/model/estimation/fit.js";
import { RandomStream } from "../../src/random/stream.js";
import { testAssumptions } from "../../src/simulation/assumptions.js";
import { DrawnBooks } from "../../src/simulation/outcomes/drawn-book.js";
import { assertShare } from "../support/statistics.js";

const TESTS = ["calendarNew", "calendarDecrease", "trend", "correlation"];
const fit = fitModel(specOf(createBook(EXAMPLE), { lastVariance: "zero" }));
const books = new DrawnBooks(fit, { meanClaim: 1, sampler: "auto" }, 1);

/** The share of books drawn from the paper's model on which each test raises its alarm, after `plant` changes each cell. */
function alarms(count, plant = (cell) => cell) {
  const results = Array.from({ length: count }, (_, k) => {
    const spec = books.drawSpec(new RandomStream(1, k));
    const drawnIncurred = structuredClone(spec.incurred);
    const [newClaims, decrease, incurred] = [spec.newClaims, spec.decrease, spec.incurred] as number[][][];
    newClaims.forEach((row, i) =>
      row.forEach((fresh, j) => {
        const [opening, drawnOpening] = [incurred[i][j - 1] ?? 0, drawnIncurred[i][j - 1]];
        const cell = plant({
          i,
          j,
          fresh,
          decay: drawnOpening > 0 ? decrease[i][j] / drawnOpening : 0,
          mean: fit.rate.mean[j] * EXAMPLE.exposure[i],
        });
        [row[j], decrease[i][j]] = [cell.fresh, cell.decay * opening];
        incurred[i][j] = opening + row[j] - decrease[i][j];
      }),
    );
    return testAssumptions(fitModel(spec));
  });
  return Object.fromEntries(
    TESTS.map((test) => [test, results.filter((result) => result[test] <= 0.05).length / count]),
  );
}

describe("tests of the assumptions", () => {
  it("raise false alarms as often as their level says", () => {
    const shares = alarms(800);
    for (const test of TESTS) assertShare(shares[test], 0.05, 800, test);
  });

  const PLANTED = {
    calendarNew: (cell) => (cell.i + cell.j === 5 ? { ...cell, fresh: cell.fresh + 4 * cell.mean } : cell),
    calendarDecrease: (cell) => (cell.i + cell.j === 5 ? { ...cell, decay: cell.decay - 2 } : cell),
    trend: (cell) => ({ ...cell, fresh: cell.fresh * 1.7 ** cell.i }),
    correlation: (cell) => ({ ...cell, decay: cell.decay - cell.fresh / cell.mean }),
  };
  for (const [test, plant] of Object.entries(PLANTED)) {
    it(`find a planted effect on most books: ${test}`, () => assert.ok(alarms(40, plant)[test] > 0.7));
  }

  it("stop early only where the chance is above the level asked for", () => {
    const pairs = Array.from({ length: 60 }, (_, k) => fitModel(books.drawSpec(new RandomStream(2, k)))).flatMap(
      (drawn) => {
        const [whole, early] = [testAssumptions(drawn), testAssumptions(drawn, 0.2)];
        return TESTS.map((test) => [whole[test], early[test]]);
      },
    );
    assert.ok(pairs.some(([whole]) => whole <= 0.2) && pairs.some(([whole, early]) => early < whole));
    for (const [whole, early] of pairs) assert.ok(whole <= 0.2 ? early === whole : early > 0.2);
  });

  it("do not test what too few cells could never show", () => {
    const small = createBook({
      newClaims: [[5, 3, 1], [6, 2], [9]],
      decrease: [[0, 1, 1], [0, 2], [0]],
      exposure: [1, 1, 1],
    });
    assert.deepEqual(Object.values(testAssumptions(fitModel(specOf(small)))), [
      undefined,
      undefined,
      undefined,
      undefined,
    ]);
  });
});
