import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { ROOT } from "../support/browser.js";

describe("the lock file", () => {
  it("ties no package to a registry, so that it installs from any", () => {
    const { packages } = JSON.parse(readFileSync(`${ROOT}package-lock.json`, "utf8"));
    assert.deepEqual(
      Object.keys(packages).filter((name) => packages[name].resolved),
      [],
    );
  });
});
