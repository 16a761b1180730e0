import assert from "node:assert/strict";
import { toCsv } from "../../src/report/csv.js";

describe("toCsv", () => {
  it("writes numbers in full, negative ones as numbers", () => {
    assert.equal(toCsv([[0.1 + 0.2, -3.1, 1e-7, ""]]), "0.30000000000000004,-3.1,1e-7,\n");
  });

  it("quotes as RFC 4180 says", () => {
    assert.equal(toCsv([["a,b", 'say "x"', "two\nlines", "<b>"]]), '"a,b","say ""x""","two\nlines",<b>\n');
  });

  it("keeps a spreadsheet from evaluating text", () => {
    for (const text of ["=1+1", "+1", "-A1", "@SUM(A1)", " =1", "=1\n+1"]) {
      assert.equal(toCsv([[text]]), `"'${text}"\n`);
    }
  });

  it("writes tabs for the clipboard", () => {
    assert.equal(toCsv([["O'Brien, Q4", "-", 1]], "\t"), "O'Brien, Q4\t-\t1\n");
  });
});
