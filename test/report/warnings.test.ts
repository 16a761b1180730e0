import assert from "node:assert/strict";
import { bookWarnings } from "../../src/analysis/checks/warnings.js";
import { rangeOf } from "../../src/input/range.js";
import { readBook } from "../../src/input/read-book.js";
import { EXAMPLE } from "../../src/model/data/example.js";
import { finding, findingAt, optionsFault, within } from "../../src/model/findings/findings.js";
import { addOption, mention, msg, offer, setOption, theOption } from "../../src/model/findings/phrase.js";
import { inJudgementWords, inPaneWords } from "../../src/taskpane/state/wording.js";

const read = (newClaims, decrease, exposure) =>
  readBook(rangeOf(newClaims), rangeOf(decrease), rangeOf(exposure.map((amount) => [amount])), {});
const square = (rows) => rows.map((row) => rows.map((_, j) => row[j] ?? null));

describe("warnings", () => {
  it("has none for the paper's book", async () => {
    const book = read(square(EXAMPLE.newClaims), square(EXAMPLE.decrease), EXAMPLE.exposure);
    assert.deepEqual(await bookWarnings(book, {}), []);
  });

  it("ranks a doubtful cell before a failed test, and gives each a fix", async () => {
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
  for (const [problem, expected] of [
    [
      msg`It is odd. ${addOption("cumulative", "yes")} for running totals, or ${offer("cumulative", "no")}.`,
      "It is odd. Set “Amounts are” to “Cumulative” for running totals, or “Amounts are” to “Incremental”.",
    ],
    [msg`To read one, ${addOption("segment", "Motor TPL")}.`, "To read one, set “Segment” to Motor TPL."],
    [msg`Name the last with ${theOption("lastOrigin")}.`, "Name the last with “Last origin”."],
    [
      msg`To leave that factor out, ${setOption("excludeDecrease", "3@5")}.`,
      "To leave that factor out, click it on the Judgement tab.",
    ],
    [
      msg`If that is chance, ${setOption("selectDelta", "0@5")}, say.`,
      "If that is chance, select no change for period 5 on the Judgement tab, say.",
    ],
    [msg`Or select a Λ ${offer("selectLambda", "0@4", "say")}.`, "Or select a Λ on the Judgement tab."],
    [msg`Or ${addOption("trueZeros", "yes")}.`, `Or add option trueZeros=yes.${other}`],
    ["The column firstOrigin holds step=2.", "The column firstOrigin holds step=2."],
  ] as const) {
    it(expected, () => assert.equal(inPaneWords(finding("remark", "new", problem)), expected));
  }

  it("names an option by its field, and not at all on the Judgement tab", () => {
    const [fault] = optionsFault("bad-judgement", "there is no origin 2030.", mention("excludeOrigins")).findings;
    assert.equal(fault.message, "options, excludeOrigins: there is no origin 2030.");
    assert.equal(inPaneWords(fault), "“Exclude origins”: there is no origin 2030.");
    assert.equal(inPaneWords(within("Segment A", fault)), "Segment A: “Exclude origins”: there is no origin 2030.");
    assert.equal(inJudgementWords(fault), "There is no origin 2030.");
  });

  it("numbers a layer", () => {
    const at = { text: "layers, row 3, column 1", place: { argument: "layers", row: 2, column: 0 } };
    assert.equal(inPaneWords(findingAt("bad-terms", at, "it overlaps.")), "Layer 2: it overlaps.");
  });

  it("shows a finding of an older saved page as it is", () => {
    const { parts, fixes, ...old } = finding("remark", "new", msg`Or ${addOption("cumulative", "yes")}.`);
    assert.equal(inPaneWords(old), "Or add option cumulative=yes.");
  });
});
