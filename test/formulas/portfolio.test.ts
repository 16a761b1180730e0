import assert from "node:assert/strict";
import { evaluateFormula } from "../../src/formulas/evaluate.js";
import { portfolio } from "../../src/library/portfolio.js";
import { createBook } from "../../src/model/data/book.js";
import { EXAMPLE } from "../../src/model/data/example.js";
import { InputError } from "../../src/model/findings/findings.js";
import { startSlices } from "../../src/runner/lane.js";
import { CancelledError, Runner } from "../../src/runner/runner.js";
import { join } from "../../src/simulation/copula.js";
import { cell, column, rangesOf } from "../support/engine.js";
import { assertClose, assertShare, assertWithin, draws, sum } from "../support/statistics.js";

const runner = new Runner();
const M = 2000;
const LEVELS = [0.995, 0.75];
const BOOK = Object.values(rangesOf(EXAMPLE));
const { incurred } = createBook(EXAMPLE);
const TRIANGLE = rangesOf({ ...EXAMPLE, newClaims: incurred }).new;
const LISTING = [["Claim", "Origin", "Period", "Incurred"]] as any[][];
for (let id = 0; id < 80; id++) {
  const origin = id % 5;
  for (let period = 1 + (id % 3); period <= 5 - origin; period++)
    LISTING.push([`C${id}`, 2020 + origin, period, 15 + ((id * 37) % 90) + ((id * period) % 7)]);
}
const PREMIUMS = [100, 110, 120, 130, 140];

const split = (name, options = null) => [name, ...BOOK, options];
const single = (name, options = null) => [name, TRIANGLE, null, null, options];
const run = (name, ...args) => evaluateFormula(name, args, { runner });
const joined = (correlation, groups, options = null, replicates = M) =>
  run("CT.PORTFOLIO", correlation, replicates, 3, LEVELS, options, ...groups.flat());
const onSheet = (cells) => ({ cells, source: { kind: "sheet", sheet: "S", row: 0, column: 0 } });
const figures = (table, row) => ["Mean", "Deviation", "99.5%", "75%", "TVaR 99.5%"].map((h) => cell(table, row, h));
const refused = (result, message) =>
  assert.rejects(result, (error: Error) => {
    assert.ok(error instanceof InputError, error.stack);
    assert.match(error.message, message);
    return true;
  });

/** A row per segment, origin and period, with the segments interleaved. */
function longTable(names: string[]): any[][] {
  const rows = EXAMPLE.newClaims.flatMap((row, i) =>
    row.flatMap((n, j) => names.map((name) => [name, i + 1, j + 1, n, EXAMPLE.decrease[i][j], EXAMPLE.exposure[i]])),
  );
  return [["Line", "Origin", "Period", "New", "Decrease", "Exposure"], ...rows];
}

describe("CT.PORTFOLIO", () => {
  for (const common of ["", "horizon=1", "modelError=yes", "horizon=1; modelError=yes"]) {
    it(`gives each segment its own formula's figures, and allocates all of the TVaR: ${common || "plain"}`, async () => {
      const groups = [split("A"), split("B", "EZ=1; tail=1.05"), single("C"), split("D", "method=residual")];
      const table = await joined(null, groups, common);
      // A runner of their own, so that nothing comes from the cache.
      const own = (name, ...args) => evaluateFormula(name, args, { runner: new Runner() });
      const expected = {
        A: await own("CT.SUMMARY", ...BOOK, null, M, 3, LEVELS, common),
        B: await own("CT.SUMMARY", ...BOOK, 1, M, 3, LEVELS, `${common}; tail=1.05`),
        C: await own("CT.CHAINLADDER", TRIANGLE, M, 3, LEVELS, `${common}; show=summary`),
        D: await own("CT.SUMMARY", ...BOOK, null, M, 3, LEVELS, `${common}; method=residual`),
      };
      for (const name in expected) assert.deepEqual(figures(table, name), figures(expected[name], "Total"), name);
      assert.deepEqual(column(table, "Segment"), ["A", "B", "C", "D", "Sum", "Total"]);
      assert.deepEqual(column(table, "Correlation"), ["", "", "", "", "", 0.25]);
      const tail = cell(table, "Total", "TVaR 99.5%");
      assertClose(sum(column(table, "Allocated TVaR").slice(0, 4)), tail);
      assertClose(cell(table, "Sum", "75%"), sum(column(table, "75%").slice(0, 4)));
      assert.ok(tail < cell(table, "Sum", "TVaR 99.5%"));
    });
  }

  it("takes a listing in a layer, a fitted law and a studentised run", async () => {
    const groups = [
      ["L", LISTING, [20, 60], PREMIUMS, "law=gamma"],
      split("F", "method=lognormal"),
      split("S", "interval=studentised"),
    ];
    const table = await joined(1, groups);
    const expected = {
      L: await run("CT.CLAIMS", LISTING, PREMIUMS, 20, 60, M, 3, LEVELS, "law=gamma; show=summary"),
      F: await run("CT.SUMMARY", ...BOOK, null, M, 3, LEVELS, "method=lognormal"),
      S: await run("CT.SUMMARY", ...BOOK, null, M, 3, LEVELS, "interval=studentised"),
    };
    for (const name in expected) assert.deepEqual(figures(table, name), figures(expected[name], "Total"), name);
    // The law's quantile is then that of a level within 1/M of the one asked for.
    assertClose(cell(table, "Total", "75%"), cell(table, "Sum", "75%"), 2 / M);
    const alone = await joined(null, [groups[2]]);
    figures(alone, "Total").forEach((figure, k) => assertClose(figure, figures(alone, "S")[k]));
  });

  it("adds a segment's lists to the portfolio's, and lets its other options override", async () => {
    const own = "exclude=2@3; tail=1.1; selectDelta=0.02@7";
    const table = await joined(0, [split("A", own)], "exclude=1@2; tail=1.2; selectDelta=0.01@7, 0.03@6");
    const all = `${own}; exclude=1@2; selectDelta=0.03@6`;
    assert.deepEqual(figures(table, "A"), figures(await run("CT.SUMMARY", ...BOOK, null, M, 3, LEVELS, all), "Total"));
  });

  it("changes no digit with the order of segments, or the way a matrix is written", async () => {
    const [a, b, c] = [split("A"), single("B"), split("C", "tail=1.1")];
    const sorted = (table) => table.map(String).sort();
    assert.deepEqual(sorted(await joined(0.4, [c, a, b])), sorted(await joined(0.4, [a, b, c])));
    const expected = sorted(
      await joined(
        [
          [1, 0.5, -0.2],
          [0.5, 1, 0],
          [-0.2, 0, 1],
        ],
        [a, b, c],
      ),
    );
    for (const matrix of [
      [
        [1, -0.2, 0],
        [-0.2, 1, 0.5],
        [0, 0.5, 1],
      ],
      [
        [1, 0, 0],
        [-0.2, 1, 0],
        [0, "50%", 1],
      ],
      [
        [1, -0.2, 0],
        [null, 1, 0.5],
        ["", null, 1],
      ],
      [
        [0, "b", "A", "C"],
        ["b", 1, 0, 0],
        ["A", 0.5, 1, 0],
        ["C", 0, -0.2, 1],
      ],
      [
        ["", "A", "B", "C"],
        ["C", -0.2, 0, 1],
        ["B", 0.5, 1, 0],
        ["A", 1, 0.5, -0.2],
      ],
      [
        ["A", "B", "C"],
        [1, 0.5, -0.2],
        [0.5, 1, 0],
        [-0.2, 0, 1],
      ],
      [
        ["A", 1, 0.5, -0.2],
        ["B", 0.5, 1, 0],
        ["C", -0.2, 0, 1],
      ],
    ])
      assert.deepEqual(sorted(await joined(matrix, [c, a, b])), expected, JSON.stringify(matrix));
    const numbered = await joined(
      [
        [0, 2, 1],
        [2, 1, 0.3],
        [1, 0.3, 1],
      ],
      [split(1), single(2)],
    );
    assert.deepEqual(figures(numbered, "Total"), figures(await joined(0.3, [split(1), single(2)]), "Total"));
  });

  it("makes two copies of a book independent at 0, and adds their quantiles at 1", async () => {
    const [book, replicates] = [createBook(EXAMPLE), 20_000];
    const copies = ["A", "B"].map((name) => ({ name, book }));
    const { total, segments, correlation } = await portfolio(copies, { correlation: 0, replicates, runner });
    assert.equal(correlation, 0);
    assertWithin(total.deviation ** 2 / (2 * segments[0].deviation ** 2) - 1, 0, 1 / Math.sqrt(replicates));
    for (const one of [
      1,
      [
        [1, 1],
        [1, 1],
      ],
    ]) {
      const table = await joined(one, [split("A"), split("B")]);
      figures(table, "Total").forEach((figure, k) => assertClose(figure, 2 * figures(table, "A")[k]));
      assertClose(cell(table, "A", "Allocated TVaR"), cell(table, "A", "TVaR 99.5%"));
    }
  });

  it("has the deviation and the allocation of a normal law where the segments are nearly normal", async () => {
    const steady = (scale) => {
      const rows = (base) => [0, 1, 2, 3].map((i) => [0, 1, 2, 3].slice(i).map((_, j) => base(i, j) * scale));
      const newClaims = rows((i, j) => 1e4 + ((7 * i + 3 * j * j) % 5));
      return createBook({ newClaims, decrease: rows(() => 0), exposure: [1, 1, 1, 1] });
    };
    const segments = [1, 2, 3].map((scale) => ({ name: `S${scale}`, book: steady(scale) }));
    const matrices = [
      [
        [1, 0.25, 0.25],
        [0.25, 1, 0.25],
        [0.25, 0.25, 1],
      ],
      [
        [1, 0.6, -0.3],
        [0.6, 1, 0.1],
        [-0.3, 0.1, 1],
      ],
      [
        [1, 1, 0.5],
        [1, 1, 0.5],
        [0.5, 0.5, 1],
      ],
      [
        [1, -0.5, -0.5],
        [-0.5, 1, -0.5],
        [-0.5, -0.5, 1],
      ],
    ];
    for (const correlation of matrices) {
      const replicates = 40_000;
      const result = await portfolio(segments, { correlation, replicates, options: "method=lognormal", runner });
      const deviations = result.segments.map(({ deviation }) => deviation);
      const covariances = correlation.map((row, i) => sum(row.map((r, j) => r * deviations[i] * deviations[j])));
      const deviation = Math.sqrt(sum(covariances));
      assertWithin(result.total.deviation, deviation, result.total.deviationError);
      // Beyond its median, a standard normal has the mean √(2/π).
      result.allocation(0.5).forEach((part, k) => {
        const expected = result.segments[k].mean + (Math.sqrt(2 / Math.PI) * covariances[k]) / deviation;
        assertWithin(part, expected, deviations[k] / Math.sqrt(replicates / 2));
      });
    }
  });

  it("pairs ranks as a Gaussian copula does, and shares a tied border", async () => {
    const count = 100_000;
    const coin = draws(count, (k) => Number(k >= count / 2));
    const { total, allocate } = await join(
      [coin, coin],
      [
        [1, 0.5],
        [0.5, 1],
      ],
      1,
      async () => {},
    );
    // Sheppard's formula: both are above their medians with chance 1/4 + asin(ρ)/2π.
    assertShare(total.values.filter((value) => value === 2).length / count, 1 / 3, count);
    assert.equal(total.mean, 1);
    allocate(0.9).forEach((part) => assertClose(part, 1));
  });

  it("draws again only the segment that changed, of twenty", async () => {
    let jobs = 0;
    const counting = new Runner((onMessage, onDeath) => {
      const thread = startSlices(onMessage, onDeath);
      return {
        ...thread,
        post: (task, transfer) => ((jobs += Number(task.kind === "rank")), thread.post(task, transfer)),
      };
    }, 1);
    const book = createBook(EXAMPLE);
    const segments = Array.from({ length: 20 }, (_, k) => ({ name: `S${k}`, book, meanClaim: 1 + k / 100 }));
    await portfolio(segments, { replicates: 200, runner: counting });
    assert.equal(jobs, 20);
    segments[7].meanClaim = 0.5;
    await portfolio(segments, { replicates: 200, correlation: 0.5, runner: counting });
    assert.equal(jobs, 21);
    await counting.close();
  });

  it("can be cancelled while it joins", async () => {
    const stop = new AbortController();
    const settings = { options: "method=gamma", replicates: 5e6, runner, signal: stop.signal };
    setTimeout(() => stop.abort());
    await assert.rejects(portfolio([{ name: "A", book: createBook(EXAMPLE) }], settings), CancelledError);
  });

  it("reads a long table as it does groups", async () => {
    const table = longTable(["B", "A"]).map((row, k) => [...row, ["Options", null, null, "tail=1.1"][k] ?? null]);
    assert.deepEqual(await joined(0, [[table]]), await joined(0, [split("B", "tail=1.1"), split("A")]));
    const cumulative = longTable(["B", "A"]).map(([name, i, j], k) => [
      name,
      i,
      j,
      k ? incurred[i - 1][j - 1] : "Paid",
    ]);
    assert.deepEqual(await joined(0, [[cumulative]]), await joined(0, [single("B"), single("A")]));
  });

  it("fails by a segment's name, and names the cell", async () => {
    const changed = (row, column, value) => {
      const table = longTable(["A", "B"]);
      table[row][column] = value;
      return [[onSheet(table)]];
    };
    const quarterly = BOOK.map((rows) =>
      rows.map(([i, ...rest], k) => [k ? `${2020 + (k >> 2)}Q${1 + (k % 4)}` : i, ...rest]),
    );
    const cases: [unknown[][], RegExp, string?][] = [
      [changed(10, 3, "lost"), /^Segment B: new, cell S!D11 .*"lost"/],
      [changed(10, 2, 4), /^Segment B: new, cell S!C11: row 11 has the origin and period of row 9/],
      [changed(10, 1, null), /^Segment B: new, cell S!B11: the origin is missing/],
      [changed(10, 0, 0), /^segments, cell S!A11: the segment is missing/],
      [[[onSheet(longTable(["A", "Total"]))]], /^segments, cell S!A3: "Total" names a row of the result/],
      [[[longTable(["A"]).map((row) => row.slice(1))]], /no column "segment"/],
      [[[LISTING]], /this is a claim listing\. Give each segment its own group/],
      [[], /^segments is missing/],
      [[split("A"), split(" a")], /^segments, name 2: two segments are named "a"/],
      [[["A", TRIANGLE], split("B")], /^segments, name 2: it is a range, where a name is due.* keep the comma/],
      [[split("A"), ["B", BOOK[0], BOOK[1]]], /^Segment B: exposure: no cells/],
      [[split("A"), ["B", LISTING, BOOK[1], PREMIUMS]], /^Segment B: decrease holds 64 cells/],
      [[split("A"), split("B", "EZ=1e6")], /^Segment B: EZ/],
      [[split("A"), split("B", "tale=1")], /^Segment B: options: "tale" is not an option/],
      [[split("A"), single("B", "law=gamma")], /^Segment B: options: a single triangle does not support law/],
      [[["B", LISTING, null, PREMIUMS]], /^Segment B: .*horizon.*SCHNIEPER.FROMCLAIMS/, "horizon=1"],
      [[split("A"), split("B", "horizon=1")], /^Segment B: it runs for 1 year, and A to ultimate/],
      [
        [split("A"), ["Q", ...quarterly]],
        /^Segment Q: it runs for 0.25 years, and A for 1 year.*horizon=4/,
        "horizon=1",
      ],
    ];
    for (const [groups, message, options] of cases) await refused(joined(0, groups, options), message);
    await joined(0, [split("A"), ["Q", ...quarterly, "horizon=4"]], "horizon=1");
    await refused(joined(0, [split("A"), split("B")], null, 5e7), /^M: .* Lower M to 8888888/);
    await refused(run("CT.BOOTSTRAP", ...BOOK, null, M, 1, null, "EZ=1"), /does not support EZ=1/);
  });

  it("refuses what is no correlation, with the cell and the fix", async () => {
    const cases: [unknown[][], RegExp][] = [
      [[[25]], /cell S!A1: 25 is not between −1 and 1\. For 25%, give 0\.25/],
      [[[null]], /cell S!A1: it is empty.*leave the argument out/],
      [[["high"]], /cell S!A1: "high" is not a number/],
      [[[-0.6]], /cell S!A1: 3 segments cannot all have -0\.6.*at least -0\.5/],
      [
        [
          [1, 0.2, 0],
          [0.3, 1, 0],
          [0, 0, 1],
        ],
        /cell S!A2 \(B with A\): 0\.3 differs from 0\.2 in cell S!B1\. Make them equal/,
      ],
      [
        [
          [1, 0, 0],
          [0, 1, 0],
          [0, 25, 1],
        ],
        /cell S!B3: 25 is not between/,
      ],
      [
        [
          [1, 0, 0],
          [0, 0.9, 0],
          [0, 0, 1],
        ],
        /cell S!B2 \(B with B\): the diagonal has 0\.9\. Give 1/,
      ],
      [
        [
          [1, 0],
          [0, 1],
        ],
        /cells S!A1:B2 make a matrix of 2 × 2, for 3 segments/,
      ],
      // 0.9² ± (1 − 0.9²)
      [
        [
          [1, 0, 0],
          [0.9, 1, 0],
          [0.9, 0.1, 1],
        ],
        /cell S!B3 \(C with B\): 0\.1 .*semi-definite\. Give from 0\.62 to 1 here/,
      ],
      [
        [
          [1, 1, 0.5],
          [0, 1, 0.4],
          [0, 0, 1],
        ],
        /cell S!C2 \(B with C\): 0\.4 .* Give 0\.5 here/,
      ],
      [
        [
          ["A", "B", "X"],
          [1, 0, 0],
          [0, 1, 0],
          [0, 0, 1],
        ],
        /cell S!C1: "X" is no segment/,
      ],
      [
        [
          ["A", "B", "B"],
          [1, 0, 0],
          [0, 1, 0],
          [0, 0, 1],
        ],
        /cell S!C1: "B" occurs twice/,
      ],
      [
        [
          ["", "A", "B"],
          ["A", 1, 0],
          ["B", 0, 1],
        ],
        /cell S!C1: .*without segment C/,
      ],
    ];
    for (const [cells, message] of cases)
      await refused(joined(onSheet(cells), [split("A"), split("B"), split("C")]), message);
  });
});
