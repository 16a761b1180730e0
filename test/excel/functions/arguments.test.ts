import assert from "node:assert/strict";
import { argumentOf } from "../../../src/excel/functions/arguments.js";

const TWO_BY_THREE = [
  [1, 2, 3],
  [4, 5, 6],
];

describe("an argument from Excel", () => {
  it("is omitted only when it is null, and keeps each kind of blank", () => {
    assert.equal(argumentOf(null, ""), undefined);
    assert.deepEqual(argumentOf(0, "").cells, [[0]]);
    assert.deepEqual(argumentOf([[0, null, "", false]], "").cells, [[0, null, "", false]]);
  });

  it("gives the number in a formatted cell, and never a number for an error or an entity", () => {
    const cells = [
      { type: "FormattedNumber", basicType: "Double", basicValue: 1.5, numberFormat: "0%" },
      { code: "#N/A" },
      { type: "Error", basicType: "Error", basicValue: "#DIV/0!" },
      { type: "Entity", basicType: "Error", basicValue: "#VALUE!", text: "Paris" },
      { type: "Array", elements: [] },
    ];
    const errors = ["#N/A", "#DIV/0!", "#VALUE!", "#VALUE!"].map((error) => ({ error }));
    assert.deepEqual(argumentOf([cells], "").cells, [[1.5, ...errors]]);
  });

  it("knows where it lies", () => {
    const sheets = { Motor: "Motor", "'O''Brien Q4'": "O'Brien Q4", "'Yes!'": "Yes!" };
    for (const [prefix, sheet] of Object.entries(sheets)) {
      for (const cells of ["B3:D4", "$B$3:$D$4"]) {
        assert.deepEqual(argumentOf(TWO_BY_THREE, `${prefix}!${cells}`).source, {
          kind: "sheet",
          sheet,
          row: 2,
          column: 1,
        });
      }
    }
    assert.deepEqual(argumentOf([[1]], "Motor!AA10").source, { kind: "sheet", sheet: "Motor", row: 9, column: 26 });
  });

  it("has no place when it is computed, or when the address has another size", () => {
    for (const address of [undefined, null, "", "Motor!B3", "Motor!B3:C5", "Motor!B:D"]) {
      assert.equal(argumentOf(TWO_BY_THREE, address).source, undefined, String(address));
    }
  });
});
