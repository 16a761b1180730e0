import assert from "node:assert/strict";
import axe from "axe-core";
import type { Page } from "playwright-core";
import { bookOnSheet, eventually, type User, withBrowser } from "./driver.js";
import { Workbook } from "./simulated-excel/workbook.js";

async function audit(page: Page, state: string) {
  await page.evaluate(axe.source);
  // Axe cannot see the colours that high contrast forces.
  const forced = await page.evaluate("matchMedia('(forced-colors: active)').matches");
  const { violations } = await page.evaluate<axe.AxeResults>(
    `axe.run({ rules: { "color-contrast": { enabled: ${!forced} } } })`,
  );
  assert.deepEqual(
    violations.map(({ id, nodes }) => `${state}: ${id} at ${nodes[0].html}`),
    [],
  );
  const spare = await page
    .locator("html, main")
    .evaluateAll((all) => all.map((each) => each.scrollWidth - each.clientWidth));
  assert.deepEqual(spare, [0, 0], `${state} scrolls sideways`);
}

/** Presses Tab until the control has the focus, and shows it. */
async function tabTo({ page }: User, name: string) {
  const focused = page.locator(":focus-visible");
  for (let presses = 0; presses < 60; presses++) {
    await page.keyboard.press("Tab");
    const names = await focused.evaluateAll((all) => all.map((each) => (each["labels"]?.[0] ?? each).textContent));
    if (names[0] === name) return;
  }
  assert.fail(`Tab does not reach ${name}`);
}

describe("the pane's accessibility", () => {
  const open = withBrowser();

  it("passes axe on a tower's layers and its price, at 320 px", async () => {
    const user = await open.inBrowser("fails", { viewport: { width: 320, height: 700 } });
    for (const name of ["Claim listing", "Price"]) await user.page.getByRole("radio", { name }).check();
    await user.click("Use the example");
    await user.sees("10 origins");
    await audit(user.page, "Layers");
    await user.goTo("Settings");
    await user.field("Replicates, M").fill("500");
    await user.click("Run");
    await user.unfold("Sensitivity to the trend");
    await user.sees("Change in pure premium");
    await audit(user.page, "Price");
  });

  for (const [look, width, context] of [
    ["light", 320, {}],
    ["dark", 1100, { colorScheme: "dark" }],
    ["high contrast", 320, { colorScheme: "dark", forcedColors: "active" }],
  ] as const) {
    it(`passes axe in ${look} at ${width} px`, async () => {
      const book = bookOnSheet();
      book.type("Sheet1", "D5", [[-0.5]]);
      // An origin without exposure, for a warning.
      book.type("Sheet1", "C9", [[0, 0]]);
      book.type("Sheet1", "L9", [[0]]);
      book.settings.schnieper = '{"version":99}';
      const user = await open.inExcel(book, { context: { viewport: { width, height: 700 }, ...context } });
      await user.typeRanges();
      await user.unfold("Reading options");
      await audit(user.page, "Data");
      await user.goTo("Settings");
      await user.enter("Replicates, M", "many");
      await user.page.getByRole("alert").getByText("whole number").waitFor();
      await audit(user.page, "Settings");
      await user.field("Replicates, M").fill("2000");
      await user.run();
      for (const title of ["Development", "diagnostics", "Residuals", "How far"]) await user.unfold(title);
      await user.settled();
      await audit(user.page, "Results");
      await user.goTo("Insert");
      await audit(user.page, "Insert");
      await user.click("Replace them");
      await audit(user.page, "a question");
    });
  }

  it("passes axe in a plain browser, while a run is under way", async () => {
    const user = await open.inBrowser("fails", { viewport: { width: 320, height: 700 } });
    await user.click("Use the example");
    await user.goTo("Settings");
    await user.field("Replicates, M").fill("50000000");
    await user.click("Run");
    await user.button("Cancel").waitFor();
    await user.goTo("Data");
    await audit(user.page, "Data");
  });

  it("takes Office's theme before the system's", async () => {
    const user = await open.inExcel(new Workbook(), { context: { colorScheme: "light" } });
    await user.page.evaluate(`
      const context = { officeTheme: { bodyBackgroundColor: "#262626" } };
      Office = Object.create(Office, { context: { value: context } });
      window.dispatchEvent(new Event("focus"));`);
    assert.equal(await user.page.evaluate("getComputedStyle(document.body).backgroundColor"), "rgb(41, 41, 41)");
  });

  it("goes from the example to a report by keyboard alone", async () => {
    const book = new Workbook();
    const user = await open.inExcel(book);
    const { keyboard } = user.page;
    await tabTo(user, "Insert example");
    await keyboard.press("Enter");
    await user.sees("The data are on the new sheet");
    await tabTo(user, "Data");
    await keyboard.press("ArrowRight");
    await tabTo(user, "Replicates, M");
    await keyboard.type("2000");
    await tabTo(user, "Run");
    await keyboard.press("Space");
    await user.settled();
    await tabTo(user, "One-year view");
    await keyboard.press("Enter");
    await user.section("One-year view").locator("table").waitFor();
    await tabTo(user, "Results");
    await keyboard.press("End");
    await tabTo(user, "Insert report");
    await keyboard.press("Enter");
    await eventually(() => assert.equal(book.selected(), "Schnieper report!A1"));
  });
});
