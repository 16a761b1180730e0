import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { OPTION_NAMES, readOptions } from "../../src/input/options.js";

const read = (...cells) => readOptions({ cells });

describe("options", () => {
  const expected = { lastVariance: "mack", tail: 1.05 };

  it("are the same as text, as names beside values and as names above values", () => {
    assert.deepEqual(read([" LASTVARIANCE = Mack ; ; tail=105%"]), expected);
    assert.deepEqual(read(["lastVariance=mack"], ["tail=1.05"]), expected);
    assert.deepEqual(read(["Option", "Value"], ["Last variance", "mack"], ["tail", 1.05]), expected);
    assert.deepEqual(read(["lastVariance", "tail"], ["mack", 1.05]), expected);
  });

  it("pass over blanks, however they arrive", () => {
    for (const blank of [0, null, ""]) {
      assert.deepEqual(
        read(["lastVariance", "mack"], [blank, blank], ["excludeOrigins", blank], ["tail", 1.05]),
        expected,
      );
      assert.deepEqual(read([blank]), {});
    }
  });

  it("gather a list from several cells or rows", () => {
    assert.deepEqual(read(["excludeOrigins", 2019, 2020], ["excludeOrigins", "AY 2021", null]), {
      excludeOrigins: ["2019", "2020", "AY 2021"],
    });
  });

  it("name the cell that is wrong", () => {
    const source = { kind: "sheet", sheet: "Q4", row: 9, column: 2 } as const;
    assert.throws(
      () =>
        readOptions({
          cells: [
            ["tail", 1],
            ["sampler", { error: "#N/A" }],
          ],
          source,
        }),
      /Q4'?!D11: sampler cannot be "#N\/A"/,
    );
    assert.throws(() => read(["tail=1.1; tail=1.2"]), /tail is given twice/);
    assert.throws(() => read(["lastVariance"]), /no value/);
    assert.throws(() => read(["tail=1.1, sampler=exact"]), /tail cannot be/);
    assert.throws(() => read(["constructor=1"]), /not an option/);
  });

  it("are all in the docs", () => {
    const docs = ["formulas", "input"]
      .map((page) => readFileSync(new URL(`../../docs/${page}.md`, import.meta.url), "utf8"))
      .join();
    assert.deepEqual(
      OPTION_NAMES.filter((name) => !docs.includes(`\`${name}`)),
      [],
    );
  });
});
