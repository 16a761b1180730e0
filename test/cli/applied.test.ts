// Each option and input of a report is applied or refused, and the record says which were applied.
import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { EXAMPLE, exampleIncurred } from "../../src/model/data/example.js";
import { examplePaid } from "../../src/report/examples/paid.js";
import { schnieper, useFolder, writeBook } from "./support.js";

const RUN = ["--replicates", "300", "--workers", "1", "--quiet"];

describe("what a report applies", () => {
  const path = useFolder();
  const csv = (name: string, rows: unknown[][]) => {
    writeFileSync(path(name), rows.map((row) => `${row.join(",")}\n`).join(""));
    return path(name);
  };
  async function json(...args: string[]) {
    const { status, stdout, stderr } = await schnieper("report", ...RUN, "--json", ...args);
    assert.equal(status, 0, stderr);
    return JSON.parse(stdout);
  }
  async function refused(message: RegExp, ...args: string[]) {
    const { status, stdout, stderr } = await schnieper("report", ...RUN, ...args);
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, message);
  }
  /** The paper's book twice. Motor has these options in the table. */
  const segments = (options: string, names = ["Motor", "Marine"]) =>
    csv("segments.csv", [
      ["segment", "origin", "period", "new", "decrease", "exposure", "options"],
      ...names.flatMap((name) =>
        EXAMPLE.newClaims.flatMap((row, i) =>
          row.map((amount, j) => [
            ...[name, 2011 + i, j + 1, amount, EXAMPLE.decrease[i][j], EXAMPLE.exposure[i]],
            name === "Motor" && i + j === 0 ? options : "",
          ]),
        ),
      ),
    ]);

  it("gives a studentised price the quantile that CT.BOOTSTRAP gave in the second release", async () => {
    const options = "nextExposure=20000; interval=studentised";
    const { nextOrigin, record } = await json("--job", "price", "--options", options, "--replicates", "5000");
    assert.equal(Math.round(nextOrigin.find(({ Level }) => Level === 0.995).Quantile), 353);
    assert.deepEqual([record.options, record.notApplied], [options, ""]);
  });

  it("refuses what a price or a year end cannot apply", async () => {
    await refused(/horizon/, "--job", "price", "--options", "nextExposure=20000; horizon=1");
    await refused(/EZ=2/, "--job", "price", "--options", "nextExposure=20000; EZ=2");
    await refused(/EZ=2/, "--job", "close", "--options", "EZ=2");
    await refused(/aggregateDeductible=2/, "--job", "close", "--options", "aggregateDeductible=2");
  });

  it("refuses a portfolio's paid triangle and curve", async () => {
    const paid = csv("paid.csv", examplePaid().cells as unknown[][]);
    await refused(/--paid is for one segment/, segments(""), "--job", "close", "--paid", paid);
    await refused(/--discount is for one segment/, segments(""), "--job", "close", "--discount", "3%");
  });

  it("lists a segment's tail in a portfolio's record", async () => {
    const { record } = await json(segments("tail=1.05"), "--job", "close");
    assert.deepEqual(record.judgement, ["Segment Motor: Tail factor 1.05, with standard error 0"]);
  });

  it("applies and lists the tail of a segment that is chosen alone", async () => {
    const table = segments("tail=1.05");
    const [motor, marine] = [
      await json(table, "--options", "segment=Motor"),
      await json(table, "--options", "segment=Marine"),
    ];
    const latest = exampleIncurred().reduce((sum, row) => sum + row.at(-1), 0);
    assert.ok(Math.abs(motor.reserve - (1.05 * (latest + marine.reserve) - latest)) < 1e-9);
    assert.deepEqual([motor.record.options, marine.record.options], ["segment=Motor; tail=1.05", "segment=Marine"]);
    assert.equal((await json(table, "--options", "segment=Motor; tail=1")).reserve, marine.reserve);
  });

  for (const options of ["tail=1.05; exclude=2013@2", "exposureTrend=5%"]) {
    it(`gives one reserve under ${options}, whether a segment is chosen or is the table's only one`, async () => {
      const formula = async (...args: string[]) => +(await schnieper("formula", "SCHNIEPER.RESERVE", ...args)).stdout;
      const stated = await formula(writeBook(path("book")), options);
      assert.ok(Math.abs(stated - 283.94) > 1);
      const chosen = await json(segments(options), "--options", "segment=Motor");
      const only = await json(segments(options, ["Motor"]));
      assert.deepEqual([chosen.reserve, only.reserve, await formula(path("segments.csv"))], [stated, stated, stated]);
      assert.deepEqual([only.record.options, only.record.notApplied], [options.replace("5%", "0.05"), ""]);
    });
  }

  it("applies the options of a long table that has no column of segments", async () => {
    const table = segments("tail=1.05", ["Motor"]);
    writeFileSync(table, readFileSync(table, "utf8").replace(/^\w+,/gm, ""));
    assert.equal((await json(table)).record.options, "tail=1.05");
  });

  it("passes over a remark in a chosen segment's options, and names the cell of a bad option", async () => {
    assert.equal((await json(segments("see memo 12"), "--options", "segment=Motor")).reserve.toFixed(2), "283.94");
    for (const text of ["tial=1.05", "tail 1.05"])
      await refused(/row 2, column 7/, segments(text), "--options", "segment=Motor");
  });

  it("says which of a segment's options a portfolio does not apply", async () => {
    const { record } = await json(segments("booked=900; EZ=2"), "--job", "close");
    assert.deepEqual(record.judgement, ["Segment Motor: Option booked=900, not applied", "Segment Motor: Option EZ=2"]);
  });

  it("gives the rate alone under options that only a loss's distribution could use", async () => {
    const { rate, record } = await json("--job", "price", "--options", "EZ=2; law=gamma");
    assert.deepEqual([rate.toFixed(4), record.notApplied], ["0.0061", "EZ=2; law=gamma"]);
  });

  it("takes an exposure of all 1s as an exposure", async () => {
    const rows = exampleIncurred().map((row, i) => [2011 + i, ...row]);
    const triangle = csv("incurred.csv", [["origin", 1, 2, 3, 4, 5, 6, 7], ...rows]);
    const benchmarks = async (exposure: number) => {
      const file = csv("exposure.csv", [["origin", "exposure"], ...rows.map(([origin]) => [origin, exposure])]);
      const report = await json(triangle, "--exposure", file, "--prior-rate", String(100 / exposure));
      return report.benchmarks.at(-1);
    };
    const [ones, twos] = [await benchmarks(1), await benchmarks(2)];
    assert.ok(ones["Bornhuetter–Ferguson"] > 0);
    assert.deepEqual(ones, twos);
  });

  it("does not call a user's payments made up, though they equal the example's", async () => {
    const [[, ...periods], ...rows] = examplePaid().cells;
    const paid = csv("paid.csv", [["origin", ...periods], ...rows.map(([, ...row], i) => [2011 + i, ...row])]);
    const [own, example] = [await json(writeBook(path("book")), "--paid", paid), await json("--job", "close")];
    assert.deepEqual(own.provision, example.provision);
    assert.deepEqual(
      [own, example].map(({ notes }) => /made up/.test(String(notes))),
      [false, true],
    );
  });
});
