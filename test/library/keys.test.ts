import assert from "node:assert/strict";
import * as library from "../../src/index.js";
import { Runner } from "../../src/runner/runner.js";

const { bootstrap, cashFlows, createBook, createTriangle, evaluateFormula, EXAMPLE, hindsight } = library;
const { portfolio, price, provision, readListing } = library;
const refused = (message: RegExp) => ({ name: "InputError", message });

const book = createBook(EXAMPLE);
const run = { runner: new Runner(), replicates: 200 };
const [paid, options] = [[70, 50, 80, 30, 30, 10, 5], "pattern=20%, 60%, 100%"];
const listing = [
  ["claim", "origin", "Dev 1", "Dev 2"],
  ["A", 1, 5, 6],
  ["B", 1, 0, 8],
  ["C", 2, 5, 6],
  ["D", 3, 5],
];
const tower = { listing, exposure: [1, 1, 1], layers: [{ priority: 0, limit: 99 }], nextExposure: 1 };
const amounts = [
  [10, 15, 17, 18],
  [20, 33, 36, 37],
  [30, 44, 50, 52],
  [40, 62, 69, 71],
];
const segments = (fields) => [
  { name: "A", book, ...fields },
  { name: "B", book },
];
const cells = [EXAMPLE.newClaims, EXAMPLE.decrease, EXAMPLE.exposure];

describe("the keys of the library's arguments", () => {
  const before = {
    ...{ provision: [book, { paid }], portfolio: [segments({})], hindsight: [[{ amounts }]] },
    ...{ price: [tower], trendScenarios: [tower], evaluateFormula: ["CT.INFO", cells] },
  };
  const names =
    "continuousParameters claimSize outlooks bootstrap claimsBootstrap compareClaims replicates paths fan compare " +
    "density backtest sensitivity calibrate coverage benchmarks";
  for (const name of [...names.split(" "), ...Object.keys(before)]) {
    it(`${name} refuses a setting that no function takes`, async () => {
      const call = async () => library[name](...(before[name] ?? [book]), { sede: 2, ...run });
      await assert.rejects(call, refused(/sede is not known. This takes the keys .*(options|defaults)/));
    });
  }

  for (const [message, call] of [
    [
      /^payments: discountRate is not known.* paid, discount/,
      () => cashFlows(book, { paid, discountRate: 1 }, options),
    ],
    [/^payments: options would be ignored/, () => cashFlows(book, { paid, options: "tail=2" }, options)],
    [/^payments: seed would be ignored/, () => provision(book, { paid, seed: 2 }, { ...run, options })],
    [
      /^settings: discount would be ignored/,
      () => provision(book, { paid }, { ...run, options, paid, discount: 0.03 }),
    ],
    [/^settings: exposure would be ignored/, () => bootstrap(book, { ...run, exposure: paid })],
    [/^settings: limit would be ignored/, () => bootstrap(book, { ...run, limit: 10 })],
    [/^settings: index would be ignored/, () => price(tower, { ...run, index: [1, 2, 3, 4] })],
    [/^tower: indices is not known/, () => price({ ...tower, indices: [1, 2, 3, 4] }, run)],
    [/^tower: trend is an option/, () => price({ ...tower, trend: 0.03 }, run)],
    [/^layer: deductible is not known/, () => readListing(listing, null, { deductible: 1 })],
    [/^layer: limt is not known. Did you mean limit/, () => readListing(listing, null, { priority: 1, limt: 2 })],
    [/^layer: cover would be ignored/, () => readListing(listing, null, { priority: 1, cover: 2 })],
    [/option is not known. Did you mean options/, () => portfolio(segments({ option: "tail=2" }), run)],
    [/seed would be ignored/, () => portfolio(segments({ seed: 2 }), run)],
    [/square 1: Premiums is not known/, () => hindsight([{ amounts, Premiums: [1, 1, 1, 1] }], run)],
    [/^data: exposures is not known/, () => createTriangle({ incurred: [[1]], exposures: [2] })],
    [/^data: steps is not known/, () => createBook({ ...EXAMPLE, steps: 4 })],
    [/^context: replicates would be ignored/, () => evaluateFormula("CT.INFO", cells, run)],
    [/^defaults: M is not known/, () => evaluateFormula("CT.INFO", cells, { runner: run.runner, defaults: { M: 9 } })],
  ] as const) {
    it(`are refused as ${message}`, () => assert.rejects(async () => call(), refused(message)));
  }

  it("may be shared between functions", async () => {
    const shared = { ...run, meanClaim: 1, seed: 2, options, levels: [0.5], correlation: 0.5, paid, discount: 0.03 };
    const { total } = await bootstrap(book, { ...run, meanClaim: 1, seed: 2 });
    assert.equal((await bootstrap(book, shared)).total.mean, total.mean);
    assert.equal(library.claimSize(book, shared).meanClaim, 1);
    const { presentValue } = cashFlows(book, { paid, discount: 0.03 }, options).total;
    assert.equal((await provision(book, shared, shared)).bestEstimate, presentValue);
    assert.equal((await portfolio(segments(shared), shared)).segments[0].facts().meanClaim, 1);
    assert.deepEqual(await evaluateFormula("SCHNIEPER.RESERVE", [...cells, options], shared), [
      [library.reserve(book)],
    ]);
  });

  it("may include a label, or the data of the book", () => {
    const expected = cashFlows(book, { paid }, options);
    assert.deepEqual(cashFlows(book, { ...EXAMPLE, exposure: undefined, paid, currency: "EUR" }, options), expected);
    for (const wrong of [{ rate: "3%" }, { discont: "curve" }, { judgement: "tail=2" }])
      assert.throws(() => cashFlows(book, { paid, ...wrong }, options), refused(/is not known/));
  });

  it("may include the user's own fields, in a book, a segment, a square or a layer", async () => {
    const own = { id: 7, currency: "EUR", date: "2024-12-31" };
    assert.equal(library.reserve({ ...createBook({ ...book, ...own, period: "Q4" }), ...own }), library.reserve(book));
    assert.equal((await portfolio(segments(own), run)).segments.length, 2);
    assert.equal(
      (await hindsight([{ amounts, ...own, segment: "Motor" }], { runner: run.runner })).books[0].outcome,
      40,
    );
    assert.deepEqual(readListing(listing, null, { priority: 1, ...own }).layer, { priority: 1, limit: Infinity });
  });
});
