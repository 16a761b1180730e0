import assert from "node:assert/strict";
import { existsSync, linkSync, readdirSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { EXAMPLE } from "../../src/model/data/example.js";
import { BOOKS, describeShared, SHARED, sharedExpected } from "../support/shared.js";
import { schnieper, TINY, useFolder, writeBook } from "./support.js";

const report = (...args) => schnieper("report", "--replicates", "500", "--workers", "1", "--quiet", ...args);
const json = async (...args) => JSON.parse((await report("--json", ...args)).stdout);

async function assertRefused(args: string[], message: RegExp) {
  const { status, stdout, stderr } = await report(...args);
  assert.match(stderr, message);
  assert.deepEqual([status, stdout], [2, ""]);
}

describe("schnieper report", () => {
  const at = useFolder();

  it("prints the paper's reserve, a bootstrap and the facts", async () => {
    const { status, stdout, stderr } = await report("--mean-claim", "1", "--seed", "7");
    assert.deepEqual([status, stderr], [0, ""]);
    for (const line of [
      /Reserve +283\.94 +IBNR, without case reserves\n/,
      /Total .* 122\.02 +43\.0%\n/,
      /99\.5% quantile/,
      /M +500\n/,
      /Seed +7\n/,
    ]) {
      assert.match(stdout, line);
    }
    assert.match(stdout, /X̂ +4\.7120\n/);
  });

  it("gives the formulas' figures to the digit, with any number of workers", async () => {
    const book = writeBook(at("book"));
    const options = "lastVariance=mack; exclude=2013@2";
    const flags = ["--mean-claim", "0.5", "--seed", "3", "--levels", "0.8,99.9%", "--options", options];
    const ours = await json(book, ...flags);
    const formula = async (name, ...args) =>
      JSON.parse((await schnieper("formula", name, book, ...args, options, "--json", "--workers", "2")).stdout);
    const cells = (rows) => [Object.keys(rows[0]), ...rows.map(Object.values)];
    assert.deepEqual([[ours.reserve]], await formula("SCHNIEPER.RESERVE"));
    assert.deepEqual(cells(ours.summary), await formula("SCHNIEPER.SUMMARY"));
    assert.deepEqual(cells(ours.quantiles), await formula("CT.BOOTSTRAP", "0.5", "500", "3", "0.8,0.999"));
    assert.deepEqual(cells(ours.simulation), await formula("CT.SUMMARY", "0.5", "500", "3", "0.8,0.999"));
    assert.match(ours.judgement.join(), /2013/);
  });

  it("names the method and horizon beside their figures", async () => {
    const { stdout } = await report("--options", "method=residual", "--options", "horizon=1");
    assert.match(stdout, /Mean .*Residual bootstrap, .*change/i);
  });

  it("prices a new origin without displacing the reserve", async () => {
    const [plain, priced] = [await json(), await json("--options", "nextExposure=20000")];
    assert.deepEqual([priced.reserve, priced.quantiles], [plain.reserve, plain.quantiles]);
    assert.equal(priced.rate.toFixed(8), "0.00605260");
    assert.deepEqual([priced.nextOrigin.length, "nextOrigin" in plain], [6, false]);
  });

  it("takes files one by one, or in place of a folder's own, in any letter case", async () => {
    const book = writeBook(at("book"));
    writeBook(at("other"), { ...EXAMPLE, exposure: EXAMPLE.exposure.map(() => 1) });
    renameSync(at("book/new.csv"), at("book/NEW.CSV"));
    const exposure = ["--exposure", at("other/exposure.csv")];
    const { reserve } = await json(at("other"));
    assert.equal((await json(book)).reserve.toFixed(6), "283.937733");
    assert.equal((await json(book, ...exposure)).reserve, reserve);
    const triangles = ["--new", at("book/NEW.CSV"), "--decrease", at("book/decrease.csv")];
    assert.equal((await json(...triangles, ...exposure)).reserve, reserve);
  });

  it("prints what a tiny book allows, and says why the rest is missing", async () => {
    const book = writeBook(at("tiny"), { ...TINY, newClaims: [[10]], decrease: [[0]], exposure: [100] });
    assert.equal((await json(book)).reserve, 0);
    const { status, stdout, stderr } = await report(writeBook(book, TINY));
    assert.match(stdout, /Reserve +6\.8000 .*\n[^]*Warning 1: new: the book is too small/);
    assert.match(stderr, /^error: .*variance/);
    assert.equal(status, 2);
    const { reserve, errors } = await json(book);
    assert.deepEqual([reserve.toFixed(9), errors.length > 0], ["6.800000000", true]);
  });

  for (const [args, message] of [
    [["--replicates", "100,000"], /^error: --replicates: .*100,000/],
    [["--replicates", "-5"], /^error: --replicates/],
    [["--seed", "1.5"], /^error: --seed/],
    [["--mean-claim", "abc"], /^error: --mean-claim/],
    [["--mean-claim", "5"], /4\.712/],
    [["--workers", "many"], /^error: --workers/],
    [["--levels", "1.5,200"], /^error: --levels/],
    [["--options", "lastVarience=mack"], /^error: --options.*lastVariance/],
    [["--options", "exclude=9@9"], /exclude/],
    [["--frobnicate"], /unknown option/],
    [["no-such-book"], /no-such-book: there is no such file or folder/],
  ]) {
    it(`refuses ${args.join(" ")}`, () => assertRefused(args, message));
  }

  it("never fills a missing file from the example", async () => {
    writeBook(at("book"));
    await assertRefused(["--new", at("book/new.csv")], /--decrease and --exposure/);
    await assertRefused([at()], /holds no book/);
  });

  it("names the file and cell of a bad amount", async () => {
    const newClaims = EXAMPLE.newClaims.map((row, i) => (i === 2 ? row.with(1, "oops") : row));
    await assertRefused([writeBook(at("book"), { ...EXAMPLE, newClaims })], /new\.csv.*2013.*oops/);
  });

  it("keeps a label's control codes from the terminal", async () => {
    const origins = EXAMPLE.exposure.map((_, i) => `\x1b[2JAY ${i}`);
    const { stdout } = await report(writeBook(at("book"), { ...EXAMPLE, origins }));
    assert.match(stdout, /\[2JAY 6/);
    assert.ok(!stdout.includes("\x1b"));
  });

  describe("--html", () => {
    it("replaces an earlier page, and leaves no other file", async () => {
      writeFileSync(at("page.html"), "earlier");
      assert.equal((await report("--html", at("page.html"))).status, 0);
      assert.match(readFileSync(at("page.html"), "utf8"), /^<!doctype html>.*283\.94.*<\/html>\n$/s);
      assert.deepEqual(readdirSync(at()), ["page.html"]);
    });

    it("keeps an earlier page when the input is bad", async () => {
      writeFileSync(at("page.html"), "earlier");
      await assertRefused(["--html", at("page.html"), "--mean-claim", "5"], /4\.712/);
      assert.equal(readFileSync(at("page.html"), "utf8"), "earlier");
    });

    it("overwrites nothing but a page", async () => {
      const book = writeBook(at("book"));
      const before = readFileSync(at("book/new.csv"));
      linkSync(at("book/new.csv"), at("link.html"));
      writeFileSync(at("minutes.docx"), "minutes");
      await assertRefused([book, "--html", at("link.html")], /one of the input files/);
      await assertRefused(["--html", at("book/new.csv")], /name of a data file/);
      await assertRefused(["--html", at("minutes.docx")], /not an .html file/);
      assert.deepEqual(readFileSync(at("book/new.csv")), before);
      assert.equal(readFileSync(at("minutes.docx"), "utf8"), "minutes");
    });

    it("refuses a forgotten name, a folder, and a folder that is not there", async () => {
      await assertRefused(["--html", "--json"], /not the name of a file/);
      await assertRefused(["--html", at()], /not the name of a file/);
      await assertRefused(["--html", at("none/page.html")], /no such file or folder/);
      assert.ok(!existsSync("--json"));
    });
  });
});

describeShared("schnieper report on the reference books", () => {
  for (const name of BOOKS) {
    it(`gives the reserve of ${name}`, async () => {
      const { reserve, errors } = await json(`${SHARED}data/${name}`);
      assert.ok(Math.abs(reserve / sharedExpected(name).reserve.total - 1) < 1e-9);
      assert.deepEqual(errors, []);
    });
  }
});
