import assert from "node:assert/strict";
import * as library from "../../src/index.js";
import { Runner } from "../../src/runner/runner.js";
import { cell, column, formula } from "../support/engine.js";

const { benchmarks, cashFlows, createBook, createTriangle, EXAMPLE, provision, readBook, readTriangle } = library;
const refused = (message: RegExp) => ({ name: "InputError", message });

const rows = createBook(EXAMPLE).incurred;
const square = (triangle) => triangle.map((row) => rows.map((_, j) => row[j] ?? null));
const labelled = (triangle) => [
  ["Origin", ...rows.map((_, j) => j + 1)],
  ...square(triangle).map((row, i) => [2015 + i, ...row]),
];
const transposed = (cells) => cells[0].map((_, j) => cells.map((row) => row[j]));
const paidRows = rows.map((row, i) => row.map((_, j) => (1.1 + i / 16) * (j + 1) + ((i * j) % 3) / 4));
const [incurred, paid] = [rows, paidRows].map(labelled);

const payments = ({ years }) => years.map(({ payment }) => payment);
async function formulaPayments(named) {
  const table = await formula("SCHNIEPER.CASHFLOWS", { decrease: null, exposure: null, ...named });
  return column(table, "Payment").slice(0, -1);
}

describe("a range that is given after the book was read", () => {
  const options = "firstValuation=2018";

  it("starts at the book's first valuation, in cashFlows", async () => {
    const expected = await formulaPayments({ new: incurred, paid, options });
    const book = readTriangle(incurred, options);
    for (const copy of [book, { ...book }, createTriangle({ ...book })])
      assert.deepEqual(payments(cashFlows(copy, { paid })), expected);
    assert.notDeepEqual(payments(cashFlows({ ...book, reading: {} }, { paid })), expected);
  });

  it("starts at the book's first valuation, in provision", async () => {
    const ranges = {
      new: labelled(EXAMPLE.newClaims),
      decrease: labelled(EXAMPLE.decrease),
      exposure: EXAMPLE.exposure,
    };
    const table = await formula("CT.PROVISION", { ...ranges, paid, discount: 0.05, M: 200, options });
    const book = readBook(ranges.new, ranges.decrease, ranges.exposure, options);
    const figures = await provision(book, { paid, discount: 0.05 }, { replicates: 200, runner: new Runner() });
    assert.deepEqual(
      [figures.bestEstimate, figures.riskMargin],
      [cell(table, "Best estimate"), cell(table, "Risk margin")],
    );
  });

  it("may be laid out like the book, or plainly", async () => {
    const options = "layout=transposed";
    const expected = await formulaPayments({ new: transposed(incurred), paid: transposed(paid), options });
    const book = readTriangle(transposed(incurred), options);
    for (const cells of [transposed(paid), paid])
      assert.deepEqual(payments(cashFlows(book, { paid: cells })), expected);
  });

  it("is read in the one way that keeps it within the incurred amounts", async () => {
    const book = readTriangle(transposed(square(rows)), "layout=transposed");
    const expected = await formulaPayments({ new: incurred, paid });
    for (const cells of [transposed(square(paidRows)), square(paidRows)])
      assert.deepEqual(payments(cashFlows(book, { paid: cells })), expected);
  });

  describe("and that fits the book both ways", () => {
    const options = "layout=transposed";
    const book = readTriangle(
      [
        [100, 100, 200],
        [140, 160, null],
        [154, null, null],
      ],
      options,
    );

    it("is taken by origin if its rows end at the diagonal, as the second release took it", () => {
      const { total } = cashFlows(book, { paid: [[40, 90, 132], [45, 106], [75]], discount: 0.03 });
      assert.deepEqual([total.paid, total.presentValue.toFixed(2)], [132 + 106 + 75, "335.74"]);
    });

    it("is otherwise refused, until the option is repeated", () => {
      const paid = [
        [40, 45, 75],
        [90, 106, null],
        [132, null, null],
      ];
      assert.throws(() => cashFlows(book, { paid }), refused(/^paid: .* adding "layout=transposed"/));
      assert.deepEqual(
        cashFlows(book, { paid }, options).origins.map(({ paid }) => paid),
        [132, 106, 75],
      );
    });
  });

  it("takes no reading option that the book was not read with", () => {
    assert.throws(() => cashFlows(readTriangle(incurred), { paid }, options), refused(/firstValuation is for reading/));
  });

  it("has the book's decimal mark, in benchmarks", async () => {
    const [options, exposure] = ["decimal=comma", ["1.000", "1.100", "1.200", "1.300", "1.400", "1.500", "1.600"]];
    const table = await formula("SCHNIEPER.BENCHMARKS", { incurred, exposure, priorRate: 0.1, options });
    const { total } = benchmarks(readTriangle(incurred, options), { exposure, priorRate: 0.1 });
    assert.equal(total.bornhuetterFerguson, table.at(-1).at(-1));
  });
});

describe("the exposure of a single triangle, in benchmarks", () => {
  const [incurred, exposure] = [
    [[100, 150], [200]],
    [1, 1],
  ];

  it("may be 1 for each origin", () => {
    const without = createTriangle({ incurred });
    for (const book of [createTriangle({ incurred, exposure }), { ...without, exposure }])
      assert.equal(benchmarks({ ...book }).total.additive, 50);
  });

  it("must have been given", () => {
    for (const book of [createTriangle({ incurred }), readTriangle(incurred)]) {
      for (const copy of [book, { ...book }, createTriangle({ ...book })])
        assert.throws(() => benchmarks(copy), refused(/exposure is missing/));
    }
  });
});
