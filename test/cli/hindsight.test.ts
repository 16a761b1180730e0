import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { halvesOf } from "../../src/analysis/hindsight/fit.js";
import { markOf, tallyOf } from "../../src/analysis/hindsight/score.js";
import { estimateAfter } from "../../src/analysis/hindsight/square.js";
import { createTriangle, hindsight, replicates } from "../../src/index.js";
import { HINDSIGHT, MODEL_ERROR } from "../../src/model/prediction/model-error.js";
import { Runner } from "../../src/runner/runner.js";
import { plainRandom } from "../support/plain-random.js";
import { describeShared, SHARED } from "../support/shared.js";
import { schnieper, useFolder } from "./support.js";

const near = (actual, expected, tolerance) =>
  assert.ok(Math.abs(actual - expected) <= tolerance, `${actual} is not within ${tolerance} of ${expected}`);
const sum = (values) => values.reduce((a, b) => a + b, 0);

const N = 8;
const TRUTH = { movement: 0.5, error: 1, skew: 0.4 };

/** A triangle, continued by Mack's model as fitted to it, with its estimation error, and then shocked. */
function drawSquare(random, growth, variance) {
  const rows = Array.from({ length: N }, (_, i) => {
    const row = [10_000];
    for (let j = 1; j < N - i; j++) row.push(random.gamma(row[j - 1] * (1 + growth / j), row[j - 1] * variance));
    return row;
  });
  const expected = rows.map((row) => ({ mean: row.at(-1), movement: 0, msep: 0 }));
  for (let j = 1; j < N; j++) {
    const seen = rows.slice(0, N - j);
    const opening = sum(seen.map((row) => row[j - 1]));
    const factor = sum(seen.map((row) => row[j])) / opening;
    const sigma2 = j < N - 1 ? sum(seen.map((r) => (r[j] - factor * r[j - 1]) ** 2 / r[j - 1])) / (N - j - 1) : 0;
    const trueFactor = factor + Math.sqrt(sigma2 / opening) * random.normal();
    for (let i = N - j; i < N; i++) {
      rows[i].push(rows[i][j - 1] * trueFactor + Math.sqrt(rows[i][j - 1] * sigma2) * random.normal());
      const { mean, movement, msep } = expected[i];
      expected[i] = {
        mean: mean * factor,
        movement: movement * factor + mean * Math.abs(factor - 1),
        msep: msep * factor ** 2 + sigma2 * (mean + mean ** 2 / opening),
      };
    }
  }
  const { skew } = TRUTH;
  const shock = (Math.exp(skew * random.normal() - skew ** 2 / 2) - 1) / Math.sqrt(Math.exp(skew ** 2) - 1);
  expected.forEach(({ mean, movement, msep }, i) => {
    rows[i][N - 1] *= 1 + (shock * (TRUTH.movement * movement + TRUTH.error * Math.sqrt(msep))) / mean;
  });
  return rows;
}

/** Smooth growth shows the first share, and noise without growth the second. */
function drawSquares(count) {
  const random = plainRandom(1);
  return Array.from({ length: count }, (_, k) => (k % 2 ? drawSquare(random, 0, 20) : drawSquare(random, 0.3, 0.1)));
}

const table = (squares) => [
  ["line", "company", "origin", ...squares[0].map((_, j) => `incurred${j + 1}`)],
  ...squares.flatMap((rows, k) => rows.map((row, i) => [k % 2 ? "<b>noisy" : "smooth", k >> 1, 2001 + i, ...row])),
];

async function json(...args) {
  const { status, stdout, stderr } = await schnieper("hindsight", ...args, "--json", "--quiet", "--workers", "1");
  assert.equal(status, 0, stderr);
  return JSON.parse(stdout);
}

describe("hindsight", function () {
  this.timeout(120_000);
  const inFolder = useFolder();
  const file = (rows) => {
    writeFileSync(inFolder("squares.csv"), rows.map((row) => row.join(",")).join("\n"));
    return inFolder("squares.csv");
  };

  it("scores and tallies as by hand", () => {
    // Misses of 4, 2, 0 and 2. The six gaps are 2, 2, 2, 4, 4 and 6, each twice among 16 pairs.
    const { percentile, score } = markOf(Float64Array.of(6, 0, 4, 2), 4);
    assert.equal(percentile, 2.5 / 4);
    near(score, 2 / 3.5 + Math.log(3.5) / 2, 1e-14);
    const marks = [0.004, 0.05, 0.96, 1].map((percentile, score) => ({ percentile, score }));
    const { ks, ...rest } = tallyOf(marks);
    assert.deepEqual(rest, { below005: 0.25, below05: 0.25, above95: 0.5, above995: 0.25, score: 1.5 });
    near(ks, 0.96 - 0.5, 1e-14);
  });

  it("estimates again a period later, as by hand", () => {
    // prettier-ignore
    const square = [[10, 20, 22], [10, 30, 38], [20, 30, 99]];
    near(estimateAfter(square, 0), 22 + 30 * 1.1 + 20 * 2.5 * 1.1, 1e-12);
    near(estimateAfter(square, 1), 22 + 38 + 30 * 1.2, 1e-12);
    assert.equal(estimateAfter(square, 3), 22 + 38 + 99);
  });

  it("halves the insurers by turns in sorted order", () => {
    assert.deepEqual(halvesOf([10, 9, "b", 10, 100, "a"]), [1, 0, 0, 1, 0, 1]);
  });

  it("finds a known shock, and quantiles that hold with it", async () => {
    const count = 600;
    const result = await json(file(table(drawSquares(count))), "--fit", "--insurer", "company", "--replicates", "400");
    // A deviation from n draws of kurtosis 6.3 is known to 1.15/√n of itself. The second share makes about half of its
    // books' variance, which doubles that.
    const error = 1.15 / Math.sqrt(count / 2);
    near(result.constants.movement, TRUTH.movement, 3 * error * TRUTH.movement);
    near(result.constants.error, TRUTH.error, 3 * 2 * error * TRUTH.error);
    const { plain, heldOut, books } = result.selection;
    assert.equal(books, count);
    for (const [key, share] of Object.entries({ below005: 0.005, below05: 0.05, above95: 0.05, above995: 0.005 }))
      near(heldOut[key], share, 3 * Math.sqrt((share * (1 - share)) / count));
    assert.ok(heldOut.ks < 1.63 / Math.sqrt(count));
    assert.ok(plain.above995 > 0.1 && plain.score > heldOut.score);
  });

  it("tests the total of each insurer's books", async () => {
    const path = file(table(drawSquares(61)));
    const flags = [
      "--insurer",
      "company",
      "--replicates",
      "400",
      "--options",
      `modelErrorConstants=${Object.values(TRUTH)}`,
    ];
    const { portfolios } = await json(path, "--portfolios", ...flags);
    // The last insurer has one book.
    assert.deepEqual(
      portfolios.map(({ correlation, insurers, books }) => [correlation, insurers, books]),
      [0, 0.25, 1].map((correlation) => [correlation, 30, 60]),
    );
    // These books were drawn independently, with a shock.
    assert.ok(portfolios[0].withModelError.ks < 1.63 / Math.sqrt(30));
    assert.ok(portfolios[0].plain.below005 + portfolios[0].plain.above995 > 0.2);
    assert.match((await schnieper("hindsight", path, "--portfolios")).stderr, /name the column of insurers/);
  });

  it("measures each half under the other's constants", async () => {
    const squares = drawSquares(12).map((amounts, k) => ({ amounts, insurer: k >> 1 }));
    const settings = { replicates: 200, runner: new Runner() };
    const { fits, books } = await hindsight(squares, { ...settings, fit: true });
    assert.notDeepEqual(fits[1].constants, fits[2].constants);
    const second = await hindsight(squares, {
      ...settings,
      options: { modelErrorConstants: Object.values(fits[2].constants) },
    });
    assert.deepEqual(books[0].heldOut, second.books[0].withModelError);
    assert.notDeepEqual(books[2].heldOut, second.books[2].withModelError);
  });

  for (const horizon of ["ultimate", 1]) {
    it(`shocks as the formulas do, with horizon=${horizon}`, async () => {
      const [amounts, count] = [drawSquares(2)[1], 20_000];
      const options = `modelError=yes; modelErrorConstants=0.5, 1; horizon=${horizon}`;
      const settings = { replicates: count, options, runner: new Runner() };
      const [{ outcome, withModelError }] = (await hindsight([{ amounts }], settings)).books;
      const book = createTriangle({ incurred: amounts.map((row, i) => row.slice(0, N - i)) });
      const { percentile, score } = markOf((await replicates(book, settings)).total.values, outcome);
      near(withModelError.percentile, percentile, 4 * Math.sqrt((2 * percentile * (1 - percentile)) / count));
      // A spread is known to about 1/√M of itself in each run.
      near(withModelError.score, score, 4 * Math.sqrt(2 / count));
    });
  }

  it("sets other books apart, and writes a page with labels as text", async () => {
    const squares = drawSquares(6);
    squares[2] = squares[2].map((row) => row.map((amount) => amount / 1000));
    squares[3][0][0] = 0;
    squares[4][1][1] = -1;
    const [header, ...rows] = table(squares);
    const result = await json(file([header, ...rows.reverse()]), "--by", "line", "--html", inFolder("page.html"));
    const counts = (tallies) => tallies.map(({ label, books }) => `${label}: ${books}`);
    assert.deepEqual(counts(result.byGroup), ["<b>noisy: 2", "smooth: 1"]);
    assert.deepEqual(counts(result.leftOut), ["All: 1", "Size below 1,000: 1"]);
    assert.deepEqual(
      result.notRun.map(({ code }) => code),
      ["negative-incurred", "rise-from-zero"],
    );
    const page = readFileSync(inFolder("page.html"), "utf8");
    assert.match(page, /Outcomes up to each percentile[^]*&lt;b&gt;noisy/);
    assert.doesNotMatch(page, /NaN|undefined/);
  });

  const refusals = [
    ["text", (rows) => (rows[3][5] = "lots"), [], /row 4, column 6 \(incurred3\): "lots" is text/],
    ["an empty cell", (rows) => (rows[8][10] = ""), [], /row 9, column 11 \(incurred8\): the cell is empty/],
    ["an origin twice", (rows) => (rows[2][2] = 2001), [], /row 3, column 3: smooth, 0 has this origin twice/],
    ["a missing origin", (rows) => rows.splice(3, 1), [], /row 4, column 3: smooth, 0 has a gap/],
    ["a short book", (rows) => rows.pop(), [], /has 7 origins and 8 periods/],
    ["a missing period", (rows) => (rows[0][4] = "incurred9"), [], /is called incurred2/],
    ["triangles", (rows) => rows.slice(1).forEach((row, k) => row.fill(0, 3 + N - (k % N))), [], /are triangles/],
    ["paid amounts that are not there", () => {}, ["--options", "modelError=paid"], /is called paid1/],
    ["an unknown column", () => {}, ["--by", "region"], /"region"\. Choose from line, company/],
    ["judgement", () => {}, ["--options", "tail=1.05"], /does not support tail/],
    ["too many origins", () => {}, ["--newest", "9"], /from 3 to 8/],
    ["halves of one insurer", () => {}, ["--fit", "--insurer", "company"], /second half: no book/],
  ];
  for (const [what, spoil, flags, message] of refusals) {
    it(`refuses ${what}`, async () => {
      const rows = table(drawSquares(2));
      spoil(rows);
      const { status, stderr } = await schnieper("hindsight", file(rows), ...flags);
      assert.match(stderr, message);
      assert.equal(status, 2);
    });
  }

  it("names the cell of a program's square", async () => {
    const [amounts] = drawSquares(1);
    amounts[2][7] = NaN;
    await assert.rejects(hindsight([{ amounts }]), /square 1: origin 3, period 8, is not a number/);
  });
});

describeShared("hindsight on the CAS loss reserving database", () => {
  it("gives the incurred constants, and the figures that are quoted for them", async () => {
    const { constants, selection } = await json(`${SHARED}data/schedule-p/squares.csv`, "--fit", "--insurer", "group");
    assert.deepEqual(constants, MODEL_ERROR.yes);
    const [plain, withModelError] = [selection.plain, selection.heldOut].map(({ above995 }) => +above995.toFixed(3));
    assert.deepEqual({ books: selection.books, plain, withModelError }, HINDSIGHT.yes.ultimate);
  }).timeout(300_000);
});
