import assert from "node:assert/strict";
import fc from "fast-check";
import { readIncurred } from "../../src/input/read-incurred.js";
import { assertRefused, optionsOf, read, runs } from "./support.js";

const INCURRED = [[468, 654, 736, 814], [408, 566, 717], [384, 670], [446]];
const table = (header, row, triangle = INCURRED) => [
  header,
  ...triangle.flatMap((amounts, i) => amounts.map((amount, j) => row(2019 + i, j + 1, amount))),
];
const plain = (header) => table(header, (...cells) => cells);
const triangle = (cells, options = "") => readIncurred({ cells }, optionsOf(options));
const reads = (cells, options = "", expected = INCURRED) =>
  assert.deepEqual(triangle(cells, options).incurred, expected);

/** Follows the first option that the refusal offers. */
function cure(cells, pattern, options = "") {
  let offered;
  assert.throws(
    () => triangle(cells, options),
    ({ message }) => {
      assert.match(message, pattern);
      offered = /option (\w+=.*?)(, or .*|\.)$/.exec(message)[1];
      return true;
    },
  );
  return offered;
}

describe("a long table", () => {
  it("goes by the usual names, in four languages", () => {
    const origins = ["Year of Account", "Année de survenance", "Exercice", "Anfalljahr", "Año de ocurrencia", "AY"];
    const periods = ["DevelopmentLag", "Développement", "Abwicklungsjahr", "Periodo de desarrollo", "Maturity"];
    const amounts = [
      "IncurLoss",
      "Reported Claims",
      "Charge",
      "Montant (€)",
      "Schadenaufwand",
      "Importe",
      "Net incurred",
    ];
    const names = [origins, periods, amounts].map((each) => fc.constantFrom(...each));
    fc.assert(
      fc.property(...names, (...header) => reads(table([...header, "Paid", "Remark"], (...row) => [...row, 300, "x"]))),
      runs(60),
    );
  });

  it("may be the CAS's, whose companies are segments", () => {
    const header = ["GRCODE", "AccidentYear", "DevelopmentYear", "DevelopmentLag", "IncurLoss_D", "CumPaidLoss_D"];
    const company = (code, by) => table(header, (i, j, amount) => [code, i, i + j - 1, j, by * amount, j]);
    const cells = [...company(86, 1), ...company(337, 2).slice(1)];
    reads(cells, cure(cells, /"GRCODE" holds 2 segments: 86, 337/));
  });

  it("is refused as one if its names are unknown", () => {
    const cells = plain(["Vintage", "Step", "Kost"]);
    reads(cells, cure(cells, /looks like a long table.*columns=origin:Vintage, period:Step/));
    const two = table(["origin", "dev", "Ours", "Theirs"], (...row) => [...row, 1]);
    reads(two, cure(two, /no column "incurred"/));
    const rivals = table(["origin", "dev", "Incurred", "Gross incurred"], (...row) => [...row, 1]);
    reads(rivals, cure(rivals, /may each be/));
  });

  it("does not pass counts for amounts", () => {
    const cells = table(["origin", "dev", "Reported", "Paid"], (i, j, amount) => [i, j, 20 + j, amount]);
    reads(cells, cure(cells, /"Reported" may count claims/));
    assertRefused(() => triangle(cells.with(0, ["origin", "dev", "Reported #", "Paid"])), /columns=incurred:Paid/);
    reads(plain(["origin", "dev", "Reported"]));
  });

  it("takes valuations as months, and ages that start after a year", () => {
    for (const time of [
      (i, j) => `${i + j - 1}-12`,
      (i, j) => `déc. ${i + j - 1}`,
      (i, j) => `Dez ${i + j - 1}`,
      (i, j) => `${i + j - 1}Q4`,
      (_, j) => 12 * j,
      (_, j) => 12 * j + 3,
    ])
      reads(table(["origin", "valuation", "incurred"], (i, j, amount) => [i, time(i, j), amount]));
    reads(table(["origin", "age", "incurred"], (i, j, amount) => [i, 12 * j + 2, amount]));
    const quarterly = [
      [1, 2, 3, 4, 5, 6],
      [2, 3],
    ];
    const month = (i, j) => `${i + Math.floor((j - 1) / 4)}-${3 * ((j - 1) % 4) + 3}`;
    const cells = table(["origin", "valuation", "incurred"], (i, j, amount) => [i, month(i, j), amount], quarterly);
    reads(cells, "", quarterly);
    assert.equal(triangle(cells).step, 4);
  });

  it("is narrowed by one segment column after another", () => {
    const header = ["origin", "dev", "value", "lob", "Region"];
    const part = (lob, region, by) => table(header, (i, j, amount) => [i, j, by * amount, lob, region]).slice(1);
    const cells = [header, ...part("Motor", "North", 1), ...part("Motor", "South", 2), ...part("Fire", "North", 3)];
    assert.equal(cure(cells, /"lob" holds 2/, "segment=North"), "segment=North, Motor");
    reads(cells, cure(cells, /"Region" holds 2/, "segment=Motor"));
    assertRefused(() => triangle(cells.with(3, cells[3].with(3, null)), "segment=Motor"), /row 4.*segment is missing/);
  });

  it("serves as a whole book for the chosen segment", () => {
    const header = ["origin", "dev", "new", "decrease", "exposure", "segment"];
    const part = (name, by) => table(header, (i, j) => [i, j, by * (9 - j), j - 1, by * 100, name]).slice(1);
    const cells = [header, ...part("A", 1), ...part("B", 2)];
    const { newClaims, exposure } = read([cells, cells, cells], "segment=B");
    assert.deepEqual([newClaims[0], exposure[0]], [[16, 14, 12, 10], 200]);
  });
});
