import assert from "node:assert/strict";
import type { Browser } from "playwright-core";
import { evaluateFormula } from "../../../src/formulas/evaluate.js";
import { EXAMPLE } from "../../../src/model/data/example.js";
import { createNodeRunner } from "../../../src/runner/node.js";
import { builtAddIn, launchBrowser } from "../../support/browser.js";
import { Excel, type Answer, type ExcelOptions } from "../../support/excel.js";

export const PAPER_RESERVE = 283.937733;

/** The paper's new, decrease and exposure ranges, with `blank` below the diagonal. */
export function paperBook(blank: unknown = null): any[][][] {
  const square = (rows) => rows.map((row) => rows.map((_, period) => row[period] ?? blank));
  return [square(EXAMPLE.newClaims), square(EXAMPLE.decrease), EXAMPLE.exposure.map((value) => [value])];
}

/** Gives a suite a browser, and a way to open workbooks that are closed after each test. */
export function useExcel() {
  let browser: Browser;
  const opened: Excel[] = [];
  before(async () => {
    await builtAddIn();
    browser = await launchBrowser();
  });
  afterEach(async () => {
    const closing = opened.splice(0);
    await Promise.all(closing.map((excel) => excel.close()));
    assert.deepEqual(
      closing.flatMap(({ pageErrors }) => pageErrors),
      [],
    );
  });
  after(() => browser?.close());
  return async (options?: ExcelOptions) => opened[opened.push(await Excel.open(browser, options)) - 1];
}

/**
 * JavaScript engines differ in the last bit of exp, log and pow, which matching six cumulants magnifies to some 1e-10.
 * Other draws would move a figure by 1e-4 or more.
 */
const ENGINE_NOISE = 1e-7;

/** Holds an answer to the library's in Node. */
export async function assertAsInNode(answer: Answer, name: string, ...args: any[]) {
  assert.equal(answer.message, undefined, name);
  const expected = await evaluateFormula(name, args, { runner: createNodeRunner(0) });
  const rows = Array.isArray(answer.value) ? answer.value : [[answer.value]];
  const snap = (cell, near) =>
    typeof cell === "number" && Math.abs(cell - near) <= ENGINE_NOISE * Math.abs(near) ? near : cell;
  assert.deepEqual(
    rows.map((row, i) => row.map((cell, j) => snap(cell, expected[i]?.[j]))),
    expected,
    name,
  );
}
