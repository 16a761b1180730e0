import assert from "node:assert/strict";
import { bookOnSheet, D, E, eventually, labelled, listing, N, quick, withBrowser } from "./driver.js";
import { parseBox } from "./simulated-excel/formula.js";
import { Workbook } from "./simulated-excel/workbook.js";

describe("the pane in a workbook that changes", () => {
  const open = withBrowser();

  async function linkListing(book: Workbook, address: string) {
    book.type("Sheet1", "G1", listing().exposure);
    const user = await open.inExcel(quick(book, { listing: true }));
    await user.page.getByRole("textbox", { name: "Claim listing" }).fill(address);
    await user.enter(E, "G1:H6");
    return user;
  }

  it("keeps to the workbook's name when a copied sheet has one of the same spelling", async () => {
    const book = quick(bookOnSheet());
    book.names.push({ name: "Fresh", formula: "=Sheet1!$B$3:$I$10", visible: true });
    const user = await open.inExcel(book);
    await user.typeRanges();
    await user.enter(N, "fresh");
    await eventually(async () => assert.equal(await user.field(N).inputValue(), "Fresh"));
    book.names.push({ name: "Fresh", formula: "=Copy!$B$3:$I$10", visible: true, scope: book.addSheet("Copy") });
    book.type("Copy", "B3", labelled().newClaims);
    book.type("Copy", "C4", [[70]]);
    book.select("Copy", "N1");
    await user.run();
    assert.equal(await user.figure("Reserve"), "283.94");
    await user.goTo("Insert");
    await user.click("Insert formula");
    await user.sees("This sheet has a name “Fresh” of its own");
    assert.deepEqual(book.sheet("Copy").formulas(), []);
  });

  it("reads claims that are added to whole columns, and says that formulas do not", async () => {
    const book = new Workbook();
    const { claims } = listing();
    book.type("Sheet1", "A1", claims);
    const user = await linkListing(book, "A:D");
    await user.sees("5 origins");
    const latest = claims.reduce((sum, [, origin, , amount]) => sum + (origin === 2021 ? +amount : 0), 0);
    book.type("Sheet1", `A${claims.length + 1}`, [["Late", 2021, 1, 100]]);
    await user.page.getByRole("row", { name: new RegExp(`^2021 1 ${latest + 100}\\b`) }).waitFor();
    await user.goTo("Insert");
    await user.field("At the selected cell").selectOption("Reserve");
    book.select("Sheet1", "K1");
    await user.click("Insert formula");
    await user.sees(`Formulas read Sheet1!A1:D${claims.length + 1}, not all of Sheet1!A:D.`);
  });

  it("warns of filled cells next to a range, unless they are another range", async () => {
    const book = quick(bookOnSheet());
    const user = await open.inExcel(book);
    book.type(
      "Sheet1",
      "J3",
      labelled().exposure.map(([, value]) => [value]),
    );
    await user.typeRanges();
    await user.sees(`${N} leaves out the filled cells next to it, in J3:J10.`);
    await user.enter(E, "J3:J10");
    book.type("Sheet1", "B21", [[2022, 0]]);
    await user.sees(`${D} leaves out the filled cells next to it, in B21:C21.`);
    assert.equal(await user.page.getByText(`${N} leaves out`).count(), 0);
    await user.run();
    await user.sees(`${D} leaves out`);
  });

  it("says when large ranges are out of date, and selects a fault where it is now", async () => {
    const book = new Workbook();
    const many = Array.from({ length: 5100 }, (_, k) => [`M${k}`, 2021, 1, k === 0 ? "oops" : 20]);
    const [header, ...claims] = listing().claims;
    book.type("Sheet1", "A1", [header, ...many, ...claims]);
    const user = await linkListing(book, `A1:D${1 + many.length + claims.length}`);
    const fault = user.page.getByRole("button", { name: /error:.*oops/ });
    await fault.waitFor();
    book.renameSheet("Sheet1", "Claims");
    await fault.click();
    await eventually(() => assert.equal(book.selected(), "Claims!D2"));
    book.insertRows("Claims", 1, 2);
    await user.sees("The workbook has changed since these ranges were read.");
    await fault.click();
    await eventually(() => assert.equal(book.selected(), "Claims!D4"));
    book.type("Claims", "D4", [[20]]);
    await user.click("Read again");
    await user.sees("5 origins");
  });

  it("clears the last book's settings for the example, once asked", async () => {
    const book = quick(new Workbook(), { seed: 3, meanClaim: 2, options: "second=increase; tail=1.1" });
    const saved = book.settings.schnieper;
    const user = await open.inExcel(book);
    await user.click("Insert example");
    await user.sees(/will be cleared: .*E\[Z\].*The second range holds.*Tail factor/);
    await user.click("Leave as it is");
    assert.equal(book.settings.schnieper, saved);
    await user.click("Insert example");
    await user.click("Use it");
    await user.sees("The data are on the new sheet");
    assert.deepEqual(JSON.parse(book.settings.schnieper), { version: 2, replicates: 500, seed: 3 });
    await book.settled();
    await user.click("Find on sheet");
    await user.sees("Three ranges were found. Check");
    await user.run();
    assert.equal(await user.figure("Reserve"), "283.94");
  });

  it("inserts nothing into an Excel table", async () => {
    const book = quick(bookOnSheet());
    book.tables.push({ name: "Notes", sheet: book.sheets[0], box: parseBox("O2:P9") });
    const user = await open.inExcel(book);
    await user.typeRanges();
    await user.goTo("Insert");
    book.select("Sheet1", "N1");
    await user.click("Insert formula");
    await user.sees("which overlaps an Excel table");
    assert.deepEqual(book.sheets[0].formulas(), []);
  });
});
