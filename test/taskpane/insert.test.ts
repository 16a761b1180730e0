import assert from "node:assert/strict";
import { JOBS } from "../../src/jobs/jobs.js";
import { DERIVED_TRIANGLES } from "../../src/jobs/shared/triangles.js";
import { exhibitsOf } from "../../src/report/job.js";
import { segmentTable } from "../support/year-end.js";
import {
  assertNear,
  AWKWARD_LABELS,
  AWKWARD_SHEET,
  bookOnSheet,
  E,
  eventually,
  listing,
  quick,
  RESERVE,
  TRIANGLE,
  TRIANGLE_RESERVE,
  withBrowser,
} from "./driver.js";
import { isError, parseBox } from "./simulated-excel/formula.js";
import { ExcelError } from "./simulated-excel/object-model.js";
import { type Sheet, Workbook } from "./simulated-excel/workbook.js";

/** The first row whose cell in that column holds the text. */
const rowOf = (sheet: Sheet, text: string, column = 0) =>
  sheet.values("A1:F999").findIndex((row) => row[column] === text);
const figure = (sheet: Sheet, label: string) => sheet.at(rowOf(sheet, label), 1);
const errors = (sheet: Sheet) => sheet.formulas().filter(({ cells }) => cells.flat().some(isError));

/** The rows under a heading, as far as the next gap. */
function tableUnder(sheet: Sheet, title: string) {
  // Triangles from a listing have an address on a live sheet only.
  const rows = sheet
    .values(`A${rowOf(sheet, title) + 2}:T999`)
    .map((row) => row.map((cell) => (/: amounts in /.test(String(cell)) ? "…" : (cell ?? ""))));
  return rows.slice(
    0,
    rows.findIndex((row) => row.every((cell) => cell === "")),
  );
}

describe("what the pane inserts", () => {
  const open = withBrowser();

  async function report(user, book: Workbook, name = "Schnieper report") {
    await user.click("Insert report");
    await user.sees(`The report is on the new sheet “${name}”.`);
    await book.settled();
    return book.sheet(name);
  }

  /** A live report and one of values, which holds the pane's own figures, must agree in every table. */
  async function bothReports(user, book: Workbook, differing: string[] = [], name = "Schnieper report") {
    const live = await report(user, book, name);
    await user.field("Values only").check();
    const values = await report(user, book, `${name} 2`);
    assert.deepEqual([errors(live), values.formulas()], [[], []]);
    const exhibits = [
      ...JOBS.flatMap(({ sections }) => exhibitsOf(sections)),
      ...Object.values(DERIVED_TRIANGLES.listing),
    ];
    const titles = [...new Set(exhibits.map(({ title }) => title))];
    const shared = titles.filter((title) => title !== "Reserve" && rowOf(values, title) >= 0);
    for (const title of shared.filter((each) => !differing.includes(each)))
      assert.deepEqual(tableUnder(live, title), tableUnder(values, title), title);
    const keyCells = (sheet: Sheet) => sheet.values("A6:B17").filter(([, value]) => value !== null);
    if (rowOf(values, "Result") >= 0) assert.deepEqual(keyCells(live), keyCells(values));
    assert.deepEqual(
      values
        .values("A1:A999")
        .flat()
        .filter((cell) => /^Not available/.test(String(cell))),
      [],
    );
    return { live, values, shared };
  }

  it("is a report whose formulas give the pane's figures, with awkward names kept as text", async () => {
    const options = "excludeOrigins=+B; tail=1.02; nextExposure=20000; squares=10";
    const book = quick(bookOnSheet(AWKWARD_SHEET, AWKWARD_LABELS), {
      replicates: 200,
      seed: 3,
      levels: [0.9, 0.99],
      lastVariance: "mack",
      options,
    });
    const user = await open.inExcel(book);
    await user.typeRanges();
    await user.run();
    assert.deepEqual(
      (await user.table("By origin")).slice(1, -1).map(([origin]) => origin),
      AWKWARD_LABELS,
    );
    await user.goTo("Insert");
    for (const box of await user.page.getByRole("group", { name: "Further parts" }).getByRole("checkbox").all())
      await box.check();
    const { live, values, shared } = await bothReports(user, book);
    assert.equal(shared.length, 23);
    for (const sheet of [live, values]) {
      assert.deepEqual(
        tableUnder(sheet, "Reserve by origin")
          .slice(2, -1)
          .map(([origin]) => origin),
        AWKWARD_LABELS,
      );
      const columns = (chart) =>
        chart.series.map(({ name, values }) => [name, sheet.at(parseBox(values).row - 1, parseBox(values).column)]);
      assert.deepEqual(
        sheet.charts.map(({ series }) => series.length),
        [2, 5, 2],
      );
      for (const [name, header] of sheet.charts.flatMap(columns)) assert.equal(name, header);
      assert.deepEqual(sheet.values(sheet.charts[0].series[0].x).flat(), AWKWARD_LABELS);
    }
    assert.equal(tableUnder(values, "New claims (N), as given")[1][0], "=1+1");
  });

  it("is a report with the user's model error wherever a formula can honour it", async () => {
    const options = "modelError=yes; modelErrorConstants=0.2, 0.1";
    const book = quick(bookOnSheet(), { options });
    const user = await open.inExcel(book);
    await user.typeRanges();
    await user.goTo("Insert");
    const { live, values } = await bothReports(user, book);
    for (const title of ["Reserve by origin", "Quantiles of the total", "One-year view", "Chain ladder"]) {
      const titled = `${title}, with model error`;
      assert.ok(rowOf(live, titled) > 0, title);
      assert.deepEqual(tableUnder(live, titled), tableUnder(values, titled), title);
    }
    assert.ok(rowOf(live, "Studentised quantiles, without model error") > 0);
    const [, quantile] = tableUnder(live, "Quantiles of the total, with model error").find(
      ([level]) => level === 0.995,
    );
    assert.equal(figure(live, "99.5% with model error"), quantile);
    assert.notEqual(figure(live, "Paper's 99.5% quantile"), quantile);
  });

  it("is a report with a one-year view under a fitted law too", async () => {
    const book = quick(bookOnSheet(), { method: "lognormal" });
    const user = await open.inExcel(book);
    await user.typeRanges();
    await user.goTo("Insert");
    assert.ok((await bothReports(user, book)).shared.includes("One-year view"));
  });

  it("is a report that keeps its one-year view when a fitted law is typed as its method", async () => {
    const book = quick(bookOnSheet());
    const user = await open.inExcel(book);
    await user.typeRanges();
    await user.goTo("Insert");
    const sheet = await report(user, book);
    const before = tableUnder(sheet, "One-year view");
    book.type(sheet.name, `F${rowOf(sheet, "Method", 3) + 1}`, [["lognormal"]]);
    await book.settled();
    assert.deepEqual([errors(sheet), figure(sheet, "Method")], [[], "Log-normal"]);
    assert.deepEqual(tableUnder(sheet, "One-year view"), before);
  });

  it("is a report that follows a segment's own options, which the Judgement tab lists", async () => {
    const book = quick(new Workbook(), { options: "segment=Motor" });
    const user = await open.inExcel(book);
    const rows = segmentTable().map((row, i) => [...row, ["options", "tail=1.1; exclude=2@3"][i] ?? ""]);
    await user.openFiles("Open files", { "segments.csv": rows.join("\n") });
    await user.sees(/7 origins/);
    await user.goTo("Judgement");
    await user.sees("Tail factor 1.1, with standard error 0. It is in the table's column “options”.");
    await user.page.locator("#panel-Judgement tr").nth(2).locator("td").nth(2).click();
    await user.sees("The table's column “options” excludes this.");
    await user.goTo("Insert");
    const { live } = await bothReports(user, book);
    for (const tail of [1.2, 1]) {
      book.type("Schnieper data", "G4", [[tail > 1 ? `tail=${tail}` : null]]);
      await book.settled();
      assertNear(figure(live, "Reserve"), tail * (384.1 + RESERVE) - 384.1);
    }
  });

  it("is a report that follows its input cells and the data", async () => {
    const book = quick(bookOnSheet());
    const user = await open.inExcel(book);
    await user.typeRanges();
    await user.goTo("Insert");
    const sheet = await report(user, book);
    const change = async (name: string, address: string, value) => {
      book.type(name, address, [[value]]);
      await book.settled();
      assert.deepEqual(errors(sheet), []);
    };
    const input = (label: string, value) => change(sheet.name, `F${rowOf(sheet, label, 3) + 1}`, value);
    assertNear(figure(sheet, "Reserve"), RESERVE);
    for (const [label, value] of [
      ["Seed", 2],
      ["Mean claim size, E[Z]", 2],
      ["Last-variance rule", "mack"],
      ["Method", "residual"],
    ] as const) {
      const before = figure(sheet, "Paper's 99.5% quantile");
      await input(label, value);
      assert.notEqual(figure(sheet, "Paper's 99.5% quantile"), before, label);
    }
    assert.equal(figure(sheet, "Method"), "Residual bootstrap");
    const chainLadder = () => sheet.formulas().find(({ formula }) => formula.includes("CHAINLADDER")).cells;
    // The second origin has only the last period to come, so its error is that of the rule alone.
    const secondError = () => chainLadder()[2][chainLadder()[0].indexOf("Mack error")];
    assert.ok(+secondError() > 0);
    await input("Last-variance rule", "zero");
    assert.equal(secondError(), 0);
    await input("Judgement and options", "excludeOrigins=2017; excludeDiagonals=2; tail=1.1");
    const judged = figure(sheet, "Reserve");
    await change("Sheet1", "C10", 30);
    assert.equal(new Set([RESERVE, judged, figure(sheet, "Reserve")].map(Math.round)).size, 3);
  });

  it("is a chain-ladder report on an opened triangle, without the exposure of the book before it", async () => {
    const book = quick(bookOnSheet(), { options: "tail=1.02; cumulative=no", meanClaim: 1 });
    const user = await open.inExcel(book);
    await user.typeRanges();
    await user.openFiles("Open files", { "paid.csv": TRIANGLE });
    await user.sees("4 origins (2018 to 2021)");
    await user.page.getByRole("row", { name: "2019 3 216" }).waitFor();
    assert.equal(JSON.parse(book.settings.schnieper).kind, "single");
    assert.equal(await user.field(E).inputValue(), "");
    await user.goTo("Insert");
    for (const extra of ["Residuals", "Back-test"]) await user.page.getByRole("checkbox", { name: extra }).check();
    const { live, shared } = await bothReports(user, book, ["Data and assumptions"]);
    assertNear(figure(live, "Reserve"), 1.02 * (TRIANGLE_RESERVE + 635) - 635);
    for (const title of ["Development factors", "Residuals", "Back-test", "One-year view", "Data and assumptions"])
      assert.ok(shared.includes(title), title);
    assert.deepEqual([rowOf(live, "IBNER"), rowOf(live, "Mean claim size, E[Z]", 3)], [-1, -1]);
  });

  it("is a report from a claim listing", async () => {
    const book = quick(new Workbook());
    const { claims, exposure } = listing();
    book.type("Sheet1", "A1", claims);
    book.type("Sheet1", "G1", exposure);
    const user = await open.inExcel(book);
    await user.page.getByRole("radio", { name: "Claim listing" }).check();
    await user.page.getByRole("textbox", { name: "Claim listing" }).fill("A:D");
    await user.enter(E, `G1:H${exposure.length}`);
    await user.enter("Priority", "10");
    await user.sees("5 origins");
    await user.goTo("Insert");
    // The live formulas check the listing's spills, and the pane checks the listing itself.
    const { live, shared } = await bothReports(user, book, ["Data and assumptions", "The run's facts", "All warnings"]);
    assert.ok(shared.includes("Claims beside triangles"));
    const inLayer = claims
      .filter(([, origin, period]) => origin === 2021 && period === 1)
      .map((row) => Math.max(+row[3] - 10, 0));
    assertNear(
      tableUnder(live, "New claims from the listing").at(-1)[1],
      inLayer.reduce((sum, amount) => sum + amount),
    );

    await user.field("Values only").uncheck();
    await user.field("At the selected cell").selectOption("Reserve");
    book.select("Sheet1", "K1");
    await user.click("Insert formula");
    await eventually(() => assert.equal(book.sheets[0].at(0, 10), figure(live, "Reserve")));
  });

  it("is a formula at the selection, which overwrites nothing unasked and never the data", async () => {
    const book = quick(bookOnSheet(), { levels: [0.5, 0.995], method: "timeseries" });
    const [sheet] = book.sheets;
    book.type("Sheet1", "P3", [["keep me"]]);
    const user = await open.inExcel(book);
    await user.typeRanges();
    await user.goTo("Insert");
    book.select("Sheet1", "J2");
    await user.click("Insert formula");
    await user.sees("The result needs J2:L4, which overlaps Exposure (E).");

    book.select("Sheet1", "N1");
    await user.click("Insert formula");
    await user.sees("The result needs N1:P3 on Sheet1, where 1 cell is in use.");
    await user.page.keyboard.press("Enter");
    await user.page.getByRole("dialog").waitFor({ state: "hidden" });
    assert.deepEqual([sheet.at(2, 15), sheet.formulas()], ["keep me", []]);

    await user.click("Insert formula");
    await user.click("Overwrite");
    await user.sees("inserted in N1:P3");
    await book.settled();
    const [{ formula, cells }] = sheet.formulas();
    const ranges = "Sheet1!$B$3:$I$10,Sheet1!$B$13:$I$20,Sheet1!$K$3:$L$10";
    assert.equal(formula, `=CT.BOOTSTRAP(${ranges},,,,{0.5,0.995},"method=timeseries")`);

    await user.field("Values only").check();
    book.select("Sheet1", "N6");
    await user.click("Insert values");
    await user.sees("inserted in N6:P8");
    assert.deepEqual(sheet.values("N6:P8"), cells);
  });

  async function onInsertTab(book: Workbook) {
    const user = await open.inExcel(book);
    await user.typeRanges();
    await user.goTo("Insert");
    return user;
  }

  it("is the same report where the decimal mark is a comma", async () => {
    const options = "tail=1.02; nextExposure=20000.5";
    const book = quick(bookOnSheet(), { meanClaim: 1.5, levels: [0.9, 0.995], options, job: "price" });
    book.decimalMark = ",";
    book.type("Sheet1", "Z1", [[20000.5, '="x="&Z1']]);
    assert.equal(book.sheets[0].at(0, 26), "x=20000,5");
    const user = await onInsertTab(book);
    assert.ok((await bothReports(user, book, [], "Schnieper price")).shared.includes("Loss of a new origin"));
  });

  it("keeps its figures if Excel refuses a chart and the page layout, and says so", async () => {
    const book = quick(bookOnSheet());
    const user = await onInsertTab(book);
    book.beforeAction = (name) => {
      if (["SetSolidColor", "Zoom"].includes(name)) throw new ExcelError("AccessDenied");
    };
    const sheet = await report(user, book);
    await user.sees(/refused the page layout \(.*AccessDenied\); the chart “Reserve by origin” \(.*AccessDenied\)\./);
    assertNear(figure(sheet, "Reserve"), RESERVE);
    assert.deepEqual(
      [sheet.charts.map(({ type }) => type), book.selection.sheet],
      [["XYScatterLinesNoMarkers"], sheet],
    );
  });

  it("is offered as values if its formulas come back as #NAME?", async () => {
    const book = quick(bookOnSheet());
    book.unregistered = ["CT.", "SCHNIEPER."];
    const user = await onInsertTab(book);
    const takeValues = async (done: string) => {
      await user.sees("Excel shows #NAME?");
      await user.click("Insert as values");
      await user.sees(done);
      await user.button("Insert as values").waitFor({ state: "hidden" });
    };
    await user.field("At the selected cell").selectOption("Reserve");
    book.select("Sheet1", "N1");
    await user.click("Insert formula");
    await user.sees("Excel shows #NAME?");
    book.select("Sheet1", "P9");
    await takeValues("inserted in N1.");
    await eventually(() => assertNear(book.sheets[0].at(0, 13), RESERVE));

    await user.click("Insert report");
    await takeValues("“Schnieper report 2”");
    assertNear(figure(book.sheet("Schnieper report 2"), "Reserve"), RESERVE);

    await user.goTo("Data");
    await user.click("Insert example");
    await user.click("Use it");
    await takeValues("“Schnieper example 2”");
    assertNear(book.sheet("Schnieper example 2").values("M23")[0][0], RESERVE);
  });

  it("is offered as values if #NAME? comes after a wait", async () => {
    const book = quick(bookOnSheet());
    book.intercept = () => new Promise((resolve) => setTimeout(resolve, 1500, [[{ error: "#NAME?" }]]));
    const user = await onInsertTab(book);
    book.select("Sheet1", "N1");
    await user.click("Insert formula");
    await user.sees("Excel shows #NAME?");
    assert.ok(await user.button("Insert as values").isVisible());
  });

  it("is nothing if Excel refuses the cells", async () => {
    const book = quick(bookOnSheet());
    const user = await open.inExcel(book);
    await user.typeRanges();
    await user.goTo("Insert");
    book.beforeAction = (name) => {
      if (name === "Formulas") throw new ExcelError("AccessDenied");
    };
    await user.click("Insert report");
    await user.sees("AccessDenied");
    assert.deepEqual(
      book.sheets.map(({ name }) => name),
      ["Sheet1"],
    );
  });
});
