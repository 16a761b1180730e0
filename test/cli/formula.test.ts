import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { FORMULAS } from "../../src/formulas/catalogue.js";
import { EXAMPLE } from "../../src/model/data/example.js";
import { AWKWARD_LABELS, schnieper, useFolder, writeBook } from "./support.js";

const formula = (...args) => schnieper("formula", "--workers", "1", "--quiet", ...args);

async function cells(...args) {
  const { status, stdout, stderr } = await formula("--json", ...args);
  assert.deepEqual([status, stderr], [0, ""]);
  return JSON.parse(stdout);
}

describe("schnieper formula", () => {
  const at = useFolder();
  let book: string;
  let files: string[];
  beforeEach(() => {
    book = writeBook(at("book"));
    files = ["new", "decrease", "exposure"].map((part) => at("book", `${part}.csv`));
  });

  it("prints one number in full, from three files or their folder", async () => {
    const { stdout } = await formula("SCHNIEPER.RESERVE", ...files);
    assert.match(stdout, /^283\.93773\d{7,}\n$/);
    assert.equal((await formula("schnieper.reserve", book)).stdout, stdout);
    assert.equal((await formula("SCHNIEPER.RESERVE", files[0], files[1], EXAMPLE.exposure.join())).stdout, stdout);
  });

  it("prints the same cells as CSV and as JSON", async () => {
    const lines = (await cells("SCHNIEPER.SUMMARY", book)).map((row) => `${row.join()}\n`);
    assert.equal((await formula("SCHNIEPER.SUMMARY", book)).stdout, lines.join(""));
  });

  it("takes a flag for an omitted argument, and an argument over a flag", async () => {
    const given = await cells("CT.BOOTSTRAP", ...files, "1", "300", "5", "0.9,99.5%");
    assert.deepEqual(
      given.map(([level]) => level),
      ["Level", 0.9, 0.995],
    );
    const flags = ["--mean-claim", "1", "--replicates", "300", "--seed", "9"];
    assert.deepEqual(await cells("CT.BOOTSTRAP", book, "-", "-", "5", "{0.9;0.995}", ...flags), given);
  });

  it("takes a portfolio's segments as groups or as one long table", async () => {
    const rows = ["A", "B"].flatMap((name) =>
      EXAMPLE.newClaims.flatMap((row, i) =>
        row.map((amount, j) => [name, i + 1, j + 1, amount, EXAMPLE.decrease[i][j], EXAMPLE.exposure[i]].join()),
      ),
    );
    writeFileSync(at("long.csv"), ["segment,origin,period,new,decrease,exposure", ...rows].join("\n"));
    writeFileSync(at("matrix.csv"), ",B,A\nB,1,\nA,-0.5,1\n");
    const groups = await cells("CT.PORTFOLIO", "-0.5", "500", "-", "0.9", "-", "A", ...files, "-", "B", ...files);
    const table = await cells("CT.PORTFOLIO", at("matrix.csv"), "500", "-", "0.9", "-", at("long.csv"));
    assert.deepEqual([groups[4].pop(), table[4].pop()], [-0.5, "matrix"]);
    assert.deepEqual(table, groups);
    const { stderr } = await formula("CT.PORTFOLIO", ..."-----", "A", at("typo.csv"));
    assert.match(stderr, /Segment A: Cannot read .*typo\.csv/);
  });

  it("takes options from a file", async () => {
    writeFileSync(at("options.csv"), "lastVariance,zero\n");
    const [[msep]] = await cells("SCHNIEPER.MSEP", ...files, at("options.csv"));
    assert.equal(Math.sqrt(msep).toFixed(5), "107.23395");
  });

  it("lists every formula in its help", async () => {
    const { status, stdout } = await formula("--help");
    assert.deepEqual(
      Object.keys(FORMULAS).filter((name) => !stdout.includes(`\n  ${name} `)),
      [],
    );
    assert.equal(status, 0);
  });

  it("refuses slips by name", async () => {
    for (const [args, message] of [
      [["CT.RESERVE", book], /Did you mean SCHNIEPER.RESERVE\?/],
      [["constructor"], /There is no formula/],
      [["SCHNIEPER.RESERVE", files[0], files[1]], /exposure is missing/],
      [["SCHNIEPER.RESERVE", files[0], at("typo.csv"), files[2]], /typo\.csv: there is no such file/],
      [["SCHNIEPER.RESERVE", book, "-", "extra"], /no place for "extra"/],
      [["CT.BOOTSTRAP", book, "horizon=1"], /stands in the place of EZ/],
      [["CT.BOOTSTRAP", book, "-", "100,000"], /M.*100,000/],
      [["CT.BOOTSTRAP", book, "-1"], /EZ.*-1/],
    ]) {
      const { status, stdout, stderr } = await formula(...args);
      assert.match(stderr, message);
      assert.deepEqual([status, stdout], [2, ""]);
    }
  });

  it("writes labels that stay text, and reads them back", async () => {
    writeBook(book, { ...EXAMPLE, origins: AWKWARD_LABELS });
    const { stdout } = await formula("SCHNIEPER.PROJECT", book, "show=observed");
    assert.match(stdout, /^"'=1\+1",7\.5,/m);
    writeFileSync(at("incurred.csv"), stdout);
    const summary = await cells("SCHNIEPER.SUMMARY", files[0], at("incurred.csv"), files[2], "second=incurred");
    assert.deepEqual(
      summary.slice(1, -1).map(([origin]) => origin),
      AWKWARD_LABELS,
    );
    assert.equal(summary.at(-1)[3].toFixed(6), "283.937733");
  });

  it("turns a listing into files that it accepts as a book", async () => {
    const rows = ["a,2020,1,1.234", "a,2020,2,1.125", "b,2020,2,4.001", "c,2021,1,2.468"];
    writeFileSync(at("claims.csv"), ["claim,origin,dev,incurred", ...rows].join("\n"));
    mkdirSync(at("layer"));
    for (const part of ["new", "decrease"]) {
      const { stdout } = await formula("SCHNIEPER.FROMCLAIMS", at("claims.csv"), "-", "-", `show=${part}`);
      writeFileSync(at("layer", `${part}.csv`), stdout);
    }
    const [[reserve]] = await cells("SCHNIEPER.RESERVE", at("layer/new.csv"), at("layer/decrease.csv"), "1,1");
    // New claims as in 2020, less twice its decrease of 0.109.
    assert.equal(reserve.toFixed(9), "3.783000000");
  });
});
