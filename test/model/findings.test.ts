import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { frozenCopy } from "../../src/model/data/book.js";
import { findingAt, InputError, partsOf, within } from "../../src/model/findings/findings.js";
import { addOption, mention, msg, offer } from "../../src/model/findings/phrase.js";
import { OPTION_NAMES } from "../../src/options/options.js";

describe("a finding", () => {
  const place = { argument: "new", row: 3, column: 2 };
  const found = findingAt(
    "cumulative-in-doubt",
    { text: "new, cell C4", place },
    msg`${mention("step", 2)} is odd. ${addOption("cumulative", "yes")}, or ${offer("step", 1)}; or ${addOption("ages")}.`,
  );
  const message = "new, cell C4: step=2 is odd. Add option cumulative=yes, or step=1; or add option ages.";

  it("composes its message, and lists the values that it offers", () => {
    assert.equal(found.message, message);
    assert.deepEqual(found.fixes, [
      { option: "cumulative", value: "yes" },
      { option: "step", value: "1" },
    ]);
  });

  it("keeps its place and fixes under headings, also as a copy", () => {
    for (const copy of [found, JSON.parse(JSON.stringify(found)), structuredClone(found), frozenCopy(found)]) {
      const inner = within("Segment A", within("At the prior valuation", copy));
      assert.equal(inner.message, `Segment A: At the prior valuation: ${message}`);
      assert.deepEqual([inner.place, inner.fixes], [place, found.fixes]);
    }
  });

  it("keeps a message that a program wrote or changed", () => {
    const [old] = new InputError([{ kind: "error", subject: "new", message: "Too odd." }]).findings;
    assert.equal(within("Segment A", old).message, "Segment A: Too odd.");
    assert.deepEqual(partsOf({ ...found, message: "Mine." }), { problem: ["Mine."] });
  });
});

describe("the source of the findings", () => {
  const files = ["model", "simulation", "analysis", "input"]
    .flatMap((folder) =>
      readdirSync(`src/${folder}`, { recursive: true }).map((name) => join("src", folder, `${name}`)),
    )
    .concat("src/options/scope.ts")
    // inputs.ts holds help texts, and no findings.
    .filter((path) => path.endsWith(".ts") && !/(phrase|inputs)\.ts$/.test(path));

  /** Each node that passes the test, as "file: text". */
  function search(test: (node: ts.Node) => boolean): string[] {
    const hits: string[] = [];
    for (const path of files) {
      const visit = (node: ts.Node) => {
        if (test(node)) hits.push(`${path}: ${node.getText()}`);
        ts.forEachChild(node, visit);
      };
      visit(ts.createSourceFile(path, readFileSync(path, "utf8"), ts.ScriptTarget.Latest, true));
    }
    return hits;
  }

  it("offers no option in plain text", () => {
    const names = OPTION_NAMES.join("|");
    const named = new RegExp(`\\b(${names})=|\\b[Oo]ptions? (${names})\\b`);
    const isOffer = (node: ts.Node) =>
      ((ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) && named.test(node.text)) ||
      // As in `${option}=${value}` and `option ${name}`.
      ((ts.isTemplateMiddle(node) || ts.isTemplateTail(node)) && node.text.startsWith("=")) ||
      ((ts.isTemplateHead(node) || ts.isTemplateMiddle(node)) && /\b[Oo]ption $/.test(node.text));
    assert.deepEqual(search(isOffer), []);
  });

  it("names only options that exist", () => {
    const nameIn = (node: ts.Node) =>
      ts.isCallExpression(node) &&
      /^(offer|mention|(add|set|the)Option)$/.test(node.expression.getText()) &&
      ts.isStringLiteral(node.arguments[0]) &&
      node.arguments[0].text;
    assert.ok(search((node) => nameIn(node) === "cumulative").length > 0);
    assert.deepEqual(
      search((node) => !!nameIn(node) && !OPTION_NAMES.includes(nameIn(node) as any)),
      [],
    );
  });
});
