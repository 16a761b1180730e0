import assert from "node:assert/strict";
import {
  assertNear,
  bare,
  BLANKS,
  count,
  evaluate,
  incurredOf,
  madeBook,
  PAPER,
  PAPER_RESERVE,
  reference,
  withBlank,
  withLabels,
} from "./support.js";

/** The paper's book with some cells changed. */
function paperWith(change) {
  const book = structuredClone(PAPER);
  const cells = (test, n, d) =>
    book.newClaims.forEach((row, i) =>
      row.forEach((_, j) => {
        if (!test(i, j, row.length)) return;
        row[j] = n ?? row[j];
        book.decrease[i][j] = d ?? book.decrease[i][j];
      }),
    );
  change(cells, book);
  return book;
}
const cut = (origins, periods) => ({
  newClaims: PAPER.newClaims.slice(0, origins).map((row) => row.slice(0, periods)),
  decrease: PAPER.decrease.slice(0, origins).map((row) => row.slice(0, periods)),
  exposure: PAPER.exposure.slice(0, origins),
});
const scaled = (factor) => ({
  ...PAPER,
  ...Object.fromEntries(
    ["newClaims", "decrease"].map((part) => [part, PAPER[part].map((row) => row.map((amount) => amount * factor))]),
  ),
});

const CASES = {
  "more origins than periods": [cut(7, 4)],
  "the latest origin missing": [cut(6, 7)],
  "annual origins with quarterly development": [madeBook(count(10, 39, -4)), "step=4"],
  "more annual origins than the quarters reach": [madeBook([8, 8, 8, 7, 3]), "step=4"],
  "two origins of one age": [madeBook([6, 5, 4, 4, 2, 1]), "ages=6,5,4,4,2,1"],
  "an origin with no claims": [paperWith((cells) => cells((i) => i === 3, 0, 0))],
  "a first origin with no claims": [paperWith((cells) => cells((i) => i === 0, 0, 0))],
  "a last origin with no claims": [paperWith((cells) => cells((i) => i === 6, 0, 0))],
  "zeros along the latest diagonal": [
    paperWith((cells) => cells((_, j, age) => j === age - 1, 0, 0)),
    "ages=7,6,5,4,3,2,1",
  ],
  "a first period with no claims": [
    paperWith((cells) => {
      cells((_, j) => j === 0, 0);
      cells((_, j) => j === 1, undefined, 0);
    }),
  ],
  "no movement in the last four periods": [paperWith((cells) => cells((_, j) => j >= 3, 0, 0))],
  "a period in which every claim falls to nothing": [
    paperWith((cells, book) => {
      const incurred = incurredOf(book);
      book.decrease.forEach((row, i) => row.length > 2 && (row[2] = incurred[i][1]));
    }),
  ],
  "one negative N": [paperWith((cells) => cells((i, j) => i === 1 && j === 3, -2.5)), "", /new claims are negative/],
  "an origin with no exposure": [
    paperWith((cells, book) => {
      cells((i) => i === 2, 0, 0);
      book.exposure[2] = 0;
    }),
  ],
  "amounts near 1e-6": [scaled(1e-7)],
  "amounts near 1e12": [scaled(1e11)],
};

const number = async (name, ranges, options = "") => (await evaluate(name, ...ranges, options))[0][0];
const layouts = (book) =>
  [bare(book), withLabels(book)].flatMap((ranges) =>
    BLANKS.map((blank) => ranges.map((cells) => withBlank(cells, blank))),
  );
const notes = async (ranges, options = "") =>
  (await evaluate("SCHNIEPER.CHECK", ...ranges, options)).filter(([kind]) => kind === "Note").join("\n");

describe("shapes and values", () => {
  it("has a reference that gives the paper's figures", () => {
    assert.equal(+reference(PAPER).reserve.toFixed(6), PAPER_RESERVE);
    assert.equal(+Math.sqrt(reference(PAPER).msep).toFixed(5), 107.23395);
  });

  for (const [name, [book, options = "", note]] of Object.entries(CASES)) {
    it(`gives the reserve, the MSEP and a distribution with ${name}`, async () => {
      const { reserve, msep } = reference(book);
      for (const ranges of layouts(book)) {
        assertNear(await number("SCHNIEPER.RESERVE", ranges, options), reserve);
        assertNear(await number("SCHNIEPER.MSEP", ranges, `${options}; lastVariance=zero`), msep);
        if (note) assert.match(await notes(ranges, options), note);
      }
      const replicates = 4000;
      const [, mean, deviation] = (await evaluate("CT.SUMMARY", ...bare(book), null, replicates, 1, 0.5, options)).at(
        -1,
      );
      assert.ok(Math.abs(mean - reserve) < (4 * deviation) / Math.sqrt(replicates), `mean ${mean}, reserve ${reserve}`);
    });
  }

  it("has no reserve on 1 × 1 cells", async () => {
    for (const ranges of layouts({ newClaims: [[5]], decrease: [[0]], exposure: [100] }))
      assert.equal(await number("SCHNIEPER.RESERVE", ranges), 0);
  });

  it("has a reserve on 2 × 2 cells, and says why it has no variance", async () => {
    for (const ranges of layouts({ newClaims: [[5, 3], [6]], decrease: [[0, 1], [0]], exposure: [100, 110] })) {
      assertNear(await number("SCHNIEPER.RESERVE", ranges), (3 / 100) * 110 - (1 / 5) * 6);
      await assert.rejects(number("SCHNIEPER.MSEP", ranges), /variance.*lastVariance=zero/s);
    }
  });

  it("has a reserve and an MSEP on 3 × 3 cells", async () => {
    const book = {
      newClaims: [[10, 6, 2], [20, 3], [15]],
      decrease: [[0, 2, 7], [0, 1], [0]],
      exposure: [100, 200, 100],
    };
    // Λ = 0.03 and 0.02, Δ = 0.1 and 0.5.
    const [second, third] = [22 * 0.5 + 4 - 22, (15 * 0.9 + 3) * 0.5 + 2 - 15];
    for (const ranges of layouts(book)) {
      assertNear(await number("SCHNIEPER.RESERVE", ranges), second + third);
      assertNear(await number("SCHNIEPER.MSEP", ranges, "lastVariance=zero"), reference(book).msep);
    }
  });

  it("names a cell of 1e-6 that stands for zero and dominates a variance", async () => {
    const book = paperWith((cells) => cells((i, j) => i === 2 && j === 0, 1e-6));
    assert.match(await notes(withLabels(book)), /row 4, column 2 \(origin 2017, period 1\)/);
  });

  it("refuses two origins of one age unless ages says so", async () => {
    await assert.rejects(
      number("SCHNIEPER.RESERVE", bare(madeBook([6, 5, 4, 4, 2, 1]))),
      /beyond the latest diagonal.*ages/,
    );
    await assert.rejects(number("SCHNIEPER.RESERVE", bare(madeBook([5, 4, 3, 2, 1, 1]))), /doubtful.*ages/);
  });
});
