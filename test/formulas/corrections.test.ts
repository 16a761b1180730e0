import assert from "node:assert/strict";
import {
  bootstrap,
  chainLadder,
  check,
  claimsBootstrap,
  createBook,
  createTriangle,
  EXAMPLE,
  readListing,
  readTriangle,
  reserve,
  summarise,
} from "../../src/index.js";
import { fitCapped } from "../../src/model/laws/capped-law.js";
import { RandomStream } from "../../src/random/stream.js";
import { Runner } from "../../src/runner/runner.js";
import { SizeLaw } from "../../src/simulation/methods/size-law.js";
import { EXAMPLE } from "../../src/model/data/example.js";
import { assertRefused, cell, figure, formula, rangesOf, rowsNamed } from "../support/engine.js";
import { describeShared, sharedCells } from "../support/shared.js";
import { assertClose } from "../support/statistics.js";

const runner = new Runner();
const book = createBook(EXAMPLE);
const codesOf = (findings) => findings.map(({ code }) => code);

describe("studentised quantiles of an old origin", () => {
  it("stay within what the model allows, and are stretched about as the total's are", async () => {
    const run = (options) => bootstrap(book, { runner, meanClaim: 1, replicates: 40_000, options });
    const [plain, studentised] = [await run({}), await run({ interval: "studentised" })];
    // Origin 2 has one period to go. Its 60 falls by 2.5/76.9 for certain, and new claims can only add.
    assertClose(studentised.origins[1].quantile(0.005), (-60 * 2.5) / 76.9);
    const excess = ({ quantile, mean }) => quantile(0.995) - mean;
    const stretch = (pick) => excess(pick(studentised)) / excess(pick(plain));
    assert.ok(stretch(({ origins }) => origins[1]) < stretch(({ total }) => total));
  });
});

describe("a selected mean whose period has lost its cells", () => {
  const selected = "selectLambda=0.000498826@7; selectDelta=0.0325098@7";

  it("keeps the estimate's error", async () => {
    assertClose(Math.sqrt(await figure("SCHNIEPER.MSEP", { options: `exclude=1@7; ${selected}` })), 122.02, 1e-4);
  });

  for (const options of [
    "method=continuous",
    "method=residual",
    "method=timeseries",
    "interval=studentised",
    "horizon=1",
  ]) {
    it(`does so with ${options}`, async () => {
      const run = (more) =>
        formula("CT.SUMMARY", { M: 300, options: `${options}; lastVariance=mack; ${selected}; ${more}` });
      assert.deepEqual(await run("exclude=1@7"), await run(""));
    });
  }

  it("takes nothing from the excluded amounts", () => {
    const options = "exclude=1@6, 2@6; selectLambda=0.0005@6; selectDelta=0.07@6";
    // Origin 2's C stays as it is.
    const changed = createBook({
      ...EXAMPLE,
      newClaims: EXAMPLE.newClaims.with(1, [1.6, 12.6, 18.2, 16.1, 14, 40.6]),
      decrease: EXAMPLE.decrease.with(1, [0, -0.6, 0.9, 8.6, -1.4, 35.6]),
    });
    assertClose(summarise(changed, options).total.predictionError, summarise(book, options).total.predictionError);
  });
});

describe("selected values of Σ²", () => {
  it("run when every period has one, and each is then the model's", async () => {
    const values = [0.005, 0.006, 0.012, 0.007, 0.01, 0.003, 0.003];
    const options = `selectSigma2=${values.map((value, j) => `${value}@${j + 1}`)}`;
    const table = await formula("CT.PARAMETERS", { options });
    values.forEach((value, j) => assertClose(cell(table, j + 1, "Fitted Σ²"), value));
    const { total, facts } = await bootstrap(book, { runner, replicates: 20_000, options });
    assert.ok(!codesOf(facts.findings).includes("selection-not-met"));
    assert.ok(Math.abs(total.mean - reserve(book)) < (4 * total.deviation) / Math.sqrt(20_000));
  });

  it("are reported as they are run", async () => {
    const notes = async (more) =>
      rowsNamed(await formula("CT.INFO", { M: 200, options: `selectSigma2=0@5; ${more}` }), "Note").join();
    assert.match(await notes(""), /period 5 runs at Σ² = 0\.0081\d*, not 0\./);
    assert.doesNotMatch(await notes(""), /period 7: too few cells to estimate Σ²/);
    assert.match(await notes("method=timeseries"), /period 7: too few cells to estimate Σ²/);
    assert.doesNotMatch(await notes("method=timeseries"), /runs at/);
  });
});

describe("a chain ladder with rises from 0", () => {
  const late = createTriangle({ incurred: [[10, 20, 30, 33], [0, 0, 12], [0, 8], [5]] });

  it("is refused once for all of them, with a fix that works and says what it leaves out", () => {
    assert.throws(() => chainLadder(late), /nor to 1 other\. Set excludeRises=yes/);
    // The factors 2, 1.5 and 1.1 are the first origin's alone.
    assertClose(chainLadder(late, "excludeRises=yes; lastVariance=zero").total.reserve, 1.2 + 8 * 0.65 + 5 * 2.3);
    const warning = check(late, "excludeRises=yes").find(({ code }) => code === "rises-left-out");
    assert.match(warning.message, /2 rises from 0, of 20 in all/);
  });
});

describe("a book that starts at a later valuation", () => {
  // The paper's, from the fourth valuation on: origins 1 to 3 open with 51.0 + 33.5, 32.1 and 42.4.
  const cut = (rows, opening) =>
    rows.map((row, i) => row.map((value, j) => (i >= 3 || j > 3 - i ? value : j === 3 - i ? opening(i, j) : 0)));
  const later = createBook({
    ...EXAMPLE,
    newClaims: cut(EXAMPLE.newClaims, (i, j) => book.incurred[i][j]),
    decrease: cut(EXAMPLE.decrease, () => 0),
    unrecorded: [4, 3, 2, 0, 0, 0, 0],
  });

  it("has the whole book's figures on the diagonals after the first", () => {
    const [ours, whole] = [summarise(later).total, summarise(book, "latestDiagonals=3").total];
    assertClose(ours.reserve, whole.reserve);
    assertClose(ours.predictionError, whole.predictionError);
    assertClose(chainLadder(later).total.mackError, chainLadder(book, "latestDiagonals=3").total.mackError);
  });

  it("is refused where a period has no recorded movement", () => {
    const none = createBook({ ...later, unrecorded: [7, 6, 5, 4, 3, 2, 0] });
    assert.throws(() => reserve(none), /period 2: no movement into it is recorded/);
  });
});

describe("claim sizes fitted in a layer", () => {
  const LIMIT = 100;
  for (const law of ["gamma", "lognormal"] as const) {
    for (const amounts of [
      [5, 20, 45, 70, 100, 100, 100],
      [30, 100, 100, 100, 100, 100],
      [2, 3, 5, 9, 60],
    ]) {
      it(`stay within its limit, and have the mean and variance of ${amounts}: ${law}`, () => {
        const listed = new Float64Array(amounts);
        const { mean, variance } = new SizeLaw(law).fit(listed);
        const fitted = new SizeLaw(law, fitCapped(law, mean, variance, LIMIT)).fit(listed);
        const random = new RandomStream(1);
        const drawn = Array.from({ length: 50_000 }, () => fitted.sum(random, 1));
        assert.ok(drawn.every((amount) => amount >= 0 && amount <= LIMIT));
        for (const [values, expected] of [
          [drawn, mean],
          [drawn.map((amount) => (amount - mean) ** 2), variance],
        ] as const) {
          const average = (list) => list.reduce((a, b) => a + b) / list.length;
          const error = Math.sqrt(average(values.map((value) => (value - expected) ** 2)) / values.length);
          assert.ok(Math.abs(average(values) - expected) < 4 * error, `${average(values)} for ${expected}`);
        }
      });
    }
  }

  it("are left as they are by a limit that they never reach", () => {
    assert.deepEqual(
      [fitCapped("gamma", 10, 50, 1e4), fitCapped("lognormal", 10, 50, Infinity)],
      [undefined, undefined],
    );
  });
});

describeShared("warnings on reference data", () => {
  it("name the opening amount that makes up much of the chain ladder's error", () => {
    const findingsOn = (name) =>
      check(readTriangle(sharedCells(`cumulative/${name}.csv`))).filter(({ code }) => code === "small-opening");
    assert.match(findingsOn("raa")[0].message, /only 106 .* excludeDecrease=1982@/);
    assert.deepEqual(["genins", "mw2008"].flatMap(findingsOn), []);
  });

  it("say when the listed claims' mean is far from the reserve, and when X̂ is above the limit", async () => {
    const listing = readListing(sharedCells("claims/splice.csv"), undefined, { priority: 500_000, limit: 500_000 });
    const { facts } = await claimsBootstrap(listing, { runner, replicates: 2000 });
    assert.match(facts.findings.find(({ code }) => code === "mean-gap").message, /mean, 2[45],.* 30,9/);
    assert.ok(codesOf(facts.findings).includes("claims-above-limit"));
    const sound = await bootstrap(book, { runner, replicates: 2000 });
    assert.ok(!codesOf(sound.facts.findings).includes("mean-gap"));
  });
});

describe("the chain ladder, where the reading is in doubt", () => {
  const rows = [8, 8, 8, 8, 4].map((age, i) =>
    Array.from({ length: 8 }, (_, j) => (j < age ? 100 + (9 + i) * j + ((i * j) % 3) : null)),
  );

  it("gives no one-year error on an assumed step", async () => {
    const total = async (options) =>
      cell(
        await formula("SCHNIEPER.CHAINLADDER", { incurred: rows, options: `labels=none; ${options}` }),
        "Total",
        "One-year error",
      );
    assert.equal(await total("ages=8,8,8,8,4"), "needs option step");
    assert.ok((await total("ages=8,8,8,8,4; step=4")) > 0);
  });

  it("refuses N above a D of small amounts, which might pass for factors", () => {
    const { new: fresh, decrease } = rangesOf(EXAMPLE);
    return assertRefused("SCHNIEPER.CHAINLADDER", { incurred: [...fresh, [], ...decrease] }, /a second triangle/);
  });

  it("refuses a triangle whose title says that it is N", () =>
    assertRefused("SCHNIEPER.CHAINLADDER", { incurred: [["New claims"], [5, 8, 9], [6, 8], [7]] }, /N needs D/));
});
