import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { promisify } from "node:util";
import webpack from "webpack";
import { bundleFaults, OldestEnginesPlugin } from "../../scripts/engines/plugin.js";
import { OLDEST } from "../../scripts/engines/support.js";
import configure from "../../webpack.config.js";
import { ROOT, temporaryFolder } from "../support/browser.js";

describe("the check against the oldest engines", () => {
  const PLANTED: [string, RegExp][] = [
    ["/(?<!a)b/.test(x)", /a lookbehind is not in Safari/],
    ['new RegExp("(?<=a)b")', /a lookbehind/],
    ["const p = `(?<!${x})b`; RegExp(p)", /a lookbehind/],
    ["/[a--b]/v", /syntax is newer/],
    ['new RegExp("(?i:a)" + x)', /regular expression is newer/],
    ['new RegExp(x, "v")', /regular expression is newer/],
    ["class A { static { x() } }", /a static block/],
    ["class A { a = (0, x.y)() }", /brackets in a class field/],
    ["{ using a = x() }", /syntax is newer/],
    ["x.toSorted()", /\.toSorted\(\) is not in Safari .* and WebView2/],
    ["x.showPopover()", /showPopover/],
    ["Object.groupBy(x, y)", /Object\.groupBy/],
    ["AbortSignal.any(x)", /AbortSignal\.any/],
    ['new DecompressionStream("gzip")', /DecompressionStream is not in Safari/],
    ["window.requestIdleCallback(x)", /requestIdleCallback/],
  ];
  for (const [script, fault] of PLANTED) {
    it(`refuses ${script}`, () => assert.match(bundleFaults({ "a.js": script }).join(), fault));
  }

  it("refuses newer styles", () => {
    for (const style of [
      "a{field-sizing:content}",
      "@container (width>1px){a{top:0}}",
      "a:popover-open{top:0}",
      "a{color:color-mix(in srgb,red,blue)}",
      "a{&:hover{top:0}}",
    ])
      assert.equal(bundleFaults({ "a.css": style }).length, 1, style);
  });

  it("passes what they can run, what is tested for, and the bundle's own names", () => {
    const files = {
      "a.js": String.raw`class A { #a = x?.at(-1) ?? /(?<name>a)\(?<!/su; union() {} }; Object.hasOwn(x, "constructor")`,
      "b.js":
        'x.union(); const Highlight = 1; x(Highlight); typeof CompressionStream == "function" && new CompressionStream(x)',
      "a.css": "a:focus-visible{inset:0;width:min(1px,2%)}",
    };
    assert.deepEqual(bundleFaults(files), []);
  });

  it("is part of the build, and fails it for a worker's dependency", async () => {
    const plugins = configure().plugins.filter((plugin) => plugin instanceof OldestEnginesPlugin);
    const context = temporaryFolder();
    writeFileSync(`${context}/main.js`, 'new Worker(new URL("./worker.js", import.meta.url));');
    writeFileSync(`${context}/worker.js`, 'import "./dependency.js";');
    writeFileSync(`${context}/dependency.js`, "postMessage(/(?<!a)b/.test(self.name));");
    const stats = await promisify(webpack)({
      mode: "production",
      context,
      entry: "./main.js",
      output: { path: `${context}/dist` },
      plugins,
    });
    assert.match(stats.toString("errors-only"), /\.js: a lookbehind is not in Safari/);
  });

  it("holds to the versions that the manual gives", () => {
    const manual = readFileSync(`${ROOT}docs/deploy.md`, "utf8");
    assert.ok(manual.includes(`Safari ${OLDEST.safari} `) && manual.includes(`WebView2 ${OLDEST.edge} `));
  });
});
