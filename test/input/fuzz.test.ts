import assert from "node:assert/strict";
import fc from "fast-check";
import { findBook } from "../../src/input/files/find-book.js";
import { readFile } from "../../src/input/files/read-file.js";
import { readOptions } from "../../src/input/options.js";
import { OPTION_NAMES } from "../../src/options/options.js";
import { readBook } from "../../src/input/read-book.js";
import { readIncurred } from "../../src/input/read-incurred.js";
import { readExposureFor } from "../../src/input/read-listing.js";
import { InputError } from "../../src/model/findings/findings.js";
import { delimited, xlsx } from "./files/support.js";
import { FORMS } from "./forms.js";
import { madeBook, pad, PAPER, readListing, runs, withLabels } from "./support.js";

const WORDS = [
  "",
  " ",
  "-",
  "NA",
  "Total",
  "unrecorded",
  "Ultimate",
  "Origin",
  "dev",
  "claim",
  "incurred",
  "valuation",
  "exposure",
  "new",
  "AY 2019",
  "2019Q1",
  "Q3",
  "12m",
  "1,234",
  "1.234",
  "7,5",
  "(3)",
  "03/04/2020",
  "2020-02-29",
  "Dec-19",
  "1e999",
  "__proto__",
];
const cell = fc.oneof(
  fc.constantFrom(
    null,
    0,
    true,
    { error: "#N/A" },
    { error: "#REF!" },
    NaN,
    Infinity,
    1e308,
    5e-324,
    2019,
    2020,
    43830,
    20191231,
  ),
  fc.integer({ min: -2, max: 13 }),
  fc.constantFrom(...WORDS),
  fc.oneof(fc.double(), fc.string({ unit: "binary", maxLength: 6 })),
);
const anyCells = fc.array(fc.array(cell, { maxLength: 5 }), { maxLength: 5 });

/** Changes a few cells, rows or columns of something valid. */
function damaged(cells) {
  const edit = fc.tuple(fc.nat(5), fc.nat(cells.length - 1), fc.nat(cells[0].length - 1), cell);
  return fc.array(edit, { maxLength: 2 }).map((edits) =>
    edits.reduce((rows, [kind, i, j, value]) => {
      if (kind === 0) return rows.toSpliced(i, 1);
      if (kind === 1) return rows.toSpliced(i, 0, rows[j] ?? []);
      if (kind === 2) return rows.map((row) => row.toSpliced(j, 1));
      return rows.map((row, k) => (k === i ? row.toSpliced(j, 1, value) : row));
    }, cells),
  );
}

const options = fc
  .record({
    labels: fc.constantFrom("none", "origins", "periods", "both"),
    ages: fc.oneof(fc.constant([4, 3, 2, 1]), fc.array(fc.nat(5), { minLength: 1, maxLength: 5 })),
    step: fc.constantFrom(1, 2, 4, 12, 366),
    second: fc.constantFrom("increase", "incurred"),
    cumulative: fc.boolean(),
    layout: fc.constantFrom("development", "transposed", "calendar"),
    decimal: fc.constantFrom("point", "comma"),
    dates: fc.constantFrom("dmy", "mdy"),
    yearStart: fc.integer({ min: 1, max: 12 }),
    originLength: fc.constantFrom("year", "quarter", "month"),
    firstOrigin: fc.constantFrom("2018", "1", "2019Q1", "x"),
    lastOrigin: fc.constantFrom("2021", "999999999", "x"),
    firstPeriod: fc.nat(1),
    firstValuation: fc.constantFrom("2", "3", "2016", "2017-12-31", "2016Q4", "0", "x"),
    trueZeros: fc.boolean(),
  })
  .chain((all) => fc.subarray(Object.entries(all), { maxLength: 2 }).map(Object.fromEntries));

const SMALL = madeBook([4, 3, 2, 1]);
const books = fc.oneof(
  { weight: 1, arbitrary: fc.tuple(anyCells, anyCells, anyCells) },
  {
    weight: 4,
    arbitrary: fc
      .constantFrom(...Object.values(FORMS))
      .chain(([layOut]) => fc.tuple(...layOut(SMALL).map((cells) => damaged(pad(cells))))),
  },
);
const LISTINGS = [
  [
    ["claim", "origin", "dev", "incurred"],
    [1, 2019, 1, 5],
    [1, 2019, 2, 7],
    [2, 2020, 1, 3],
  ],
  [
    ["claim", "origin", "valuation", "incurred"],
    ["a", "2019-03-04", "2019-12-31", 5],
    ["a", "2019-03-04", "2020-12-31", 7],
    ["b", "2020-05-06", "2020-12-31", 3],
  ],
  [
    ["claim", "origin", "valuation", "incurred"],
    [1, 1, 2, 5],
  ],
];

/** A reader either refuses with a code of its own and a message in words, or gives finite amounts. */
async function onlyOurErrors(action) {
  try {
    const result = await action();
    for (const rows of [result.newClaims, result.decrease])
      if (Array.isArray(rows)) assert.ok(rows.flat().every(Number.isFinite));
    for (const { message } of result.findings ?? []) assert.doesNotMatch(message, /undefined|\[object/);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const { code, severity, message } of error.findings) {
      assert.notEqual(code, "bad-input", message);
      assert.equal(severity, "error", message);
    }
    assert.doesNotMatch(error.message, /undefined|\[object|(row|column|origin|period) NaN/);
  }
}

describe("the readers under fuzz", function () {
  this.timeout(runs(120_000).numRuns);

  it("read or refuse any ranges", async () => {
    await fc.assert(
      fc.asyncProperty(books, options, async (ranges, chosen) => {
        const [n, d, e] = ranges.map((cells) => ({ cells }));
        await onlyOurErrors(() => readBook(n, d, e, chosen));
        await onlyOurErrors(() => readIncurred(n, chosen));
        await onlyOurErrors(() => readExposureFor([2015, 2016, 2017, 2018], e, chosen));
      }),
      runs(2000),
    );
  });

  it("read or refuse any listing", async () => {
    const listings = fc.oneof(anyCells, ...LISTINGS.map(damaged));
    await fc.assert(
      fc.asyncProperty(listings, options, (cells, chosen) =>
        onlyOurErrors(() => readListing({ cells }, { priority: 4, limit: 2 }, chosen)),
      ),
      runs(2000),
    );
  });

  it("read or refuse any options", async () => {
    const piece = fc.oneof(
      fc.constantFrom(...OPTION_NAMES, "=", "=", ";", ",", "@", "yes", "1", "0.5", "2019", "-1", ...WORDS),
      fc.string({ maxLength: 3 }),
    );
    const text = fc.array(piece, { maxLength: 7 }).map((pieces) => pieces.join(""));
    const ranges = fc.array(fc.array(fc.oneof(text, piece, cell), { maxLength: 3 }), { maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(ranges, (cells) => onlyOurErrors(() => readOptions({ cells }))),
      runs(2000),
    );
  });

  it("read or refuse any file", async () => {
    const [n, d, e] = withLabels(PAPER);
    const texts = [FORMS["one long table"][0](SMALL)[0], n, ...LISTINGS].map((cells) => Buffer.from(delimited(cells)));
    const samples = [
      ...texts,
      Buffer.from(`\uFEFF${texts[0]}`, "utf16le"),
      await xlsx({ new: n, decrease: d, exposure: e }),
    ];
    const byte = fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from(',;\t"\r\n.0')));
    const changed = (sample) =>
      fc
        .tuple(
          fc.array(fc.tuple(fc.nat(sample.length - 1), byte), { maxLength: 4 }),
          fc.option(fc.nat(sample.length), { freq: 2, nil: undefined }),
        )
        .map(([edits, end]) => {
          const bytes = Uint8Array.from(sample);
          for (const [at, value] of edits) bytes[at] = value;
          return bytes.subarray(0, end);
        });
    await fc.assert(
      fc.asyncProperty(fc.oneof(fc.uint8Array(), ...samples.map(changed)), options, (bytes, chosen) =>
        onlyOurErrors(async () => {
          const sheets = await readFile("file", bytes, chosen);
          await onlyOurErrors(() => readIncurred(sheets[0].range, chosen));
          await onlyOurErrors(() => readListing(sheets[0].range, { priority: 0, limit: Infinity }, chosen));
          const { newClaims, decrease, exposure } = findBook(sheets, chosen);
          return readBook(newClaims, decrease, exposure, chosen);
        }),
      ),
      runs(1000),
    );
  });
});
