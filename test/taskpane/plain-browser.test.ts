import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { parseHTML } from "linkedom";
import Papa from "papaparse";
import writeXlsx from "write-excel-file/node";
import { sectionsIn } from "../../src/report/job.js";
import { exampleReport } from "../support/report.js";
import { AWKWARD_LABELS, D, E, labelled, listing, N, TRIANGLE, type User, withBrowser } from "./driver.js";

const SECTIONS = sectionsIn(exampleReport(), "page");
const csv = (rows: unknown[][]) => Papa.unparse(rows);

async function saved(user: User, button: string | RegExp) {
  const click = user.page.getByRole("button", { name: button }).first().click();
  const [download] = await Promise.all([user.page.waitForEvent("download"), click]);
  return readFileSync(await download.path(), "utf8");
}

describe("the pane in a plain browser", () => {
  const open = withBrowser();

  for (const officeJs of ["real", "fails", "hangs"] as const) {
    it(`runs the example when office.js ${officeJs === "real" ? "loads" : officeJs}`, async () => {
      const user = await open.inBrowser(officeJs);
      await user.click("Use the example");
      await user.sees("7 origins");
      await user.run();
      assert.equal(await user.figure("Reserve"), "283.94");
      assert.equal(await user.page.getByRole("tab", { name: "Insert" }).count(), 0);
    });
  }

  it("shows every section for pasted ranges, and keeps labels as text in the pane, CSV and HTML", async () => {
    const user = await open.inBrowser();
    await user.paste(labelled(AWKWARD_LABELS));
    await user.goTo("Settings");
    await user.field("Replicates, M").fill("2000");
    await user.unfold("More options");
    await user.field("Other options").fill("squares=10");
    await user.run();
    for (const closed of await user.page.locator("#panel-Results details").all()) {
      if ((await closed.getAttribute("open")) === null) await closed.locator("summary").first().click();
    }
    await user.click("Compute");
    await user.settled();
    const titles = SECTIONS.map(({ title }) => title);
    for (const title of titles) assert.ok(await user.section(title).locator("table, figure, dl").count(), title);
    assert.deepEqual(await user.page.locator("#panel-Results :is(.problem, b)").allInnerTexts(), []);
    await user.section("Development").getByText("<b>2019</b>").first().waitFor();

    const rows = Papa.parse<string[]>(await saved(user, /^Save as CSV/)).data;
    assert.deepEqual(
      rows.slice(1, 4).map(([origin]) => origin),
      ["'=1+1", "<b>2019</b>", "'+B"],
    );
    const { document } = parseHTML(await saved(user, "Save all as HTML"));
    const headings = [...document.querySelectorAll("section > h2")].map(({ textContent }) => textContent);
    assert.deepEqual(headings.sort(), [...titles, "Record"].sort());
    assert.equal(document.querySelector("b"), null);
    assert.equal(document.querySelector("#origins tbody tr:nth-child(2) th").textContent, "<b>2019</b>");
  });

  it("selects the pasted cell that is at fault", async () => {
    const user = await open.inBrowser();
    const ranges = labelled();
    ranges.decrease[2][3] = "oops";
    await user.paste(ranges);
    await user.page.getByRole("button", { name: /error:.*oops/ }).click();
    const selection = user
      .field(D)
      .evaluate((box: HTMLTextAreaElement) => box.value.slice(box.selectionStart, box.selectionEnd));
    assert.equal(await selection, "oops");
  });

  it("reads files together or one by one, and again once a reading option settles them", async () => {
    const user = await open.inBrowser();
    const { newClaims, decrease, exposure } = labelled();
    await user.openFiles("Open files", {
      "new.csv": csv(newClaims),
      "Decrease.CSV": csv(decrease),
      "exposure.csv": csv(exposure),
    });
    await user.sees("7 origins");
    assert.equal(await user.field(N).innerText(), "new.csv");
    const grouped = exposure.map((row) => `${row[0]}\t${row[1].toLocaleString("en")}`).join("\n");
    await user.openFiles(`Open a file for ${E}`, { "premiums.txt": grouped });
    await user.sees(/“Decimal mark in text”/);
    await user.unfold("Reading options");
    await user.field("Decimal mark in text").selectOption("point");
    await user.page.getByRole("cell", { name: "10,224" }).waitFor();
    await user.run();
    assert.equal(await user.figure("Reserve"), "283.94");
  });

  it("reads a workbook without DecompressionStream, which Safari lacks before 16.4", async () => {
    const user = await open.inBrowser();
    await user.page.evaluate("delete window.DecompressionStream; delete window.CompressionStream");
    const { newClaims, decrease, exposure } = labelled();
    const sheets = Object.entries({ new: newClaims, decrease, exposure }).map(([sheet, data]) => ({ sheet, data }));
    await user.openFiles("Open files", { "book.xlsx": await writeXlsx(sheets).toBuffer() });
    await user.sees("7 origins");
    await user.run();
    assert.equal(await user.figure("Reserve"), "283.94");
  });

  it("recognises one cumulative triangle, has a field for its fix, and shows every section", async () => {
    const user = await open.inBrowser();
    await user.openFiles("Open files", { "paid.csv": TRIANGLE.replace("2020,80", "2020,0") });
    await user.sees(/“Rises from 0, in a chain ladder” (set )?to “Leave them out”/);
    await user.goTo("Settings");
    await user.field("Replicates, M").fill("2000");
    await user.unfold("Judgement");
    await user.field("Rises from 0, in a chain ladder").selectOption("yes");
    await user.run();
    assert.equal(await user.figure("Reserve"), "139.90");
    await user.sees("One cumulative triangle. M = 2,000");
    for (const closed of await user.page.locator("#panel-Results details").all()) {
      if ((await closed.getAttribute("open")) === null) await closed.locator("summary").first().click();
    }
    await user.settled();
    for (const { title } of sectionsIn(
      exampleReport({ kind: "single", ranges: { exposure: undefined } }),
      "page",
    ).filter(({ onRequest }) => !onRequest))
      assert.ok(await user.section(title).locator("table, figure, dl").count(), title);
    assert.doesNotMatch(await user.page.locator("#panel-Results").innerText(), /E\[Z\]|IBNER/);
  });

  it("reads a claim listing, and bootstraps its claims", async () => {
    const user = await open.inBrowser();
    const { claims, exposure } = listing();
    await user.openFiles("Open files", { "large losses.csv": csv(claims) });
    await user.page.getByRole("radio", { name: "Claim listing", checked: true }).waitFor();
    await user.sees("large losses.csv");
    await user.openFiles("Open files", { "premiums 2021.csv": csv(exposure) });
    await user.sees("5 origins (2017 to 2021)");
    await user.run();
    await user.unfold("From individual claims");
    await user.section("From individual claims").locator("table").nth(1).waitFor();
    const count = (await user.table("From individual claims", 1)).find(([item]) => item === "Claims")[1];
    assert.equal(count, String(new Set(claims.slice(1).map(([claim]) => claim)).size));
  });
});
