import assert from "node:assert/strict";
import { withBrowser } from "../taskpane/driver.js";
import { schnieper } from "./support.js";

describe("schnieper verify, on the example's year end as a browser saves it", () => {
  const open = withBrowser();

  for (const deviceScaleFactor of [1, 2]) {
    it(`agrees, from a screen with ${deviceScaleFactor} dots to the pixel`, async () => {
      const user = await open.inBrowser("fails", { deviceScaleFactor });
      await user.page.getByRole("radio", { name: "Close the year" }).check();
      await user.click("Use the example");
      await user.sees("7 origins");
      await user.goTo("Settings");
      await user.field("Replicates, M").fill("500");
      await user.click("Run");
      await user.section("Roll-forward").getByRole("img").waitFor();
      await user.page.locator('.run-bar .primary[aria-disabled="false"]').waitFor();
      const [download] = await Promise.all([user.page.waitForEvent("download"), user.click("Save all as HTML")]);
      const { status, stdout } = await schnieper("verify", await download.path(), "--quiet");
      assert.match(stdout, /^\S+ agrees/);
      assert.equal(status, 0);
    });
  }
});
