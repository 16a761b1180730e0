import assert from "node:assert/strict";
import fs, { mkdirSync, writeFileSync } from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { Files } from "../../src/cli/files.js";
import { findBook } from "../../src/input/files/find-book.js";
import { EXAMPLE } from "../../src/model/data/example.js";
import { delimited, xlsx } from "../input/files/support.js";
import { incurredOf, withLabels } from "../input/support.js";
import { schnieper, useFolder, writeBook } from "./support.js";

const [NEW, DECREASE, EXPOSURE] = withLabels(EXAMPLE);
const [, INCURRED] = withLabels({ ...EXAMPLE, decrease: incurredOf(EXAMPLE) });

async function assertPaper(...args: string[]) {
  const { stdout, stderr } = await schnieper("formula", "SCHNIEPER.RESERVE", ...args);
  assert.deepEqual([Number(stdout).toFixed(6), stderr], ["283.937733", ""]);
}

describe("the command line's files", () => {
  const at = useFolder();

  it("may be a workbook, whole or sheet by sheet", async () => {
    const book = at("Motor #2.XLSX");
    writeFileSync(book, await xlsx({ Notes: [["x"]], NEW, Decrease: DECREASE, exposure: EXPOSURE, "O'Brien Q4": NEW }));
    await assertPaper(book);
    await assertPaper(`${book}#o'brien q4`, book, book);
    const { status, stderr } = await schnieper("formula", "SCHNIEPER.RESERVE", `${book}#Q3`, book, book);
    assert.match(stderr, /no sheet or range "Q3".*"O'Brien Q4"/);
    assert.equal(status, 2);
  });

  it("may be a long table with semicolons and decimal commas", async () => {
    const { newClaims, decrease, exposure } = EXAMPLE;
    const rows = newClaims.flatMap((row, i) => row.map((n, j) => [2015 + i, j + 1, n, decrease[i][j], exposure[i]]));
    const style = { separator: ";", write: (value) => String(value).replace(".", ",") };
    writeFileSync(at("long.csv"), delimited([["origin", "period", "new", "decrease", "exposure"], ...rows], style));
    await assertPaper(at("long.csv"));
  });

  it("may have the second triangle under the name that `second` gives, and a flag still replaces it", async () => {
    mkdirSync(at("book"));
    writeFileSync(at("book/new.csv"), delimited(NEW));
    writeFileSync(at("book/incurred.tsv"), delimited(INCURRED, { separator: "\t" }));
    writeFileSync(at("book/exposure.xlsx"), await xlsx({ Sheet1: EXPOSURE }));
    await assertPaper(at("book"), "second=incurred");
    const given = { cells: [[1]] };
    const options = { second: "incurred" } as const;
    assert.equal(findBook(await new Files(options).tables(at("book"), { decrease: given }), options).decrease, given);
  });

  it("are told apart by numbers that a double cannot hold, as on NTFS", async () => {
    const [input, other] = [at("new.csv"), at("page.html")];
    writeFileSync(input, delimited(NEW));
    const files = new Files({});
    await files.range(input, "new");
    const { statSync } = fs;
    const onNtfs = (path, options) => {
      const ino = 2n ** 60n + (path === input ? 0n : 1n);
      return options?.bigint ? { dev: 1n, ino } : { dev: 1, ino: Number(ino) };
    };
    try {
      Object.assign(fs, { statSync: onNtfs });
      syncBuiltinESMExports();
      assert.deepEqual([files.hasRead(input), files.hasRead(other)], [true, false]);
    } finally {
      Object.assign(fs, { statSync });
      syncBuiltinESMExports();
    }
  });

  it("are refused where two could be the same part, or one is damaged", async () => {
    const book = writeBook(at("book"));
    writeFileSync(at("book/new.tsv"), delimited(NEW, { separator: "\t" }));
    writeFileSync(at("cut.xlsx"), (await xlsx({ NEW })).slice(0, 500));
    for (const [path, message] of [
      [book, /new\.csv.*new\.tsv/],
      [at("cut.xlsx"), /cut\.xlsx/],
    ]) {
      const { status, stderr } = await schnieper("report", path);
      assert.match(stderr, message);
      assert.equal(status, 2);
    }
  });
});
