import assert from "node:assert/strict";
import { column, itemsTable, originTable } from "../../src/formulas/table.js";
import { coverageTable, factItems, quantileTable } from "../../src/formulas/tables/distribution.js";
import { amountDecimals, excelFormat, formatCell } from "../../src/report/format.js";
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
    const shown = [0, 0.00002, 0.005, 0.039, 0.9996, 0.99999, 1].map((share) => formatCell(share, "share", 0));
    assert.deepEqual(shown, ["0.0%", "<0.01%", "0.50%", "3.9%", "99.96%", ">99.99%", "100.0%"]);
  });

  it("leaves years and seeds without separators", () => {
    const table = originTable({ origins: [{ origin: 2019, cv: 0.4297 }], total: {} }, [
      column("Reserve", "amount", () => 2019),
      column("CV", "share", ({ cv }) => cv),
    ]);
    const block = tableBlock("", table, 1);
    assert.deepEqual(block.text.slice(1), [
      ["2019", "2,019.0", "43.0%"],
      ["Total", "2,019.0", ""],
    ]);
    assert.deepEqual([block.numeric, block.shape], [[false, true, true], "with total"]);
    assert.deepEqual(transposed(block).text[2], ["CV", "43.0%", ""]);

    const items = factItems({ seed: 123456, replicates: 123456, claimRatio: 123456 });
    const facts = itemsTable(items.filter(([, , value]) => value));
    assert.deepEqual(
      tableBlock("", facts, 2).text.map(([, value]) => value),
      ["Value", "123,456", "123456", "123,456"],
    );
  });

  it("takes a standard error for a share beside shares, and for an amount beside quantiles", () => {
    const tables = [coverageTable([]), quantileTable({ quantileError: () => 1 }, [])];
    assert.deepEqual(
      tables.map(({ columns }) => columns[2].unit),
      ["share", "amount"],
    );
  });

  it("has Excel's formats for the same", () => {
    assert.deepEqual(
      [0, 2, 13].map((decimals) => excelFormat("amount", decimals)),
      ["#,##0", "#,##0.00", "0.0000E+00"],
    );
  });
});
