import assert from "node:assert/strict";
import { columnLetters, nameCells, parseAddress, quoteSheet } from "../../src/input/address.js";

describe("addresses", () => {
  it("letter columns as Excel does", () => {
    assert.deepEqual([0, 25, 26, 701, 702, 16383].map(columnLetters), ["A", "Z", "AA", "ZZ", "AAA", "XFD"]);
  });

  it("quote a sheet's name where a formula would", () => {
    assert.deepEqual(["Data", "O'Brien Q4", "Q4", "2019", "R1C1"].map(quoteSheet), [
      "Data",
      "'O''Brien Q4'",
      "'Q4'",
      "'2019'",
      "'R1C1'",
    ]);
  });

  it("are read with or without quotes, dollars and a workbook", () => {
    const at = (sheet) => ({ kind: "sheet", sheet, row: 1, column: 27 });
    assert.deepEqual(parseAddress("'O''Brien Q4'!$AB$2:$AH$8"), at("O'Brien Q4"));
    assert.deepEqual(parseAddress("Yes! Q4!AB2"), at("Yes! Q4"));
    assert.deepEqual(parseAddress("[Book1.xlsx]Data!AB2#"), at("Data"));
    for (const text of ["", "A1", "Data!", "Data!Name"]) assert.equal(parseAddress(text), undefined);
  });

  it("name the cells of a file", () => {
    assert.equal(nameCells({ kind: "file", file: "new.csv", row: 1 }, [2, 3]), "new.csv row 4, column 4");
    assert.equal(
      nameCells({ kind: "file", file: "a.xlsx", sheet: "N", row: 1, column: 2 }, [0, 0], [1, 1]),
      "a.xlsx cells N!C2:D3",
    );
  });
});
