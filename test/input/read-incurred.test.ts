import assert from "node:assert/strict";
import { readIncurred } from "../../src/input/read-incurred.js";
import {
  assertRefused,
  BLANKS,
  count,
  evaluate,
  incurredOf,
  labelled,
  madeBook,
  notesOf,
  optionsOf,
  pad,
  PAPER,
  transpose,
  withBlank,
  withHeader,
  withLabels,
  withOrigins,
} from "./support.js";

const read = (cells, options = "", blank = null) =>
  readIncurred({ cells: withBlank(cells, blank) }, optionsOf(options));
const reads = (cells, expected, options = "") =>
  BLANKS.forEach((blank) => assert.deepEqual(read(cells, options, blank).incurred, expected));

describe("a cumulative triangle", () => {
  it("is new where it rises from 0, and known claims elsewhere", () => {
    const book = read([[0, 8, 0, 5], [10, 7, 9], [4, 6], [3]]);
    assert.deepEqual(book.newClaims, [[0, 8, 0, 5], [10, 0, 0], [4, 0], [3]]);
    assert.deepEqual(book.decrease, [[0, 0, 8, 0], [0, 3, -2], [0, -2], [0]]);
    assert.deepEqual(book.exposure, [1, 1, 1, 1]);
    assert.match(notesOf(book), /incurred, row 1, column 3 .*falls from 8 to 0/);
  });

  for (const ages of [
    [5, 4, 3, 2, 1],
    [4, 4, 3, 2, 1],
    [5, 4, 3, 2],
  ]) {
    it(`is read with or without labels at ages ${ages}`, () => {
      const rows = incurredOf(madeBook(ages));
      const [origins, periods] = [count(ages.length), count(ages[0])];
      const long = rows.flatMap((row, i) => row.map((amount, j) => [2001 + i, 2001 + i + j, amount]));
      const forms = [
        rows,
        withHeader(rows, periods),
        withOrigins(rows, origins),
        withOrigins(rows, count(ages.length, 1988)),
        labelled(rows, origins),
        labelled(rows, origins, periods, null),
        ...(ages.at(-1) === 1 ? [[...rows, [], []]] : []),
      ];
      for (const cells of forms) reads(cells, rows);
      reads(transpose(rows), rows, "layout=transposed");
      if (ages[0] === 5) reads([["origin", "development", "values"], ...long], rows);
    });
  }

  it("keeps round amounts that go in even steps", () => {
    const rows = [[100, 200, 300], [110, 210], [120]];
    reads(rows, rows);
  });

  it("keeps amounts that are too few to show a pattern, and refuses those that may be labels", () => {
    for (const rows of [
      [[0, 5, 9], [3, 4], [7]],
      [[5, 9], [4, 6], [8, 11], [3]],
    ])
      reads(rows, rows);
    for (const rows of [
      [[1, 2], [81, 86], [26, 32], [62]],
      [
        [1, 67, 97, 134],
        [2, 12, 55],
      ],
      [[20, 50, 80], [10, 20, 55], [30, 50], [25]],
    ]) {
      assertRefused(() => read(rows), /may be labels or amounts/);
    }
    const cells = [[95, 4, 9, 8], [96, 5, 7], [97, 3], []];
    assertRefused(() => read(cells), /95, 96, 97… may be labels or amounts/);
    reads(cells, [[4, 9, 8], [5, 7], [3]], "labels=origins");
  });

  it("keeps a last origin that has no claims yet", () => {
    // These cells are also origins 5 and 6 above a spare row.
    assertRefused(() => read([[5, 9, 8], [6, 7], [0]]), /5, 6… may be labels or amounts/);
    for (const rows of [
      [[5, 9, 8], [2, 7], [0]],
      [[5, 9, 8], [4, 7, 9], [6, 7, 11], [3, 5], [0]],
    ])
      reads(rows, rows);
  });

  it("is refused with spare columns, or a negative amount", () => {
    const rows = incurredOf(madeBook([4, 3, 2, 1]));
    assertRefused(() => read(pad([...rows, []], 5)), /doubtful/);
    assertRefused(() => read([[5, -1], [6]]), /incurred, row 1, column 2 .*below 0/);
  });

  it("reads back what SCHNIEPER.PROJECT spills", async () => {
    const spill = (options) => evaluate("SCHNIEPER.PROJECT", ...withLabels(PAPER), options);
    const book = read(await spill("show=observed"));
    assert.deepEqual(book.origins, count(7, 2015));
    assert.deepEqual(
      book.incurred.flat().map((c) => c.toFixed(9)),
      incurredOf(PAPER)
        .flat()
        .map((c) => c.toFixed(9)),
    );
    // A completed square holds projections, which must not pass for observations.
    const completed = await spill("");
    assertRefused(() => read(completed), /beyond the latest diagonal/);
    assert.deepEqual(read(completed, "ages=7,7,7,7,7,7,7").ages, Array(7).fill(7));
  });
});
