import assert from "node:assert/strict";
import * as library from "../../src/index.js";
import { Runner } from "../../src/runner/runner.js";
import { cell, column, formula, rangesOf } from "../support/engine.js";
import { assertClose } from "../support/statistics.js";

const { bootstrap, createBook, EXAMPLE, InputError, reserve, summarise } = library;
const runner = new Runner();

describe("the library", () => {
  it("gives the finding with the refusal of a trend that the threshold rules out", async () => {
    const listing = [
      ["claim", "origin", "Dev 1", "Dev 2"],
      ["A", 1, 5, 6],
      ["B", 1, 0, 5],
      ["C", 2, 5, 6],
      ["D", 3, 5],
    ];
    const tower = { listing, exposure: [1, 1, 1], layers: [{ priority: 2, limit: 99 }], nextExposure: 1 };
    const scenarios = await library.trendScenarios(tower, { runner, replicates: 100, options: "threshold=2" });
    assert.deepEqual(
      scenarios.map(({ finding }) => finding?.code),
      [undefined, undefined, undefined, "below-threshold", "below-threshold"],
    );
    for (const { finding, refusal } of scenarios) assert.equal(finding?.message, refusal);
  });

  const book = createBook(EXAMPLE);
  const run = { runner, meanClaim: 1, replicates: 500, seed: 4 };
  const named = { EZ: 1, M: 500, seed: 4 };

  it("gives the reserve and its error", () => {
    assertClose(reserve(book), 283.937733, 1e-8);
    assertClose(summarise(book, "lastVariance=zero").total.predictionError, 107.23395, 1e-7);
    assertClose(summarise(book).origins[1].ibner, (-60 * 2.5) / 76.9);
  });

  it("takes options as an object or as text", () => {
    assertClose(reserve(book, { excludeDecrease: "3@5" }), 224.5, 1e-4);
    const typed = { excludeDecrease: [{ value: "3", period: "5" }], lastVariance: "zero" } as const;
    assert.deepEqual(summarise(book, typed), summarise(book, "excludeDecrease=3@5; lastVariance=zero"));
    assert.throws(() => summarise(book, { horizon: 1 }), /does not support horizon=1/);
    assert.throws(() => reserve(book, { tial: 1.05 } as object), /"tial" is not an option/);
  });

  it("gives the formulas' distributions, on its own workers too", async () => {
    const { origins, total, facts } = await bootstrap(book, { ...run, runner: undefined });
    const table = await formula("CT.SUMMARY", named);
    assert.deepEqual(
      [total.quantile(0.995), origins[6].deviation, origins[0].quantile(0.5)],
      [cell(table, "Total", "99.5%"), cell(table, 7, "Deviation"), 0],
    );
    assert.deepEqual([facts.replicates, facts.seed, facts.meanClaim, facts.engine], [500, 4, 1, library.ENGINE]);
  });

  const lastOf = (table, header) => column(table, header).at(-1);
  for (const [name, header, figure, others = {}] of [
    ["SCHNIEPER.PARAMETERS", "T²", () => library.parameters(book).at(-1).t2],
    ["SCHNIEPER.PROJECT", 7, () => library.project(book, { show: "new" }).rows[6][6], { options: "show=new" }],
    ["SCHNIEPER.RESIDUALS", "N residual", () => library.residuals(book)[6][0].newClaims],
    ["SCHNIEPER.QUANTILES", "Quantile", () => library.fittedLaw(book).quantile(0.995)],
    ["SCHNIEPER.CHECK", "Message", () => library.check(book).at(-1).message],
    ["CT.PARAMETERS", "λ", () => library.continuousParameters(book, run).at(-1).intensity],
    ["CT.CLAIMSIZE", "Value", () => library.claimSize(book, run).greatestCount],
    ["CT.MOMENTS", "Variance", () => library.outlooks(book, { ...run, times: [6.5] }).at(-1).variance, { time: 6.5 }],
    ["CT.SAMPLE", "Total", async () => (await library.replicates(book, run)).total.values[499]],
    [
      "CT.PATHS",
      "Path 2",
      async () => (await library.paths(book, { ...run, replicates: 2 })).paths[1].amounts.at(-1),
      { M: 2 },
    ],
    ["CT.PATHS", "99.5%", async () => (await library.fan(book, run))[6].cells[6].quantiles[6], { options: "show=fan" }],
    ["CT.COMPARE", "Mean", async () => (await library.compare(book, run)).methods[4].total.mean],
    ["CT.DENSITY", "Reserve", async () => (await library.density(book, run)).amounts.at(-1)],
    [
      "CT.SENSITIVITY",
      "Deviation",
      async () => (await library.sensitivity(book, { ...run, meanClaims: [1] }))[0].total.deviation,
    ],
    ["CT.CALIBRATE", "Value", async () => (await library.calibrate(book, run)).greatestDeviation],
    ["SCHNIEPER.BACKTEST", "Percentile", async () => (await library.backtest(book, run)).total.change.percentile],
    [
      "CT.COVERAGE",
      "Share beyond",
      async () => (await library.coverage(book, { ...run, levels: [0.5], options: { squares: 10 } }))[0].shareBeyond,
      { levels: 0.5, options: "squares=10" },
    ],
  ] as const) {
    it(`gives ${header} of ${name}`, async () => {
      assert.equal(await figure(), lastOf(await formula(name, { ...named, ...others }, { defaults: run }), header));
    });
  }

  it("gives the one-year error and the rate", async () => {
    assertClose(library.oneYear(book).total.oneYearError ** 2, library.msep(book, "horizon=1"));
    assertClose(library.burningCostRate(book), 0.0060526, 1e-5);
  });

  it("runs the chain ladder on a triangle, typed or in cells", async () => {
    const incurred = [[100, 150, 165], [200, 330], [300]];
    // The factors are 1.6 and 1.1.
    assertClose(library.chainLadder(library.createTriangle({ incurred })).total.reserve, 33 + 228);
    const triangle = library.readTriangle([["Year", 1, 2, 3], ...incurred.map((row, i) => [2021 + i, ...row])]);
    assert.deepEqual([triangle.kind, library.chainLadder(triangle).origins[2].origin], ["single", 2023]);
    const { total } = await bootstrap(triangle, run);
    assert.ok(Math.abs(total.mean - 261) < (4 * total.deviation) / Math.sqrt(run.replicates));
  });

  it("cuts a listing of records to a layer", async () => {
    const claims = [
      ["A", 2021, 1, 150],
      ["A", 2021, 2, 400],
      ["A", 2021, 3, 180],
      ["B", 2021, 2, 120],
      ["C", 2022, 1, 130],
      ["C", 2022, 2, 140],
      ["D", 2022, 2, 170],
      ["E", 2023, 1, 110],
    ].map(([claim, origin, period, incurred]) => ({ claim, origin, period, incurred }));
    const listing = library.readListing(claims, [10, 10, 10], { priority: 100, limit: 200 });
    assert.deepEqual(listing.newClaims, [[50, 20, 0], [30, 70], [10]]);
    assert.deepEqual(listing.decrease, [[0, -150, 120], [0, -10], [0]]);
    assert.equal((await library.compareClaims(listing, run)).fromClaims.meanClaim, 36);
    assert.match((await library.claimsBootstrap(listing, run)).facts.method, /from claims/);
    await assert.rejects(library.claimsBootstrap(book as never, run), /no individual claims/);
  });

  it("gives findings a code and a severity", () => {
    const cells = rangesOf(EXAMPLE);
    const read = library.readBook(cells.new, cells.decrease, cells.exposure);
    const found = (options) => library.check(read, options).map(({ code, severity }) => `${code} ${severity}`);
    assert.ok(found({ selectLambda: "-1@7" }).includes("no-simulation warning"));
    assert.ok(found({ exclude: "9@9" }).includes("bad-judgement error"));
  });

  it("refuses bad input, and never gives NaN for a bad level", async () => {
    await assert.rejects(bootstrap(book, { replicates: NaN }), InputError);
    assert.throws(() => reserve(book, "second=increase"), /second is for reading ranges/);
    assert.throws(() => createBook({ ...EXAMPLE, exposure: [1] }), InputError);
    const { total } = await bootstrap(book, { runner, replicates: 100 });
    for (const level of [99.5, -1, NaN]) assert.throws(() => total.quantile(level), InputError);
  });
});
