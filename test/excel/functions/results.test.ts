import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { gzipSync } from "node:zlib";
import { FORMULAS } from "../../../src/formulas/catalogue.js";
import { builtAddIn, PAGE_URL } from "../../support/browser.js";
import { errorCell } from "../../support/excel.js";
import { assertAsInNode, PAPER_RESERVE, paperBook, useExcel } from "./support.js";

const ADDRESSES = ["'O''Brien Q4'!B3:H9", "'O''Brien Q4'!B13:H19", "Premium!C2:C8"];

/** Three claims from each of five origins, valued until the latest diagonal. */
function listing() {
  const rows: unknown[][] = [["claim", "origin", "development period", "incurred"]];
  for (let origin = 0; origin < 5; origin++) {
    for (let claim = 0; claim < 3; claim++) {
      for (let period = claim + 1; period <= 5 - origin; period++) {
        const amount = 100 + 10 * claim + ((7 * origin + 5 * claim + 11 * period * period) % 23);
        rows.push([`${origin}/${claim}`, 2020 + origin, period, amount]);
      }
    }
  }
  return rows;
}

/** No two arguments are alike or at their default, so that a formula that drops or swaps one gives itself away. */
function sampleArguments(name: string) {
  const [newClaims, decrease, exposure] = paperBook();
  const incurred = newClaims.map((row, i) => {
    let total = 0;
    return row.map((amount, j) => (amount === null ? null : (total += amount - decrease[i][j])));
  });
  const parameters = FORMULAS[name].parameters.map(({ name }) => name);
  const values = {
    ...{ new: newClaims, decrease, incurred, listing: listing(), priority: 20, limit: 105 },
    ...{
      layers: [
        ["priority", "limit"],
        [20, 60],
        [80, 50],
      ],
      nextExposure: 15_000,
      index: [[90, 93, 97, 100, 104, 110]],
    },
    exposure: parameters.includes("listing") ? exposure.slice(0, 5) : exposure,
    paid: incurred.map((row) => row.map((amount, j) => amount && (amount * (j + 1)) / 8)),
    ...{ discount: 0.03, priorRate: 0.007, priorOptions: "tail=1.05", correlation: 0.4 },
    ...{ EZ: 1.25, M: 400, seed: 7, levels: [[0.6, 0.9]], time: 6.5, options: "headers=no; squares=20" },
  };
  const segments = ["Split", newClaims, decrease, exposure, null, "Single", incurred, null, null, "tail=1.05"];
  return parameters.flatMap((parameter) => (parameter === "segments" ? segments : [values[parameter]]));
}

describe("formulas under office.js", () => {
  const open = useExcel();

  it("give the paper's reserve as one number, and spill its quantiles", async () => {
    const excel = await open();
    const reserve = await excel.call("SCHNIEPER.RESERVE", ...paperBook());
    assert.equal(reserve.value.toFixed(6), String(PAPER_RESERVE));
    const [header, ...rows] = (await excel.call("CT.BOOTSTRAP", ...paperBook())).value;
    assert.deepEqual(header, ["Level", "Quantile", "Standard error"]);
    assert.deepEqual(
      rows.map(([level]) => level),
      [0.5, 0.75, 0.9, 0.95, 0.99, 0.995],
    );
    assert.ok(excel.page.workers().length > 0);
  });

  it("each give what the library gives in Node", async () => {
    const excel = await open();
    // All at once, as when a workbook opens.
    const names = Object.keys(FORMULAS);
    const answers = await Promise.all(names.map((name) => excel.call(name, ...sampleArguments(name))));
    for (const [k, name] of names.entries()) await assertAsInNode(answers[k], name, ...sampleArguments(name));
  });

  it("name the cell at fault among repeated arguments", async () => {
    const excel = await open();
    const [newClaims, decrease, exposure] = paperBook();
    decrease[1][2] = errorCell("#REF!");
    const values = [0, 200, null, null, null, "A", ...paperBook(), null, "B", newClaims, decrease, exposure];
    const addresses = [...Array(11).fill(""), ...ADDRESSES];
    const { message } = await excel.start("CT.PORTFOLIO", values, addresses).answer;
    assert.match(message, /^Segment B: decrease, cell 'O''Brien Q4'!D14 .*#REF!/);
  });

  it('read a blank alike as 0, null or "", in a range and as an argument', async () => {
    const excel = await open({ settings: { schnieper: '{"version":1,"replicates":2000}' } });
    for (const blank of [0, null, ""]) {
      const reserve = await excel.call("SCHNIEPER.RESERVE", ...paperBook(blank), [[blank]]);
      assert.equal(reserve.value?.toFixed(6), String(PAPER_RESERVE), reserve.message);
      const answer = await excel.call("CT.BOOTSTRAP", ...paperBook(blank), ...Array(5).fill([[blank]]));
      await assertAsInNode(answer, "CT.BOOTSTRAP", ...paperBook(), null, 2000);
    }
  });

  it("name the cell that holds text or an error value", async () => {
    const excel = await open();
    for (const [cell, shown] of [
      ["tbc", "tbc"],
      [errorCell("#DIV/0!"), "#DIV/0!"],
      [errorCell("#N/A"), "#N/A"],
    ]) {
      const book = paperBook();
      book[1][2][3] = cell;
      const { error, message } = await excel.start("CT.BOOTSTRAP", book, ADDRESSES).answer;
      assert.equal(error, "#VALUE!");
      assert.match(message, new RegExp(`decrease.*E15.*${shown}`));
      // Excel gives no addresses to a formula that returns one number.
      assert.match((await excel.call("SCHNIEPER.RESERVE", ...book)).message, /decrease.*row 3, column 4/);
    }
  });

  it("name the argument that is wrong, and go on working", async () => {
    const excel = await open();
    const [newClaims, decrease, exposure] = paperBook();
    const reversed = decrease.map((row) => row.map((amount) => amount && -10 * amount));
    const faults: [unknown[], RegExp][] = [
      [[newClaims, decrease, exposure.slice(2)], /exposure/],
      [[newClaims, reversed, exposure], /sign/],
      [[newClaims, null, exposure], /decrease/],
      [[...paperBook(), 5], /E\[Z\].*4\.71/],
      [[...paperBook(), null, -3], /\bM\b/],
      [[...paperBook(), null, errorCell("#REF!")], /\bM\b.*#REF!/],
      [[...paperBook(), null, null, 1.5], /seed/],
      [[...paperBook(), null, null, null, 99.5], /level/],
      [[...paperBook(), null, null, null, null, "sampler=quick"], /sampler.*exact/],
    ];
    for (const [args, pattern] of faults) {
      const { error, message } = await excel.call("CT.BOOTSTRAP", ...args);
      assert.equal(error, "#VALUE!", String(pattern));
      assert.match(message, pattern);
      assert.doesNotMatch(message, /The add-in failed/);
    }
    assert.equal((await excel.call("CT.BOOTSTRAP", ...paperBook(), null, 100)).value.length, 7);
  });

  it("work, with their workers and the pane, from a folder of another site", async () => {
    const [site, folder] = ["https://addins.example.com/actuarial/schnieper/", await builtAddIn()];
    const send = (route) => route.fulfill({ path: `${folder}/${basename(new URL(route.request().url()).pathname)}` });
    const excel = await open({
      url: `${site}taskpane.html`,
      prepare: (page) => page.context().route(`${site}*`, send),
    });
    assert.equal((await excel.call("CT.BOOTSTRAP", ...paperBook(), null, 1000)).value.length, 7);
    assert.ok(excel.page.workers()[0].url().startsWith(site));
    await excel.page.getByRole("tab", { name: "Settings" }).waitFor();
  });

  it("answer while the pane's code is still on its way, from under 200 kB of gzipped script", async () => {
    const isPane = ({ pathname }: URL) => /^\/taskpane\..*\.(js|css)$/.test(pathname);
    const withheld: string[] = [];
    const excel = await open({
      prepare: (page) => page.route(isPane, (route) => withheld.push(route.request().url())),
    });
    assert.equal((await excel.call("CT.BOOTSTRAP", ...paperBook())).value.length, 7);
    assert.ok(withheld.length > 0);
    assert.equal(await excel.page.textContent("#root"), "Loading…");

    const folder = await builtAddIn();
    const own = excel.requests.filter((address) => address.startsWith(new URL(PAGE_URL).origin));
    const scripts = new Set(own.map((address) => new URL(address).pathname).filter((file) => file.endsWith(".js")));
    assert.ok(scripts.has("/functions.js") && scripts.has(new URL(excel.page.workers()[0].url()).pathname));
    const bytes = [...scripts].reduce((sum, file) => sum + gzipSync(readFileSync(folder + file)).length, 0);
    assert.ok(bytes < 200_000, `${bytes} bytes`);
  });
});
