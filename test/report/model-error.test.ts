import assert from "node:assert/strict";
import { evaluateFormula } from "../../src/formulas/evaluate.js";
import { trackRecord } from "../../src/jobs/reserve/model-error.js";
import { HINDSIGHT } from "../../src/model/prediction/model-error.js";
import { problemsOf } from "../../src/report/blocks.js";
import { sectionsIn } from "../../src/report/job.js";
import { loadSections } from "../../src/report/load.js";
import { Runner } from "../../src/runner/runner.js";
import { formula } from "../support/engine.js";
import { computed, EXAMPLES } from "../support/report.js";

const M = 2000;

describe("model error in a report", () => {
  let runner: Runner;
  beforeEach(() => (runner = new Runner()));
  afterEach(() => runner.close());
  const sourceOf = (options = "", kind = "split") => computed({ kind, replicates: M, options }, { runner });

  for (const [given, plain, shocked] of [
    ["", "", "modelError=yes"],
    ["method=residual; horizon=1", "method=residual; horizon=1", "method=residual; horizon=1; modelError=yes"],
    ["interval=studentised", "", "modelError=yes"],
    ["method=gamma", "method=gamma", "method=gamma; modelError=yes"],
    ["modelError=paid", "", "modelError=paid"],
    ["modelError=yes; modelErrorConstants=0.2, 0.1", "", "modelError=yes; modelErrorConstants=0.2, 0.1"],
  ]) {
    it(`heads it with CT.BOOTSTRAP's two quantiles under "${given}"`, async () => {
      const { headline } = await sourceOf(given).json();
      const expected = async (options) => (await formula("CT.BOOTSTRAP", { M, levels: 0.995, options }))[1][1];
      assert.equal(headline.plain.quantile, await expected(plain));
      assert.equal(headline.withModelError.quantile, await expected(shocked));
    });
  }

  for (const kind of ["split", "single"]) {
    it(`draws once for both quantiles of a ${kind} book, whichever section comes first`, async () => {
      const source = sourceOf("", kind);
      const results = new Set();
      const run = runner.run.bind(runner);
      runner.run = async (...given) => {
        const result = await run(...given);
        // A run makes its own count of events, and all that is taken from it shares that count.
        results.add(result.events);
        return result;
      };
      await loadSections(sectionsIn(source.report, "terminal").slice(0, -1).reverse(), source.context);
      const { plain, withModelError } = (await source.json()).headline;
      assert.ok(withModelError.quantile > plain.quantile);
      assert.equal(results.size, 1);
      await source.context.view({ formula: "CT.BOOTSTRAP", fixed: { modelError: "paid" } }).table();
      assert.equal(results.size, 2);
    });

    it(`reaches every section of a ${kind} book that can honour it, and no figure changes unannounced`, async () => {
      const others = "squares=10; nextExposure=20000";
      const [plain, shocked] = ["no", "yes"].map((value) =>
        sourceOf(`modelError=${value}; ${kind === "split" ? others : "squares=10"}`, kind),
      );
      const reached = new Set();
      for (const section of plain.sections.filter(({ id }) => id !== "facts")) {
        const [before, after] = [await plain.load(section.id), await shocked.load(section.id)];
        assert.deepEqual(problemsOf(after), problemsOf(before), section.id);
        const tables = (blocks) => blocks.filter(({ kind }) => kind === "table").reverse();
        tables(after).forEach(({ title, cells }, k) => {
          const isSame = JSON.stringify(cells) === JSON.stringify(tables(before)[k]?.cells);
          assert.equal(/with model error/.test(title), !isSame, title);
          if (!isSame) reached.add(section.id);
          else if (["quantiles", "coverage"].includes(section.id)) assert.match(title, /without model error/);
        });
      }
      const ofSplit = kind === "split" ? ["sensitivity", "chainLadder", "rate"] : [];
      assert.deepEqual(reached, new Set(["origins", "quantiles", "methods", "oneYear", ...ofSplit, "backtest"]));
    });
  }

  it("splits the deviation as the closed forms do", async () => {
    const parts = async (source) => (await source.json()).errorSources.rows.map(({ Deviation }) => Deviation);
    const total = (await formula("SCHNIEPER.SUMMARY", { options: "modelError=yes; lastVariance=zero" })).at(-1);
    assert.deepEqual(await parts(sourceOf("lastVariance=zero")), [total[6], total[7], total[10], total[8]]);
    const single = sourceOf("modelError=yes", "single");
    const [process, estimation, model] = await parts(single);
    const ladder = (
      await evaluateFormula("SCHNIEPER.CHAINLADDER", [EXAMPLES.single().incurred, "modelError=yes"], { runner })
    ).at(-1);
    assert.ok(Math.abs(Math.hypot(process, estimation) / ladder[4] - 1) < 1e-12);
    assert.equal(model, ladder[6]);
  });

  it("quotes the record of the constants and horizon in use, and none for the user's own", () => {
    const shares = (options) =>
      trackRecord(sourceOf(options).report)
        .match(/[\d.]+(?=%)/g)
        .slice(1)
        .map(Number);
    const of = ({ plain, withModelError }) => [plain, withModelError].map((share) => +(100 * share).toFixed(1));
    assert.deepEqual(shares(""), of(HINDSIGHT.yes.ultimate));
    assert.deepEqual(shares("horizon=1"), of(HINDSIGHT.yes.oneYear));
    assert.deepEqual(shares("modelError=paid"), of(HINDSIGHT.paid.ultimate));
    assert.deepEqual(shares("modelError=yes; modelErrorConstants=0.2, 0.1"), of(HINDSIGHT.yes.ultimate).slice(0, 1));
  });
});
