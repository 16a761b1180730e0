import assert from "node:assert/strict";
import fc from "fast-check";
import { InputError } from "../../src/model/findings/findings.js";
import { FORMS } from "./forms.js";
import {
  assertNear,
  assertSameBook,
  bare,
  BLANKS,
  count,
  evaluate,
  incurredOf,
  notesOf,
  read,
  readListing,
  reference,
  runs,
  sum,
  withLabels,
} from "./support.js";

/** Valid books in whole amounts. In a sparse one, most cells are 0 and claims often fall to nothing. */
function books(shape, sparse) {
  const amount = fc.noBias(fc.integer({ min: 1, max: 900 }));
  const share = fc.noBias(fc.integer({ min: -50, max: 60 })).map((percent) => percent / 100);
  const cell = sparse
    ? fc.tuple(
        fc.oneof(fc.constant(0), fc.constant(0), fc.constantFrom(1, 2, 3), amount),
        fc.oneof(fc.constant(0), fc.constant(1), share),
      )
    : fc.tuple(amount, share);
  const origin = (age) =>
    fc.tuple(fc.array(cell, { minLength: age, maxLength: age }), fc.noBias(fc.integer({ min: 3000, max: 9000 })));
  return shape
    .chain((ages) => fc.tuple(...ages.map(origin)))
    .map((origins) => ({
      exposure: origins.map(([, exposure]) => exposure),
      newClaims: origins.map(([cells]) => cells.map(([n]) => n)),
      decrease: origins.map(([cells]) => {
        let opening = 0;
        return cells.map(([n, part]) => {
          const fall = Math.round(opening * part) + 0;
          opening += n - fall;
          return fall;
        });
      }),
    }));
}

const squares = fc.integer({ min: 3, max: 9 }).map((size) => count(size, size, -1));
const anyAges = fc
  .array(fc.integer({ min: 1, max: 8 }), { minLength: 3, maxLength: 9 })
  .map((ages) => ages.sort((a, b) => b - a));
const anyBook = fc.oneof(books(squares, false), books(squares, true), books(anyAges, false), books(anyAges, true));
const agesOf = (book) => `ages=${book.newClaims.map((row) => row.length)}`;

describe("random books", () => {
  it("are the same in every form", () => {
    fc.assert(
      fc.property(
        books(squares, false),
        fc.constantFrom(...Object.keys(FORMS)),
        fc.constantFrom(...BLANKS),
        (book, form, blank) => {
          const [layOut, options] = FORMS[form];
          assertSameBook(read(layOut(book), options, blank), book);
        },
      ),
      runs(1000),
    );
  });

  it("if sparse, give the same reserve in every form or are refused, whichever way blanks arrive", () => {
    let refused = 0;
    const { numRuns } = runs(1000);
    fc.assert(
      fc.property(books(squares, true), fc.constantFrom(...Object.keys(FORMS)), (book, form) => {
        const [layOut, options] = FORMS[form];
        for (const blank of BLANKS) {
          try {
            const found = read(layOut(book), options, blank);
            // Rows without labels that fit either order are taken as oldest first, with a note.
            if (/newest origin first, without/.test(form) && !/by their shape/.test(notesOf(found))) continue;
            assertNear(reference(found).reserve, reference(book).reserve, 1000);
          } catch (error) {
            if (!(error instanceof InputError)) throw error;
            refused += 1 / BLANKS.length;
          }
        }
      }),
      runs(1000),
    );
    assert.ok(refused < numRuns / 20, `${refused} of ${numRuns} were refused`);
  });

  it("of any shape are read once ages states it", () => {
    fc.assert(
      fc.property(anyBook, fc.constantFrom(...BLANKS), (book, blank) => {
        assertSameBook(read(bare(book), `labels=none; ${agesOf(book)}`, blank), book);
        assertSameBook(read(withLabels(book), agesOf(book), blank), book);
      }),
      runs(300),
    );
  });

  it("have the reference's reserve and MSEP, and a split that adds up", async () => {
    await fc.assert(
      fc.asyncProperty(anyBook, async (book) => {
        const { reserve, msep } = reference(book);
        const [, ...rows] = await evaluate(
          "SCHNIEPER.SUMMARY",
          ...withLabels(book),
          `lastVariance=zero; ${agesOf(book)}`,
        );
        const scale = 1 + sum(rows.map(([, , ultimate]) => Math.abs(ultimate)));
        for (const [, latest, ultimate, own, ibnr, ibner] of rows) {
          assertNear(ultimate - latest, own, scale);
          assertNear(ibnr + ibner, own, scale);
        }
        assertNear(rows.at(-1)[3], reserve, scale);
        assertNear(rows.at(-1)[8] ** 2, msep, 1 + msep);
      }),
      runs(200),
    );
  });

  it("are simulated with finite results and no negative incurred amount, or say why they cannot be", async () => {
    let simulated = 0;
    await fc.assert(
      fc.asyncProperty(anyBook, fc.constantFrom("auto", "exact"), async (book, sampler) => {
        const options = `show=origins; sampler=${sampler}; lastVariance=zero; ${agesOf(book)}`;
        const sample = await evaluate("CT.SAMPLE", ...withLabels(book), null, 40, 1, options).catch((error) => {
          assert.match(error.message, /X̂|claimRatio|sampler=auto/);
        });
        if (!sample) return;
        simulated++;
        const latest = incurredOf(book).map((row) => row.at(-1));
        for (const [, ...reserves] of sample.slice(1)) {
          assert.ok(reserves.every(Number.isFinite));
          latest.forEach((amount, i) =>
            assert.ok(amount + reserves[i] >= -1e-9 * amount, `C is ${amount + reserves[i]}`),
          );
          assertNear(sum(reserves.slice(0, -1)), reserves.at(-1), 1 + sum(reserves.map(Math.abs)));
        }
      }),
      runs(100),
    );
    assert.ok(simulated > runs(100).numRuns / 2, `${simulated} were simulated`);
  });
});

describe("random listings", () => {
  it("give the incurred amounts of their claims, each at its last valuation", () => {
    const row = fc
      .record({ claim: fc.nat(5), origin: fc.nat(3), dev: fc.nat(3), incurred: fc.nat(500) })
      .filter(({ origin, dev }) => origin + dev < 4);
    const rows = fc.uniqueArray(row, {
      minLength: 1,
      selector: ({ claim, origin, dev }) => `${claim} ${origin} ${dev}`,
    });
    fc.assert(
      fc.property(rows, fc.nat(300), fc.integer({ min: 1, max: 400 }), (records, priority, limit) => {
        const cells = [
          ["claim", "origin", "valuation", "incurred"],
          ...records.map(({ claim, origin, dev, incurred }) => [claim, 2010 + origin, 2010 + origin + dev, incurred]),
        ];
        const triangles = readListing(
          { cells },
          { priority, limit },
          { firstValuation: "1", movements: false, blanks: "zero" },
        );
        const inLayer = (year, j) =>
          sum(
            count(6, 0).map((claim) => {
              const known = records
                .filter((each) => each.claim === claim && 2010 + each.origin === year && each.dev <= j)
                .sort((a, b) => b.dev - a.dev);
              return Math.min(Math.max((known[0]?.incurred ?? 0) - priority, 0), limit);
            }),
          );
        assert.deepEqual(
          incurredOf(triangles),
          triangles.origins.map((year, i) => triangles.newClaims[i].map((_, j) => inLayer(year, j))),
        );
      }),
      runs(300),
    );
  });
});
