import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

const PAGE = "taskpane.html";
const read = (file) => readFileSync(new URL(`../src/${file}`, import.meta.url), "utf8");

function withGuard(page) {
  // A browser hashes the text with its line ends as LF.
  const script = `var OLDEST = ${read("oldest-engines.json").trim()};\n${read("start-guard.js")}`.replaceAll(
    "\r\n",
    "\n",
  );
  return page
    .replace("START_GUARD_HASH", `sha256-${createHash("sha256").update(script).digest("base64")}`)
    .replace(/<script>\s*START_GUARD;?\s*<\/script>/, () => `<script>${script}</script>`);
}

/** Puts src/start-guard.js in the pane's page, and its hash in the page's content security policy. */
export class StartGuardPlugin {
  apply(compiler) {
    const { name } = StartGuardPlugin;
    const { Compilation, sources } = compiler.webpack;
    compiler.hooks.thisCompilation.tap(name, (compilation) => {
      // After the minifier, which would change the script from what was hashed.
      compilation.hooks.processAssets.tap({ name, stage: Compilation.PROCESS_ASSETS_STAGE_SUMMARIZE }, (assets) => {
        if (assets[PAGE])
          compilation.updateAsset(PAGE, new sources.RawSource(withGuard(String(assets[PAGE].source()))));
      });
    });
  }
}
