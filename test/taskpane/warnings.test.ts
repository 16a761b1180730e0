import assert from "node:assert/strict";
import { bookOnSheet, E, eventually, listing, quick, withBrowser } from "./driver.js";
import { Workbook } from "./simulated-excel/workbook.js";

describe("warnings first", () => {
  const open = withBrowser();
  const context = { viewport: { width: 320, height: 600 } };

  it("shows the worst without scrolling, selects its cell, and keeps it live in the sheet's fourth row", async () => {
    const book = quick(bookOnSheet());
    book.type("Sheet1", "L9", [[0]]);
    book.type("Sheet1", "C9", [[0, 0]]);
    const user = await open.inExcel(book, { context });
    await user.typeRanges();
    await user.run();
    const warnings = user.page.getByRole("group", { name: "Warnings", exact: true });
    const [box, foot] = [await warnings.boundingBox(), await user.page.locator("footer").boundingBox()];
    assert.ok(box.x >= 0 && box.y >= 0 && box.x + box.width <= 320 && box.y + box.height <= foot.y);
    await warnings.getByRole("button", { name: /the exposure is 0/ }).click();
    await eventually(() => assert.deepEqual(book.selection.box, { row: 8, column: 11, rows: 1, columns: 1 }));

    await user.goTo("Insert");
    await user.click("Insert report");
    await user.sees("The report is on the new sheet");
    await book.settled();
    const sheet = book.sheet("Schnieper report");
    assert.match(String(sheet.at(3, 0)), /^Warning 1 of \d: exposure.*L9.*the exposure is 0/);
    book.type("Sheet1", "L9", [[17617]]);
    book.type("Sheet1", "C9", [[1.9, 27.5]]);
    await eventually(async () => (await book.settled(), assert.match(String(sheet.at(3, 0)), /^No warnings: /)));
  });

  it("clears an error once it is mended, and puts a listing's own warning on its live sheet", async () => {
    const book = quick(new Workbook(), { version: 2, kind: "listing" });
    const { claims, exposure } = listing();
    claims[2][3] = -5;
    book.type("Sheet1", "A1", claims);
    book.type("Sheet1", "G1", exposure);
    const user = await open.inExcel(book, { context });
    await user.page.locator("#range-listing").fill(`A1:D${claims.length}`);
    await user.enter(E, "G1:H6");
    await user.enter("Priority", "500,000");
    await user.click("Run");
    const error = user.page.getByRole("alert").getByText("Priority: Type a number");
    await error.waitFor();
    await user.field("Priority").fill("20");
    await error.waitFor({ state: "detached" });

    await user.goTo("Insert");
    await user.click("Insert report");
    await user.sees("The report is on the new sheet");
    await book.settled();
    assert.match(String(book.sheet("Schnieper report").at(3, 0)), /^Warning 1 of \d: listing.*D3.*-5 is negative/);
  });

  it("sets the results beside the data in a wide window", async () => {
    const user = await open.inBrowser("fails", { viewport: { width: 1280, height: 800 } });
    await user.click("Use the example");
    await user.run();
    await user.sees("No warnings.");
    const [data, results] = [await user.field(E).boundingBox(), await user.section("Reserve").boundingBox()];
    assert.ok(data.x + data.width < results.x);
  });
});
