import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { delimited, xlsx } from "../input/files/support.js";
import { exampleReport } from "../support/report.js";
import { hasShared, SHARED } from "../support/shared.js";
import { labelled, listing } from "../taskpane/driver.js";
import { schnieper, useFolder, writeBook } from "./support.js";

const TRIANGLE = [
  ["origin", 1, 2, 3, 4],
  [2018, 100, 160, 180, 189],
  [2019, 120, 170, 216, null],
  [2020, 80, 120, null, null],
  [2021, 110, null, null, null],
];
const EXPOSURE = [
  ["origin", "premium"],
  [2018, 300],
  [2019, 0.001],
  [2020, 330],
  [2021, 350],
];
/** By hand: the factors are 450/300, 396/330 and 189/180. */
const FACTORS = [1.5, 1.2, 1.05];
const RESERVE = 216 * 0.05 + 120 * 0.26 + 110 * 0.89;

const near = (actual, expected) => assert.ok(Math.abs(actual - expected) < 1e-9, `${actual} is not ${expected}`);

describe("schnieper report, on each kind of data", () => {
  const path = useFolder();
  const file = (name, rows) => (writeFileSync(path(name), delimited(rows)), path(name));
  const report = (...args) => schnieper("report", "--replicates", "500", "--workers", "1", "--quiet", ...args);
  async function json(...args) {
    const { status, stdout, stderr } = await report("--json", ...args);
    assert.equal(status, 0, stderr);
    return JSON.parse(stdout);
  }
  async function refused(pattern, ...args) {
    const { status, stdout, stderr } = await report(...args);
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, pattern);
  }

  it("gives a single triangle the chain ladder, whose figures no exposure moves", async () => {
    const result = await json(file("paid.csv", TRIANGLE));
    assert.equal(result.kind, "single");
    near(result.reserve, RESERVE);
    near(Math.sqrt(result.msep), result.summary.at(-1)["Mack error"]);
    FACTORS.forEach((factor, j) => near(result.factors[j].Factor, factor));
    near(result.factors[0]["To ultimate"], 1.89);
    near(result.factors[0]["σ²"], (10 ** 2 / 100 + 10 ** 2 / 120) / 2);
    const { benchmarks, ...withExposure } = await json(path("paid.csv"), "--exposure", file("e.csv", EXPOSURE));
    assert.deepEqual({ ...withExposure, record: result.record }, result);
    near(benchmarks.at(-1)["Chain ladder"], RESERVE);
    const formula = await schnieper("formula", "CT.CHAINLADDER", path("paid.csv"), "500", "--json");
    assert.deepEqual(JSON.parse(formula.stdout).slice(1), result.quantiles.map(Object.values));
  });

  it("keeps a single triangle's exposure for the benchmarks", () => {
    const { data } = exampleReport({
      kind: "single",
      ranges: { incurred: { cells: TRIANGLE }, exposure: { cells: EXPOSURE } },
    });
    assert.deepEqual(data.exposure, [300, 0.001, 330, 350]);
  });

  it("gives a single triangle's residuals and back-test with a rise as positive", async () => {
    const table = async (...args) => JSON.parse((await schnieper("formula", ...args, "--json")).stdout);
    const residuals = await table("SCHNIEPER.CHAINLADDER", file("t.csv", TRIANGLE), "show=residuals");
    const inPeriod2 = residuals.filter(([, period]) => period === 2).map((row) => Math.sign(row[3]));
    assert.deepEqual(inPeriod2, [1, -1, 0]);
    const [, actual, expected] = (
      await table("CT.CHAINLADDER", path("t.csv"), "500", "-", "-", "show=backtest; lastVariance=zero")
    ).at(-1);
    near(actual, 46 + 40);
    near(expected, 170 * (180 / 160 - 1) + 80 * (330 / 220 - 1));
  });

  it("writes a single triangle's page in the chain ladder's words", async () => {
    const { status, stdout } = await report(file("t.csv", TRIANGLE), "--html", path("t.html"));
    const page = readFileSync(path("t.html"), "utf8");
    assert.equal(status, 0);
    assert.match(stdout, /^Claims reserve by the chain ladder\nOne cumulative triangle: 4 origins/);
    assert.deepEqual(
      [...page.matchAll(/<section id="(\w+)"/g)].map(([, id]) => id).join(" "),
      "headline origins quantiles methods oneYear development facts checks parameters residuals backtest record",
    );
    assert.doesNotMatch(stdout + page.replace(/<[^>]*>/g, " "), /E\[Z\]|IBNER|X̂|\b[ND]\b|new claims/);
  });

  it("gives the published reserve and error of the RAA triangle", async function () {
    if (!hasShared) this.skip();
    assert.match((await report(`${SHARED}data/cumulative/raa.csv`)).stdout, /Reserve +52,135 .*\n +Mack error +26,909/);
  });

  it("cuts a listing to its layer, names the layer, and agrees with the listing's triangles", async () => {
    const { claims, exposure } = listing();
    const args = [
      file("claims.csv", claims),
      "--exposure",
      file("exposure.csv", exposure),
      "--priority",
      "30",
      "--limit",
      "50",
    ];
    const result = await json(...args, "--options", "law=gamma");
    assert.deepEqual([result.kind, result.layer], ["listing", { priority: 30, limit: 50 }]);
    assert.equal(result.claims.length, 6);
    assert.equal(new Set(result.notes).size, result.notes.length);
    for (const part of ["new", "decrease"]) {
      const { stdout } = await schnieper("formula", "SCHNIEPER.FROMCLAIMS", args[0], "30", "50", `show=${part}`);
      writeFileSync(path(`${part}.csv`), stdout);
    }
    const split = await json(path());
    assert.deepEqual([split.kind, split.summary, split.quantiles], ["split", result.summary, result.quantiles]);
    const { stdout } = await report(...args, "--html", path("c.html"));
    assert.match(stdout, /A claim listing, in the layer 50 xs 30[^]*From individual claims/);
    assert.match(readFileSync(path("c.html"), "utf8"), /<section id="claims"/);
  });

  it("finds the data among a workbook's sheets, and a range by its address", async () => {
    const { claims, exposure } = listing();
    const notes = [["From the broker"]];
    writeFileSync(path("l.xlsx"), await xlsx({ Notes: notes, "Large losses": claims, "GNPI 2021": exposure }));
    assert.equal((await json(path("l.xlsx"))).kind, "listing");
    writeFileSync(path("t.xlsx"), await xlsx({ Motor: [...notes, [], ...TRIANGLE], Fire: TRIANGLE }));
    await refused(/"Motor".*"Fire" may each hold it\. Give one alone/, path("t.xlsx"));
    near((await json(path("t.xlsx#Motor!A3:E7"))).reserve, RESERVE);
    near(
      (await json(`${file("t.csv", [...TRIANGLE, [], ...EXPOSURE])}#A1:E5`, "--exposure", path("t.csv#A7:B11")))
        .reserve,
      RESERVE,
    );
  });

  it("refuses flags that the data do not support, and never takes N alone for a cumulative triangle", async () => {
    const triangle = file("t.csv", TRIANGLE);
    await refused(/--priority cuts each claim of a listing/, triangle, "--priority", "5");
    await refused(/--limit cuts each claim of a listing/, "--limit", "5");
    await refused(/^error: --limit: .*"5,000"/, triangle, "--limit", "5,000");
    await refused(/--mean-claim.*Drop it/, triangle, "--mean-claim", "5");
    await refused(/does not support nextExposure=5. Drop it/, triangle, "--options", "nextExposure=5");
    await refused(/exposure alone/, file("e.csv", EXPOSURE));
    await refused(/^error: listing/, file("none.csv", listing().claims.slice(0, 1)), "--exposure", path("e.csv"));
    await refused(
      /the triangle's origins.*or none at all/,
      triangle,
      "--exposure",
      file("few.csv", EXPOSURE.slice(0, 3)),
    );
    await refused(/decrease: nothing has that name/, `${writeBook(path("book"))}/new.csv`);
  });

  it("does not take a whole book on one sheet for a cumulative triangle, and reads its three ranges", async () => {
    const { newClaims, decrease, exposure } = labelled();
    const all = file("all.csv", [["New claims (N)"], ...newClaims, [], ["Decrease"], ...decrease, [], ...exposure]);
    await refused(/all\.csv row 1, column 1: "New claims \(N\)" heads a part.*three files or ranges/, all);
    const ranges = ["--new", `${all}#A2:H9`, "--decrease", `${all}#A12:H19`, "--exposure", `${all}#A21:B28`];
    assert.equal((await json(...ranges)).reserve.toFixed(2), "283.94");
  });

  it("offers fixes that work as flags", async () => {
    const { claims, exposure } = listing();
    await refused(/--exposure FILE/, file("claims.csv", claims));
    await json(path("claims.csv"), "--exposure", file("e.csv", exposure));

    const cells = TRIANGLE.slice(1).flatMap(([origin, ...row]) =>
      row.flatMap((amount, j) => (amount ? [[origin, j + 1, amount]] : [])),
    );
    const numbered = file("long.csv", [
      ["id", "origin", "period", "incurred"],
      ...cells.map((row, k) => [k + 1, ...row]),
    ]);
    await refused(/give --kind single/, numbered);
    near((await json(numbered, "--kind", "single")).reserve, RESERVE);

    const late = file("late.csv", [...TRIANGLE.slice(0, 3), [2020, 0, 120, null, null], TRIANGLE[4]]);
    await refused(/excludeRises=yes[^]*--options "name=value"/, late);
    near((await json(late, "--options", "excludeRises=yes")).reserve, RESERVE);
  });
});
