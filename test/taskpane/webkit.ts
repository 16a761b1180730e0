// Run by `npm run test:webkit`, and not by `npm test`.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import path from "node:path";
import { builtAddIn, launchBrowser, OFFICE_JS_URL, PAGE_URL, serveAddIn } from "../support/browser.js";
import { evaluateInWebKit, requireWebKit } from "../support/webkit.js";
import { RESERVE } from "./driver.js";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".png": "image/png" };

/** The same steps for both browsers: runs the example, opens every section, and reads what they show. */
const RUN_EXAMPLE = `(async () => {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const until = async (find) => {
    for (const end = Date.now() + 60000; Date.now() < end; ) {
      await new Promise((resolve) => setTimeout(resolve, 100));
      if (find()) return find();
    }
    throw new Error("Gave up on " + find + ". The page says: " + document.body.innerText);
  };
  const button = (name) => all("button").find((element) => element.textContent.trim() === name);
  const settled = () => all("progress, [aria-busy=true], #panel-Results .block:empty").length === 0;
  (await until(() => button("Use the example"))).click();
  await until(() => document.body.innerText.includes("7 origins"));
  button("Run").click();
  await until(() => all("#panel-Results dl").length > 1 && settled());
  for (const details of all("#panel-Results details")) details.open = true;
  await until(settled);
  const texts = (selector) => all("#panel-Results " + selector).map((element) => element.textContent);
  return { figures: texts(":is(dd, td)"), problems: texts(".problem"), charts: texts("figure svg").length };
})()`;

/** Serves the build to this computer. WebKit's requests cannot be intercepted, so the page asks here for office.js too, in vain. */
async function serve(folder: string) {
  const server = createServer(async (request, response) => {
    const file = path.join(folder, new URL(request.url, PAGE_URL).pathname);
    const content = await readFile(file).catch(() => undefined);
    if (!content) return void response.writeHead(404).end();
    response.writeHead(200, { "Content-Type": TYPES[path.extname(file)] ?? "text/plain" });
    response.end(file.endsWith(".html") ? String(content).replace(OFFICE_JS_URL, "office.js") : content);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return server;
}

async function inChromium(): Promise<any> {
  const browser = await launchBrowser();
  try {
    const page = await browser.newPage();
    await serveAddIn(page.context(), "fails");
    await page.goto(PAGE_URL);
    return await page.evaluate(RUN_EXAMPLE);
  } finally {
    await browser.close();
  }
}

describe("the pane in WebKit", () => {
  before(requireWebKit);

  it("runs the example, with Chromium's figures", async () => {
    const server = await serve(await builtAddIn());
    const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}/taskpane.html`;
    const { value: shown, version } = await evaluateInWebKit(url, RUN_EXAMPLE).finally(() => server.close());
    assert.ok(shown.figures.includes(RESERVE.toFixed(2)) && shown.charts > 0);
    assert.deepEqual(shown.problems, []);
    assert.deepEqual(shown, await inChromium());
    console.log(`    WebKitGTK ${version}: ${shown.figures.length} cells agree, and both drew ${shown.charts} charts.`);
  });
});
