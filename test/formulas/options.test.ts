import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { PAGES, withOptionTables } from "../../scripts/option-tables.js";
import { parseOptions, readOptions } from "../../src/input/options.js";
import { OPTION_NAMES, writeOptions } from "../../src/options/options.js";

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

  it("are the same as an object, typed or not, and come back from their own text", () => {
    const text = "exclude=2@3, AY 3@2; ages=40,36,…,4; excludeOrigins=0; headers=no; selectDelta=-0.5@7; tail=1.05";
    const typed = parseOptions(text);
    assert.deepEqual(typed.exclude, [
      { value: "2", period: "3" },
      { value: "AY 3", period: "2" },
    ]);
    assert.deepEqual(parseOptions(typed), typed);
    assert.deepEqual(parseOptions(writeOptions(typed)), typed);
    const loose = {
      ...typed,
      exclude: ["2@3", "AY 3@2"],
      excludeOrigins: 0,
      selectDelta: "-0.5@7",
      tail: "105%",
      seed: 1,
    };
    assert.throws(() => parseOptions(loose), /"seed" is not an option/);
    delete loose.seed;
    assert.deepEqual(parseOptions({ ...loose, horizon: undefined }), typed);
    for (const tail of [NaN, -1, {}, [1, 2]]) assert.throws(() => parseOptions({ tail }), /tail cannot be/);
  });

  it("are all in the docs, as `npm run docs` writes them", async () => {
    const pages = PAGES.map((page) => readFileSync(page, "utf8"));
    for (const page of pages) assert.equal(page, await withOptionTables(page));
    assert.deepEqual(
      OPTION_NAMES.filter((name) => !pages.join().includes(`| \`${name}\` |`)),
      [],
    );
  });
});
