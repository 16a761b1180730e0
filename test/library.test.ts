import assert from "node:assert/strict";
import * as library from "../src/index.js";
import { cell, formula } from "./support/engine.js";
import { assertClose } from "./support/statistics.js";

const { bootstrap, createBook, EXAMPLE, InputError, reserve, summarise } = library;

describe("the library", () => {
  const book = createBook(EXAMPLE);

  it("keeps its exports", () => {
    const promised =
      "CancelledError ENGINE EXAMPLE InputError bootstrap createBook createNodeRunner evaluateFormula reserve summarise";
    assert.deepEqual(
      promised.split(" ").filter((name) => !(name in library)),
      [],
    );
  });

  it("gives the reserve and its error", () => {
    assertClose(reserve(book), 283.937733, 1e-8);
    assertClose(summarise(book, "lastVariance=zero").total.predictionError, 107.23395, 1e-7);
    assertClose(summarise(book).origins[1].ibner, (-60 * 2.5) / 76.9);
  });

  it("gives the formulas' figures", async () => {
    const { origins, total } = await bootstrap(book, { meanClaim: 1, replicates: 2000, seed: 4 });
    const table = await formula("CT.SUMMARY", { EZ: 1, M: 2000, seed: 4 });
    assert.deepEqual(
      [total.quantile(0.995), origins[6].deviation, origins[0].quantile(0.5)],
      [cell(table, "Total", "99.5%"), cell(table, 7, "Deviation"), 0],
    );
  });

  it("refuses bad input, and never gives NaN for a bad level", async () => {
    await assert.rejects(bootstrap(book, { replicates: NaN }), InputError);
    assert.throws(() => reserve(book, "second=increase"), /second is for reading ranges/);
    assert.throws(() => createBook({ ...EXAMPLE, exposure: [1] }), InputError);
    const { total } = await bootstrap(book, { replicates: 100 });
    for (const level of [99.5, -1, NaN]) assert.throws(() => total.quantile(level), InputError);
  });
});
