import assert from "node:assert/strict";
import { bootstrap, createBook, evaluateFormula, EXAMPLE, readListing, replicates, reserve } from "../../src/index.js";
import { Runner } from "../../src/runner/runner.js";
import { cell, rangesOf } from "../support/engine.js";

const EXPOSURES = [10_000, 20_000, 40_000];
const withLast = (last: number) => ({ ...EXAMPLE, exposure: EXAMPLE.exposure.with(6, last) });

describe("what a caller passes in or gets back", () => {
  const ways = {
    "a book's data": (exposure) => createBook({ ...EXAMPLE, exposure }),
    "a book that it put together": (exposure) => ({ ...createBook(EXAMPLE), exposure }),
    "a book that it put together and froze": (exposure) => Object.freeze({ ...createBook(EXAMPLE), exposure }),
  };
  for (const [what, bookOf] of Object.entries(ways)) {
    it(`may change after a run has started: ${what}`, async () => {
      const settings = { runner: new Runner(), replicates: 4000 };
      const exposure = [...EXAMPLE.exposure];
      const started = EXPOSURES.map((last) => ((exposure[6] = last), bootstrap(bookOf(exposure), settings)));
      for (const [k, { total }] of (await Promise.all(started)).entries()) {
        const book = createBook(withLast(EXPOSURES[k]));
        assert.ok(Math.abs(total.mean - reserve(book)) < (4 * total.deviation) / Math.sqrt(settings.replicates));
        // The cache holds the same.
        assert.equal((await bootstrap(book, settings)).total.mean, total.mean);
      }
    });
  }

  it("may change after a formula has started: its cells and its defaults", async () => {
    const { new: fresh, decrease, exposure } = rangesOf(EXAMPLE);
    const [M, levels, defaults] = [[[300]], [[0.5]], { seed: 5 }];
    const context = { runner: new Runner(), defaults };
    const start = (name) =>
      evaluateFormula(name, [fresh, decrease, exposure, 1, M, null, name === "CT.INFO" ? "" : levels], context);
    const started = [start("CT.INFO"), start("CT.BOOTSTRAP")];
    [M[0][0], levels[0][0], defaults.seed, exposure[7][1]] = [400, 0.9, 6, 1];
    const [info, quantiles] = await Promise.all(started);
    [M[0][0], levels[0][0], defaults.seed, exposure[7][1]] = [300, 0.5, 5, EXAMPLE.exposure[6]];
    context.runner = new Runner();
    assert.deepEqual([cell(info, "M"), cell(info, "Seed"), quantiles], [300, 5, await start("CT.BOOTSTRAP")]);
  });

  it("cannot change a book, to any depth", () => {
    const listing = readListing([{ claim: "A", origin: 2023, period: 1, incurred: 180 }]);
    const isFrozen = (value) =>
      typeof value !== "object" || (Object.isFrozen(value) && Object.values(value).every(isFrozen));
    assert.deepEqual([createBook(EXAMPLE), listing].map(isFrozen), [true, true]);
  });

  it("cannot reach the cache through replicates", async () => {
    const draw = () => replicates(createBook(EXAMPLE), settings);
    const settings = { runner: new Runner(), replicates: 10 };
    const first = await draw();
    const before = structuredClone(first);
    for (const { values } of [first.total, ...first.origins]) values.fill(-1);
    assert.deepEqual(await draw(), before);
  });
});
