import assert from "node:assert/strict";
import { parse } from "acorn";
import type { Browser, Page, Route } from "playwright-core";
import {
  builtAddIn,
  launchBrowser,
  OFFICE_JS_URL,
  type OfficeJs,
  PAGE_URL,
  ROOT,
  serveAddIn,
} from "../support/browser.js";

describe("starting the page", () => {
  let browser: Browser;
  let page: Page;
  before(async function () {
    this.timeout(600_000);
    await builtAddIn();
    browser = await launchBrowser();
  });
  after(() => browser?.close());
  beforeEach(async () => (page = await browser.newPage({ viewport: { width: 350, height: 400 } })));
  afterEach(() => page.context().close());

  async function failure(officeJs: OfficeJs = "hangs") {
    await serveAddIn(page.context(), officeJs);
    await page.goto(PAGE_URL, { waitUntil: "commit" });
    await page.getByRole("alert").waitFor();
    const text = await page.innerText("body");
    assert.doesNotMatch(text, /Loading/);
    return text;
  }

  const script = (body: string) => (route: Route) => route.fulfill({ contentType: "text/javascript", body });
  const FILES = { "the first script": /functions\.js(\?|$)/, "the pane's script": /taskpane\.\w+\.js/ };
  for (const [name, file] of Object.entries(FILES)) {
    it(`says that ${name} did not arrive`, async () => {
      await page.route(file, (route) => route.fulfill({ status: 404 }));
      const text = await failure();
      assert.match(text, /could not be downloaded/);
      assert.match(text, file);
    });

    it(`says that ${name} cannot be read`, async () => {
      await page.route(file, script("let let;"));
      assert.match(await failure(), /damaged, or too new.*Safari \d.*SyntaxError/s);
    });

    it(`gives the error that ${name} threw, as text`, async () => {
      await page.route(file, script('throw new Error("<b>planted</b>")'));
      assert.match(await failure(), /met an error.*<b>planted<\/b>/s);
    });
  }

  it("gives an error in registering the formulas, and tells Excel to show the page", async () => {
    const office = `Office = { onReady() { window.told = true } };
      CustomFunctions = { associate() { throw new Error("planted") } };`;
    assert.match(await failure({ script: office }), /met an error.*planted/s);
    await page.waitForFunction("window.told");
  });

  it("says that the engine is too old", async () => {
    await page.addInitScript("delete window.structuredClone");
    assert.match(await failure("fails"), /too old.*Safari \d.*WebView2/s);
    await page.waitForLoadState("networkidle");
    assert.equal(await page.getByRole("tab").count(), 0);
    // Internet Explorer, which some older Excels still use, must be able to read the script that says so.
    parse(await page.textContent("body > script"), { ecmaVersion: 5 });
  });

  it("admits the frame in which office.js asks whether to trust a web host, and no other", async () => {
    const host = "https://excel.example";
    const folder = new URL(".", OFFICE_JS_URL).href;
    const requests = await serveAddIn(page.context());
    // Microsoft's server ignores case, and the package's names are in lower case.
    await page.route(`${folder}AgaveErrorUX/**`, (route) => {
      const file = route.request().url().slice(folder.length).toLowerCase();
      return route.fulfill({ path: `${ROOT}node_modules/@microsoft/office-js/dist/${file}` });
    });
    const pane = `${PAGE_URL}?_host_Info=Excel$Web$16.00$en-US#&_xdm_Info=conversation|id|${host}`;
    await page.route(`${host}/`, (route) =>
      route.fulfill({ contentType: "text/html", body: `<iframe src="${pane}"></iframe>` }),
    );
    const asked = page.waitForEvent("dialog");
    await page.goto(host, { waitUntil: "commit" });
    assert.match((await asked).message(), /excel\.example/);
    // The refusal reaches office.js from the frame, and it leaves the pane.
    await (await asked).dismiss();
    await page.frameLocator("iframe").getByText("has been disabled").waitFor();
    assert.ok(page.frames()[1].url().startsWith(`${folder}AgaveErrorUX/index.html#`));

    await page.goto(PAGE_URL);
    for (const other of [
      `${folder}other.html`,
      `${folder}AgaveErrorUX/other.html`,
      `${PAGE_URL}?framed`,
      `${host}/other`,
    ]) {
      const refused = await page.evaluate(`new Promise((resolve) => {
        const frame = Object.assign(document.createElement("iframe"), { src: ${JSON.stringify(other)} });
        document.onsecuritypolicyviolation = (event) => resolve(event.effectiveDirective);
        frame.onload = () => setTimeout(resolve, 1000, "admitted");
        document.body.append(frame);
      })`);
      assert.equal(refused, "frame-src", other);
      assert.ok(!requests.includes(other), other);
    }
  });
});
