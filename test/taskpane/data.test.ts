import assert from "node:assert/strict";
import { bookOnSheet, D, E, eventually, labelled, N, quick, withBrowser } from "./driver.js";
import { parseBox } from "./simulated-excel/formula.js";
import { Workbook } from "./simulated-excel/workbook.js";

describe("the pane's ranges", () => {
  const open = withBrowser();
  const shows = (user, label: string, text: string) =>
    eventually(async () => assert.equal(await user.field(label).inputValue(), text));

  it("come from a selection, a name or a table, and follow inserted rows and a renamed sheet", async () => {
    const book = quick(bookOnSheet());
    book.names.push({ name: "Falls", formula: "=Sheet1!$B$13:$I$20", visible: true });
    book.tables.push({ name: "Premiums", sheet: book.sheets[0], box: parseBox("K3:L10") });
    const user = await open.inExcel(book);
    book.select("Sheet1", "D5");
    await user.click(`Use selection for ${N}`);
    await user.enter(D, "falls");
    await user.enter(E, "Premiums");
    await user.sees("7 origins (2015 to 2021), 7 periods (1 to 7)");
    await shows(user, N, "Sheet1!B3:I10");
    await shows(user, D, "Falls");
    await shows(user, E, "Premiums[#All]");

    await user.enter(E, "K:L");
    await shows(user, E, "Sheet1!K:L");
    book.renameSheet("Sheet1", "O'Brien Q4");
    book.insertRows("O'Brien Q4", 1, 2);
    await shows(user, N, "'O''Brien Q4'!B5:I12");
    await user.run();
    assert.equal(await user.figure("Reserve"), "283.94");
    assert.deepEqual(
      book.names.filter(({ visible }) => visible).map(({ name }) => name),
      ["Falls"],
    );

    book.type("O'Brien Q4", "C12", [[25]]);
    await user.sees("may have changed since this run");
    book.addSheet("Other");
    book.deleteSheet(book.sheets[0]);
    await user.click("Run");
    await user.sees(`${N}: These cells were deleted`);
  });

  it("are found on a sheet, whatever their order", async () => {
    const book = quick(new Workbook());
    const { newClaims, decrease, exposure } = labelled();
    book.type("Sheet1", "A1", [["IBNER"], [], ...decrease, [], ["Earned premium"], [], ...exposure]);
    book.type("Sheet1", "L1", [["New claims"], [], ...newClaims]);
    const user = await open.inExcel(book);
    await user.click("Find on sheet");
    await shows(user, N, "Sheet1!L3:S10");
    await shows(user, D, "Sheet1!A3:H10");
    await shows(user, E, "Sheet1!A14:B21");
  });

  it("list their faults, each of which selects its cell, and are checked again when it is mended", async () => {
    const book = quick(bookOnSheet());
    book.type("Sheet1", "E15", [["oops"]]);
    const user = await open.inExcel(book);
    await user.click("Find on sheet");
    await user.sees("were not found on this sheet");
    for (const [label, address] of [
      [N, "B3:I10"],
      [D, "B13:I20"],
      [E, "K3:L10"],
    ])
      await user.enter(label, address);
    await user.page.getByRole("button", { name: /error:.*E15/ }).click();
    await eventually(() => assert.equal(book.selected(), "Sheet1!E15"));
    await user.click("Run");
    await user.page.getByRole("alert").getByText("E15").waitFor();
    book.type("Sheet1", "E15", [[0.9]]);
    await user.sees("7 origins");
  });

  it("hold up a run while an address stands for no cells", async () => {
    const user = await open.inExcel(quick(bookOnSheet()));
    await user.typeRanges();
    await user.field(D).fill("Nowhere!A1:B2");
    await user.click("Run");
    await user.sees(`${D}: “Nowhere!A1:B2” stands for no cells`);
    await user.field(D).press("Escape");
    await shows(user, D, "Sheet1!B13:I20");
    await user.run();
  });

  it("take reading options, which are saved at once", async () => {
    const book = quick(bookOnSheet());
    const increases = labelled()
      .decrease.slice(1)
      .map((row) => row.slice(1).map((cell) => cell && -cell));
    book.type("Sheet1", "C14", increases);
    const user = await open.inExcel(book);
    await user.unfold("Reading options");
    await user.field("The second range holds").selectOption("increase");
    await user.typeRanges();
    assert.equal(JSON.parse(book.settings.schnieper).options, "second=increase");
    await user.run();
    assert.equal(await user.figure("Reserve"), "283.94");
  });

  it("are copied from files to a new sheet", async () => {
    const book = quick(new Workbook());
    const user = await open.inExcel(book);
    const csv = (rows) => rows.map((row) => row.join(";").replaceAll(".", ",")).join("\r\n");
    const { newClaims, decrease, exposure } = labelled();
    await user.openFiles("Open files", {
      "NEW.csv": csv(newClaims),
      "decrease.csv": csv(decrease),
      "exposure.csv": csv(exposure),
    });
    await user.sees("The data are on the new sheet “Schnieper data”.");
    assert.deepEqual(book.sheet("Schnieper data").values("A4:C4"), [[2015, 7.5, 18.3]]);
    await user.run();
    assert.equal(await user.figure("Reserve"), "283.94");
  });
});
