// The built add-in in Chromium, under office.js, with the simulated workbook behind it.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import type { Browser, Page } from "playwright-core";
import { createNodeRunner, evaluateFormula } from "../lib/index.js";
import { builtAddIn, launchBrowser, PAGE_URL } from "../test/support/browser.js";
import { Excel } from "../test/support/excel.js";
import { bookOnSheet, labelled, quick, User } from "../test/taskpane/driver.js";
import { openWorkbook } from "../test/taskpane/simulated-excel/host.js";
import { excluding } from "./pointing.js";
import { type Measure, seconds } from "./measure.js";

const TRIES = 3;
const BOOK = Object.values(labelled());

/** Chromium reports no task under 50 ms, so 50 stands for that or less. */
const WATCH_TASKS = `window.longestTask = 50;
new PerformanceObserver((list) => {
  for (const { duration } of list.getEntries()) window.longestTask = Math.max(window.longestTask, duration);
}).observe({ type: "longtask" })`;

/** Notes when a worker last sent anything. */
const WATCH_WORKERS = `window.Worker = class extends Worker {
  constructor(...args) {
    super(...args);
    this.addEventListener("message", () => (window.lastReply = performance.now()));
  }
}`;

/** Until the progress bar has gone and the workers have fallen silent, which is watched for two seconds. */
const TIME_CANCEL = `(async () => {
  const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
  const start = performance.now();
  [...document.querySelectorAll("button")].find((button) => button.textContent === "Cancel").click();
  while (document.querySelector("progress")) await pause(0);
  const shown = performance.now();
  await pause(2000);
  return Math.max(shown, window.lastReply) - start;
})()`;

/** Each try gets a new page, so that it pays for loading the pane's scripts. Other load only adds time. */
async function leastOf(browser: Browser, replicates: number, measure: (user: User) => Promise<number>) {
  const results: number[] = [];
  for (let attempt = 0; attempt < TRIES; attempt++) {
    const prepare = (page: Page) => page.addInitScript(WATCH_WORKERS);
    const excel = await openWorkbook(browser, quick(bookOnSheet(), { replicates }), { prepare });
    const user = new User(excel.page);
    user.page.setDefaultTimeout(600_000);
    await user.typeRanges();
    results.push(await measure(user));
    await excel.close();
  }
  return { value: Math.min(...results), unit: "ms", detail: `least of ${results.map(Math.round).join(", ")} ms` };
}

/** From Run until the first results and their chart are drawn. */
async function longestTask(user: User) {
  await user.page.evaluate(WATCH_TASKS);
  await user.click("Run");
  await user.settled();
  await user.page.waitForTimeout(200);
  return user.page.evaluate<number>("window.longestTask");
}

async function cancelling(user: User) {
  await user.click("Run");
  await user.sees(/ left$/);
  return user.page.evaluate<number>(TIME_CANCEL);
}

/** Every script that loads while a formula is answered and the pane's own code is held back. */
async function formulaScripts(browser: Browser): Promise<Measure> {
  const prepare = (page: Page) => page.route(/\/taskpane\.\w+\.js/, () => {});
  const excel = await Excel.open(browser, { prepare });
  const { error, message } = await excel.call("CT.BOOTSTRAP", ...BOOK);
  if (error) throw new Error(message);
  await excel.close();
  const own = excel.requests.map((address) => new URL(address)).filter(({ host }) => host === new URL(PAGE_URL).host);
  const files = [...new Set(own.map(({ pathname }) => pathname))].filter((file) => file.endsWith(".js"));
  const folder = await builtAddIn();
  const value = files.reduce((sum, file) => sum + gzipSync(readFileSync(folder + file)).length, 0) / 1000;
  return { what: "Gzipped script that formulas need", value, unit: "kB", atMost: 200, detail: `${files.length} files` };
}

async function againstNode(browser: Browser): Promise<Measure> {
  const runner = createNodeRunner();
  const excel = await Excel.open(browser);
  let [inChromium, inNode] = [Infinity, Infinity];
  // A new seed defeats the cache, and taking turns gives both the same share of other load.
  for (let seed = 1; seed <= 2 * TRIES; seed++) {
    const args = [...BOOK, 1, 1e6, seed];
    inChromium = Math.min(inChromium, await seconds(() => excel.call("CT.SUMMARY", ...args)));
    inNode = Math.min(inNode, await seconds(() => evaluateFormula("CT.SUMMARY", args, { runner })));
  }
  await Promise.all([excel.close(), runner.close()]);
  const detail = `M = 1e6: ${inChromium.toFixed(2)} s against ${inNode.toFixed(2)} s`;
  return {
    what: "Chromium's workers against Node's",
    value: inChromium / inNode,
    unit: "× the time",
    atMost: 1.3,
    detail,
  };
}

export default async function (): Promise<Measure[]> {
  await builtAddIn();
  const browser = await launchBrowser();
  try {
    return [
      { what: "Longest main-thread task in a run of 1e6", atMost: 100, ...(await leastOf(browser, 1e6, longestTask)) },
      { what: "From Cancel to free workers", atMost: 200, ...(await leastOf(browser, 9e6, cancelling)) },
      await excluding(browser),
      await formulaScripts(browser),
      await againstNode(browser),
    ];
  } finally {
    await browser.close();
  }
}
