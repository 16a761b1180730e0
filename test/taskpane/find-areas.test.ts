import assert from "node:assert/strict";
import { readBook } from "../../src/input/read-book.js";
import { absoluteAddress, readable } from "../../src/excel/sheets/area.js";
import { findAreas } from "../../src/excel/sheets/find-areas.js";
import { labelled } from "./driver.js";

const { newClaims, decrease, exposure } = labelled();
const faulty = newClaims.map((row, i) => row.map((cell, j) => (i === 3 && j === 2 ? "tbc" : cell)));
const BOOK = [
  ["New claims", newClaims],
  ["Decrease", decrease],
  ["Exposure", exposure],
];

/** Searches blocks that stand under one another, 12 rows apart, and tells which were taken as N, D and exposure. */
function search(blocks, options = {}) {
  const rows = blocks.flatMap(([caption, block]) => [[caption], [], ...block, [], []]);
  const cells = rows.map((row) => Array.from({ length: 9 }, (_, j) => row[j] ?? null));
  const fit = (book) => {
    try {
      return Boolean(readBook({ cells: book.new }, { cells: book.decrease }, { cells: book.exposure }));
    } catch {
      return false;
    }
  };
  const found = findAreas(cells, { options, fit, addressOf: (area) => readable(absoluteAddress(area)) });
  return found && { taken: Object.values(found.areas).map(({ row }) => Math.floor(row / 12)), doubts: found.doubts };
}

describe("finding a book on a sheet", () => {
  it("takes a captioned block that holds a fault", () => {
    assert.deepEqual(search([["New", faulty], BOOK[1], BOOK[2], ["", newClaims]]), { taken: [0, 1, 2], doubts: [] });
  });

  it("takes nothing from two books, whether or not one is faulty or they have captions", () => {
    for (const first of [newClaims, faulty]) {
      const blocks = [["Motor new", first], BOOK[1], BOOK[2], ["Liability new", newClaims], BOOK[1], BOOK[2]];
      assert.throws(() => search(blocks), /could be New claims \(N\): A3:H10 \(“Motor new”\), A39:H46 \(“Liability/);
      assert.throws(() => search(blocks.map(([, block]) => ["", block])), /Several blocks could be New claims/);
    }
    const doubled = exposure.map(([origin, value], i) => [origin, i ? 2 * +value : value]);
    assert.throws(() => search([...BOOK, ["Premium", doubled]]), /Several blocks could be Exposure/);
  });

  for (const caption of ["New claim counts", "Number of new claims", "New claims paid", "Incurred", "Paid"]) {
    it(`does not take “${caption}” for N`, () => {
      assert.deepEqual(search([[caption, newClaims], ...BOOK]).taken, [1, 2, 3]);
      assert.equal(search([[caption, newClaims], BOOK[1], BOOK[2]]), undefined);
    });
  }

  it("knows other words for N and D", () => {
    for (const [first, second] of [
      ["First reported", "Releases"],
      ["Incurred on new claims", "Decrease (increase) in incurred"],
    ]) {
      const blocks = [["Incurred", newClaims], [first, newClaims], [second, decrease], BOOK[2]];
      assert.deepEqual(search(blocks), { taken: [1, 2, 3], doubts: [] });
    }
  });

  it("takes nothing whose caption contradicts the reading options", () => {
    for (const caption of ["Increase on known claims", "Increase/(decrease)"]) {
      const blocks = [BOOK[0], [caption, decrease], BOOK[2]];
      assert.throws(() => search(blocks), /A15:H22 \(“Increase.*would be read as decreases/);
      assert.deepEqual(search(blocks, { second: "increase" }).taken, [0, 1, 2]);
    }
    assert.throws(() => search(BOOK, { second: "increase" }), /would be read as increases/);
    assert.deepEqual(search([...BOOK, ["Incurred", newClaims]], { second: "incurred" }).taken, [0, 3, 2]);
    const cumulative = [["Cumulative new claims", newClaims], BOOK[1], BOOK[2]];
    assert.throws(() => search(cumulative), /would be read as incremental/);
    assert.deepEqual(search(cumulative, { cumulative: true }).taken, [0, 1, 2]);
  });

  it("says what it guessed", () => {
    assert.deepEqual(search([["", newClaims], ["IBNER", decrease], BOOK[2]]).doubts, [
      "Guessed, for want of a caption: New claims (N).",
      "A15:H22 (“IBNER”) is read as decreases. Check its sign.",
    ]);
  });

  it("passes over a table of results", () => {
    const results = [["Origin", "True IBNR", "IBNER"], ...exposure.slice(1).map(([origin]) => [origin, 1, 2])];
    assert.deepEqual(search([["", results], ...BOOK]).taken, [1, 2, 3]);
  });

  it("takes the exposure that stands beside both triangles", () => {
    const beside = (rows) => rows.map((row, i) => [...row, exposure[i][1]]);
    const blocks = BOOK.slice(0, 2).map(([caption, rows]) => [caption, beside(rows)]);
    assert.deepEqual(search(blocks), { taken: [0, 1, 0], doubts: [] });
  });
});
