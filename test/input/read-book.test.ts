import assert from "node:assert/strict";
import { readBook } from "../../src/input/read-book.js";
import { BOOKS, describeShared, sharedBook, sharedRanges } from "../support/shared.js";
import { FORMS } from "./forms.js";
import {
  assertRefused,
  assertSameBook,
  bare,
  BLANKS,
  changed,
  count,
  evaluate,
  labelled,
  madeBook,
  notesOf,
  PAPER,
  PAPER_RESERVE,
  read,
  reads,
  refuses,
  withBlank,
  withLabels,
} from "./support.js";

describe("the forms of a book", () => {
  for (const [name, [layOut, options = ""]] of Object.entries(FORMS)) {
    it(`gives the paper's reserve from ${name}`, async () => {
      for (const blank of BLANKS) {
        const ranges = layOut(PAPER).map((cells) => withBlank(cells, blank));
        assertSameBook(read(ranges, options), PAPER);
        const [[reserve]] = await evaluate("SCHNIEPER.RESERVE", ...ranges, options);
        assert.equal(+(+reserve).toFixed(6), PAPER_RESERVE);
      }
    });
  }
});

describeShared("the reference books", () => {
  for (const name of BOOKS) {
    it(`reads ${name} with and without labels`, () => {
      reads(sharedRanges(name), "", sharedBook(name));
      reads(bare(sharedBook(name)), "", sharedBook(name));
    });
  }
});

describe("bad cells and ranges", () => {
  const ranges = withLabels(PAPER);

  it("names text, errors and values beyond the diagonal, with origin and period", () => {
    refuses(changed(ranges, 0, 2, 3, "abc"), "", /^new, row 3, column 4 \(origin 2016, period 3\): "abc" is text/);
    refuses(changed(ranges, 1, 2, 3, { error: "#DIV/0!" }), "", /^decrease, row 3, column 4 .*#DIV\/0!/);
    refuses(changed(ranges, 0, 2, 3, { error: "#N/A" }), "", /row 3, column 4 .*#N\/A stands where an amount is due/);
    refuses(changed(ranges, 0, 2, 3, true), "", /TRUE is not a number/);
    refuses(changed(ranges, 0, 2, 3, NaN), "", /row 3, column 4/);
    refuses(changed(ranges, 2, 4, 1, "lots"), "", /^exposure, row 5, column 2 \(origin 2018\): "lots" is text/);
    refuses(changed(ranges, 0, 7, 2, 4), "", /^new, row 8, column 3 \(origin 2021, period 2\): 4 lies beyond/);
  });

  it("names text in any observed cell of ranges without labels", () => {
    const observed = [PAPER.newClaims, PAPER.decrease, PAPER.exposure.map((amount) => [amount])];
    observed.forEach((rows, which) =>
      rows.forEach((row, i) =>
        row.forEach((_, j) => {
          refuses(
            changed(bare(PAPER), which, i, j, "abc"),
            "",
            new RegExp(`^${["new", "decrease", "exposure"][which]}, row ${i + 1}, column ${j + 1} .*"abc"`),
          );
        }),
      ),
    );
  });

  it("names a cell by its sheet address, and gives its place in the range", () => {
    const source = { kind: "sheet", sheet: "O'Brien Q4", row: 10, column: 25 };
    const [n, d, e] = changed(changed(ranges, 0, 2, 3, "x"), 1, 1, 2, "y").map((cells) => ({ cells, source }));
    assert.throws(
      () => readBook(n, d, e, {}),
      ({ message, findings }) => {
        assert.match(message, /^new, cell 'O''Brien Q4'!AC13 \(origin 2016, period 3\)/);
        assert.deepEqual(
          findings.map(({ place }) => place),
          [
            { argument: "new", row: 2, column: 3 },
            { argument: "decrease", row: 1, column: 2 },
          ],
        );
        return true;
      },
    );
  });

  it("names the user's own cell when the rows were reordered or transposed", () => {
    refuses(
      changed(FORMS["newest origin first"][0](PAPER), 1, 2, 2, 500),
      "",
      /^decrease, row 3, column 3 \(origin 2020, period 2\).*sign may be reversed/,
    );
    refuses(
      changed(FORMS["transposed triangles"][0](PAPER), 1, 1, 5, 500),
      "layout=transposed",
      /^decrease, row 2, column 6 \(origin 6, period 2\)/,
    );
  });

  it("names the option that was left out", () => {
    const without = (form) => FORMS[form][0](PAPER);
    refuses(without("incurred as the second range"), "", /second=incurred/);
    refuses(without("transposed triangles"), "", /layout=transposed/);
    refuses([ranges[1], ranges[0], ranges[2]], "", /changed places/);
    refuses(without("cumulative triangles"), "", /cumulative=yes/);
  });

  it("says how ranges differ in size", () => {
    const [n, d, e] = bare(PAPER);
    refuses([n, d, e.slice(1)], "", /exposure.* 6 origins .*new has 7 origins/);
    refuses([n, d, [...e, [5]]], "", /exposure.* 8 origins .*new has 7 origins/);
    refuses([n, d.slice(0, 5), e], "", /decrease.* 5 origins/);
    refuses([n, d.slice(0, 6), e], "", /decrease.* 6 origins/);
    refuses([n, d.map((row) => row.slice(0, 5)), e], "", /decrease.* 5 periods/);
    refuses([n, d, n], "", /exposure: give one row or column/);
    refuses([n, d, [[1]]], "", /exposure.* 1 origin /);
    assertRefused(() => readBook({ cells: n }, undefined, { cells: e }), /^decrease: no cells/);
  });

  it("reads a blank or a dash inside the triangle as 0, with a note", () => {
    for (const nothing of [null, "", "-", "–", "$ -"]) {
      const book = read(changed(ranges, 0, 1, 6, nothing));
      assert.equal(book.newClaims[0][5], 0);
      assert.match(notesOf(book), /new, row 2, column 7 \(origin 2015, period 6\): a blank or a dash is read as 0/);
    }
    assert.equal(notesOf(read(FORMS["D's first column blank"][0](PAPER))), "");
  });

  it("settles 1,234 by the rest of its range, or refuses it", () => {
    refuses(changed(ranges, 2, 1, 1, "10,224"), "", /"10,224" may be 10224 or 10.224.*decimal=point/);
    reads(changed(ranges, 2, 1, 1, "10,224"), "decimal=point");
    reads(changed(changed(ranges, 2, 1, 1, "10.224"), 2, 2, 1, "12.752,00"));
    refuses(changed(changed(ranges, 0, 1, 1, "7,5"), 0, 1, 2, "18.3"), "", /different conventions/);
    refuses(changed(ranges, 0, 1, 1, "7,5"), "decimal=point", /does not follow decimal=point/);
  });

  it("says how the ranges were read", () => {
    const facts = Object.fromEntries(read(ranges).findings.map(({ subject, message }) => [subject, message]));
    assert.equal(facts.Origins, "7 origins: 2015 to 2021.");
    assert.match(facts["Latest diagonal"], /period 7 of origin 2015 to period 1 of origin 2021/);
    assert.match(
      facts.new,
      /amounts in rows 2 to 8, columns 2 to 8; origin labels in rows 2 to 8, column 1; period labels in row 1/,
    );
  });
});

describe("long tables", () => {
  const [table] = FORMS["one long table"][0](PAPER);

  it("may leave out the rows that have no amounts", () => {
    const book = structuredClone(PAPER);
    book.newClaims[4] = [0, 0, 0];
    book.decrease[4] = [0, 0, 0];
    const rows = FORMS["one long table"][0](book)[0].filter(([, , n, d]) => n !== 0 || d !== 0);
    reads([rows, rows, withLabels(book)[2]], "", book);
    assert.match(notesOf(read([rows, rows, withLabels(book)[2]])), /origin 2019, period 1: a missing row is read as 0/);
  });

  it("take quarterly valuations as periods", () => {
    const book = madeBook([11, 7, 3]);
    const rows = book.newClaims.flatMap((row, i) =>
      row.map((n, j) => [2019 + i, `${2019 + i + (j >> 2)}Q${(j % 4) + 1}`, n, book.decrease[i][j], book.exposure[i]]),
    );
    reads(Array(3).fill([["origin", "valuation", "new", "decrease", "exposure"], ...rows]), "", book);
  });

  it("refuse a repeated row, two exposures of one origin and a column that needs an option", () => {
    refuses(Array(3).fill([...table, table[3]]), "", /row 30 has the origin and period of row 4/);
    refuses(
      [table, table, changed([table], 0, 3, 4, 1)[0]],
      "",
      /exposure, row 4, column 5 \(origin 2020\): 1 differs from 17617/,
    );
    refuses(Array(3).fill(changed([table], 0, 0, 3, "Increase")[0]), "", /second=increase/);
  });
});

describe("limits on size", () => {
  it("admit 360 × 360 and 500 × 500 cells", () => {
    for (const size of [360, 500])
      assert.deepEqual(read(withLabels(madeBook(count(size, size, -1)), count(size))).ages, count(size, size, -1));
  });

  it("refuse more, and say what to lower", () => {
    const column = Array(501).fill([5]);
    assertRefused(() => read([column, column, column]), /501 origins; the limit is 500/);
    const row = [Array(501).fill(5)];
    assertRefused(() => read([row, row, [[1]]]), /501 periods; the limit is 500/);
    const wholeColumns = { cells: Array(1_048_576).fill(Array(8).fill(0)) };
    assertRefused(
      () => readBook(wholeColumns, wholeColumns, wholeColumns),
      /8,388,608 cells; the limit is 1,000,000\. Select/,
    );
    assertRefused(() => read([labelled([[1]], [1]), [[0]], Array(30_000).fill([0])]), /exposure has 30,000 rows/);
  });
});
