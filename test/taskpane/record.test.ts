import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { schnieper } from "../cli/support.js";
import { bookOnSheet, withBrowser } from "./driver.js";

describe("the record of a report from the pane", () => {
  const open = withBrowser();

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
