import assert from "node:assert/strict";
import fc from "fast-check";
import { InputError } from "../../src/model/findings/findings.js";
import {
  assertNear,
  assertRefused,
  BLANKS,
  count,
  evaluate,
  incurredOf,
  labelled,
  madeBook,
  optionsOf,
  PAPER,
  PAPER_RESERVE,
  read,
  runs,
  running,
  transpose,
  withBlank,
  withLabels,
} from "./support.js";
import { readBook } from "../../src/input/read-book.js";
import { readIncurred } from "../../src/input/read-incurred.js";

const INCREMENTS = [[468, 186, 82, 78, 23], [408, 158, 151, 49], [384, 286, 116], [446, 189], [442]];
const TOTALS = running(INCREMENTS);
const RESERVE = 745.1571431657458;
const YEARS = count(5, 2019);
const wide = (rows) => labelled(rows, count(rows.length, 2019));
const long = (rows) => [
  ["origin", "dev", "amount"],
  ...rows.flatMap((row, i) => row.flatMap((amount, j) => (amount === null ? [] : [[2019 + i, j + 1, amount]]))),
];
const put = (rows, i, j, cell) => rows.with(i, rows[i].with(j, cell));
const alone = (cells, options = "", blank = null, source = undefined) =>
  readIncurred({ cells: withBlank(cells, blank), source }, optionsOf(options));
const ladder = async (cells, options = "") => {
  const table = await evaluate("SCHNIEPER.CHAINLADDER", cells, options);
  return table.at(-1)[table[0].indexOf("Reserve")];
};
const reserve = async (ranges, options = "") => (await evaluate("SCHNIEPER.RESERVE", ...ranges, options))[0][0];

/** The action is refused with this code, and goes through with each of the fixes that its message offers. */
function assertCured(action, code, options = "") {
  let message = "";
  assert.throws(
    () => action(options),
    (error) => {
      assert.ok(error instanceof InputError, String(error));
      assert.equal(error.findings[0].code, code, error.message);
      message = error.message;
      return true;
    },
  );
  const cures = message.match(/\w+=[\w,…-]*\w(; \w+=\w+)?/g) ?? [];
  assert.ok(cures.length > 0, message);
  for (const cure of cures) action(`${options}; ${cure}`);
  return message;
}

describe("increments and running totals", () => {
  it("gives the chain ladder of increments, wide or long, once it is told", async () => {
    for (const form of [wide, long]) {
      assertNear(await ladder(form(INCREMENTS), "cumulative=no"), RESERVE);
      assertCured((options) => alone(form(INCREMENTS), options), "cumulative-in-doubt");
    }
  });

  it("refuses running totals as N, even if they fall at times", () => {
    const none = TOTALS.map((row) => row.map(() => 0));
    const ranges = withLabels({ newClaims: put(TOTALS, 0, 3, 700), decrease: none, exposure: count(5, 900, 37) });
    assertCured((options) => read(ranges, options), "cumulative-in-doubt");
    assert.deepEqual(
      read(withLabels({ ...PAPER, decrease: PAPER.decrease.map((row) => row.map(() => 0)) })).ages,
      count(7, 7, -1),
    );
  });

  it("refuses increments that dwindle without a steep fall, and warns of reserves that are released", () => {
    const fading = (origins, step, kept) =>
      count(origins, origins, -1).map((age) => count(age * step, 0).map((j) => Math.round((900 + age) * kept ** j)));
    for (const [origins, step, kept] of [
      [8, 1, 0.8],
      [5, 4, 0.88],
      [24, 1, 0.93],
    ]) {
      const cells = wide(fading(origins, step, kept));
      assertCured((options) => alone(cells, options, 0), "cumulative-in-doubt", `step=${step}`);
    }
    assert.ok(alone(wide(fading(7, 1, 0.9))).findings.some(({ code }) => code === "looks-incremental"));
  });

  it("offers cumulative=no where increments have nothing on the latest diagonal", () => {
    const cells = wide([[14, 3, 13, 0], [2, 1, 0], [5, 0], [0]]);
    assertRefused(() => alone(cells), /latest diagonal.* ages=4,3,2,1; cumulative=no/);
    assert.deepEqual(alone(cells, "ages=4,3,2,1; cumulative=no").incurred, [[14, 17, 30, 30], [2, 3, 3], [5, 5], [0]]);
  });

  it("refuses running totals as N and D in five origins, one of which starts late", () => {
    const [newClaims, decrease] = [put(TOTALS, 0, 0, 0), TOTALS.map((row, i) => row.map((_, j) => (i ? -9 * j : 0)))];
    const ranges = withLabels({ newClaims, decrease, exposure: count(5, 900, 37) });
    assertCured((options) => read(ranges, `trueZeros=yes; ${options}`), "cumulative-in-doubt");
  });

  it("lets amounts that settle outweigh a word such as movement", async () => {
    const level = TOTALS.map((row, i) => row.map((_, j) => 400 + 7 * i + 30 * j));
    for (const title of ["Reserve movements", "Incurred after rate increase", "Incr. paid", "Paid in year"]) {
      assertNear(await ladder(withBlank([[title], ...wide(TOTALS)], 0)), RESERVE);
      assertCured((options) => alone([[title], ...wide(level)], options), "title-disagrees");
    }
  });

  it("heeds titles, sheet names and file names in four languages", () => {
    const sources = (text) => [
      { kind: "sheet", sheet: text, row: 0, column: 0 },
      { kind: "file", file: `data/${text}.csv` },
    ];
    const described = (cells, text) => [
      { cells: [[text], ...cells] },
      ...sources(text).map((source) => ({ cells, source })),
    ];
    const [n, d, e] = withLabels(PAPER).map((cells) => ({ cells }));
    const refusal = (action) => assertRefused(action, / says "/);
    for (const text of ["paid_incremental", "Paiements non cumulés", "Inkrementelle Zahlungen", "Pagos incrementales"])
      for (const range of described(wide(TOTALS), text))
        assertCured((options) => readIncurred(range, optionsOf(options)), "title-disagrees");
    for (const text of ["new_cum", "Sinistres cumulés", "Kumulierte Schäden", "Siniestros acumulados"])
      for (const range of described(n.cells, text)) {
        refusal(() => readBook(range, d, e));
        readBook(range, d, e, { cumulative: false });
        readIncurred({ ...range, cells: range.source ? wide(TOTALS) : [[text], ...wide(TOTALS)] });
      }
    for (const text of ["Increases", "Augmentations", "Erhöhung", "Aumentos"])
      for (const range of described(d.cells, text)) refusal(() => readBook(n, range, e));
    for (const text of ["Non-cumulative", "nicht kumuliert", "Circumstances", "Accumulation risks"])
      for (const range of described(n.cells, text)) readBook(range, d, e);
    readBook({ ...n, source: { kind: "file", file: "cumulative/new.csv" } }, d, e);
    readBook({ cells: [["Incremental"], ...n.cells], source: sources("Cumulative")[0] }, d, e);
  });
});

describe("a hole in running totals", () => {
  it("is refused in the youngest origin, if five others start alike", () => {
    const rows = [...running(madeBook(count(5, 6, -1)).newClaims).map((row) => row.map((c) => c + 1000)), [null]];
    for (const blank of BLANKS) assertCured((options) => alone(wide(rows), options, blank), "cumulative-hole");
  });

  const cells = TOTALS.flatMap((row, i) => row.slice(1).map((_, j) => [i, j + 1]));
  const book = {
    newClaims: INCREMENTS,
    decrease: INCREMENTS.map((row) => row.map((_, j) => j && 11.3 + j)),
    exposure: count(5, 900, 37),
  };

  it("is refused by its cell wherever it lies, and however the blank arrives", () => {
    for (const [i, j] of cells) {
      const named = new RegExp(`origin (${2019 + i}|${2015 + i}), period ${j + 1}\\b.*blank.*trueZeros=yes`);
      const holed = (rows) => put(rows, i, j, null);
      const [n, d] = [TOTALS, running(book.decrease)];
      for (const blank of BLANKS) {
        assertRefused(() => alone(wide(holed(TOTALS)), "", blank), named);
        assertRefused(
          () => read(withLabels({ ...book, decrease: holed(incurredOf(book)) }), "second=incurred", blank),
          named,
        );
        // A first decrease of 0 is ordinary.
        const pairs = [[holed(n), d], ...(j > 1 || blank !== 0 ? [[n, holed(d)]] : [])];
        for (const [newClaims, decrease] of pairs)
          assertRefused(() => read(withLabels({ ...book, newClaims, decrease }), "cumulative=yes", blank), named);
      }
      if (i > 0) assertRefused(() => alone(long(holed(TOTALS))), named);
    }
  });

  it("may be a whole origin", () => {
    for (const blank of BLANKS)
      assertCured((options) => alone(wide(TOTALS.with(2, [])), options, blank), "cumulative-hole");
  });

  it("yields to its fixes, and to no exclusion", async () => {
    const holed = wide(put(TOTALS, 1, 2, null));
    assertCured((options) => alone(holed, options), "cumulative-hole");
    for (const options of ["exclude=2020@4", "excludeRises=yes", "excludeOrigins=2020"])
      await assert.rejects(ladder(holed, options), /blank/);
  });
});

describe("unrecorded early valuations", () => {
  const hidden = (rows, first, filler, more = 0) =>
    rows.map((row, i) => row.map((cell, j) => (i < first - 1 && i + j < first - 1 + more ? filler : cell)));
  const late = (book, first, filler) => {
    const incurred = incurredOf(book);
    const opened = book.newClaims.map((row, i) => row.map((n, j) => (i + j === first - 1 ? incurred[i][j] : n)));
    const newClaims = hidden(opened, first, filler);
    return [
      withLabels({ ...book, newClaims, decrease: hidden(book.decrease, first, filler, 1) }),
      withLabels({ ...book, newClaims, decrease: hidden(incurred, first, filler) }),
    ];
  };

  it("give the full book's reserve under latestDiagonals, in every form", async () => {
    const cases = fc
      .integer({ min: 4, max: 9 })
      .chain((size) => fc.tuple(fc.constant(size), fc.integer({ min: 2, max: size - 1 })));
    await fc.assert(
      fc.asyncProperty(cases, fc.constantFrom("unrecorded", ...BLANKS), async ([size, first], filler) => {
        const book = madeBook(count(size, size, -1));
        const window = `latestDiagonals=${size - first}`;
        const expected = await reserve(withLabels(book), window);
        const [split, withIncurred] = late(book, first, filler);
        const names = [first, 2014 + first, `${2014 + first}-12-31`].map((name) => `firstValuation=${name}`);
        for (const options of filler === "unrecorded" ? ["", ...names] : names) {
          assertNear(await reserve(split, options), expected);
          assertNear(await reserve(withIncurred, `${options}; second=incurred`), expected);
        }
        assertNear(await reserve(withLabels(book), names[1]), expected);
        const full = await ladder(labelled(incurredOf(book), count(size, 2015)), `${window}; lastVariance=zero`);
        assertNear(await ladder(withIncurred[1], `${first > 2 ? "" : names[0]}; lastVariance=zero`), full);
      }),
      runs(40),
    );
  });

  it("are asked about where the corner is blank or 0", () => {
    const [split, withIncurred] = late(PAPER, 3, null);
    for (const blank of BLANKS) {
      assert.match(
        assertCured((options) => read(split, options, blank), "blank-corner"),
        /firstValuation=2017/,
      );
      assertRefused(() => read(withIncurred, "second=incurred", blank), /firstValuation=2017/);
    }
  });

  it("read back from SCHNIEPER.PROJECT", async () => {
    const spill = await evaluate("SCHNIEPER.PROJECT", ...withLabels(PAPER), "firstValuation=2017; show=observed");
    assert.deepEqual(spill[1].slice(0, 3), [2015, "unrecorded", "unrecorded"]);
    const [n, , e] = withLabels(PAPER);
    assertNear(await reserve([n, spill, e], "second=incurred"), await reserve(withLabels(PAPER), "latestDiagonals=4"));
    assertNear(await ladder(spill), await ladder(labelled(incurredOf(PAPER), count(7, 2015)), "latestDiagonals=4"));
  });

  it("may be calendar years that start after the origins, across or down", async () => {
    const rows = TOTALS.map((row, i) => [...Array(i).fill(null), ...row].slice(1));
    const expected = await ladder(wide(TOTALS), "latestDiagonals=3");
    const cells = labelled(rows, YEARS, YEARS.slice(1));
    for (const form of [cells, transpose(cells)]) assertNear(await ladder(form, "layout=calendar"), expected);
  });

  it("need an opening amount, and a valuation that exists", () => {
    const movements = withLabels({
      ...PAPER,
      newClaims: hidden(PAPER.newClaims, 3, null),
      decrease: hidden(PAPER.decrease, 3, null),
    });
    assertRefused(() => read(movements, "firstValuation=2017"), /no opening amount/);
    for (const name of ["2030", "8", "0", "soon"])
      assertRefused(() => read(withLabels(PAPER), `firstValuation=${name}`), /from 1 .* to 7/);
  });
});

describe("a sheet with more than its triangle", () => {
  it("has its summaries and factors left out", () => {
    const factors = labelled(
      TOTALS.slice(0, -1).map((row) => row.slice(1).map((c, j) => c / row[j])),
      YEARS,
      ["1-2", "2-3", "3-4", "4-5"],
    );
    const cells = withBlank(wide(TOTALS), null);
    const sheets = [
      [...cells, ["Reserve", 745]],
      [...cells, [], ["Our view", 745]],
      [...cells, ["Chosen", 1.5, 1.2, 1.1, 1.03]],
      [...cells, [], ["Factors"], ...factors],
      cells.map((row, i) => [...row, null, ...(factors[i] ?? [])]),
      cells.map((row, i) => [...row, i ? 830 + i : "Charge finale"]),
    ];
    for (const sheet of sheets) for (const blank of BLANKS) assert.deepEqual(alone(sheet, "", blank).incurred, TOTALS);
  });

  it("is refused with a second triangle, or a word that may be an origin", () => {
    const cells = withBlank(wide(TOTALS), null);
    for (const sheet of [[...cells, [], ["Paid"], ...cells], cells.map((row) => [...row, null, ...row])])
      assertRefused(() => alone(sheet), /second triangle.*rows 1 to 6, columns 1 to 6/);
    assertCured((options) => alone(put(cells, 5, 0, "Motor"), options), "ambiguous-labels");
    assert.deepEqual(alone(put(cells, 5, 0, "Current")).incurred, TOTALS);
    const lacksLatest = [
      ...wide([
        [400, 600, 700],
        [410, 630, 720],
        [390, 580],
      ]),
      [],
      ["Reserve", 99],
    ];
    assert.match(
      assertCured((options) => alone(lacksLatest, options), "beyond-diagonal"),
      /"Reserve"/,
    );
  });
});

describe("the latest diagonal and the step", () => {
  it("refuses a dense template whose new diagonal is empty, and takes a sparse layer's", async () => {
    const rolled = ({ newClaims, decrease, exposure }) => {
      const [n, d] = [newClaims, decrease].map((rows) => [...rows.map((row) => [...row, null]), [null]]);
      return withLabels({ newClaims: n, decrease: d, exposure: [...exposure, 20000] });
    };
    for (const blank of BLANKS) assertCured((options) => read(rolled(PAPER), options, blank), "ambiguous-shape");
    assertNear(await reserve(rolled(PAPER), "ages=7,6,5,4,3,2,1,0"), PAPER_RESERVE, 1000);
    const newClaims = [[0, 9, 0, 0], [4, 0, 0], [0, 7], [0]];
    const sparse = { newClaims, decrease: newClaims.map((row) => row.map(() => 0)), exposure: [90, 95, 99, 97] };
    assert.deepEqual(read(rolled(sparse)).ages, [5, 4, 3, 2, 1]);
  });

  it("asks for the step only where it matters", async () => {
    const ranges = withLabels(madeBook([8, 8, 8, 8, 4]));
    const msep = (options) => evaluate("SCHNIEPER.MSEP", ...ranges, `ages=8,8,8,8,4; ${options}`);
    await msep("");
    for (const options of ["horizon=1", "latestDiagonals=7", "excludeDiagonals=8"]) {
      await assert.rejects(msep(options), /step=4 .* step=1/);
      for (const step of [1, 4]) await msep(`${options}; step=${step}`);
    }
    assertNear((await msep("horizon=1; step=4"))[0][0], (await msep("horizon=4; step=1"))[0][0]);
  });
});
