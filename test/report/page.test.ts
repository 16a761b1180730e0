import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { EXAMPLE } from "../../src/model/data/example.js";
import { AWKWARD_LABELS, schnieper, writeBook } from "../cli/support.js";
import { launchBrowser, temporaryFolder } from "../support/browser.js";

const AXE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

describe("the HTML report in Chromium", () => {
  const requests: string[] = [];
  let browser, page, address;

  before(async () => {
    const folder = temporaryFolder();
    const book = writeBook(`${folder}/O'Brien & Q4`, { ...EXAMPLE, origins: AWKWARD_LABELS });
    const { status } = await schnieper("report", book, "--replicates", "1000", "--html", `${folder}/page.html`);
    assert.equal(status, 0);
    browser = await launchBrowser();
    page = await browser.newPage();
    page.on("request", (request) => requests.push(request.url()));
    await page.goto((address = pathToFileURL(`${folder}/page.html`).href));
  });
  after(() => browser?.close());

  it("requests nothing", () => assert.deepEqual(requests, [address]));

  it("has every chart, by name, and no section missing", async () => {
    for (const [name, count] of [
      [/^Density/, 1],
      [/^Development of each/, 1],
      [/^Regression for X.* 4\.712/, 1],
      [/^Fit of Σ/, 1],
      [/^Residuals of [ND] by (origin|period|calendar)/, 6],
      [/against E\[Z\]/, 2],
    ]) {
      assert.equal(await page.getByRole("img", { name }).count(), count, String(name));
    }
    assert.deepEqual(await page.locator(".problem").allTextContents(), []);
  });

  it("keeps labels as text, in tables and charts", async () => {
    const origins = await page.locator("#origins table").first().locator("tbody th").allTextContents();
    assert.deepEqual(origins, [...AWKWARD_LABELS, "Total"]);
    const panels = await page.locator('#development [data-mark="text"] text').allTextContents();
    assert.deepEqual(panels.sort(), AWKWARD_LABELS.slice(1).sort());
    assert.match(await page.locator("header").textContent(), /O'Brien & Q4/);
    assert.equal(await page.locator("script, b").count(), 0);
  });

  // Columns break by the same rules as pages, and a script can see where.
  it("keeps each heading with what it heads, and each total with its table, at any height of paper", async () => {
    await page.emulateMedia({ media: "print" });
    const stranded = await page.evaluate(`[930, 960, 1000, 1030].flatMap((height) => {
      document.body.style.cssText = "width: 690px; margin: 0; columns: 690px; column-fill: auto; height: " + height + "px";
      const sheet = (element) => Math.floor(element.getClientRects()[0].left / 690);
      const pairs = [
        ...[...document.querySelectorAll("h2")].map((h2) => [h2, h2.nextElementSibling.nextElementSibling]),
        ...[...document.querySelectorAll("caption")].map((caption) => [caption, caption.parentNode.querySelector("tbody tr")]),
        ...[...document.querySelectorAll(".total")].map((total) => [total, total.previousElementSibling]),
      ];
      if (sheet(document.querySelector("#record")) < 5) return ["no pages"];
      return pairs.filter(([a, b]) => sheet(a) !== sheet(b)).map(([a]) => height + ": " + a.textContent);
    })`);
    await page.evaluate("document.body.style.cssText = ''");
    await page.emulateMedia({ media: "screen" });
    assert.deepEqual(stranded, []);
  });

  for (const colorScheme of ["light", "dark"]) {
    it(`gives axe nothing to find at 320 px in ${colorScheme}, and does not scroll sideways`, async () => {
      await page.setViewportSize({ width: 320, height: 700 });
      await page.emulateMedia({ colorScheme });
      await page.evaluate(AXE);
      const { violations } = await page.evaluate("axe.run({ resultTypes: ['violations'] })");
      assert.deepEqual(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 100)}`),
        [],
      );
      assert.equal(await page.evaluate("document.documentElement.scrollWidth"), 320);
    });
  }
});
