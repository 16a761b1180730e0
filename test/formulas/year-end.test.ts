import assert from "node:assert/strict";
import * as library from "../../src/index.js";
import { EXAMPLE } from "../../src/model/data/example.js";
import { Runner } from "../../src/runner/runner.js";
import { assertRefused, cell, column, figure, formula, rangesOf, rowsNamed } from "../support/engine.js";
import { describeShared, sharedCells } from "../support/shared.js";
import { assertClose } from "../support/statistics.js";

const sum = (values) => values.reduce((a, b) => a + b, 0);
const near = (actual, expected, tolerance = 1e-9) =>
  [expected].flat().forEach((value, k, all) => {
    assert.equal([actual].flat().length, all.length, `${actual} is not ${expected}`);
    assert.ok(
      Math.abs([actual].flat()[k] - value) <= tolerance * Math.max(Math.abs(value), 1),
      `${actual} is not ${expected}`,
    );
  });
const labelled = (rows, first = 2022, periods = rows[0].map((_, j) => j + 1)) => [
  ["Origin", ...periods],
  ...rows.map((row, i) => [first + i, ...periods.map((_, j) => row[j] ?? null)]),
];
const onSheet = (cells) => ({ cells, source: { kind: "sheet", sheet: "S", row: 0, column: 0 } });

// The example of docs/year-end.md. Its factors are 1.5 and 1.1, and its ultimates 154, 176 and 330.
const incurred = labelled([[100, 140, 154], [100, 160], [200]]);
const paid = labelled([[40, 90, 132], [50, 106], [75]]);
const small = { new: incurred, decrease: undefined, exposure: undefined, paid };
const exposure = [200, 250, 400];

const paperIncurred = library.createBook(EXAMPLE).incurred;
const paperPaid = labelled(
  paperIncurred.map((row) => row.map((_, j) => 0.1 * (j + 1) * Math.min(...row.slice(j)))),
  1,
);

describe("SCHNIEPER.BENCHMARKS", () => {
  it("matches the worked example", async () => {
    const table = await formula("SCHNIEPER.BENCHMARKS", { incurred, exposure, priorRate: 0.8 });
    assert.deepEqual(table[0], ["Origin", "Latest", "Chain ladder", "Additive", "Cape Cod", "Bornhuetter–Ferguson"]);
    const toCome = 250 * (1 - 1 / 1.1) + 400 * (1 - 1 / 1.65);
    near(table.at(-1).slice(1), [
      514,
      146,
      650 * 0.07 + (400 * 100) / 450,
      (514 / (850 - toCome)) * toCome,
      0.8 * toCome,
    ]);
  });

  it("leaves the last column empty without a prior rate, and takes one for each origin", async () => {
    const last = async (priorRate) =>
      column(await formula("SCHNIEPER.BENCHMARKS", { incurred, exposure, priorRate }), "Bornhuetter–Ferguson");
    assert.deepEqual(await last(undefined), ["", "", "", ""]);
    near(
      (
        await last([
          [2024, 0.5],
          [2023, 1.1],
          [2022, 1],
        ])
      ).slice(0, 3),
      [0, 25, 200 * (1 - 1 / 1.65)],
    );
  });

  it("refuses a prior rate in per cent, and one that is blank", async () => {
    await assertRefused(
      "SCHNIEPER.BENCHMARKS",
      { incurred, exposure, priorRate: onSheet([[80]]) },
      /priorRate, cell S!A1: 80 .* give 0.8/,
    );
    await assertRefused(
      "SCHNIEPER.BENCHMARKS",
      { incurred, exposure, priorRate: onSheet([[0.8], [0], [0.8]]) },
      /S!A2: the rate is blank/,
    );
  });
});

describe("tail=fit", () => {
  const growing = (factor) => {
    const row = [1000];
    for (let k = 1; k < 6; k++) row.push(row[k - 1] * factor(k));
    return labelled(row.map((_, i) => row.slice(0, 6 - i)));
  };
  let exact = 1;
  for (let k = 6; k < 106; k++) exact *= 1 + 0.5 ** k;

  it("continues factors that lie on the curve", async () => {
    const triangle = growing((k) => 1 + 0.5 ** k);
    const curve = await formula("SCHNIEPER.CHAINLADDER", { incurred: triangle, options: "show=tail" });
    near(cell(curve, "Tail", "Fitted"), exact);
    const [fitted, typed] = ["tail=fit", `tail=${exact}`].map((options) =>
      formula("SCHNIEPER.CHAINLADDER", { incurred: triangle, options }),
    );
    near(column(await fitted, "Reserve"), column(await typed, "Reserve"));
  });

  it("follows a split book's expected path, and reaches the bootstrap and its facts", async () => {
    const path = (await formula("SCHNIEPER.PROJECT", { options: "nextExposure=1" }))[1].slice(1) as number[];
    const curve = await formula("SCHNIEPER.PARAMETERS", { options: "show=tail" });
    near(
      column(curve, "Factor").slice(0, 6),
      path.slice(1).map((amount, j) => amount / path[j]),
    );
    const tail = cell(curve, "Tail", "Fitted");
    const run = (options) => formula("CT.BOOTSTRAP", { M: 500, options });
    assert.deepEqual(await run("tail=fit"), await run(`tail=${tail}`));
    assert.match(
      rowsNamed(await formula("CT.INFO", { M: 500, options: "tail=fit" }), "Judgement")[0],
      /fitted as 1\.0/,
    );
  });

  for (const [why, factor] of Object.entries({
    "do not fall": (k) => 1 + 0.01 * k,
    "above 2": (k) => 1.5 - 0.01 * k,
    "stopped growing": (k) => (k < 4 ? 1 + 1 / k : 0.99),
    "needs 3 factors": (k) => (k < 4 ? 1 : 1.1),
  })) {
    it(`refuses a fit: ${why}`, () =>
      assertRefused("SCHNIEPER.CHAINLADDER", { incurred: growing(factor), options: "tail=fit" }, RegExp(why)));
  }
});

describe("SCHNIEPER.CASHFLOWS", () => {
  const flows = (named) => formula("SCHNIEPER.CASHFLOWS", { ...small, ...named });
  const refused = (named, message) => assertRefused("SCHNIEPER.CASHFLOWS", { ...small, ...named }, message);
  const toDate = [132, 106, 75];

  it("matches the worked example", async () => {
    // Outstanding 22, 70 and 255, with 100%, 30% and 70% of the ultimate to come.
    const table = await flows({ paid: toDate, discount: 0.03, options: "pattern=25%, 50%, 80%, 100%" });
    const payments = [22 + 0.6 * 70 + 255 / 3, 0.4 * 70 + 0.4 * 255, (4 * 255) / 15];
    near(column(table, "Payment"), [...payments, 347]);
    near(cell(table, "Total", "Present value"), sum(payments.map((amount, k) => amount / 1.03 ** (k + 0.5))));
  });

  it("takes a period's share from its payments over the ultimates that show it", async () => {
    const [first, second, third] = [165 / 660, 106 / 330, 42 / 154];
    const rest = 1 - first - second - third;
    const pattern = await flows({ options: "show=pattern; runOffYears=2" });
    near(column(pattern, "Share paid"), [first, first + second, 1 - rest, 1 - rest / 2, 1]);
  });

  it("pays the outstanding, which at a zero rate is its present value", async () => {
    for (const options of [
      "",
      "tail=fit; runOffYears=4",
      "pattern=0, 0.1, 1",
      "pattern=0.1,0.2,0.3,0.4,0.5,0.6,0.7,0.8,0.9,1",
    ]) {
      const table = await formula("SCHNIEPER.CASHFLOWS", { paid: paperPaid, discount: [0, 0, 0], options });
      const summary = await formula("SCHNIEPER.SUMMARY", { options });
      const outstanding =
        cell(summary, "Total", "Ultimate") - sum(paperPaid.slice(1).map((row) => row.findLast(Boolean)));
      for (const header of ["Payment", "Present value"]) {
        near([sum(column(table, header).slice(0, -1)), cell(table, "Total", header)], [outstanding, outstanding]);
      }
    }
  });

  it("times quarterly development by quarter", async () => {
    const rows = [8, 4].map((age) => Array(age).fill(100));
    const options = "pattern=0.1, 0.2, 0.3, 0.5, 1";
    const table = await flows({
      new: labelled(rows),
      paid: [[100], [50]],
      discount: 0.1,
      options: `${options}; step=4`,
    });
    near(cell(table, 1, "Present value"), 50 / 1.1 ** 0.125);
    const inMonths = labelled([[9, 9, 9], [9, 9], [9]], 1, [3, 6, 9]);
    const byLabels = await flows({ new: inMonths, paid: [9, 9, 0], discount: 0.1, options: "pattern=0, 0, 1" });
    near(cell(byLabels, 1, "Present value"), 9 / 1.1 ** 0.375);
  });

  it("takes each year's spot rate", async () => {
    const table = await flows({
      discount: [
        ["Year", "Rate"],
        [1, 0],
        [2, 0.005],
        [3, 0.04],
      ],
    });
    near(column(table, "Discount factor").slice(0, 3), [1, 1.005 ** -1.5, 1.04 ** -2.5]);
  });

  it("reads paid amounts without labels, by label, as increments and from a long table", async () => {
    const expected = await flows({});
    const long = [
      ["origin", "period", "incurred", "paid"],
      ...incurred
        .slice(1)
        .flatMap(([origin, ...row], i) =>
          row.filter(Boolean).map((amount, j) => [origin, j + 1, amount, paid[i + 1][j + 1]]),
        ),
    ];
    assert.deepEqual(
      await flows({ paid: paid.slice(1).map((row) => row.slice(1).map((value) => value ?? 0)) }),
      expected,
    );
    assert.deepEqual(await flows({ paid: [paid[0], ...paid.slice(1).reverse()] }), expected);
    assert.deepEqual(
      await flows({ paid: labelled([[40, 50, 42], [50, 56], [75]]), options: "paidCumulative=no" }),
      expected,
    );
    assert.deepEqual(await flows({ new: long, paid: long }), expected);
    near(cell(await flows({ paid: labelled([[0, 0, 20], [0, 0], [0]]) }), "Total", "Payment"), 640);
  });

  it("takes a layer's paid triangle from its listing", async () => {
    const listing = [
      ["claim", "origin", "period", "incurred", "paid"],
      ["A", 2022, 1, 300, 50],
      ["A", 2022, 2, 320, 150],
      ["B", 2022, 3, 400, 390],
      ["C", 2023, 1, 200, 0],
      ["C", 2023, 2, 220, 130],
      ["D", 2024, 1, 150, 0],
    ];
    const spill = (show) =>
      formula("SCHNIEPER.FROMCLAIMS", { listing, priority: 100, limit: 250, options: `show=${show}` });
    assert.deepEqual((await spill("paid")).slice(1), [
      [2022, 0, 50, 300],
      [2023, 0, 30, ""],
      [2024, 0, "", ""],
    ]);
    const table = await flows({
      new: await spill("new"),
      decrease: await spill("decrease"),
      exposure,
      paid: await spill("paid"),
      options: "show=origins",
    });
    assert.deepEqual(column(table, "Case reserves"), [170, 90, 50, 310]);
  });

  it("names the cell and the fix of each slip", async () => {
    await refused(
      { paid: onSheet(labelled([[40, 90, 132], [50, 170], [75]])) },
      /^paid, cell S!C3.*170 is paid, but only 160 .*negativeCase=yes/,
    );
    await refused({ paid: onSheet([[132], [106], [275]]), options: "pattern=1" }, /^paid, cell S!A3: 275 is paid/);
    await refused(
      { options: onSheet([["pattern", 0.2, 0.6, 0.5, 1]]) },
      /^options, cell S!D1: item 3 of pattern, "0.5", falls below 0.6\. Give/,
    );
    await refused({ options: onSheet([["pattern", 0.2, 0, 0.5, 1]]) }, /^options, after cell S!B1: item 2 .* falls/);
    await refused(
      { options: onSheet([["pattern=0.2, 0.9"]]) },
      /^options, cell S!A1: item 2 .* does not reach 1\. Give/,
    );
    await refused({ options: "pattern=20, 60, 100" }, /item 1 .* is above 100%/);
    await refused(
      { discount: onSheet([[0.02], [0.02], [0], [0]]) },
      /^discount, cell S!A2: the curve ends here, at year 2, but year 3 .*Extend/,
    );
    await refused({ discount: onSheet([[0.02], [0], [0.02]]) }, /^discount, cell S!A2: year 2 has no rate/);
    await refused({ discount: onSheet([[3]]) }, /^discount, cell S!A1: 3 would be 300% .* give 0.03/);
    await refused(
      {
        discount: onSheet([
          [1, 0.02],
          [2, 0.02],
          [5, 0.03],
        ]),
      },
      /^discount, cell S!B3: this is labelled 5/,
    );
    await refused({ paid: toDate }, /say nothing of timing.*pattern=/);
    await refused({ exposure }, /^decrease is missing/);
    await refused(
      { paid: labelled([[0, 9, 9], [5, 0], [0]]), options: "paidCumulative=yes" },
      /period 2.*trueZeros=yes/,
    );
    await refused({ paid: [0.132, 0.106, 0.075], options: "pattern=0.2, 0.5, 0.8, 1" }, /^paid, item 1.*same unit/);
    await refused({ paid: undefined }, /^paid is missing/);
    await refused({ paid: labelled([[40, 90, 132], [50, 106], [75]], 2021) }, /^paid.*same origins/);
    await refused({ paid: labelled([[40, 90, 132, 140], [50, 106, 120], [75, 80], [9]], 2021) }, /^paid.*same origins/);
    await refused({ paid: labelled([[40, 90, null], [50], [null]]) }, /^paid/);
  });

  it("refuses paid increments, and names its own option", () => {
    const steps = paperPaid.map((row, i) => row.map((value, j) => (i && j && value !== null ? 10 / j ** 2 : value)));
    return assertRefused("SCHNIEPER.CASHFLOWS", { paid: steps }, /paidCumulative=no/);
  });
});

describe("CT.PROVISION", () => {
  const run = (named) => formula("CT.PROVISION", { paid: paperPaid, M: 4000, levels: 0.75, ...named });

  it("has the bootstrap's quantiles at a zero rate, and adds up", async () => {
    for (const options of ["", "modelError=yes", "method=residual; tail=1.05"]) {
      const table = await run({ options });
      const quantile = async (levels, more) =>
        (await formula("CT.BOOTSTRAP", { M: 4000, levels, options: `${options}; ${more}` }))[1][1] as number;
      const reserve = await figure("SCHNIEPER.RESERVE", { options });
      near(cell(table, "IBNR"), reserve);
      near(
        [cell(table, "Outstanding"), cell(table, "Best estimate")],
        Array(2).fill(cell(table, "Case reserves") + reserve),
      );
      near(cell(table, "Risk adjustment 75%"), (await quantile(0.75, "")) - reserve);
      near(cell(table, "Capital"), await quantile(0.995, "horizon=1"));
    }
  });

  it("discounts each origin's replicates by its own timing", async () => {
    const named = { paid: paperPaid, discount: 0.08, M: 1001, options: "show=origins" };
    const origins = (await formula("SCHNIEPER.CASHFLOWS", named)).slice(1, -1) as number[][];
    const totals = (await formula("CT.SAMPLE", named))
      .slice(1)
      .map((row) =>
        sum(
          origins.map(
            ([, , known, , outstanding, value], i) => ((known + (row[i + 1] as number)) * value) / outstanding,
          ),
        ),
      )
      .sort((a, b) => a - b);
    const table = await run({ ...named, options: `booked=${totals[900] + 1e-6}` });
    near(cell(table, "Best estimate") + cell(table, "Risk adjustment 75%"), totals[750]);
    near(cell(table, "Confidence level"), 901 / 1001);
  });

  it("matches the worked risk margin", async () => {
    // Mack's σ² is 2 for the first factor, and selected as 1 for the second; Merz and Wüthrich's formula gives year 1.
    const options = "selectT2=1@3; taper=0.9; costOfCapital=5%; show=runoff";
    const table = await run({ ...small, discount: 0.03, options });
    const whole = 160 + 1.21 * 2 * 200 + 300 + 1.21 * 200 ** 2 * (2 / 200) + 460 ** 2 / 140;
    const first = 1.21 * 2 * (200 + 200 ** 2 / 200) + (160 + 160 ** 2 / 140) * (1 + 300 / 300) ** 2;
    near(column(table, "Deviation").slice(0, 2), [Math.sqrt(first), Math.sqrt(whole - first)]);
    const capital = cell(table, 1, "Capital");
    near(cell(table, "Total", "Cost"), 0.05 * capital * (1 / 1.03 + (0.9 * Math.sqrt(whole / first - 1)) / 1.03 ** 2));
  });

  it("holds capital over a year of four quarters", async () => {
    const named = { M: 500, paid: paperPaid, levels: 0.995 };
    const capital = cell(await run({ ...named, options: "periodsPerYear=4" }), "Capital");
    near(capital, (await formula("CT.BOOTSTRAP", { ...named, options: "horizon=4" }))[1][1]);
  });

  it("states each assumption, and is the same in the library", async () => {
    const options = "costOfCapital=4.75%; taper=0.96, 50%";
    const table = await run({ discount: 0.03, options });
    assert.deepEqual(
      ["Discount rate", "Cost of capital", "Periods per year", "M", "Seed"].map((name) => cell(table, name)),
      [0.03, 0.0475, 1, 4000, 1],
    );
    const settings = { replicates: 4000, options, runner: new Runner() };
    const figures = await library.provision(library.createBook(EXAMPLE), { paid: paperPaid, discount: 0.03 }, settings);
    assert.deepEqual(
      [figures.riskMargin, figures.riskAdjustment(0.75)],
      [cell(table, "Risk margin"), cell(table, "Risk adjustment 75%")],
    );
  });
});

describe("SCHNIEPER.ROLLFORWARD", () => {
  const cut = (rows) => rows.slice(0, -1).map((row) => row.slice(0, -1));
  const prior = {
    newClaims: cut(EXAMPLE.newClaims),
    decrease: cut(EXAMPLE.decrease),
    exposure: EXAMPLE.exposure.slice(0, -1),
  };
  const ultimates = async (named) => column(await formula("SCHNIEPER.SUMMARY", named), "Ultimate");

  it("leads from each valuation's own ultimates to the other's, and each row adds up", async () => {
    for (const [options, priorOptions] of [
      ["", undefined],
      ["tail=1.1; exclude=3@2", ""],
      ["tail=fit", "excludeDiagonals=2; tail=1.2"],
    ]) {
      const table = await formula("SCHNIEPER.ROLLFORWARD", { options, priorOptions });
      near(column(table, "Ultimate"), await ultimates({ options }));
      near(
        column(table, "Prior ultimate").slice(0, 6),
        (await ultimates({ ...rangesOf(prior), options: priorOptions ?? options })).slice(0, 6),
      );
      for (const row of table.slice(1)) near(sum(row.slice(1, -1)), row.at(-1));
      assert.equal(cell(table, "Total", "Judgement") !== 0, priorOptions !== undefined);
    }
  });

  it("moves nothing but the new origin where the diagonal is as expected", async () => {
    const expected = (show) =>
      library.project(library.createBook(prior), `show=${show}`).rows.map((row, i) => [...row, 0].slice(0, 7 - i));
    const first = library.parameters(library.createBook(prior))[0].lambda * EXAMPLE.exposure[6];
    const book = {
      newClaims: [...expected("new"), [first]],
      decrease: [...expected("decrease"), [0]],
      exposure: EXAMPLE.exposure,
    };
    const table = await formula("SCHNIEPER.ROLLFORWARD", { ...rangesOf(book), options: "tail=1.05" });
    for (const header of ["New claims", "Known claims", "Re-estimation", "Judgement"])
      assert.deepEqual(column(table, header), Array(8).fill(0));
    assert.ok(cell(table, 7, "New origin") > first);
  });

  it("carries a single triangle's surprise at the prior factors", async () => {
    // The prior factor was 1.4, and nothing was expected in period 3.
    const table = await formula("SCHNIEPER.ROLLFORWARD", small);
    near(table.at(-1).slice(1), [280, 0, 14 + 20, 16, 0, 330, 660]);
  });

  it("names priorOptions for a fault in them", async () => {
    for (const priorOptions of ["tall=1", "exclude=99@1", "nextExposure=5"])
      await assertRefused("SCHNIEPER.ROLLFORWARD", { priorOptions }, /^priorOptions/);
  });
});

describeShared("the year end, against R's ChainLadder", () => {
  it("has the fitted tail of genins", () => {
    assertClose(library.fittedTail(library.readTriangle(sharedCells("cumulative/genins.csv"))).tail, 1.029499171, 1e-9);
  });

  it("has the yearly run-off of mw2008", async () => {
    const triangle = sharedCells("cumulative/mw2008.csv");
    const table = await formula("CT.PROVISION", {
      ...small,
      new: triangle,
      paid: triangle,
      M: 200,
      options: "show=runoff",
    });
    const published = [81080.547, 52222.052, 38517.494, 29104.107, 10109.002, 3876.009, 1281.302, 399.458];
    assert.deepEqual(
      column(table, "Deviation")
        .slice(0, -1)
        .map((value) => Number(value.toFixed(3))),
      published,
    );
  });
});

describe("labels and slips in the timing of payments", () => {
  const flows = (named) => formula("SCHNIEPER.CASHFLOWS", { ...small, discount: 0.03, ...named });
  const curve = (labels) => onSheet(labels.map((label, k) => [label, 0.01 * (k + 1)]));
  const stated = { paid: [132, 106, 75], options: "pattern=25%, 50%, 80%, 100%" };

  it("reads a curve's tenors, and refuses those that are not the years in turn", async () => {
    for (const labels of [
      ["1Y", "2Y", "3Y"],
      ["12M", "24M", "36M"],
      ["CY 2025", "CY 2026", "CY 2027"],
    ]) {
      const table = await flows({ ...stated, discount: curve(labels) });
      near(cell(table, "Total", "Present value"), 149 / 1.01 ** 0.5 + 130 / 1.02 ** 1.5 + 68 / 1.03 ** 2.5);
    }
    for (const [labels, message] of [
      [["1Y", "2Y", "5Y"], /S!B3: this is labelled 5Y, in the place of year 3/],
      [["3Y", "2Y", "1Y"], /S!B1: this is labelled 3Y/],
      [["3M", "6M", "1Y"], /S!B1: this is labelled 3M/],
      [["1", "2", "5"], /S!B3: this is labelled 5/],
    ] as const)
      await assert.rejects(flows({ discount: curve(labels) }), message);
  });

  it("times by quarter the periods that say so in words", async () => {
    for (const periods of [
      ["3m", "6m", "9m"],
      ["Q1", "Q2", "Q3"],
    ]) {
      const table = await flows({ ...stated, new: labelled([[100, 140, 154], [100, 160], [200]], 1, periods) });
      near(cell(table, "Total", "Present value"), 149 / 1.03 ** 0.125 + 130 / 1.03 ** 0.375 + 68 / 1.03 ** 0.625);
    }
  });

  it("refuses a yearly pattern on quarterly development, until it is confirmed", async () => {
    const quarters = [3, 6, 9, 12, 15, 18, 21, 24];
    const book = {
      new: labelled(
        [
          [10, 20, 30, 40, 50, 55, 60, 62],
          [12, 22, 33, 40],
        ],
        2023,
        quarters,
      ),
      paid: [30, 10],
    };
    await assert.rejects(flows({ ...book, options: "pattern=30%, 70%, 100%" }), /pattern: .* periodsPerYear=4/);
    const table = await flows({ ...book, options: "pattern=30%, 70%, 100%; periodsPerYear=4" });
    near(cell(table, "Total", "Present value"), 84 / 1.03 ** 0.125);
  });

  it("refuses payments with a ledger's minus sign", async () => {
    await assert.rejects(flows({ ...stated, paid: onSheet([[-132], [-106], [-75]]) }), /S!A1: .* positive amounts/);
    await assert.rejects(flows({ paid: labelled([[-40, 90, 132], [50, 106], [75]]) }), /: paid is -40/);
  });
});
