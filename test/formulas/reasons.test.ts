import assert from "node:assert/strict";
import { describeJudgement } from "../../src/analysis/fitting/judgement.js";
import { quoted } from "../../src/excel/sheets/formula-text.js";
import { parseOptions, readOptions } from "../../src/input/options.js";
import { writeOptions } from "../../src/options/options.js";
import { draftOf, readDraft } from "../../src/taskpane/state/draft.js";
import { formula } from "../support/engine.js";

const AWKWARD = ["=1+1", "<b>", 'a; tail=2, "b": c', 'x", tail: "y', '"', "ends;", "0", "Großschaden 🔥"];

describe("a judgement's reason", () => {
  it("survives being written as text, and the pane's fields", () => {
    for (const text of AWKWARD) {
      const reason = [
        { option: "exclude", at: "3@5", text },
        { option: "tail", text },
      ] as const;
      const options = parseOptions({ exclude: "3@5", reason: [...reason], tail: 1.05 });
      assert.deepEqual(options, { exclude: [{ value: "3", period: "5" }], reason, tail: 1.05 });
      assert.deepEqual(parseOptions(writeOptions(options)), options);
      const { settings, faults } = readDraft(draftOf({ options: writeOptions(options) }));
      assert.deepEqual([parseOptions(settings.options), faults], [options, {}]);
    }
  });

  it("needs no quotes in a cell of its own, or without a semicolon", () => {
    const texts = (...cells) => readOptions({ cells }).reason.map(({ text }) => text);
    assert.deepEqual(texts(["reason", "tail: a; b=c, d"], ["Reason", "exclude 3@5: e"]), ["a; b=c, d", "e"]);
    assert.deepEqual(texts(["reason=tail: a, b, excludeOrigins 3: c: d; tail=1.1"]), ["a, b", "c: d"]);
  });

  it("is refused if it names no judgement", () => {
    for (const text of ["because", "exclude: x", "tail 3: x", 'tail: "open', "horizon: x"])
      assert.throws(() => parseOptions(`reason=${text}`), /reason cannot be .* such as exclude 2019@3/);
  });

  it("stands in its judgement's line", () => {
    const options = parseOptions(
      "excludeOrigins=1, 2, Q 3; selectDelta=0@7; tail=1.05; reason=excludeOrigins 2: Commuted, selectDelta 7: Closed",
    );
    assert.deepEqual(describeJudgement(options), [
      "Excluded from estimation: origin 1, Q 3",
      "Excluded from estimation: origin 2. Reason: Commuted",
      "Selected: Δ = 0 in period 7. Reason: Closed",
      "Tail factor 1.05, with standard error 0",
    ]);
  });

  it("reaches CT.INFO, and changes no figure", async () => {
    const options = 'exclude=3@5; reason=exclude 3@5: "=1+1; tail=2"';
    const info = await formula("CT.INFO", { M: 200, options });
    assert.deepEqual(
      info.filter(([item]) => item === "Judgement"),
      [["Judgement", "Excluded from estimation: N and D of origin 3, period 5. Reason: =1+1; tail=2"]],
    );
    assert.deepEqual(
      await formula("CT.SUMMARY", { M: 200, options }),
      await formula("CT.SUMMARY", { M: 200, options: "exclude=3@5" }),
    );
  });

  it("is pointed out by the check if its judgement is not made", async () => {
    const table = await formula("SCHNIEPER.CHECK", { options: "reason=exclude 3@4: Large" });
    assert.match(table.flat().join("|"), /No judgement exclude 3@4 is made, so its reason is not printed: Large/);
  });

  it("keeps within Excel's limit on a formula's strings", () => {
    for (const text of ['"'.repeat(200), 'say "a"; '.repeat(90)]) {
      const pieces = quoted(text).match(/"(?:[^"]|"")*"/g);
      assert.ok(pieces.every((piece) => piece.length <= 257));
      assert.equal(pieces.map((piece) => piece.slice(1, -1).replaceAll('""', '"')).join(""), text);
    }
  });
});
