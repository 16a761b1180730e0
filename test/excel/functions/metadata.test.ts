import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { FORMULAS } from "../../../src/formulas/catalogue.js";
import { builtAddIn, ROOT } from "../../support/browser.js";

/** Excel's function dialog shows no more. */
const LONGEST_HELP = 255;
const SINGLE_NUMBERS = ["SCHNIEPER.RESERVE", "SCHNIEPER.MSEP"];

function documentedSignatures() {
  const page = readFileSync(`${ROOT}docs/formulas.md`, "utf8");
  const signatures = [...page.matchAll(/^(?:\| )?`((?:SCHNIEPER|CT)\.[A-Z]+)\((.*?)\)`/gm)];
  return Object.fromEntries(
    signatures.map(([, name, list]) => [name, list.replace("book", "new, decrease, exposure")]),
  );
}

describe("functions.json", () => {
  let metadata;
  const byName = (describe) => Object.fromEntries(metadata.functions.map((entry) => [entry.name, describe(entry)]));

  before(async () => (metadata = JSON.parse(readFileSync(`${await builtAddIn()}/functions.json`, "utf8"))));

  it("has the engine's formulas, with their arguments in order", () => {
    const catalogue = Object.entries(FORMULAS).map(([name, { parameters }]) => [
      name,
      parameters.map(({ name }) => name),
    ]);
    assert.deepEqual(
      byName(({ parameters }) => parameters.map(({ name }) => name)),
      Object.fromEntries(catalogue),
    );
    assert.equal(metadata.functions.length, catalogue.length);
  });

  it("has the signatures of docs/formulas.md", () => {
    assert.deepEqual(
      byName(({ parameters }) => parameters.map(({ name, optional }) => (optional ? `[${name}]` : name)).join(", ")),
      documentedSignatures(),
    );
  });

  it("explains every formula and argument in sentences that Excel has room for", () => {
    for (const entry of metadata.functions) {
      for (const { name, description } of [entry, ...entry.parameters]) {
        assert.match(description ?? "", new RegExp(`^.{20,${LONGEST_HELP - 1}}\\.$`), `${entry.name}: ${name}`);
      }
    }
  });

  it("lets text and error values through, so that a message can name their cell", () => {
    assert.equal(metadata.allowErrorForDataTypeAny, true);
    for (const { type, dimensionality } of metadata.functions.flatMap(({ parameters }) => parameters)) {
      assert.deepEqual([type, dimensionality], ["any", "matrix"]);
    }
  });

  it("leaves out custom data types, which beside error values have crashed Excel 2021", () => {
    assert.deepEqual(Object.keys(metadata), ["allowErrorForDataTypeAny", "functions"]);
  });

  it("makes every formula cancelable, and asks for addresses wherever the result is a matrix", () => {
    for (const { id, name, options, result } of metadata.functions) {
      const single = SINGLE_NUMBERS.includes(name);
      assert.equal(id, name);
      assert.equal(result.dimensionality ?? "scalar", single ? "scalar" : "matrix", name);
      assert.deepEqual(options, single ? { cancelable: true } : { cancelable: true, requiresParameterAddresses: true });
    }
  });
});
