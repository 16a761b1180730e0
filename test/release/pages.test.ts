import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { schnieper, useFolder } from "../cli/support.js";
import { ROOT } from "../support/browser.js";
import { describeShared, SHARED } from "../support/shared.js";

const FOLDER = path.join(ROOT, "test/release/pages");

async function assertAgrees(file: string) {
  const { status, stdout, stderr } = await schnieper("verify", file, "--workers", "1", "--quiet");
  assert.equal(status, 0, stdout + stderr);
}

for (const release of readdirSync(FOLDER)) {
  describe(`schnieper verify, on the pages that release ${release} saved`, () => {
    const at = useFolder();
    for (const name of readdirSync(path.join(FOLDER, release))) {
      it(`accepts ${name}`, () => {
        writeFileSync(at("page.html"), gunzipSync(readFileSync(path.join(FOLDER, release, name))));
        return assertAgrees(at("page.html"));
      });
    }
  });
}

describeShared("schnieper verify, on the saved pages of the reference data", () => {
  for (const name of ["reserve", "price", "close", "portfolio"])
    it(`accepts ${name}.html`, () => assertAgrees(`${SHARED}data/saved-pages/${name}.html`));
});
