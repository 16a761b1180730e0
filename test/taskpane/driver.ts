// What the pane's tests share: a browser, a user's steps, and workbooks to start from.
import assert from "node:assert/strict";
import { setTimeout as sleep } from "node:timers/promises";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { EXAMPLE } from "../../src/model/data/example.js";
import { builtAddIn, launchBrowser, type OfficeJs, PAGE_URL, serveAddIn } from "../support/browser.js";
import type { ExcelOptions } from "../support/excel.js";
import { openWorkbook } from "./simulated-excel/host.js";
import { Workbook } from "./simulated-excel/workbook.js";

/** From the paper's data, by the reference implementation. */
export const RESERVE = 283.937733;

/** Its factors are 1.5, 1.2 and 1.05, and its latest amounts add up to 635. */
export const TRIANGLE = "origin,1,2,3,4\n2018,100,160,180,189\n2019,120,170,216\n2020,80,120\n2021,110\n";
export const TRIANGLE_RESERVE = 216 * 0.05 + 120 * 0.26 + 110 * 0.89;

export const N = "New claims (N)";
export const D = "Decrease on known claims (D)";
export const E = "Exposure (E)";

export const AWKWARD_SHEET = "O'Brien Q4";
export const AWKWARD_LABELS = ["=1+1", "<b>2019</b>", "+B", "@C", "-D", 'say "E"', "F & G"];

/** The paper's data as labelled rows. */
export function labelled(origins: (string | number)[] = [2015, 2016, 2017, 2018, 2019, 2020, 2021]) {
  const periods = [1, 2, 3, 4, 5, 6, 7];
  const triangle = (rows) => [
    ["Origin", ...periods],
    ...rows.map((row, i) => [origins[i], ...periods.map((j) => row[j - 1] ?? null)]),
  ];
  const exposure = [["Origin", "Exposure"], ...EXAMPLE.exposure.map((value, i) => [origins[i], value])];
  return { newClaims: triangle(EXAMPLE.newClaims), decrease: triangle(EXAMPLE.decrease), exposure };
}

/** Five origins of made-up claims, each valued in every period from its report on. */
export function listing() {
  const claims: (string | number)[][] = [["Claim", "Origin", "Period", "Incurred"]];
  const origins = [2017, 2018, 2019, 2020, 2021];
  let id = 0;
  for (const origin of origins) {
    for (let reported = 1; reported <= 2022 - origin; reported++) {
      for (let count = 9 - reported - ((origin * reported) % 4); count > 0; count--) {
        const size = 15 + ((++id * 37) % 90);
        for (let period = reported; period <= 2022 - origin; period++) {
          claims.push([`C${id}`, origin, period, size + ((id * period) % 7)]);
        }
      }
    }
  }
  return { claims, exposure: [["Origin", "Exposure"], ...origins.map((origin) => [origin, origin - 1900])] };
}

/** N in B3:I10, D in B13:I20 and exposure in K3:L10. */
export function bookOnSheet(name = "Sheet1", origins?: string[]) {
  const book = new Workbook();
  book.renameSheet("Sheet1", name);
  const { newClaims, decrease, exposure } = labelled(origins);
  const asText = (rows) => rows.map((row) => row.map((cell) => (typeof cell === "string" ? `'${cell}` : cell)));
  book.type(name, "B3", asText(newClaims));
  book.type(name, "B13", asText(decrease));
  book.type(name, "K3", asText(exposure));
  return book;
}

/** Saves settings with few replicates in the workbook. */
export function quick(book: Workbook, settings: object = {}) {
  book.settings.schnieper = JSON.stringify({ version: 1, replicates: 500, ...settings });
  return book;
}

/** Retries a check until it passes. */
export async function eventually<Result>(check: () => Result | Promise<Result>) {
  for (const deadline = Date.now() + 60_000; ; await sleep(50)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export class User {
  constructor(readonly page: Page) {
    page.setDefaultTimeout(60_000);
  }

  field = (label: string) => this.page.getByLabel(label, { exact: true });
  button = (name: string) => this.page.getByRole("button", { name, exact: true });
  click = (name: string) => this.button(name).click();
  goTo = (name: string) => this.page.getByRole("tab", { name }).click();
  sees = (text: string | RegExp) => this.page.getByText(text).filter({ visible: true }).first().waitFor();
  section = (name: string) => this.page.getByRole("region", { name, exact: true });
  unfold = (title: string) => this.page.locator("summary:visible", { hasText: title }).click();

  async enter(label: string, text: string) {
    await this.field(label).fill(text);
    await this.field(label).press("Enter");
  }

  async typeRanges(sheet = "") {
    for (const [label, address] of [
      [N, "B3:I10"],
      [D, "B13:I20"],
      [E, "K3:L10"],
    ])
      await this.enter(label, sheet + address);
    await this.sees("7 origins");
  }

  async paste(ranges = labelled()) {
    for (const [label, rows] of [
      [N, ranges.newClaims],
      [D, ranges.decrease],
      [E, ranges.exposure],
    ] as const) {
      await this.field(label).fill(rows.map((row) => row.join("\t")).join("\r\n") + "\r\n");
    }
  }

  async openFiles(button: string, files: Record<string, string | Buffer>) {
    const [chooser] = await Promise.all([this.page.waitForEvent("filechooser"), this.click(button)]);
    const entries = Object.entries(files);
    await chooser.setFiles(entries.map(([name, content]) => ({ name, mimeType: "", buffer: Buffer.from(content) })));
  }

  /** Runs, and waits for the key figures. */
  async run() {
    await this.click("Run");
    await this.page.locator('.run-bar .primary[aria-disabled="false"]').waitFor();
    await this.section("Reserve").locator("dl").nth(1).waitFor();
  }

  /** Waits for every section that is open. */
  async settled() {
    await this.section("Reserve").locator("dl").first().waitFor();
    await this.page.waitForFunction(() => {
      const waiting = "progress, [aria-busy=true], #panel-Results .block:empty";
      return document.querySelector(waiting) === null;
    });
  }

  figure(label: string) {
    return this.section("Reserve").locator(`dt:text-is("${label}") + dd`).innerText();
  }

  /** The text of a section's first table, or another. */
  async table(section: string, index = 0) {
    const table = this.section(section).locator("table").nth(index);
    return table.evaluate((element: HTMLTableElement) =>
      [...element.rows].map((row) => [...row.cells].map((cell) => cell.textContent)),
    );
  }
}

/** Gives a suite its browser. After each test, no page may have thrown or have asked another host for anything. */
export function withBrowser() {
  let browser: Browser;
  let opened: { page: Page; requests: string[]; faults: Error[][] }[] = [];
  before(async function () {
    this.timeout(600_000);
    await builtAddIn();
    browser = await launchBrowser();
  });
  after(() => browser?.close());
  afterEach(async () => {
    const pages = opened;
    opened = [];
    for (const { page } of pages) await page.context().close();
    const own = /^https:\/\/(localhost:3000|appsforoffice\.microsoft\.com\/lib\/1\/hosted)\//;
    assert.deepEqual(
      pages.flatMap(({ requests }) => requests.filter((address) => !own.test(address))),
      [],
    );
    assert.deepEqual(
      pages.flatMap(({ faults }) => faults.flat()),
      [],
    );
  });
  return {
    async inExcel(book: Workbook, options?: ExcelOptions) {
      const excel = await openWorkbook(browser, book, options);
      opened.push({ page: excel.page, requests: excel.requests, faults: [excel.pageErrors, book.faults] });
      const user = new User(excel.page);
      await user.page.getByRole("tab", { name: "Insert" }).waitFor();
      return Object.assign(user, { excel });
    },
    async inBrowser(officeJs: OfficeJs = "fails", context?: BrowserContextOptions) {
      const page = await browser.newPage({ viewport: { width: 350, height: 800 }, ...context });
      const faults = [];
      page.on("pageerror", (error) => faults.push(error));
      opened.push({ page, requests: await serveAddIn(page.context(), officeJs), faults: [faults] });
      await page.goto(PAGE_URL, { waitUntil: "commit" });
      const user = new User(page);
      await user.button("Run").waitFor();
      return user;
    },
  };
}

export function assertNear(actual: unknown, expected: number) {
  assert.ok(
    typeof actual === "number" && Math.abs(actual - expected) < 1e-6,
    `${JSON.stringify(actual)} is not ${expected}`,
  );
}
