import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { FINDING_CODES } from "../../src/model/findings/finding-codes.js";

function sourceOf(folder) {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => /\.tsx?$/.test(name) && !name.endsWith("finding-codes.ts"))
    .map((name) => readFileSync(join(folder, name), "utf8"))
    .join("\n");
}

describe("the codes of findings", () => {
  it("are each used in the source", () => {
    const source = sourceOf("src");
    // A code may be put together, as in finding(`no-${subject}-variance`, …).
    const templates = [...source.matchAll(/finding\(`([^`]+)`/g)].map(
      ([, template]) => new RegExp(`^${template.replace(/\$\{\w+\}/g, "\\w+")}$`),
    );
    const isUsed = (code) => source.includes(`"${code}"`) || templates.some((template) => template.test(code));
    assert.deepEqual(
      Object.keys(FINDING_CODES).filter((code) => !isUsed(code)),
      [],
    );
  });

  it("are named by every refusal of the readers", () => {
    assert.doesNotMatch(sourceOf("src/input"), /new InputError\(\s*["'`]|"bad-input"/);
  });
});
