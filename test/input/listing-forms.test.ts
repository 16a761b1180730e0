import assert from "node:assert/strict";
import fc from "fast-check";
import { readListing as listingBook, reserve } from "../../src/index.js";
import { readFile } from "../../src/input/files/read-file.js";
import { readHistories } from "../../src/input/read-histories.js";
import { readExposureFor } from "../../src/input/read-listing.js";
import { cutToLayer, paidInLayer } from "../../src/model/data/cut.js";
import { InputError } from "../../src/model/findings/findings.js";
import { describeShared, sharedCells } from "../support/shared.js";
import {
  assertNear,
  assertRefused,
  BLANKS,
  count,
  incurredOf,
  optionsOf,
  readListing,
  runs,
  sum,
  withBlank,
} from "./support.js";

const GROUND_UP = { priority: 0, limit: Infinity };
const HEADER = ["claim", "origin", "valuation", "incurred"];
/** A claim's origin, and its amounts at the valuations 2019 to 2022; null until it is reported. */
const CLAIMS = [
  [2019, [100, 120, 90, 95]],
  [2019, [null, 50, 70, 60]],
  [2020, [null, 80, 60, 65]],
  [2021, [null, null, 40, 30]],
  [2022, [null, null, null, 10]],
];
const INCURRED = [[100, 170, 160, 155], [80, 60, 65], [40, 30], [10]];

const rowsOf = (claims, cells = (amount, _before) => [amount]) =>
  claims.flatMap(([origin, amounts], c) =>
    amounts.flatMap((amount, v) =>
      amount === null ? [] : [[`C${c}`, origin, 2019 + v, ...cells(amount, amounts[v - 1] ?? 0)]],
    ),
  );
const ROWS = rowsOf(CLAIMS);
const listing = (cells, options = "", layer = GROUND_UP) => readListing({ cells }, layer, optionsOf(options));
const reads = (cells, options = "", expected = INCURRED) =>
  assert.deepEqual(incurredOf(listing(cells, options)), expected);
const codesOf = ({ findings }) => findings.map(({ code }) => code);
const withAmount = (row, cell) => [HEADER, ...ROWS.with(row, ROWS[row].with(3, cell))];

/** Checks the refusal's code and that it offers each option, which must then give its triangle. */
function cures(cells, code, expected, given = "") {
  assert.throws(
    () => listing(cells, given),
    ({ findings, message }) =>
      findings[0].code === code && Object.keys(expected).every((cure) => message.includes(cure)),
  );
  for (const [cure, triangle] of Object.entries(expected)) reads(cells, `${given};${cure}`, triangle);
}

/** Each form of the same claims, with its options. */
const FORMS = {
  movements: (claims) => [[HEADER, ...rowsOf(claims, (amount, before) => [amount - before])], "movements=yes"],
  "ledger signs": (claims) => [[HEADER, ...rowsOf(claims, (amount) => [-amount])], "ledgerSigns=yes; movements=no"],
  "paid and outstanding": (claims) => [
    [["Claim Ref", "UW Year", "As at", "Paid to date", "O/S"], ...rowsOf(claims, (amount) => [7, amount - 7])],
    "movements=no",
  ],
  "payments and outstanding": (claims) => [
    [
      ["N° sinistre", "Année de survenance", "Date d'inventaire", "Règlements", "Provision"],
      ...rowsOf(claims, (amount, before) => [before ? 0 : 7, amount - 7]),
    ],
    "movements=paid",
  ],
  "named columns": (claims) => [
    [["A", "B, or so", "When", "Incurred", "Net"], ...rowsOf(claims, (amount) => [1, amount])],
    "columns=claim:A, origin:B, or so, valuation:when, incurred:Net; movements=no",
  ],
  segments: (claims) => [
    [[...HEADER, "Sparte"], ...rowsOf(claims, () => [3, "Feuer"]), ...rowsOf(claims, (amount) => [amount, "Kfz"])],
    "segment=kfz; movements=no",
  ],
  "a column per valuation": (claims) => [
    [["Claim", "AY", ...count(5, 2019)], ...claims.map(([origin, amounts], c) => [`C${c}`, origin, ...amounts])],
    "movements=no",
  ],
  "paid and outstanding per valuation, newest first": (claims) => [
    [
      ["Schadennummer", "Anfalljahr", ...count(4, 2022, -1).flatMap((y) => [`Paid 31/12/${y}`, `31/12/${y} OS`])],
      ...claims.map(([origin, amounts], c) => [
        `C${c}`,
        origin,
        ...amounts.toReversed().flatMap((amount) => (amount === null ? [null, null] : [7, amount - 7])),
      ]),
    ],
    "movements=no",
  ],
  "a column per period": (claims) => [
    [
      ["Siniestro", "Año de ocurrencia", ...count(4).map((j) => `Dev ${j}`)],
      ...claims.map(([origin, amounts], c) => [`C${c}`, origin, ...amounts.slice(origin - 2019)]),
    ],
    "movements=no",
  ],
};

describe("a listing's forms", () => {
  const claim = fc
    .tuple(fc.nat(3), fc.nat(3), fc.array(fc.integer({ min: 8, max: 500 }), { minLength: 4, maxLength: 4 }))
    .map(([i, delay, amounts]) => [2019 + i, amounts.map((amount, v) => (v < Math.min(i + delay, 3) ? null : amount))]);
  const claims = fc.array(claim, { maxLength: 12 }).map((more) => [...CLAIMS, ...more]);

  for (const [name, form] of Object.entries(FORMS)) {
    it(`give each claim's amount in the layer: ${name}`, () => {
      fc.assert(
        fc.property(claims, fc.nat(200), fc.constantFrom(...BLANKS), (given, priority, blank) => {
          const cut = (amount) => Math.min(Math.max(amount - priority, 0), 250);
          const expected = count(4, 0).map((i) =>
            count(4 - i, i).map((v) =>
              sum(given.map(([origin, amounts]) => (origin === 2019 + i ? cut(amounts[v]) : 0))),
            ),
          );
          const [cells, options] = form(given);
          assert.deepEqual(incurredOf(listing(withBlank(cells, blank), options, { priority, limit: 250 })), expected);
        }),
        runs(30),
      );
    });
  }

  it("are read as finite amounts or refused, whatever is in their cells", () => {
    const junk = fc.constantFrom(null, "", 0, -5, 1e300, 2020, 2020.5, "x", "-", "Total", "Paid", "2021-13", true, {
      error: "#N/A",
    });
    const option = fc.constantFrom(
      "",
      "blanks=carry",
      "firstValuation=2",
      "firstValuation=2021",
      "step=4",
      "firstValuation=x",
    );
    const slips = fc.array(fc.tuple(fc.nat(), fc.nat(), junk), { maxLength: 3 });
    fc.assert(
      fc.property(
        fc.constantFrom(...Object.values(FORMS)),
        slips,
        option,
        fc.boolean(),
        (form, changes, more, bare) => {
          const [given, options] = form(CLAIMS);
          const cells = withBlank(given, null);
          for (const [row, column, cell] of changes) cells[row % cells.length][column % cells[0].length] = cell;
          try {
            const { newClaims, decrease } = listing(cells, `${bare ? "" : options};${more}`);
            assert.ok([...newClaims, ...decrease].flat().every(Number.isFinite));
          } catch (error) {
            if (!(error instanceof InputError)) throw error;
            assert.doesNotMatch(error.message, /undefined|NaN|\[object/);
          }
        },
      ),
      runs(1000),
    );
  });
});

describe("a listing's amounts", () => {
  const first = (row) => [row, ...INCURRED.slice(1)];

  it("may not be blank between two others, or throughout", () => {
    const [carried, zero] = [first([100, 150, 160, 155]), first([100, 50, 160, 155])];
    cures(withAmount(1, null), "blank-amount", { "blanks=carry": carried, "blanks=zero": zero });
    assert.ok(codesOf(listing(withAmount(1, 0))).includes("claim-reopened"));
    reads(withAmount(1, 0), "blanks=carry", carried);
    assert.ok(codesOf(listing(withAmount(3, null))).includes("claim-ends-blank"));
    const none = INCURRED.map((row) => row.map(() => 0));
    for (const blank of BLANKS)
      cures([HEADER, ...rowsOf(CLAIMS, () => [blank])], "blank-amount", { "blanks=zero": none });
    assertRefused(() => listing([HEADER, ...ROWS.map((row) => (row[2] === 2022 ? row.with(3, "") : row))]), /blank/);
  });

  it("may not be 0 between two equal amounts, unless those are a round reserve", () => {
    const claim = (amount) => [HEADER, ...rowsOf([[2019, [amount, 0, amount, amount]], ...CLAIMS.slice(1)])];
    cures(claim(1234), "blank-amount", {
      "blanks=carry": first([1234, 1284, 1304, 1294]),
      "blanks=zero": first([1234, 50, 1304, 1294]),
    });
    reads(claim(12500), "", first([12500, 50, 12570, 12560]));
  });

  it("are refused as movements or ledger signs, but one negative is a warning", () => {
    const [movements] = FORMS.movements(CLAIMS);
    const asTotals = [[100, 70, 20, 5], [80, 0, 5], [40, 0], [10]];
    cures(movements, "looks-like-movements", { "movements=yes": INCURRED, "movements=no": asTotals });
    const none = INCURRED.map((row) => row.map(() => 0));
    cures(FORMS["ledger signs"](CLAIMS)[0], "ledger-signs", { "ledgerSigns=yes": INCURRED, "ledgerSigns=no": none });
    cures([HEADER.with(3, "Incurred (movement)"), ...ROWS], "looks-like-movements", { "movements=no": INCURRED });
    cures(FORMS["payments and outstanding"](CLAIMS)[0], "looks-like-movements", { "movements=paid": INCURRED });
    assert.ok(codesOf(listing(withAmount(3, -1))).includes("negative-claim"));
    const rising = rowsOf(count(6).map((c) => [2019, [100 + c, 20, 5]]));
    cures([HEADER, ...rising], "looks-like-movements", { "movements=yes": [[621, 741, 771]] });
  });

  it("add up on one date as movements, and close a claim when they cancel", () => {
    const rows = [0.1, 0.2, -0.3].map((amount) => ["A", 2019, 2019, amount]);
    assert.deepEqual(listing([HEADER, ...rows, ["A", 2019, 2020, 4]], "movements=yes").counts, [[0, 1]]);
  });

  it("are not taken from a column of counts", () => {
    const cells = [[...HEADER.with(3, "Reported"), "Amount"], ...rowsOf(CLAIMS, (amount) => [1, amount])];
    const counts = [[1, 2, 2, 2], [1, 1, 1], [1, 1], [1]];
    cures(cells, "counts-as-amounts", { "columns=incurred:Amount": INCURRED, "columns=incurred:Reported": counts });
    reads(cells.with(0, cells[0].with(3, "Incurred (count)")));
    reads([HEADER.with(3, "Incurred (no IBNR, at year-end exchange rates)"), ...ROWS]);
    assertRefused(() => listing(cells, "columns=incurred:Amuont"), /no column is named "Amuont"/);
  });
});

describe("a listing's segments", () => {
  const [cells] = FORMS.segments(CLAIMS);

  it("are named where claims clash, and summed with a warning where they do not", () => {
    const fire = [[3, 6, 6, 6], [3, 3, 3], [3, 3], [3]];
    cures(cells, "several-segments", { "segment=Feuer": fire });
    cures(cells.with(0, [...HEADER, "Book"]), "several-segments", { "segment=Feuer": fire });
    assertRefused(() => listing(cells, "segment=Motor"), /"Sparte": Feuer, Kfz/);
    const apart = [[...HEADER, "LoB"], ...ROWS.map((row) => [...row, row[0] === "C1" ? "Fire" : "Motor"])];
    reads(apart);
    assert.ok(codesOf(listing(apart)).includes("segments-together"));
  });

  it("choose the exposure too", () => {
    const exposure = (table, options) => readExposureFor([2019, 2020], { cells: table }, optionsOf(options));
    const long = [
      ["Year", "Line", "Premium"],
      [2019, "A", 1],
      [2020, "A", 2],
      [2019, "B", 3],
      [2020, "B", 4],
    ];
    assertRefused(() => exposure(long, ""), /"Line" holds 2 segments: A, B.*segment=A/);
    assert.deepEqual(exposure(long, "segment=B"), [3, 4]);
    assert.deepEqual(
      exposure(
        [
          ["Year", "Fire", "Motor"],
          [2019, 1, 3],
          [2020, 2, 4],
        ],
        "segment=Fire",
      ),
      [1, 2],
    );
    assert.deepEqual(exposure([[5], [6]], "segment=B"), [5, 6]);
  });

  it("and other columns survive a file, for an option that is given after it is opened", async () => {
    const table = cells.map((row, k) => (k === 0 ? [...HEADER, "Book", "Net"] : [...row, row[3] / 2]));
    const [{ range }] = await readFile("l.csv", Buffer.from(table.join("\n")));
    reads(
      range.cells,
      "segment=Kfz; columns=incurred:Net",
      INCURRED.map((row) => row.map((amount) => amount / 2)),
    );
  });
});

describe("a listing that starts late", () => {
  const from = (year, rows) => [HEADER, ...rows.filter((row) => row[2] >= year)];
  const many = rowsOf(count(20).flatMap(() => CLAIMS));

  it("has opening amounts, which are no new claims", () => {
    const { unrecorded, newClaims, counts } = listing(from(2021, many));
    assert.deepEqual(unrecorded, [3, 2, 0, 0]);
    assert.deepEqual(newClaims, [[0, 0, 3200, 0], [0, 1200, 0], [800, 0], [200]]);
    assert.deepEqual(counts, [[0, 0, 0, 0], [0, 0, 0], [20, 0], [20]]);
    for (const valuation of ["3", "2021", "31/12/2021", "2021Q4", "44561"])
      assert.deepEqual(listing(from(2019, many), `firstValuation=${valuation}`).newClaims, newClaims);
    assertRefused(() => listing(from(2019, many), "firstValuation=2023"), /from 1 to 4/);
  });

  it("asks where the data cannot tell", () => {
    const few = from(2021, rowsOf([...CLAIMS, CLAIMS[0]]));
    assertRefused(() => listing(few), /firstValuation=3 if.*firstValuation=1 if/);
    assert.deepEqual(listing(few, "firstValuation=3").unrecorded, [3, 2, 0, 0]);
    assert.equal(listing(few, "firstValuation=1").unrecorded, undefined);
  });

  it("is not one whose first claim merely came late", () => {
    const { unrecorded, counts } = listing([HEADER, ...rowsOf([[2019, [null, null, 50, 60]], ...CLAIMS.slice(3)])]);
    assert.deepEqual([unrecorded, counts[0]], [undefined, [0, 0, 1, 0]]);
  });
});

describe("claim histories", () => {
  const cells = [[...HEADER, "paid"], ...rowsOf(CLAIMS, (amount, before) => [amount, before ? 30 : 5])];

  it("are cut after indexing, and give the layer's paid triangle", () => {
    const histories = readHistories({ cells: cells.toSpliced(3, 1) });
    const layer = { priority: 20, limit: 100 };
    assert.deepEqual(incurredOf(cutToLayer(histories, layer, [2, 1, 1, 1])), [
      [100, 180, 200, 200],
      [60, 40, 45],
      [20, 10],
      [0],
    ]);
    assert.deepEqual(paidInLayer(histories, layer), [[0, 10, 20, 20], [0, 10, 10], [0, 10], [0]]);
  });

  it("keep a bad paid column's fault until it is needed", () => {
    const bad = cells.with(2, cells[2].with(4, "tbc"));
    reads(bad);
    assertRefused(() => paidInLayer(readHistories({ cells: bad }), GROUND_UP), /row 3, column 5: "tbc"/);
    assertRefused(() => paidInLayer(readHistories({ cells: [HEADER, ...ROWS] }), GROUND_UP), /no column "paid"/);
  });
});

describeShared("the last valuations of the reference listings", () => {
  for (const [file, first, layer, latestDiagonals] of [
    ["splice", 7, { priority: 5e5, limit: 5e5 }, 3],
    ["lossdb", "2011-06-30", { priority: 1e5 }, 2],
  ]) {
    it(`give the reserve of all of ${file} on its latest diagonals`, () => {
      const cells = sharedCells(`claims/${file}.csv`);
      const expected = reserve(listingBook(cells, undefined, layer), { latestDiagonals });
      const late = cells.filter((row, k) => k === 0 || row[3] >= first);
      for (const options of ["", `firstValuation=${first}`])
        assertNear(reserve(listingBook(late, undefined, layer, options)), expected);
      if (file === "splice") assert.equal(Math.round(expected / 1e5), 317);
    });
  }
});
