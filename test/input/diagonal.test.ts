import assert from "node:assert/strict";
import { FORMS } from "./forms.js";
import {
  AGES,
  bare,
  count,
  incurredOf,
  madeBook,
  notesOf,
  pad,
  PAPER,
  read,
  reads,
  refuses,
  withLabels,
} from "./support.js";

describe("a doubtful shape", () => {
  const [n, d, e] = bare(PAPER);

  it("is refused with a spare row that has exposure, and settled by ages", () => {
    const ranges = [
      [...n, []],
      [...d, []],
      [...e, [19000]],
    ];
    refuses(ranges, "", /doubtful/, /ages=7,6,5,4,3,2,1,0 if they are spare/);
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
    const [fresh, incurred] = [PAPER.newClaims, incurredOf(PAPER)];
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
