import assert from "node:assert/strict";
import { EXAMPLE } from "../../src/model/data/example.js";
import { problemsOf } from "../../src/report/blocks.js";
import { optionsFor } from "../../src/report/formula-use.js";
import { SIMULATED, SUMMARY } from "../../src/jobs/reserve/by-origin.js";
import { CancelledError, Runner } from "../../src/runner/runner.js";
import { formula } from "../support/engine.js";
import { computed, exampleReport } from "../support/report.js";
import { BOOKS, describeShared, sharedRanges } from "../support/shared.js";

const runner = new Runner();
const sourceOf = (given = {}, run = {}) => computed(given, { runner, ...run });
const load = (id, source) => source.load(id);
const tables = (blocks) => blocks.filter(({ kind }) => kind === "table");
const figures = (blocks) => blocks.flatMap((block) => block.figures ?? []);

function rangesOf({ newClaims, decrease, exposure }) {
  const triangle = (rows) => ({ cells: rows.map((row) => rows[0].map((_, j) => row[j] ?? null)) });
  const ranges = { new: triangle(newClaims), decrease: triangle(decrease) };
  return { ranges: { ...ranges, exposure: { cells: exposure.map((value) => [value]) } } };
}

describe("the report's sections", () => {
  after(() => runner.close());

  it("put studentised quantiles beside the plain ones, whichever the user chose", async () => {
    const source = sourceOf({ options: "interval=studentised", levels: [0.95] });
    const [{ cells }] = tables(await load("quantiles", source));
    const [, plain] = await formula("CT.BOOTSTRAP", { M: 400, levels: 0.95 });
    const [, [, ...studentised]] = await formula("CT.BOOTSTRAP", {
      M: 400,
      levels: 0.95,
      options: "interval=studentised",
    });
    assert.deepEqual(cells[1], [...plain, ...studentised]);
    assert.ok(studentised[0] > plain[1]);
  });

  it("apply every exclusion, and say so beside the reserve and in the record", async () => {
    const [twice, once] = ["exclude=3@5; Exclude=5@3", "exclude=3@5, 5@3"].map((options) => sourceOf({ options }));
    assert.equal((await twice.json()).reserve, (await once.json()).reserve);
    assert.equal(figures(await load("headline", twice))[0].detail, "IBNR, without case reserves; with judgement");
    assert.equal((await twice.json()).record.judgement.length, 2);
  });

  it("keep the reserve and its judgement where no simulation can run", async () => {
    const source = sourceOf({ options: "selectLambda=-0.001@7" });
    const headline = await load("headline", source);
    assert.deepEqual(
      figures(headline).map(({ label }) => label),
      ["Reserve", "True IBNR", "IBNER"],
    );
    assert.match(problemsOf(headline).join(), /period 7/);
    assert.match((await source.json()).record.judgement.join(), /Selected: Λ = -0.001/);
  });

  it("show a period that exclusions leave one cell as having no weight in the regression", async () => {
    const weightless = async (options) => {
      const [{ chart }] = await load("claimSize", sourceOf({ options }));
      const rings = chart
        .plot(400)
        .marks.flat()
        .filter((mark) => mark.ariaLabel === "dot")[1];
      return rings.data.filter(({ weighted }) => !weighted).map(({ period }) => period);
    };
    assert.deepEqual([await weightless(""), await weightless("exclude=2@6")], [[7], [6, 7]]);
  });

  it("run the chain ladder on the incurred amounts, beside Schnieper's reserve", async () => {
    const [{ text }] = tables(await load("chainLadder", sourceOf()));
    // Origin 2 has one factor to go: 60 × (79.5 / 76.9 − 1).
    assert.deepEqual([text[2][3], text[2].at(-1), text.at(-1).at(-1)], ["2.03", "4.41", "283.94"]);
  });

  it("say in the book's terms why there is no chain ladder", async () => {
    const newClaims = EXAMPLE.newClaims.with(5, [0, 27.5]);
    const blocks = await load("chainLadder", sourceOf(rangesOf({ ...EXAMPLE, newClaims })));
    assert.match(problemsOf(blocks).join(), /^Incurred, origin 6, period 2: no factor .* excludeRises=yes/);
    const cured = await load(
      "chainLadder",
      sourceOf({ ...rangesOf({ ...EXAMPLE, newClaims }), options: "excludeRises=yes" }),
    );
    assert.deepEqual([problemsOf(cured), tables(cured).length], [[], 1]);
  });

  it("name the method of the one-year view", async () => {
    const title = async (options) => tables(await load("oneYear", sourceOf({ options })))[0].title;
    assert.match(await title("method=timeseries"), /time-series/);
    assert.match(await title("method=gamma"), /continuous time/);
  });

  it("back-test with the report's own seed", async () => {
    const [{ cells }] = tables(await load("backtest", sourceOf({ seed: 2 })));
    assert.deepEqual(cells, await formula("SCHNIEPER.BACKTEST", {}, { defaults: { replicates: 400, seed: 2 } }));
  });

  it("give the main run alone the options that change a figure's meaning, and drop those for one table", () => {
    const report = exampleReport({ options: "HORIZON = 1; Next exposure=5; tail=1.1; headers=no; origin=3" });
    assert.deepEqual(
      [SUMMARY, SIMULATED].map((each) => optionsFor(each, report)),
      [{ tail: 1.1 }, { horizon: 1, tail: 1.1 }],
    );
  });

  it("measure coverage as shares", async () => {
    const [{ text }] = tables(
      await load("coverage", sourceOf({ options: "squares=10; method=residual", levels: [0.5] })),
    );
    assert.match(text[1].join(), /^50%,\d?0\.0%,[\d.]+%$/);
  });

  it("do not pass a cancellation off as a problem of the data", async () => {
    await assert.rejects(load("headline", sourceOf({}, { signal: AbortSignal.abort() })), CancelledError);
  });

  describeShared("on the reference books", () => {
    const MISSING = {
      "lossdb-xs-100k": ["benchmarks", "chainLadder"],
      "splice-xs-2m": ["benchmarks", "chainLadder"],
      "taylor-counts": ["residuals"],
    };
    for (const name of BOOKS) {
      it(`all stand for ${name}, but for those that its data rule out`, async () => {
        const [newClaims, decrease, exposure] = sharedRanges(name).map((cells) => ({ cells }));
        const source = sourceOf({ ranges: { new: newClaims, decrease, exposure }, replicates: 250 });
        const missing = [];
        for (const section of source.sections.filter(({ onRequest }) => !onRequest)) {
          const blocks = await source.load(section.id);
          if (problemsOf(blocks).length > 0) missing.push(section.id);
          const words = blocks.map(({ text, figures, chart }) => [text, figures, chart?.description]);
          assert.doesNotMatch(JSON.stringify(words), /NaN|undefined|Infinity/);
        }
        assert.deepEqual(missing, MISSING[name] ?? []);
      });
    }
  });
});
