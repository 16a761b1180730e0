import assert from "node:assert/strict";
import { bookWarnings } from "../../src/analysis/checks/warnings.js";
import { rangeOf } from "../../src/input/range.js";
import { readBook } from "../../src/input/read-book.js";
import { EXAMPLE } from "../../src/model/data/example.js";
import { inPaneWords } from "../../src/taskpane/state/wording.js";

const read = (newClaims, decrease, exposure) =>
  readBook(rangeOf(newClaims), rangeOf(decrease), rangeOf(exposure.map((amount) => [amount])), {});
const square = (rows) => rows.map((row) => rows.map((_, j) => row[j] ?? null));

describe("warnings", () => {
  it("has none for the paper's book", async () => {
    const book = read(square(EXAMPLE.newClaims), square(EXAMPLE.decrease), EXAMPLE.exposure);
    assert.deepEqual(await bookWarnings(book, {}), []);
  });

  it("ranks a doubtful cell before a failed test, and gives each a cure", async () => {
    // Exposure that falls while claims do not is a trend in N/E.
    const exposure = [64000, 32000, 16000, 8000, 4000, 0, 1000];
    const newClaims = square(EXAMPLE.newClaims.map((row, i) => (i === 5 ? [0, 0] : row)));
    const warnings = await bookWarnings(read(newClaims, square(EXAMPLE.decrease), exposure), {});
    assert.equal(warnings[0].code, "zero-exposure");
    assert.deepEqual(warnings[0].place, { argument: "exposure", row: 5, column: 0 });
    assert.match(warnings[0].message, /enter its exposure/);
    assert.ok(warnings.some(({ message }) => /^The test “Trend in N\/E” fails .*Bring the exposure/.test(message)));
  });
});

describe("messages in the pane's words", () => {
  const other = " Type such an option under “Other options”, on the Settings tab.";
  for (const [given, expected] of [
    [
      "Add option cumulative=yes for running totals, or cumulative=no.",
      "Set “Amounts are” to “Cumulative” for running totals, or “Amounts are” to “Incremental”.",
    ],
    ["To read one, add option segment=Motor TPL.", "To read one, set “Segment” to Motor TPL."],
    ["options, excludeOrigins: 2030 is no origin.", "“Exclude origins”: 2030 is no origin."],
    ["Name the last with option lastOrigin.", "Name the last with “Last origin”."],
    ["To leave that factor out, set excludeDecrease=3@5.", "To leave that factor out, click it on the Judgement tab."],
    ["Or select a Λ (selectLambda=0@4, say).", "Or select a Λ on the Judgement tab."],
    ["Add option trueZeros=yes.", `Add option trueZeros=yes.${other}`],
    ['The labels of the column "firstOrigin" take a step.', 'The labels of the column "firstOrigin" take a step.'],
  ]) {
    it(given, () => assert.equal(inPaneWords(given), expected));
  }
});
