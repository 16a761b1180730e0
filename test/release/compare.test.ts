import assert from "node:assert/strict";
import { ACCEPTED, breaches, differences, REFUSED } from "./compare.js";

describe("the comparison with a release", () => {
  const table = [
    ["Item", "Value"],
    ["Mean", 9.87654321],
    ["Seed", 1],
  ];
  const withMean = (mean) => table.with(1, ["Mean", mean]);
  const places = (was, now) => differences(was, now).map(({ at }) => at);

  it("sees a change in the ninth digit, and none in the eleventh", () => {
    for (const mean of [9.87654322, NaN, "9.87654321", ""]) assert.deepEqual(places(table, withMean(mean)), ["[1][1]"]);
    assert.deepEqual(places(table, withMean(9.8765432101)), []);
    assert.deepEqual(places([1e-30, 0], [2e-30, 1e-6]), ["[0]", "[1]"]);
  });

  const CHANGES = {
    "a renamed header": table.with(0, ["Item", "Figure"]),
    "a moved row": [table[0], table[2], table[1]],
    "a moved column": table.map((row) => row.toReversed()),
    "a lost row": table.slice(0, -1),
    "a lost column": table.map((row) => row.slice(0, 1)),
    "a new row of figures": [...table, ["M", 5]],
    "a new column": table.map((row) => [...row, 0]),
    "a note that pushes an item down": table.toSpliced(1, 0, ["Note", "…"]),
    "a refusal": REFUSED,
  };
  for (const [change, now] of Object.entries(CHANGES))
    it(`sees ${change}`, () => assert.notDeepEqual(places(table, now), []));

  it("lets remarks be added, but not lost", () => {
    assert.deepEqual(places(table, [...table, ["Note", "…"]]), []);
    const findings = [
      ["Read", "Shape", "…"],
      ["Test", "Trend", 0.5],
    ];
    const more = findings.toSpliced(1, 0, ["Read", "Step", "…"], ["Note", "new", "…"]);
    assert.deepEqual(places(findings, more), []);
    assert.notDeepEqual(places(more, findings), []);
    assert.notDeepEqual(places(findings, [...findings, ["Error", "new", "…"]]), []);
  });

  it("lets fields be added, but not renamed", () => {
    assert.deepEqual(places({ total: { mean: 1 } }, { total: { mode: 2, mean: 1 } }), []);
    assert.deepEqual(places({ total: { mean: 1 } }, { total: { average: 1 } }), [".total.mean"]);
  });

  it("lets a parameter be added only if it is optional and last", () => {
    const [M, seed] = ["M", "seed"].map((name) => ({ name, optional: true }));
    const changes = (...parameters) => places({ parameters: [M] }, { parameters });
    assert.deepEqual(changes(M, seed), []);
    assert.deepEqual(changes(seed, M), [".parameters[0].name"]);
    assert.deepEqual(changes(M, { ...seed, optional: false }), [".parameters[1]"]);
    assert.deepEqual(changes({ ...M, optional: false }), [".parameters[0].optional"]);
  });

  it("excuses a listed cell at its listed value, and nothing else", () => {
    const corrected = { "[1][1]": 7 };
    assert.deepEqual(breaches(table, withMean(7), corrected), []);
    assert.deepEqual(breaches(table, withMean(8), corrected), ['"[1][1]" was 9.87654321, and is 8']);
    assert.deepEqual(breaches(table, withMean(7).with(2, ["Seed", 2]), corrected), ['"[2][1]" was 1, and is 2']);
    assert.deepEqual(breaches(table, table, corrected), ['"[1][1]" is listed as corrected, but is as it was']);
  });

  it("sees a call that is no longer refused, unless it is listed", () => {
    assert.deepEqual(places(REFUSED, table), [""]);
    assert.deepEqual(breaches(REFUSED, table, { "": ACCEPTED }), []);
  });
});
