import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import { AWKWARD_SHEET, bookOnSheet, eventually, quick, withBrowser } from "./driver.js";
import { isError } from "./simulated-excel/formula.js";
import { ExcelError } from "./simulated-excel/object-model.js";
import { Sheet, type Workbook } from "./simulated-excel/workbook.js";

const SEED = 8675309;
const VALUE = [[{ error: "#VALUE!" }]];

const refusing = (action: string) => (book: Workbook) => {
  const earlier = book.beforeAction;
  book.beforeAction = (name) => {
    earlier(name);
    if (name === action) throw new ExcelError("AccessDenied");
  };
};
const cellsOf = (args) => args.flatMap((argument) => argument?.cells.flat() ?? []);
/** Puts the page's clock forward, past any time limit. */
const outwait = (user) => user.page.evaluate("{ const now = Date.now; Date.now = () => now() + 60000; }");

/** Changes how the next sheet to be added behaves. */
function onScratch(book: Workbook, change: (sheet: Sheet) => void) {
  const add = book.addSheet.bind(book);
  book.addSheet = (name) => (change(add(name)), book.sheets.at(-1));
}

/** By item: a fault, and the other items that it must fail too. */
const FAULTS: Record<string, [(book: Workbook, user) => unknown, ...string[]]> = {
  "SCHNIEPER formulas": [
    (book) => (book.unregistered = ["SCHNIEPER."]),
    ...["Spills", "Blank cells", "Error cells", "Decimal mark in options"],
  ],
  "CT formulas": [(book) => (book.unregistered = ["CT."]), "Settings", "Runs shared with the pane"],
  Spills: [
    (book) =>
      (book.intercept = async (name, args, invoke) =>
        (await invoke(name, args)).slice(0, name === "SCHNIEPER.SUMMARY" ? 1 : undefined)),
  ],
  "Blank cells": [
    (book) =>
      (book.intercept = async (name, args, invoke) => (cellsOf(args).includes(null) ? VALUE : invoke(name, args))),
  ],
  "Error cells": [
    (book) =>
      (book.intercept = (name, args, invoke) =>
        invoke(name, cellsOf(args).some(isError) ? args.map(({ cells }) => ({ cells })) : args)),
  ],
  "Decimal mark in options": [
    (book) =>
      (book.intercept = (name, args, invoke) =>
        invoke(name, JSON.parse(JSON.stringify(args).replace("=1.05", "=1,05")))),
  ],
  Settings: [(_, user) => (user.excel.refusesToSave = true)],
  "Runs shared with the pane": [
    (book) =>
      (book.intercept = async (name, args, invoke) => (name === "CT.SUMMARY" ? [["Origin"]] : invoke(name, args))),
  ],
  Workers: [
    (_, user) =>
      user.page.evaluate(`{ const Real = Worker; Worker = function () { return new Real("missing.js"); }; }`),
  ],
  "Text stays text": [
    (book) =>
      onScratch(book, (sheet) => {
        sheet.enter = (i, j, typed) => Sheet.prototype.enter.call(sheet, i, j, typed === "'99.5%" ? "99.5%" : typed);
      }),
  ],
  "Change events": [
    (book, user) => {
      book.notify = () => {};
      onScratch(book, (sheet) => {
        const set = sheet.numberFormats.set.bind(sheet.numberFormats);
        // The item's own cell is the one that follows the texts.
        sheet.numberFormats.set = (cell, code) => {
          if (sheet.at(parseInt(cell) - 2, 0) === "=1+1") void sleep(50).then(() => outwait(user));
          return set(cell, code);
        };
      });
    },
  ],
  Charts: [refusing("SetPosition")],
  "Conditional formats": [refusing("Formula")],
  "Page layout": [refusing("Zoom")],
  "A spill as a range": [
    (book) =>
      onScratch(book, (sheet) => {
        const { spill } = sheet;
        sheet.spill = (row, column) => (sheet.at(row, column) === 1 ? undefined : spill(row, column));
      }),
  ],
  "A table as a range": [refusing("GetCount")],
  "Hidden names": [(book) => (book.insertRows = () => {})],
};

/** Faults that do not touch each other share a run, to save time. */
const ROUNDS = [
  ["SCHNIEPER formulas", "Runs shared with the pane", "Workers", "Charts"],
  ["CT formulas", "Blank cells", "Text stays text", "Conditional formats"],
  ["Spills", "Settings", "Page layout", "Hidden names"],
  ["Error cells", "Change events", "A table as a range"],
  ["Decimal mark in options", "A spill as a range"],
];

describe("the self-check", () => {
  const open = withBrowser();

  async function opened(decimalMark = ".") {
    const book = quick(bookOnSheet(AWKWARD_SHEET), { seed: SEED, meanClaim: 2 });
    book.decimalMark = decimalMark;
    book.addSheet("Schnieper's check");
    book.names.push({ name: "_Schnieper_New", formula: "='O''Brien Q4'!$B$3:$I$10", visible: false });
    book.select(AWKWARD_SHEET, "C5:D6");
    const user = await open.inExcel(book, { context: { viewport: { width: 320, height: 900 } } });
    await user.goTo("Settings");
    const state = () =>
      JSON.stringify([
        book.sheets.map(({ name, entries }) => [name, [...entries]]),
        book.names,
        book.tables,
        book.settings,
        book.selected(),
      ]);
    return { book, user, state, before: state() };
  }

  async function check(user) {
    await user.click("Check this Excel");
    const text: string = await user.section("Self-check").locator("code").innerText();
    const titles = (verdict: string) =>
      [...text.matchAll(new RegExp(`^${verdict}  ([^:\\n]+)`, "gm"))].map((m) => m[1]);
    return { text, passed: titles("pass"), failed: titles("FAIL") };
  }

  it("passes with a decimal comma and slow formulas, tells nothing of the user's, and leaves no trace", async () => {
    const { book, user, state, before } = await opened(",");
    book.intercept = (name, args, invoke) => sleep(150).then(() => invoke(name, args));
    const isLoaded = () => user.excel.requests.some((address) => address.includes("self-check"));
    assert.ok(!isLoaded());
    const { text, passed } = await check(user);
    if (process.env.SCREENSHOT) await user.section("Self-check").screenshot({ path: process.env.SCREENSHOT });
    assert.ok(isLoaded());
    assert.deepEqual(passed, ["Adding a sheet", ...Object.keys(FAULTS), "Removing the sheet"], text);
    assert.match(text, /all 19 passed[^]*Excel: 16\.\S+ on PC\nLanguage: en-US.*\nDecimal mark: ","/);
    assert.doesNotMatch(text, new RegExp(`Brien|${SEED}`));
    assert.equal(state(), before);

    await user.page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await user.click("Copy result");
    await user.sees("The result is copied.");
    assert.equal((await user.page.evaluate<string>("navigator.clipboard.readText()")).replaceAll("\r", ""), text);
  });

  it("has a fault planted for every item", () => assert.deepEqual(ROUNDS.flat().sort(), Object.keys(FAULTS).sort()));

  for (const titles of ROUNDS) {
    it(`fails just what is broken, and still leaves no trace: ${titles.join(", ")}`, async () => {
      const { book, user, state, before } = await opened();
      for (const title of titles) await FAULTS[title][0](book, user);
      const { text, failed } = await check(user);
      assert.deepEqual(failed.sort(), titles.flatMap((title) => [title, ...FAULTS[title].slice(1)]).sort(), text);
      assert.equal(state(), before);
    });
  }

  it("says so if it cannot add its sheet, or cannot remove it", async () => {
    const { book, user } = await opened();
    book.addSheet = () => {
      throw new ExcelError("AccessDenied");
    };
    const { passed, failed } = await check(user);
    assert.deepEqual([passed, failed[0]], [["Workers"], "Adding a sheet"]);

    const other = await opened();
    other.book.deleteSheet = book.addSheet as () => never;
    assert.match(
      (await check(other.user)).text,
      /1 of 19 failed[^]*FAIL {2}Removing the sheet: .*“Schnieper's check 2/,
    );
  });

  it("gives up on a formula that stays busy", async () => {
    const { book, user, state, before } = await opened();
    book.intercept = (name, args, invoke) =>
      name === "CT.SUMMARY"
        ? sleep(500)
            .then(() => outwait(user))
            .then(() => new Promise(() => {}))
        : invoke(name, args);
    assert.match(
      (await check(user)).text,
      /1 of 19 failed[^]*FAIL {2}Runs shared with the pane: Still #BUSY! after 30 s/,
    );
    assert.equal(state(), before);
  });

  it("tidies up when it is cancelled, and goes back to the user's sheet", async () => {
    const { book, user, state } = await opened();
    book.select("Schnieper's check", "A1");
    const before = state();
    // The pane offers Cancel while a run is under way.
    const long = [1, 40_000_000].map((value) => ({ cells: [[value]] }));
    book.intercept = (_, args, invoke) => invoke("CT.BOOTSTRAP", [...args, ...long]);
    await user.click("Check this Excel");
    await eventually(() => assert.equal(book.sheets[2].formulas().length, 1));
    book.select(book.sheets[2].name, "A1");
    await user.click("Cancel");
    await eventually(() => assert.equal(state(), before));
  });
});
