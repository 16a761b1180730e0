// The names, settings and figures here are those of the release that wrote format 1.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { bookOnSheet, D, E, listing, N, withBrowser } from "./driver.js";
import { Workbook } from "./simulated-excel/workbook.js";

const SAVED = JSON.parse(readFileSync(new URL("../excel/fixtures/settings-v1.json", import.meta.url), "utf8"));

function saved(book: Workbook, settings: object, ranges: Record<string, string>) {
  Object.assign(book.settings, settings);
  for (const [name, address] of Object.entries(ranges))
    book.names.push({ name, formula: `=Sheet1!${address}`, visible: false });
  return book;
}

describe("a workbook with settings of format 1", () => {
  const open = withBrowser();

  it("opens with its triangles, settings and figures", async () => {
    const book = saved(bookOnSheet("Sheet1", [..."1234567"]), SAVED, {
      _Schnieper_New: "$B$3:$I$10",
      _Schnieper_Decrease: "$B$13:$I$20",
      _Schnieper_Exposure: "$K$3:$L$10",
    });
    const user = await open.inExcel(book);
    await user.sees("7 origins");
    const labels = [N, D, E, "Mean claim size, E[Z]", "Replicates, M", "Seed", "Quantile levels"];
    const shown = await Promise.all(labels.map((label) => user.field(label).inputValue()));
    assert.deepEqual(shown, ["Sheet1!B3:I10", "Sheet1!B13:I20", "Sheet1!K3:L10", "1.5", "3000", "42", "75%, 99.5%"]);
    // These hang on the method, the last-variance rule and the exclusion too.
    await user.run();
    assert.equal(await user.figure("Reserve"), "283.58");
    assert.equal(await user.figure("Paper's 99.5% quantile"), "591.32");
    assert.equal(book.settings.schnieper, SAVED.schnieper);
  });

  it("opens with its listing and layer", async () => {
    const settings = {
      schnieper: JSON.stringify({ version: 1, replicates: 500, listing: true, priority: 20, limit: 50 }),
    };
    const book = saved(new Workbook(), settings, { _Schnieper_Listing: "$A:$D", _Schnieper_Exposure: "$G$1:$H$6" });
    book.type("Sheet1", "A1", listing().claims);
    book.type("Sheet1", "G1", listing().exposure);
    const user = await open.inExcel(book);
    await user.sees("5 origins");
    await user.run();
    assert.equal(await user.figure("Reserve"), "1,401.0");
  });
});
