import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { schnieper } from "../cli/support.js";
import { bookOnSheet, quick, withBrowser } from "./driver.js";

describe("the record of a report from the pane", () => {
  const open = withBrowser();

  it("heads and ends a sheet as text, and its head is saved in the workbook", async () => {
    const book = quick(bookOnSheet(), { replicates: 200, options: 'tail=1.02; reason=tail: "=2+2"' });
    const user = await open.inExcel(book);
    await user.typeRanges();
    await user.goTo("Insert");
    await user.field("Title").fill("=1+1");
    await user.field("Valuation date").fill("2025-12-31");
    await user.field("Values only").check();
    await user.click("Insert report");
    await user.sees("The report is on the new sheet");
    const rows = book.sheet("Schnieper report").values("A1:B400");
    assert.equal(rows[0][0], "=1+1");
    assert.match(rows.slice(1, 3).join(), /Valuation date: 2025-12-31 · Currency: not stated/);
    const record = Object.fromEntries(rows.slice(rows.findIndex(([label]) => label === "Record")));
    assert.deepEqual([record.Title, record["Valuation date"], record.Unit], ["=1+1", "2025-12-31", "not stated"]);
    assert.match(record.Source, /^New claims \(N\): Sheet1!B3:I10/);
    assert.match(record.Judgement, /Tail factor 1\.02.*=2\+2/);
    assert.equal(JSON.parse(book.settings.schnieper).title, "=1+1");
  });

  it("is on a page saved from Chromium, which Node computes again to the same figures", async () => {
    const user = await open.inBrowser();
    await user.click("Use the example");
    await user.sees("7 origins");
    await user.goTo("Settings");
    await user.field("Replicates, M").fill("500");
    await user.run();
    await user.field("Title").fill("<b>=1+1");
    await user.field("Currency").fill("CHF");
    assert.equal(await user.page.locator(".outdated").count(), 0);
    const [download] = await Promise.all([user.page.waitForEvent("download"), user.click("Save all as HTML")]);
    const path = await download.path();
    assert.match(readFileSync(path, "utf8"), /<h1>&lt;b&gt;=1\+1<\/h1>.*Valuation date: not stated · Currency: CHF/);
    const { status, stdout } = await schnieper("verify", path, "--quiet");
    assert.match(stdout, /^\S+ agrees/);
    assert.equal(status, 0);
  });
});
