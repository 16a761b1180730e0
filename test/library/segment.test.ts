import assert from "node:assert/strict";
import * as library from "../../src/index.js";
import { Runner } from "../../src/runner/runner.js";
import { cell, formula } from "../support/engine.js";

const { bootstrap, cashFlows, chainLadder, createBook, EXAMPLE, portfolio, readBook, readTriangle, reserve } = library;
const { newClaims, decrease, exposure, incurred } = createBook(EXAMPLE);

/** A long table of two segments, with options on the first row of Motor. */
const longTable = (headers, amounts, options) => [
  ["segment", "origin", "period", ...headers, "options"],
  ...["Motor", "Fire"].flatMap((name) =>
    incurred.flatMap((row, i) =>
      row.map((_, j) => [name, 2015 + i, j + 1, ...amounts(i, j), name === "Motor" && i + j === 0 ? options : null]),
    ),
  ),
];

describe("the column of options of a chosen segment", () => {
  const amounts = (i, j) => [newClaims[i][j], -decrease[i][j], exposure[i]];
  const table = longTable(["new", "increase", "exposure"], amounts, "second=increase; tail=1.1; horizon=1");
  const ranges = { new: table, decrease: table, exposure: table };
  const options = "segment=Motor";
  const book = () => readBook(table, table, table, options);

  it("says how to read it, and gives its judgement", async () => {
    const [[expected]] = await formula("SCHNIEPER.RESERVE", { ...ranges, options });
    assert.equal(expected, reserve(createBook(EXAMPLE), "tail=1.1"));
    for (const copy of [book(), { ...book() }, createBook({ ...book() })]) assert.equal(reserve(copy), expected);
  });

  it("is overridden by a call's options, and leaves other segments alone", () => {
    assert.equal(reserve(book(), "tail=1.2"), reserve(createBook(EXAMPLE), "tail=1.2"));
    const fire = readBook(table, table, table, "segment=Fire; second=increase");
    assert.equal(reserve(fire), reserve(createBook(EXAMPLE)));
  });

  it("gives the formulas' simulations, in which its horizon applies only in a portfolio", async () => {
    const run = { runner: new Runner(), replicates: 200 };
    const summary = await formula("CT.SUMMARY", { ...ranges, M: 200, options });
    assert.equal((await bootstrap(book(), run)).total.deviation, cell(summary, "Total", "Deviation"));
    const stated = [{ name: "Motor", book: createBook(EXAMPLE), options: "tail=1.1; horizon=1" }];
    const [kept, expected] = await Promise.all(
      [[{ name: "Motor", book: book() }], stated].map((each) => portfolio(each, run)),
    );
    assert.equal(kept.total.deviation, expected.total.deviation);
  });

  it("applies to a single triangle, and at the year end", async () => {
    const single = longTable(["incurred"], (i, j) => [incurred[i][j]], "tail=1.1");
    const [triangle, plain] = [readTriangle(single, options), library.createTriangle({ incurred })];
    const expected = await formula("SCHNIEPER.CHAINLADDER", { incurred: single, options });
    assert.equal(chainLadder(triangle).total.reserve, cell(expected, "Total", "Reserve"));
    const [payments, pattern] = [{ paid: [70, 50, 80, 30, 30, 10, 5] }, "pattern=20%, 60%, 100%"];
    assert.deepEqual(
      cashFlows(triangle, payments, pattern).total,
      cashFlows(plain, payments, `${pattern}; tail=1.1`).total,
    );
  });
});
