import assert from "node:assert/strict";
import { amountDecimals, cellKind, excelFormat, formatCell } from "../../src/report/format.js";
import { tableBlock, transposed } from "../../src/report/tabulate.js";

describe("formatting for reading", () => {
  it("gives an amount five digits, whatever the currency unit", () => {
    const shown = (amount) => formatCell(amount, "amount", amountDecimals(amount));
    assert.deepEqual([283.937733, 2031554.4, 0.000283937, 2.83937e14, 2.83937e-9, 0].map(shown), [
      "283.94",
      "2,031,554",
      "0.00028394",
      "283,937,000,000,000",
      "2.8394e-9",
      "0.00",
    ]);
  });

  it("keeps the sign of a negative amount, unless it rounds to 0", () => {
    assert.equal(formatCell(-1234.5, "amount", 1), "-1,234.5");
    assert.equal(formatCell(-0.004, "amount", 2), "0.00");
  });

  it("never shows a small chance as none, or a large one as certain", () => {
    const shown = [0, 0.00002, 0.005, 0.039, 0.9996, 0.99999, 1].map((share) => formatCell(share, "percent", 0));
    assert.deepEqual(shown, ["0.0%", "<0.01%", "0.50%", "3.9%", "99.96%", ">99.99%", "100.0%"]);
  });

  it("leaves years and seeds without separators", () => {
    const table = [
      ["Origin", "Reserve", "CV"],
      [2019, 2019, 0.4297],
      ["Total", 2019, ""],
    ];
    const block = tableBlock("", table, 1);
    assert.deepEqual(block.text.slice(1), [
      ["2019", "2,019.0", "43.0%"],
      ["Total", "2,019.0", ""],
    ]);
    assert.deepEqual([block.numeric, block.total], [[false, true, true], true]);
    assert.deepEqual(transposed(block).text[2], ["CV", "43.0%", ""]);

    const facts = [["Item", "Value"], ...["Seed", "M", "X̂"].map((item) => [item, 123456])];
    assert.deepEqual(
      tableBlock("", facts, 2).text.map(([, value]) => value),
      ["Value", "123456", "123,456", "123,456"],
    );
  });

  it("takes a standard error for a share beside shares, and for an amount beside quantiles", () => {
    const kind = (second) => cellKind([["Level", second, "Standard error"], []], 1, 2);
    assert.deepEqual([kind("Share beyond"), kind("Quantile")], ["percent", "amount"]);
  });

  it("has Excel's formats for the same", () => {
    assert.deepEqual(
      [0, 2, 13].map((decimals) => excelFormat("amount", decimals)),
      ["#,##0", "#,##0.00", "0.0000E+00"],
    );
  });
});
