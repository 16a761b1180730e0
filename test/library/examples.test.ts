// Runs the examples in the doc comments of the library's exports.
import assert from "node:assert/strict";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import * as library from "../../src/index.js";

function readExports() {
  const file = fileURLToPath(new URL("../../src/index.ts", import.meta.url));
  const program = ts.createProgram([file], { module: ts.ModuleKind.NodeNext, noLib: true, types: [] });
  const checker = program.getTypeChecker();
  return checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))).map((exported) => {
    const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    return {
      name: exported.name,
      comment: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
      example: ts.displayPartsToString(symbol.getJsDocTags().find(({ name }) => name === "example")?.text),
    };
  });
}

const evaluate = (setUp: string[], expression: string) =>
  new Function(...Object.keys(library), `return (async () => { ${setUp.join("\n")}; return ${expression}; })()`)(
    ...Object.values(library),
  );

/**
 * An example ends with `expression // value`. A number must agree to the digits shown, or within 3% after "about".
 * Arithmetic after " = " must give the same number.
 */
async function run(example: string) {
  const lines = example.split(/\r?\n/);
  const [, expression, about, shown, arithmetic] = /^(.+) \/\/ (about )?(.+?)(?: = (.+))?$/.exec(lines.pop());
  const [actual, expected] = [await evaluate(lines, expression), JSON.parse(shown)];
  if (typeof expected !== "number") return assert.deepEqual(actual, expected);
  const tolerance = about ? 0.03 * Math.abs(expected) : 0.5 * 10 ** -(shown.split(".")[1]?.length ?? 0);
  for (const value of arithmetic ? [actual, await evaluate([], arithmetic)] : [actual])
    assert.ok(Math.abs(value - expected) < tolerance, `${value} is not ${shown}`);
}

describe("the library's doc comments", () => {
  let exports: ReturnType<typeof readExports>;
  before(() => (exports = readExports()));

  it("describe every export, types included", () => {
    assert.ok(exports.some(({ name }) => name === "Distribution"));
    assert.deepEqual(
      exports.filter(({ comment }) => !comment).map(({ name }) => name),
      [],
    );
  });

  for (const [name, value] of Object.entries(library)) {
    if (typeof value !== "function" || value.prototype instanceof Error) continue;
    it(`have an example of ${name} that gives the value shown`, async () => {
      const { example } = exports.find((each) => each.name === name);
      assert.ok(example.includes(`${name}(`), "no example calls it");
      await run(example);
    });
  }
});
