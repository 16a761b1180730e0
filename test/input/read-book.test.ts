import assert from "node:assert/strict";
import { readBook } from "../../src/input/read-book.js";
import { BOOKS, describeShared, sharedBook, sharedRanges } from "../support/shared.js";
import { FORMS } from "./forms.js";
import {
  assertRefused,
  assertSameBook,
  bare,
  BLANKS,
  count,
  evaluate,
  labelled,
  madeBook,
  notesOf,
  pad,
  PAPER,
  PAPER_RESERVE,
  read,
  transpose,
  withBlank,
  withHeader,
  withLabels,
  withOrigins,
} from "./support.js";

function changed(ranges, which, row, column, cell) {
  const copy = structuredClone(ranges);
  copy[which][row][column] = cell;
  return copy;
}
const reads = (ranges, options, book = PAPER) =>
  BLANKS.forEach((blank) => assertSameBook(read(ranges, options, blank), book));
const refuses = (ranges, options, ...patterns) =>
  BLANKS.forEach((blank) => assertRefused(() => read(ranges, options, blank), ...patterns));
const AGES = "ages=7,6,5,4,3,2,1";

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

describe("labels", () => {
  it("carry through to results, oldest first, with dates as ISO text", async () => {
    const summary = async (form) =>
      (await evaluate("SCHNIEPER.SUMMARY", ...FORMS[form][0](PAPER).map((cells) => pad(cells)))).map(
        ([label]) => label,
      );
    assert.deepEqual((await summary("newest origin first")).slice(1, 3), [2015, 2016]);
    assert.deepEqual((await summary("origins such as AY 2019")).slice(1, 3), ["AY 2015", "AY 2016"]);
    assert.deepEqual((await summary("origins as serial dates")).slice(1, 3), ["2015-12-31", "2016-12-31"]);
    assert.deepEqual(read(FORMS["periods 12, 24, 36"][0](PAPER)).periods, [12, 24, 36, 48, 60, 72, 84]);
  });

  it("keep text that looks like a formula or markup", () => {
    const origins = ["=1+1", "<b>2019</b>", "c", "d", "e", "f", "g"];
    assert.deepEqual(read(withLabels(PAPER, origins)).origins, origins);
  });

  it("are not found in amounts that happen to go in even steps", () => {
    const book = { newClaims: [[10, 20, 30], [11, 25], [12]], decrease: [[0, 1, 2], [0, 3], [0]], exposure: [1, 2, 3] };
    reads(bare(book), "", book);
  });

  it("are not found in the one or two numbers of a small book", () => {
    const sparse = { newClaims: [[0, 2], [0]], decrease: [[0, 0], [0]], exposure: [1, 1] };
    const plain = { newClaims: [[10, 30], [30]], decrease: [[0, 0], [0]], exposure: [200, 100] };
    const tall = {
      newClaims: [[12, 63], [24, 69], [52, 58], [45]],
      decrease: [[0, 0], [0, -9], [0, 31], [0]],
      exposure: [75, 76, 66, 52],
    };
    const forms = [
      "amounts alone",
      "a title above amounts",
      "D's first column left out",
      "both labels from 0",
      "a column of 1, 2, 3",
    ];
    for (const book of [sparse, plain, tall]) for (const form of forms) reads(FORMS[form][0](book), "", book);
  });

  it("get a note when 1, 2, 3 are read as amounts, which option labels overrides", () => {
    const book = { newClaims: [[1, 9, 4], [2, 5], [3]], decrease: [[0, 1, 2], [0, 1], [0]], exposure: [7, 9, 8] };
    assert.match(notesOf(read(bare(book))), /1, 2, 3… are read as amounts/);
    assert.doesNotMatch(notesOf(read(bare(book), "labels=none")), /read as amounts/);
  });

  it("may be stated where they follow no pattern", () => {
    const [n, d, e] = bare(PAPER);
    const codes = [4, 9, 11, 30, 31, 47, 50];
    reads([withOrigins(n, codes), withOrigins(d, codes), e], `labels=origins; ${AGES}`);
  });

  it("are never amounts, even where that would make the sizes agree", () => {
    const [n, d, e] = bare(PAPER);
    refuses(
      [withHeader(n, count(7, 0)), withHeader(d, count(7, 0)), [[5000], ...e]],
      "",
      /exposure.* 8 origins.*new has 7/,
    );
    reads([withOrigins(n, count(7, 2015)), pad(d, 8), e]);
    refuses([n, d, count(7, 2015).map((year) => [year, null])], "", /exposure, row 1, column 1.*look like origins/);
  });

  it("are not taken for the exposure when that is missing", () => {
    const [n, d] = withLabels(PAPER, count(7));
    const origins = count(7).map((origin) => [origin]);
    for (const cells of [[["origin", "exposure"], ...origins], [["Origin"], ...origins], pad(origins, 2)])
      refuses([n, d, cells], "", /1, 2, 3… look like origins/);
    assert.match(notesOf(read([n, d, origins])), /look like origins/);
    assert.deepEqual(read([n, d, [["Exposure"], ...count(7, 2000).map((e) => [e])]]).exposure, count(7, 2000));
    refuses([n, d, [["origin", "exposure"]]], "", /every origin has exposure 0, or none/);
  });

  it("are refused by name where they differ, repeat, jump or are missing", () => {
    const ranges = withLabels(PAPER);
    refuses(changed(ranges, 2, 7, 0, 2022), "", /exposure, row 8, column 1: origin 2022 is not in new/);
    refuses(changed(ranges, 1, 0, 7, 8), "", /decrease, row 1, column 8: period 8 is not in new/);
    refuses(changed(ranges, 0, 3, 0, 2016), "", /new, row 4, column 1: origin 2016 occurs twice/);
    refuses(changed(ranges, 0, 3, 0, null), "", /new, row 4, column 1: amounts stand here without a label/);
    refuses(changed(ranges, 1, 0, 3, null), "", /decrease, row 1, column 4: amounts stand here without a label/);
    refuses(changed(ranges, 0, 3, 0, { error: "#REF!" }), "", /new, row 4, column 1: #REF! is no label/);
    refuses([ranges[0], ranges[1], ranges[2].slice(0, -1)], "", /exposure.*origin 2021 of new is not among/);
    refuses(
      [ranges[0], ranges[1].map((row) => row.slice(0, -1)), ranges[2]],
      "",
      /decrease.*period 7 of new is not among/,
    );
    const gap = withLabels(PAPER, [2014, ...count(6, 2016)]);
    refuses(gap, "", /jump from 2014 to 2016/, /ages/);
    reads(gap, AGES);
  });

  it("are needed on the exposure when N and D order theirs differently", () => {
    const [n, [header, ...rows]] = withLabels(PAPER);
    refuses([n, [header, ...rows.reverse()], bare(PAPER)[2]], "", /exposure: its origins have no labels/);
  });

  it("show a transposed or calendar layout, which must be stated", () => {
    const ranges = withLabels(PAPER);
    refuses([transpose(ranges[0]), transpose(ranges[1]), bare(PAPER)[2]], "", /layout=transposed/);
    refuses([transpose(ranges[0]), transpose(ranges[1]), ranges[2]], "", /layout=transposed/);
    refuses(FORMS["triangles by calendar year, newest first"][0](PAPER), "", /layout=calendar/);
    refuses(bare(PAPER), "layout=calendar", /before origin 2 starts/);
  });

  it("need option dates where day and month are in doubt", () => {
    const ranges = withLabels(
      PAPER,
      count(7, 2015).map((year) => `01/07/${year}`),
    );
    refuses(ranges, "", /may be 2015-07-01 or 2015-01-07.*dates=dmy/);
    assert.equal(read(ranges, "dates=dmy").origins[0], "2015-07-01");
  });
});

describe("a doubtful shape", () => {
  const [n, d, e] = bare(PAPER);

  it("is refused with a spare row that has exposure, and settled by ages", () => {
    const ranges = [
      [...n, []],
      [...d, []],
      [...e, [19000]],
    ];
    refuses(ranges, "", /doubtful/, /ages/);
    reads(ranges, AGES);
    reads(ranges, `${AGES},0`);
  });

  it("is refused with spare columns, and settled by ages", () => {
    refuses([pad(n, 9), pad(d, 9), e], "", /doubtful: 7 origins by 9 periods/, /ages=7,6,5,4,3,2,1/);
    reads([pad(n, 9), pad(d, 9), e], AGES);
    refuses(withLabels({ ...PAPER, newClaims: pad(n, 8), decrease: pad(d, 8) }), "", /doubtful/);
  });

  it("is refused with spare cells all round, and settled by ages", () => {
    const ranges = [n, d, e].map((cells) => pad([[], ...cells.map((row) => [null, ...row, null]), []]));
    refuses(ranges, "", /doubtful/);
    reads(ranges, AGES);
  });

  it("is refused where a wider step fits, and settled by step or by labels", () => {
    const book = madeBook(count(10, 39, -4));
    refuses(bare(book), "", /step=4/);
    refuses(withLabels(book), "", /step=4/);
    reads(bare(book), "step=4", book);
    reads(withLabels(book, undefined, count(39, 3, 3)), "", book);
    reads(
      withLabels(
        book,
        undefined,
        count(39).map((j) => `Q${j}`),
      ),
      "",
      book,
    );
    assert.equal(read(withLabels(book, undefined, count(39, 0.25, 0.25))).step, 4);
    refuses(bare(madeBook([5, 1])), "", /step=4/);
  });

  it("is refused where D may lack its last column as well as its first", () => {
    refuses([n, d.map((row) => row.slice(0, -1)), e], "", /decrease.*beyond the latest diagonal.*column short/);
    const quiet = PAPER.decrease.map((row) => row.map((amount, j) => (j >= row.length - 2 ? 0 : amount)));
    refuses([n, pad(quiet).map((row) => row.slice(0, -1)), e], "", /may lack its first or its last/);
  });

  it("is refused where an empty diagonal would wipe out cumulative amounts", () => {
    const [fresh, incurred] = FORMS["incurred as the second range"]
      [0](PAPER)
      .map((cells) => cells.slice(1).map((row) => row.slice(1)));
    refuses([pad([...fresh, []], 8), pad([...incurred, []], 8), [...e, [19000]]], "second=incurred", /doubtful/);
  });

  it("gets a note where sparse amounts fit either order, and is not turned over by a row of totals", () => {
    const zeros = (rows) => rows.map((row) => row.map(() => 0));
    const book = (newClaims) => ({ newClaims, decrease: zeros(newClaims), exposure: newClaims.map(() => 1) });
    assert.match(notesOf(read(bare(book([[8, 0, 0], [37, 23], [5]])))), /would also fit newest first/);
    refuses(FORMS["a total row alone"][0](book([[0, 0, 0, 0, 0], [0, 3, 0, 0], [0, 0, 3], [0, 0], [0]])), "", /beyond/);
  });

  it("takes ages in the order of the rows, or from the oldest origin", () => {
    for (const form of ["newest origin first", "newest origin first, without labels"])
      reads(FORMS[form][0](PAPER), "ages=1,2,3,4,5,6,7");
    reads(FORMS["newest origin first"][0](PAPER), AGES);
    refuses([n, d, e], "ages=7,6,5", /ages has 3 numbers, but there are 7 origins/);
    refuses([n, d, e], "ages=8,7,6,5,4,3,2", /ages asks for 8 periods/);
    refuses([n, d, e], "ages=7,6,5,4,2,2,1", /new, row 5, column 3.*correct option ages/);
  });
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
    assert.match(notesOf(read(without("cumulative triangles"))), /cumulative=yes/);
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
