import assert from "node:assert/strict";
import { examplePaid, examplePaidListing } from "../../src/report/examples/paid.js";
import { formula } from "../support/engine.js";
import { incurredCells, segmentTable } from "../support/year-end.js";
import { assertNear, quick, type User, withBrowser } from "./driver.js";
import { Workbook } from "./simulated-excel/workbook.js";

const M = 500;
const paid = examplePaid();
const choose = (user: User, name: string) => user.page.getByRole("radio", { name, exact: true }).check();
const pasted = (rows) => rows.map((row) => row.join("\t")).join("\n");
const item = (cells, name: string) => cells.find(([item]) => item === name)[1];

async function run(user: User, section: string, label: string) {
  await user.click("Run");
  await user.page.locator('.run-bar .primary[aria-disabled="false"]').waitFor();
  return user.section(section).locator(`dt:text-is("${label}") + dd`).innerText();
}

async function insertReport(user: User, book: Workbook, name: string = "Schnieper close") {
  await user.goTo("Insert");
  await user.click("Insert report");
  await user.sees(`new sheet “${name}”`);
  const sheet = book.sheet(name);
  await book.settled();
  assert.deepEqual(
    sheet.formulas().filter(({ cells }) => cells[0][0]?.["error"]),
    [],
  );
  return {
    sheet,
    rowOf: (text: string) => sheet.values("A1:A200").flat().indexOf(text) + 1,
    async spill(start: string) {
      await book.settled();
      return sheet.formulas().find(({ formula }) => formula.startsWith(`=${start}`)).cells;
    },
  };
}

describe("closing the year in the pane", () => {
  const open = withBrowser();

  it("goes from the example to a sheet whose provision and waterfall follow its cells", async () => {
    const book = quick(new Workbook(), { replicates: M });
    book.decimalMark = ",";
    let user = await open.inExcel(book);
    assert.equal(await user.field("Paid triangle").count(), 0);
    await choose(user, "Close the year");
    await user.click("Insert example");
    await user.sees("7 origins");
    await user.field("Last year's judgement").fill("tail=1.05");
    await user.field("Cost of capital").fill("4.75%");
    const provision = (discount: number) =>
      formula("CT.PROVISION", { paid, discount, M, options: "costOfCapital=4.75%" });
    const margin = item(await provision(0.03), "Risk margin");
    assert.equal(await run(user, "Provision", "Risk margin"), margin.toFixed(2));
    await user.sees("The payments are made up");

    const { sheet, rowOf, spill } = await insertReport(user, book);
    assertNear(item(await spill("CT.PROVISION"), "Risk margin"), margin);
    book.type("Schnieper close", `C${rowOf("Discount rate")}`, [[0.045]]);
    book.type("Schnieper close", `C${rowOf("Last year's judgement")}`, [["tail=1.1"]]);
    assertNear(item(await spill("CT.PROVISION"), "Risk margin"), item(await provision(0.045), "Risk margin"));
    const [, prior, ...steps] = (await formula("SCHNIEPER.ROLLFORWARD", { priorOptions: "tail=1.1" })).at(-1);
    const [base, whole, rise, fall] = sheet.charts[0].series.map(({ values }) => sheet.values(values).flat());
    assertNear(whole[0], +prior);
    assertNear(fall[4], -steps[3]);
    assertNear(+base[5] + +rise[5], +steps.at(-1));

    await user.excel.close();
    user = await open.inExcel(book);
    await user.sees("7 origins");
    assert.equal(await user.field("Discount rate").inputValue(), "3%");
    assert.equal(await user.field("Last year's judgement").inputValue(), "tail=1.05");
    assert.match(await user.field("Paid triangle").inputValue(), /Schnieper example/);
  });

  it("takes a listing's payments in its layer", async () => {
    const book = quick(new Workbook(), { version: 2, kind: "listing", job: "close", replicates: M });
    const user = await open.inExcel(book);
    await user.click("Insert example");
    await user.sees("10 origins");
    const { listing, exposure } = examplePaidListing();
    const cut = (show) =>
      formula("SCHNIEPER.FROMCLAIMS", { listing, priority: 5e5, limit: 5e5, options: `show=${show}` });
    const named = { new: await cut("new"), decrease: await cut("decrease"), exposure, paid: await cut("paid") };
    const { spill } = await insertReport(user, book);
    const flows = await formula("SCHNIEPER.CASHFLOWS", { ...named, discount: 0.03 });
    assertNear(item(await spill("CT.PROVISION"), "Best estimate"), +flows.at(-1)[3]);
  });

  it("closes a single triangle and a portfolio in a plain browser", async () => {
    const user = await open.inBrowser("fails", { viewport: { width: 320, height: 700 } });
    await user.goTo("Settings");
    await user.field("Replicates, M").fill(String(M));
    await user.goTo("Data");
    await choose(user, "One triangle");
    await choose(user, "Close the year");
    await user.click("Use the example");
    await user.sees("7 origins");
    for (const label of ["Paid triangle", "Discount rate"]) await user.field(label).fill("");
    const single = { new: incurredCells(), decrease: undefined, exposure: undefined };
    const rolled = await formula("SCHNIEPER.ROLLFORWARD", single);
    assert.equal(await run(user, "Ultimate", "Prior ultimate"), (+rolled.at(-1)[1]).toFixed(2));
    await user.sees("Add the cumulative paid triangle");
    await user.section("Roll-forward").getByRole("img").waitFor();

    await user.goTo("Data");
    await user.field("Paid triangle").fill(pasted(paid.cells.map((row, i) => (i === 7 ? [7, 99] : row))));
    await user.sees(/99 is paid, but only 19.1 is incurred/);
    await user.field("Paid triangle").fill(pasted(paid.cells));
    const discount = [0.02, 0.022, 0.024, 0.026, 0.028, 0.03, 0.03, 0.03];
    await user.field("Discount curve").fill(discount.join("\n"));
    const provision = await formula("CT.PROVISION", { ...single, paid, discount, M });
    assert.equal(await run(user, "Provision", "Capital"), item(provision, "Capital").toFixed(2));
    await user.sees("before discounting on the curve");
    assert.equal(await user.page.locator("main").evaluate((main) => main.scrollWidth - main.clientWidth), 0);

    await user.goTo("Data");
    await user.openFiles("Open files", { "segments.csv": segmentTable().join("\n") });
    for (const label of ["Paid triangle", "Discount curve"]) {
      await user.sees(`${label} is for one segment, and a portfolio does not use it.`);
      await user.field(label).fill("");
    }
    await user.sees("The table holds 2 segments");
    await user.field("Correlation").fill("0.5");
    const [header, ...rows] = await formula("CT.PORTFOLIO", { correlation: 0.5, M, segments: segmentTable() });
    const shown = await run(user, "Portfolio", "99.5% quantile");
    assert.equal(shown.replace(",", ""), (+rows.at(-1)[header.indexOf("99.5%")]).toFixed(2));
  });

  it("puts a portfolio, and a single triangle's year end, on a sheet", async () => {
    const book = quick(new Workbook(), { version: 2, job: "close", replicates: M, correlation: 0.5 });
    const user = await open.inExcel(book);
    await user.openFiles("Open files", { "segments.csv": segmentTable().join("\n") });
    await user.sees("The table holds 2 segments");
    const joined = await formula("CT.PORTFOLIO", { correlation: 0.5, M, segments: segmentTable() });
    const total = (await (await insertReport(user, book)).spill("CT.PORTFOLIO")).at(-1);
    // A browser's last digit may differ from Node's.
    joined
      .at(-1)
      .slice(1)
      .forEach((figure, k) => assertNear(total[k + 1], +figure));

    await user.goTo("Data");
    await choose(user, "One triangle");
    await user.click("Insert example");
    await user.click("Use it");
    await user.sees("new sheet “Schnieper triangle”");
    const single = { new: incurredCells(), decrease: undefined, exposure: undefined, paid, discount: 0.03, M };
    const { spill } = await insertReport(user, book, "Schnieper close 2");
    assertNear(item(await spill("CT.PROVISION"), "Capital"), item(await formula("CT.PROVISION", single), "Capital"));
  });
});
