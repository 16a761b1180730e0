import assert from "node:assert/strict";
import * as library from "../../src/index.js";
import { rangesOf } from "../support/engine.js";

const { bootstrap, chainLadder, check, createBook, createTriangle, EXAMPLE, readBook, reserve } = library;
const book = createBook(EXAMPLE);
const refused = (message: RegExp) => ({ name: "InputError", message });

describe("what the library would otherwise pass over", () => {
  for (const name of ["bootstrap", "replicates", "paths", "fan", "coverage", "claimSize", "outlooks"]) {
    it(`${name} refuses options beside its settings or in their place`, async () => {
      await assert.rejects(async () => library[name](book, { tail: 2 }), refused(/tail is an option/));
      await assert.rejects(async () => library[name](book, "tail=2"), refused(/^settings: give an object/));
    });
  }

  it("refuses judgement given to a reader", () => {
    const { new: fresh, decrease, exposure } = rangesOf(EXAMPLE);
    assert.throws(() => readBook(fresh, decrease, exposure, { tail: 1.5 }), refused(/tail is not for reading/));
  });

  it("refuses what is no book", async () => {
    assert.throws(() => reserve([[1]]), refused(/not a book/));
    await assert.rejects(bootstrap(undefined), refused(/not a book/));
  });

  it("checks a frozen book that the caller put together", () => {
    const exposure = EXAMPLE.exposure.with(2, NaN);
    assert.throws(() => reserve(Object.freeze({ ...book, exposure })), refused(/exposure, origin 3/));
  });

  it("refuses a triangle whose amounts were replaced", () => {
    const triangle = createTriangle({ incurred: book.incurred });
    const incurred = book.incurred.map((row) => row.map((amount) => 2 * amount));
    assert.throws(() => chainLadder({ ...triangle, incurred }), refused(/createTriangle/));
  });

  it("keeps a reader's warnings, and gives a note on the amounts once", () => {
    const warning = { code: "rule-gap", severity: "warning", kind: "note", subject: "new", message: "Mind this." };
    const newClaims = EXAMPLE.newClaims.with(5, [1.9, -1]);
    const codes = check({ ...createBook({ ...EXAMPLE, newClaims, findings: [warning] }) }).map(({ code }) => code);
    assert.deepEqual(
      codes.filter((code) => code === "rule-gap" || code === "negative-new"),
      ["rule-gap", "negative-new"],
    );
  });
});
