import assert from "node:assert/strict";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import axe from "axe-core";
import { parseHTML } from "linkedom";
import { LOCAL_URL } from "../../scripts/manifest.js";
import { metadataOf } from "../../scripts/metadata.js";
import { PageWriter } from "../../scripts/site/markdown.js";
import { Repository } from "../../scripts/site/repository.js";
import { FORMULAS } from "../../src/formulas/catalogue.js";
import { builtAddIn, launchBrowser, OFFICE_JS_URL, ROOT, temporaryFolder } from "../support/browser.js";
import { User } from "../taskpane/driver.js";

const SITE = "https://example.test/tools/reserving/";

describe("the built site, hosted in a subfolder", () => {
  let folder, browser;
  const pages = new Map();
  const text = (file: string) => readFileSync(path.join(folder, file), "utf8");
  const fileAt = (url: URL) => path.join(folder, decodeURIComponent(url.pathname.slice(new URL(SITE).pathname.length)));
  const isServed = (url: URL) => url.href.startsWith(SITE) && existsSync(fileAt(url));
  const all = (page: string, selector: string) => [...pages.get(page).querySelectorAll(selector)];

  /** A tab that notes every request that the site does not answer, and whatever a page's policy blocks. */
  async function visit(options = {}) {
    const page = await browser.newPage(options);
    const strays = [];
    page.on("console", (message) => /Content Security Policy/.test(message.text()) && strays.push(message.text()));
    await page.context().route("**/*", (route) => {
      const url = new URL(route.request().url());
      if (isServed(url)) return route.fulfill({ path: fileAt(url) });
      strays.push(url.href);
      return route.abort();
    });
    return { page, strays };
  }

  before(async function () {
    this.timeout(600_000);
    folder = await builtAddIn();
    browser = await launchBrowser();
    for (const file of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
      if (file.endsWith(".html")) pages.set(file.replaceAll(path.sep, "/"), parseHTML(text(file)).document);
    }
  });
  after(() => browser?.close());

  it("resolves every link and anchor, and loads nothing from elsewhere but office.js", () => {
    let anchors = 0;
    for (const page of pages.keys()) {
      for (const element of all(page, "[href], [src]")) {
        const url = new URL(element.getAttribute("href") ?? element.getAttribute("src"), SITE + page);
        const leadsAway = element.localName === "a" && url.origin !== new URL(SITE).origin;
        if (leadsAway || (page === "taskpane.html" && url.href === OFFICE_JS_URL)) continue;
        assert.ok(isServed(url), `${page}: ${url}`);
        if (!url.hash) continue;
        const target = pages.get(url.href.slice(SITE.length).replace(/[?#].*/, ""));
        assert.ok(target.getElementById(decodeURIComponent(url.hash.slice(1))), `${page}: ${url}`);
        anchors++;
      }
    }
    assert.ok(anchors > pages.size);
  });

  it("leads from the manifest's support address to every doc", () => {
    const [, address] = /<SupportUrl DefaultValue="(.*?)"/.exec(text("manifest.xml"));
    const linked = all(address.slice(LOCAL_URL.length), "main a").map((link) => link.getAttribute("href"));
    for (const doc of readdirSync(`${ROOT}docs`).filter((file) => file.endsWith(".md"))) {
      assert.ok(linked.includes(doc === "install.md" ? "../index.html" : doc.replace(/md$/, "html")), doc);
    }
  });

  it("leads from each formula's help address to its own entry", () => {
    const metadata = JSON.parse(text("functions.json"));
    const moved = metadataOf(FORMULAS, SITE).functions;
    for (const [k, { name, helpUrl, parameters }] of metadata.functions.entries()) {
      const page = helpUrl.slice(LOCAL_URL.length);
      const texts = (selector: string) => all(page, selector).map(({ textContent }) => textContent);
      assert.equal(moved[k].helpUrl, SITE + page);
      assert.deepEqual(texts("h1, h2"), [name, "Arguments", "Result", "Options", "Example"]);
      assert.deepEqual(
        texts("#arguments + div td:last-child"),
        parameters.map(({ description }) => description),
      );
      assert.ok(texts("#example + pre")[0].startsWith(`=${name}(`), name);
    }
  });

  it("shows every page on a phone with no script, no stray request and no sideways scrolling", async () => {
    const { page, strays } = await visit({ viewport: { width: 360, height: 700 } });
    for (const file of [...pages.keys()].filter((each) => each !== "taskpane.html")) {
      await page.goto(SITE + file);
      const found = await page.evaluate("[document.scripts.length, document.documentElement.scrollWidth]");
      assert.deepEqual(found, [0, 360], file);
    }
    assert.deepEqual(strays, []);
  });

  for (const colorScheme of ["light", "dark"]) {
    it(`is accessible in the ${colorScheme} theme`, async () => {
      const { page } = await visit({ colorScheme, bypassCSP: true });
      for (const file of ["index.html", "manual/ct-bootstrap.html"]) {
        await page.goto(SITE + file);
        await page.evaluate(axe.source);
        const { violations } = await page.evaluate("axe.run({ preload: false })");
        assert.deepEqual(violations, [], file);
      }
    });
  }

  it("offers the manifest, the steps and the paper's reserve from its front page", async () => {
    const [offer] = all("index.html", "a[download]");
    assert.match(text(offer.getAttribute("href")), /<OfficeApp/);
    const withSteps = all("index.html", "h3 + ol").map((steps) => steps.previousElementSibling.textContent);
    assert.deepEqual(withSteps, ["Excel on the web", "Windows", "Mac"]);

    const { page, strays } = await visit();
    await page.goto(`${SITE}index.html`);
    await page.getByRole("link", { name: "Try the example" }).click();
    assert.equal(await new User(page).figure("Reserve"), "283.94");
    assert.deepEqual(strays, [OFFICE_JS_URL]);
  });
});

describe("a doc on the site", () => {
  function write(markdown: string) {
    const root = temporaryFolder();
    mkdirSync(path.join(root, ".ci"));
    writeFileSync(path.join(root, ".ci/run"), "npm test");
    const site = { repository: new Repository(root), formulas: [], files: new Map() };
    return { html: new PageWriter(site, "manual/a.html").blocks(markdown, "docs/a.md"), files: site.files };
  }

  it("brings along a file that it links to, as text that a browser shows", () => {
    const { html, files } = write("[run](../.ci/run)");
    assert.match(html, /href="files\/ci\/run.txt"/);
    assert.equal(String(files.get("manual/files/ci/run.txt")), "npm test");
  });

  it("stops the build if it links to no file", () => {
    assert.throws(() => write("[gone](gone.md)"), /docs\/a.md links to gone.md/);
  });

  it("keeps angle brackets as text", () => {
    const { document } = parseHTML(write("A <name> and `<b>`").html);
    assert.equal(document.querySelector("p").textContent, "A <name> and <b>");
  });
});
