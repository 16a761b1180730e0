import assert from "node:assert/strict";
import { readExposureFor } from "../../src/input/read-listing.js";
import { describeShared, sharedBook, sharedCells } from "../support/shared.js";
import {
  assertRefused,
  assertSameBook,
  BLANKS,
  evaluate,
  notesOf,
  optionsOf,
  read,
  readListing,
  withBlank,
} from "./support.js";

const GROUND_UP = { priority: 0, limit: Infinity };
const LAYER = { priority: 100, limit: 200 };
const HEADER = ["Claim", "Origin", "Dev", "Incurred"];
const ROWS = [
  ["A", 2019, 1, 150],
  ["A", 2019, 2, 80],
  ["A", 2019, 3, 130],
  ["B", 2019, 1, 250],
  ["B", 2019, 3, 900],
  ["A", 2020, 2, 160],
  ["C", 2020, 1, 120],
  ["C", 2020, 2, 110],
  ["D", 2021, 1, 100],
];
/** A falls below the priority and is new again; B has no row in its second year and then passes the limit. */
const EXPECTED = {
  newClaims: [[200, 0, 30], [20, 60], [0]],
  decrease: [[0, 50, -50], [0, 10], [0]],
  counts: [[2, 0, 1], [1, 1], [0]],
};

const listing = (cells, options = "", layer = LAYER) => readListing({ cells }, layer, optionsOf(options));
function reads(cells, options = "") {
  for (const blank of BLANKS) {
    const { newClaims, decrease, counts } = listing(withBlank(cells, blank), options);
    assert.deepEqual({ newClaims, decrease, counts }, EXPECTED);
  }
}
const refuses = (cells, options, ...patterns) => assertRefused(() => listing(cells, options), ...patterns);
const timed = (name, time, origin = (year) => year) => [
  ["claim", "origin", name, "incurred"],
  ...ROWS.map(([claim, year, dev, amount], k) => [claim, origin(year, k), time(year, dev), amount]),
];

describe("a claim listing", () => {
  it("is cut to the layer and summed", () => {
    reads([HEADER, ...ROWS]);
    const { amounts, origins, periods } = listing([HEADER, ...ROWS]);
    assert.deepEqual(amounts[0], [[50, 150], [], [30]]);
    assert.deepEqual(
      [origins, periods],
      [
        [2019, 2020, 2021],
        [1, 2, 3],
      ],
    );
  });

  it("may have its rows and columns in any order, other columns, titles, totals and repeats", () => {
    const rows = [HEADER, ...ROWS.toReversed(), [], ROWS[0], HEADER].map(([a, b, c, d]) => [d, null, c, a, b]);
    reads([["Large losses"], [], ...rows, [1900, null, null, "Total"], [1900, null, null, "Total", 18177], []]);
    reads([
      ["CLAIM_NO", "Accident Year", "Development period", "Incurred (EUR)", "Paid", "Age"],
      ...ROWS.map((row) => [...row, 5, 40]),
    ]);
  });

  it("takes periods from 0, in months, or as valuations of any spelling", () => {
    reads(timed("lag", (_, dev) => dev - 1));
    reads(timed("development", (_, dev) => 12 * dev));
    reads(timed("development", (year, dev) => year + dev - 1));
    const spellings = [
      (y) => y,
      (y) => `${y}-12-31`,
      (y) => `31/12/${y}`,
      (y) => `12/31/${y % 100}`,
      (y) => `31.12.${y}`,
      (y) => `31-Dec-${y % 100}`,
      (y) => `December 31, ${y}`,
      (y) => `${y}-12-31T23:59:59Z`,
      (y) => `${y}Q4`,
      (y) => `Dec ${y}`,
      (y) => y * 1e4 + 1231,
      (y) => y * 100 + 12,
      (y) => Date.UTC(y, 11, 31) / 864e5 + 25569,
    ];
    for (const spell of spellings) reads(timed("valuation", (year, dev) => spell(year + dev - 1)));
  });

  it("lets a period column win over a date column", () => {
    reads([[...HEADER, "valuation"], ...ROWS.map((row) => [...row, "1999-01-01"])]);
  });

  it("groups accident dates into origin years that start in the month of yearStart", () => {
    const accident = (year, k) => (k % 2 ? `${year}-08-15` : `${year + 1}-06-1${k}`);
    reads(
      timed("valuation", (year, dev) => `${year + dev}-06-30`, accident),
      "yearStart=7",
    );
    assert.match(
      notesOf(listing(timed("valuation", (year, dev) => `${year + dev}-06-30`))),
      /start in month 7, add option yearStart/,
    );
  });

  it("takes a period's last valuation, or with step each one", () => {
    const cells = [
      ["claim", "origin", "valuation", "incurred"],
      [1, 2020, "2020-12-31", 7],
      [1, 2020, "2020-06-30", 4],
      [1, 2020, "2021-12-31", 9],
      [2, 2021, "2021-06-30", 3],
    ];
    assert.deepEqual(listing(cells, "", GROUND_UP).newClaims, [[7, 0], [3]]);
    const { newClaims, decrease, periods } = listing(cells, "step=2", GROUND_UP);
    assert.deepEqual(
      [newClaims, decrease, periods],
      [
        [
          [4, 0, 0, 0],
          [3, 0],
        ],
        [
          [0, -3, 0, -2],
          [0, 0],
        ],
        [6, 12, 18, 24],
      ],
    );
  });

  it("fills in origins that have no claims", () => {
    const cells = [HEADER, ...ROWS.slice(0, 5)];
    assert.match(notesOf(listing(cells)), /lastOrigin/);
    assert.deepEqual(listing([...cells, ROWS[8]]).origins, [2019, 2020, 2021]);
    assert.deepEqual(listing(cells, "firstOrigin=2018; lastOrigin=2021").counts, [
      [0, 0, 0, 0],
      [2, 0, 1],
      [0, 0],
      [0],
    ]);
    refuses(cells, "lastOrigin=2022", /lastOrigin: 2022 starts after/);
    refuses(cells, "firstOrigin=2020", /row 2, column 2: origin 2019 lies outside/);
  });

  it("names the row of a second amount, or of a valuation before its origin", () => {
    refuses(
      [HEADER, ...ROWS, ["C", 2020, 1, 121]],
      "",
      /row 11, column 4: claim C has two amounts.*121 in row 11 but 120 in row 8/,
    );
    refuses(
      [...timed("valuation", (year, dev) => `${year + dev - 1}-12-31`), ["E", 2021, "2020-12-31", 5]],
      "",
      /row 11 is before its origin, 2021/,
    );
    refuses([HEADER, ...ROWS, ["E", 2020, 0, 5]], "", /period 0 in row 11 is before its origin/);
    refuses([HEADER, ...ROWS, ["E", 2020, -1, 5]], "", /period -1 in row 11 is before its origin/);
    const source = { kind: "sheet", sheet: "Claims", row: 4, column: 1 };
    assertRefused(
      () => readListing({ cells: [HEADER, ...ROWS, ["C", 2020, 1, 121]], source }, LAYER),
      /Claims!E15.*row 15.*row 12/,
    );
  });

  it("names any other bad cell", () => {
    refuses([HEADER, ...ROWS, ["E", 2020, 1, "tbc"]], "", /row 11, column 4: "tbc" is text/);
    refuses([HEADER, ...ROWS, [null, 2020, 1, 5]], "", /row 11, column 1: a blank is no claim number/);
    for (const origin of [null, 0, 220, "?", 2020.5])
      refuses([HEADER, ...ROWS, ["E", origin, 1, 5]], "", /row 11, column 2/);
    for (const dev of [null, 1.5, "x", 900]) refuses([HEADER, ...ROWS, ["E", 2020, dev, 5]], "", /row 11, column 3/);
    refuses([["claim", "origin", "dev", "paid"], ...ROWS], "", /no column "incurred"/);
    refuses([[...HEADER, "Gross incurred"], ...ROWS], "", /may each be the incurred column/);
    refuses([HEADER], "", /no rows follow/);
  });

  it("refuses what only an option can settle", () => {
    const quarters = [HEADER, [1, 2020, 8, 5], [1, 2020, 1, 4], [2, 2021, 4, 3]];
    refuses(quarters, "", /step=4/);
    assert.deepEqual(listing(quarters, "step=4").periods, [3, 6, 9, 12, 15, 18, 21, 24]);
    refuses(
      timed("valuation", (year, dev) => `01/12/${year + dev - 1}`),
      "",
      /dates=dmy/,
    );
    const few = [HEADER, [1, 2015, 6, 5], [2, 2018, 3, 3]];
    refuses(few, "", /6 and 3 may be months or periods/);
    assert.deepEqual(listing(few, "step=1").periods, [1, 2, 3, 4, 5, 6]);
    const dated = [HEADER, [1, "2020-01-01", 2, 5], [2, "2020-04-01", 1, 3]];
    refuses(dated, "", /originLength=quarter/);
    assert.deepEqual(listing(dated, "originLength=quarter").origins, ["2020Q1", "2020Q2"]);
  });

  it("refuses more than 2,000,000 rows", () => {
    const cells = Array(2_000_002).fill(ROWS[0]);
    cells[0] = HEADER;
    refuses(cells, "", /2,000,001 rows; the limit is 2,000,000/);
  });

  it("spills triangles that read back, however empty their diagonal", async () => {
    const runOff = [
      HEADER,
      [1, 2018, 1, 150],
      [1, 2018, 5, 150],
      [2, 2019, 2, 170],
      [2, 2019, 4, 170],
      [3, 2020, 3, 20],
    ];
    const monthly = [
      ["claim", "origin", "valuation", "incurred"],
      [1, 2020, "2020-03-31", 150],
      [2, 2021, "2021-02-28", 170],
    ];
    for (const [cells, options] of [
      [[HEADER, ...ROWS], ""],
      [runOff, ""],
      [
        timed(
          "lag",
          (_, dev) => dev - 1,
          (year) => year - 2019,
        ),
        "",
      ],
      [monthly, "step=12"],
      [monthly, "step=4"],
    ]) {
      const spill = (show) => evaluate("SCHNIEPER.FROMCLAIMS", cells, 100, 200, `${options}; show=${show}`);
      const triangles = listing(cells, options);
      const exposure = triangles.origins.map(() => 1);
      for (const second of ["decrease", "incurred"]) {
        const book = read([await spill("new"), await spill(second), [exposure]], `second=${second}`);
        assertSameBook(book, { ...triangles, exposure });
        assert.deepEqual([book.origins, book.step], [triangles.origins, triangles.step]);
      }
    }
  });
});

describe("a listing's exposure", () => {
  const exposure = (cells) => readExposureFor([2019, 2020, 2021], { cells });

  it("goes by label, or else in order", () => {
    for (const cells of [
      [[5], [7], [6]],
      [[5, 7, 6]],
      [["Premium"], [5], [7], [6], [0]],
      [
        ["AY 2021", 6],
        ["AY 2019", 5],
        ["AY 2020", 7],
      ],
    ])
      assert.deepEqual(exposure(cells), [5, 7, 6]);
  });

  it("is refused where its origins are not the listing's", () => {
    assertRefused(() => exposure([[5], [7]]), /2 amounts for the listing's origins, 2019, 2020, 2021/);
    assertRefused(
      () =>
        exposure([
          [2019, 5],
          [2020, 7],
        ]),
      /origin 2021 is missing/,
    );
    assertRefused(
      () =>
        exposure([
          [2018, 4],
          [2019, 5],
          [2020, 7],
          [2021, 6],
        ]),
      /origin 2018 is not among.*firstOrigin/,
    );
    assertRefused(() => exposure([[5], [-7], [6]]), /row 2, column 1 \(origin 2020\): -7 is negative/);
  });
});

describeShared("the reference listings", () => {
  const cents = (rows) => rows.map((row) => row.map((amount) => Math.round(amount * 100) + 0));
  for (const [file, priority, name, options] of [
    ["splice", 0, "splice-ground-up", ""],
    ["splice", 2e6, "splice-xs-2m", ""],
    ["lossdb", 1e5, "lossdb-xs-100k", "yearStart=7"],
  ]) {
    it(`give ${name} to the cent, by period and by valuation`, () => {
      const cells = sharedCells(`claims/${file}.csv`);
      for (const table of [cells, cells.map((row) => row.toSpliced(2, 1))]) {
        const triangles = listing(table, options, { priority, limit: Infinity });
        for (const part of ["newClaims", "decrease"])
          assert.deepEqual(cents(triangles[part]), cents(sharedBook(name)[part]));
      }
    });
  }
});
