import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { parseHTML } from "linkedom";
import { exampleListing } from "../../src/report/examples/listing.js";
import { formula } from "../support/engine.js";
import { eventually, quick, type User, withBrowser } from "./driver.js";
import { Workbook } from "./simulated-excel/workbook.js";

const M = 1000;
const TERMS = ["priority", "limit", "aggregate deductible", "reinstatements", "reinstatement rate"];
const LAYERS = [TERMS, [5e5, 5e5, 5e5, null, null], [1e6, 1e6, 0, 2, 1], [2e6, 3e6, 0, 1, 1]];
const OPTIONS = "trend=5%; exposureTrend=3%; threshold=200000";

const priced = (named = {}) =>
  formula("CT.PRICE", { ...exampleListing(), layers: LAYERS, nextExposure: 5e7, M, options: OPTIONS, ...named });
const premiums = ([header, ...rows]) =>
  rows
    .map((row) => row[header.indexOf("Pure premium")])
    .map((value) => (value === "" ? "Not priced" : Math.round(value).toLocaleString("en")));

const choose = (user: User, name: string) => user.page.getByRole("radio", { name, exact: true }).check();
const term = (user: User, layer: number, name: string) =>
  user.page.getByRole("group", { name: `Layer ${layer}`, exact: true }).getByLabel(name, { exact: true });

async function run(user: User) {
  await user.click("Run");
  await user.page.locator('.run-bar .primary[aria-disabled="false"]').waitFor();
  await user.section("Price").locator("dl").waitFor();
  return user.section("Price").locator("dt + dd").allInnerTexts();
}

describe("pricing in the pane", () => {
  const open = withBrowser();

  it("goes from the example to a sheet whose formulas follow its cells, under a decimal comma", async () => {
    const book = quick(new Workbook(), { replicates: M });
    book.decimalMark = ",";
    let user = await open.inExcel(book);
    await choose(user, "Claim listing");
    await choose(user, "Price");
    await user.click("Insert example");
    await user.sees("10 origins (2016 to 2025)");
    const expected = await priced();
    assert.deepEqual(await run(user), premiums(expected));

    const assertTower = (cells, wanted) => {
      assert.deepEqual(cells[0], wanted[0]);
      assert.deepEqual(premiums(cells), premiums(wanted));
    };
    const spill = async (name: string) => {
      await book.settled();
      return book
        .sheet(name)
        .formulas()
        .find(({ formula }) => formula.startsWith("=CT.PRICE")).cells;
    };
    const rowOf = (name: string, text: string) => book.sheet(name).values("A1:A99").flat().indexOf(text) + 1;
    await user.goTo("Insert");
    await user.click("Insert report");
    await user.sees("new sheet “Schnieper price”");
    assertTower(await spill("Schnieper price"), expected);
    assert.ok(
      book
        .sheet("Schnieper price")
        .formulas()
        .every(({ cells }) => typeof cells[0][0] === "string"),
    );
    // Excel may pass a blank as 0, which would be no reinstatement.
    const first = rowOf("Schnieper price", "Layers") + 2;
    assert.deepEqual(book.sheet("Schnieper price").values(`A${first}:F${first}`), [
      [5e5, 5e5, 5e5, "unlimited", "unlimited", 0],
    ]);
    book.type("Schnieper price", `C${rowOf("Schnieper price", "Claims trend")}`, [[0.065]]);
    book.type("Schnieper price", `E${first}`, [[0]]);
    const changed = {
      options: OPTIONS.replace("5%", "6.5%"),
      layers: [TERMS, [5e5, 5e5, 5e5, 0, null], ...LAYERS.slice(2)],
    };
    assertTower(await spill("Schnieper price"), await priced(changed));

    book.type("Sheet1", "A1", [[await user.page.locator("#panel-Insert code").innerText()]]);
    assertTower(await spill("Sheet1"), expected);

    await user.field("Values only").check();
    await user.click("Insert report");
    await user.sees("new sheet “Schnieper price 2”");
    const top = rowOf("Schnieper price 2", "The tower") + 2;
    const values = book.sheet("Schnieper price 2").values(`A${top}:BZ${top + 3}`);
    assertTower(
      values.map((row) => row.slice(0, expected[0].length)),
      expected,
    );

    await user.excel.close();
    user = await open.inExcel(book);
    await user.sees("10 origins");
    assert.equal(await term(user, 2, "Reinstatement rate").inputValue(), "100%");
    assert.deepEqual(await run(user), premiums(expected));
  });

  it("takes typed layers and an index in a plain browser, and leaves the reserve nominal", async () => {
    const user = await open.inBrowser("fails", { viewport: { width: 320, height: 700 } });
    await choose(user, "Claim listing");
    await user.click("Use the example");
    await user.sees("10 origins");
    await user.goTo("Settings");
    await user.field("Replicates, M").fill(String(M));
    await user.run();
    const { listing, exposure } = exampleListing();
    const triangle = (show) =>
      formula("SCHNIEPER.FROMCLAIMS", { listing, priority: 5e5, limit: 5e5, options: `show=${show}` });
    const [[reserve]] = await formula("SCHNIEPER.RESERVE", {
      new: await triangle("new"),
      decrease: await triangle("decrease"),
      exposure,
    });
    assert.equal(await user.figure("Reserve"), Math.round(+reserve).toLocaleString("en"));
    assert.doesNotMatch(await user.page.locator("#panel-Results").innerText(), /claims trend|trend=|as if/i);

    await user.goTo("Data");
    await choose(user, "Price");
    await term(user, 1, "Priority").fill("250000");
    await user.sees(/Layer 1: at priority 250.?000, the listing misses claims of origin 2016/);
    await term(user, 1, "Priority").fill("600000");
    await user.sees(/Layer 2: this layer overlaps/);
    assert.equal(await term(user, 2, "Priority").getAttribute("aria-invalid"), "true");
    await user.click("Remove layer 1");
    await user.click("Add a layer");
    assert.equal(await term(user, 3, "Priority").inputValue(), "5000000");
    await term(user, 3, "Priority").fill("9e7");
    await user.field("Claims trend").fill("5");
    await user.sees(/for five per cent, 5% or 0.05/);
    await user.field("Claims trend").fill("");
    const index = [100, 102, 105, 107, 110, 118, 130, 138, 143, 148, 153];
    await user.field("Claims index").fill(index.map((value, k) => `${2016 + k}\t${value}`).join("\n"));
    const layers = [TERMS, ...LAYERS.slice(2), [9e7, null, null, null, null]];
    const expected = premiums(await priced({ layers, index, options: OPTIONS.replace("trend=5%; ", "") }));
    assert.deepEqual(await run(user), expected);
    assert.equal(expected[2], "Not priced");
    await user.sees(/Unlimited xs 90m: No claim has reached this layer/);
    await eventually(async () => assert.equal(await user.section("Past loss rates").getByRole("img").count(), 2));
    assert.equal(await user.page.locator("main").evaluate((main) => main.scrollWidth - main.clientWidth), 0);

    const [download] = await Promise.all([user.page.waitForEvent("download"), user.click("Save all as HTML")]);
    const { document } = parseHTML(readFileSync(await download.path(), "utf8"));
    assert.deepEqual(
      [...document.querySelectorAll("#headline dt + dd")].map((each) => each.textContent),
      expected,
    );
    const titles = [...document.querySelectorAll("section:not(#facts, #record) :is(caption, figcaption)")];
    assert.deepEqual(
      titles.map((title) => /\(as if 2026\)$/.test(title.textContent)),
      Array(6).fill(true),
    );
  });
});
