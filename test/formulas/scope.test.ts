import assert from "node:assert/strict";
import { FORMULA_NAMES, FORMULAS } from "../../src/formulas/catalogue.js";
import { OPTION_NAMES, OPTIONS } from "../../src/options/options.js";
import { requireHonoured } from "../../src/options/scope.js";

describe("an option that changes what a figure means", () => {
  it("is refused by every formula that has not been told of it", () => {
    const { drop } = OPTIONS;
    // `drop` stands in for a new option: only the back-tests declare it.
    drop.changesMeaning = true;
    try {
      const takes = (name) => {
        try {
          requireHonoured(name, FORMULAS[name], { drop: 2 });
          return true;
        } catch ({ message }) {
          assert.equal(message, `options: ${name} does not support drop=2. Drop it, or give drop as 1.`);
          return false;
        }
      };
      assert.deepEqual(FORMULA_NAMES.filter(takes), ["SCHNIEPER.CHECK", "SCHNIEPER.BACKTEST", "CT.CHAINLADDER"]);
    } finally {
      delete drop.changesMeaning;
    }
  });

  it("is taken everywhere at its default, but by a formula that stands for one method", () => {
    const names = OPTION_NAMES.filter((name) => OPTIONS[name].changesMeaning && name !== "method");
    const defaults = Object.fromEntries(names.map((name) => [name, OPTIONS[name].default]));
    for (const name of FORMULA_NAMES) assert.doesNotThrow(() => requireHonoured(name, FORMULAS[name], defaults));
  });
});
