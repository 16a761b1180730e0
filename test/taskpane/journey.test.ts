import assert from "node:assert/strict";
import { assertNear, eventually, N, quick, RESERVE, withBrowser } from "./driver.js";
import { Workbook } from "./simulated-excel/workbook.js";

const twoDecimals = (value: unknown) => Number(value).toFixed(2);

describe("the pane beside a simulated workbook", () => {
  const open = withBrowser();

  it("goes from the example to a report, and opens again with everything kept", async () => {
    const book = quick(new Workbook(), { replicates: 5000 });
    const result = async (sheet: string, start: string) => {
      await book.settled();
      return book
        .sheet(sheet)
        .formulas()
        .find(({ formula }) => formula.startsWith(start)).cells;
    };
    const exampleQuantile = async () => (await result("Schnieper example", "=CT.BOOTSTRAP")).at(-1)[1];

    let user = await open.inExcel(book);
    await user.click("Insert example");
    await user.sees("7 origins (1 to 7), 7 periods (1 to 7)");
    assert.equal(await user.field(N).inputValue(), "'Schnieper example'!A5:H12");
    assertNear((await result("Schnieper example", "=SCHNIEPER.SUMMARY")).at(-1)[3], RESERVE);

    await user.run();
    await user.settled();
    const first = await exampleQuantile();
    assert.equal(await user.figure("Reserve"), "283.94");
    assert.equal(await user.figure("Paper's 99.5% quantile"), twoDecimals(first));
    const [header, ...levels] = await user.table("Quantiles of the total");
    assert.ok(+levels.at(-1)[header.indexOf("Studentised")].replace(",", "") > +first);
    await user
      .section("The methods compared")
      .getByRole("img", { name: /^Density/ })
      .waitFor();

    // The example's formula takes the new M too, and waits for the same run.
    await user.goTo("Settings");
    await user.field("Replicates, M").fill("9,000,000");
    await user.click("Run");
    await user.sees(/\d+ (s|min) left/);
    await user.click("Cancel");
    await user.sees("The run was cancelled.");
    assert.equal((await result("Schnieper example", "=CT.BOOTSTRAP"))[0][0]["error"], "#N/A");

    await user.goTo("Settings");
    await user.field("Replicates, M").fill("5000");
    await user.enter("Seed", "42");
    await user.sees("The settings are applied.");
    const second = await exampleQuantile();
    assert.equal(typeof second, "number");
    assert.notEqual(second, first);
    await user.run();
    assert.equal(await user.figure("Paper's 99.5% quantile"), twoDecimals(second));

    await user.goTo("Insert");
    await user.click("Insert report");
    await user.sees("The report is on the new sheet “Schnieper report”.");
    assert.equal((await result("Schnieper report", "=CT.BOOTSTRAP")).at(-1)[1], second);

    await user.excel.close();
    user = await open.inExcel(book);
    await user.sees("7 origins");
    assert.equal(await user.field("Seed").inputValue(), "42");
    assert.equal(await exampleQuantile(), second);
    await user.run();
    assert.equal(await user.figure("Paper's 99.5% quantile"), twoDecimals(second));
  });

  it("shows and cancels a run that a formula started", async () => {
    const book = quick(new Workbook(), { replicates: 5000 });
    const user = await open.inExcel(book);
    await user.click("Insert example");
    await user.sees("7 origins");
    book.type("Schnieper example", "W1", [["=CT.BOOTSTRAP(A5:H12,A15:H22,A25:B32,1,40000000)"]]);
    await eventually(async () => assert.ok(+(await user.page.getByRole("progressbar").getAttribute("value")) > 0));
    await user.sees(/\d+ (s|min) left/);
    await user.click("Cancel");
    await book.settled();
    const cell = () => book.sheet("Schnieper example").values("W1")[0][0]["error"];
    assert.equal(cell(), "#N/A");
    await user.click("Recalculate");
    await eventually(() => assert.equal(cell(), "#BUSY!"));
  });
});
