import assert from "node:assert/strict";
import { withBrowser } from "../../taskpane/driver.js";
import { count, PAPER, withLabels } from "../support.js";
import { delimited, xlsx } from "./support.js";

describe("the file readers in a browser", () => {
  const open = withBrowser();

  async function assertPaperReserve(files, origins) {
    const user = await open.inBrowser();
    await user.openFiles("Open files", files);
    await user.sees(origins);
    await user.run();
    assert.equal(await user.figure("Reserve"), "283.94");
  }

  it("read an xlsx workbook with dates", async () => {
    const dates = count(7, 2015).map((year) => new Date(Date.UTC(year, 11, 31)));
    const [n, d, e] = withLabels(PAPER, dates);
    const workbook = await xlsx({ NEW: n, Decrease: d, Exposure: e });
    await assertPaperReserve({ "book.xlsx": workbook }, /2015-12-31 to 2021-12-31/);
  });

  it("read Windows-1252 and UTF-16 with euros and decimal commas", async () => {
    const write = (amount) => `${amount.toFixed(2).replace(".", ",")} €`;
    const origins = count(7, 2015).map((year) => `Année ${year}`);
    const [n, d, e] = withLabels(PAPER, origins, count(7).map(String)).map((cells) =>
      delimited(cells, { separator: ";", write }),
    );
    const files = {
      "new.csv": Buffer.from(n.replaceAll("€", "\x80"), "latin1"),
      "decrease.csv": Buffer.from(`\uFEFF${d}`, "utf16le"),
      "exposure.csv": e,
    };
    await assertPaperReserve(files, /Année 2015 to Année 2021/);
  });
});
