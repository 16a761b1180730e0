import assert from "node:assert/strict";
import { writeAges } from "../../src/options/ages.js";
import { findBook } from "../../src/input/files/find-book.js";
import { readFile } from "../../src/input/files/read-file.js";
import { readBook } from "../../src/input/read-book.js";
import { FORMS } from "./forms.js";
import {
  AGES,
  assertRefused,
  assertSameBook,
  bare,
  count,
  incurredOf,
  labelled,
  madeBook,
  notesOf,
  optionsOf,
  pad,
  PAPER,
  read,
  reads,
  refuses,
  running,
  sum,
  withLabels,
  withOrigins,
} from "./support.js";

const YEARS = count(7, 2015);
const [n, d, e] = withLabels(PAPER);
const serial = (year, month, day) => Date.UTC(year, month - 1, day) / 864e5 + 25569;
const both = (change) => [change(n), change(d), e];
const byCalendar = (rows, valuations) =>
  labelled(
    pad(
      rows.map((row, i) => [...Array(i).fill(null), ...row]),
      valuations.length,
    ),
    YEARS,
    valuations,
  );
const table = (name, time, extra = []) =>
  Array(3).fill([
    ["origin", name, "new", "decrease", "exposure"],
    ...PAPER.newClaims.flatMap((row, i) =>
      row.map((amount, j) => [YEARS[i], time(i, j), amount, PAPER.decrease[i][j], PAPER.exposure[i]]),
    ),
    ...extra,
  ]);

describe("a valuation still to come", () => {
  it("is refused in triangles by calendar year", () => {
    const ranges = (first, second) => [byCalendar(first, count(8, 2015)), byCalendar(second, count(8, 2015)), e];
    const { newClaims, decrease } = PAPER;
    for (const [cells, options] of [
      [ranges(newClaims, decrease), "layout=calendar"],
      [ranges(running(newClaims), running(decrease)), "layout=calendar; cumulative=yes"],
      [ranges(newClaims, incurredOf(PAPER)), "layout=calendar; second=incurred"],
    ]) {
      refuses(cells, options, /doubtful.*ages=7,6,5,4,3,2,1 if they are spare/);
      reads(cells, `${options}; ${AGES}`);
    }
  });

  it("is refused in a long table", () => {
    const ranges = table(
      "valuation",
      (i, j) => 2015 + i + j,
      YEARS.map((year) => [year, 2022]),
    );
    refuses(ranges, "", /doubtful/);
    reads(ranges, AGES);
  });

  it("is refused in labelled columns, with ages that can be pasted", () => {
    for (const [book, periods] of [
      [PAPER, count(10)],
      [madeBook(count(10, 39, -4)), count(40, 3, 3)],
      [madeBook(count(18, 18, -1)), count(20)],
    ]) {
      const ranges = withLabels(book, undefined, periods);
      assert.throws(
        () => read(ranges),
        ({ message }) => {
          reads(ranges, /ages=\S+(?= if they are spare)/.exec(message)[0], book);
          return true;
        },
      );
    }
  });
});

describe("option ages", () => {
  it("takes an ellipsis for even steps, as messages write it", () => {
    assert.deepEqual(optionsOf("ages=7,6,5,…,2,1").ages, count(7, 7, -1));
    assert.deepEqual(optionsOf("ages=16, 12, ..., 4").ages, [16, 12, 8, 4]);
    const ages = [20, 20, ...count(20, 20, -1), 0, 0];
    assert.equal(writeAges(ages), "20,20,20,19,…,0,0");
    assert.deepEqual(optionsOf(`ages=${writeAges(ages)}`).ages, ages);
    for (const text of ["7,…,1", "7,7,…,1", "7,5,…,2", "7,6,…", "6,7,…,1"])
      assertRefused(() => optionsOf(`ages=${text}`), /ages cannot be/);
  });
});

describe("a last valuation within the year", () => {
  it("needs step in a long table", () => {
    for (const [month, day] of [
      [3, 31],
      [6, 30],
      [9, 30],
      [11, 30],
    ]) {
      const dates = table("valuation", (i, j) =>
        i + j === 6 ? serial(2021, month, day) : serial(2015 + i + j, 12, 31),
      );
      refuses(dates, "", /valuation 2021-\d\d-3\d makes .*step=1/);
      const months = table("period", (i, j) => 12 * j + (i + j === 6 ? month : 12));
      refuses(months, "", /inside a year.*step=1/);
      for (const ranges of [dates, months]) {
        reads(ranges, "step=1");
        assert.match(notesOf(read(ranges, "step=1")), /taken as complete/);
      }
    }
  });

  it("is named in triangles by calendar year, and settled by step or ages", () => {
    const ranges = (valuations) => [byCalendar(PAPER.newClaims, valuations), byCalendar(PAPER.decrease, valuations), e];
    const early = ranges(YEARS.map((year) => (year < 2021 ? serial(year, 12, 31) : serial(year, 9, 30))));
    refuses(early, "layout=calendar", /column 8: 2021-09-30 follows 2020-12-31 sooner.*step=1/);
    for (const option of ["step=1", AGES]) reads(early, `layout=calendar; ${option}`);
    refuses(ranges([...count(6, 2015), 2022]), "layout=calendar; step=1", /jump from 2020 to 2022/);
  });
});

describe("a column of N that is no period", () => {
  const beside = (name) => n.map(([label, ...rest], i) => [label, i === 0 ? name : PAPER.exposure[i - 1], ...rest]);

  it("is set aside if it is named as an exposure", () => {
    for (const name of ["GNPI", "EPI", "GWP", "GEP"]) reads([beside(name), d, beside(name)]);
  });

  it("is refused under any other name, or none", () => {
    const [fresh, decrease, exposure] = bare(PAPER);
    for (const second of [d, decrease])
      refuses([beside("Paid"), second, e], "", /new, row 1, column 2: "Paid" stands before/);
    for (const second of [d, decrease])
      refuses([beside(null), second, e], "", /^new, row [12], column 2: (amounts stand here|this column may)/);
    refuses([beside(null).slice(1), d.slice(1), e], "", /new, row 1, column 2: this column may be no period/);
    for (const column of [PAPER.exposure, [97, 98, 99, 0, 1, 2, 3], [11, 12, 13, 15, 16, 17, 18]])
      refuses(
        [withOrigins(fresh, column), decrease, exposure],
        "",
        /new, row 1, column 1: this column may be no period/,
      );
    reads(withLabels(PAPER, YEARS, ["N", ...count(6).map((j) => `N+${j}`)]));
  });
});

describe("titles", () => {
  const titled = ([first, second, exposure], above, below) => [[[above], ...first], [[below], ...second], exposure];
  const form = (name) => FORMS[name][0](PAPER);

  it("that say increase or incurred need option second", () => {
    const increases = titled(form("increases as the second range"), "New", "Increase on known claims");
    refuses(increases, "", /^decrease, row 1, column 1: .*second=increase/);
    reads(increases, "second=increase");
    const incurred = titled(form("incurred as the second range"), "New claims incurred", "Cumulative incurred");
    refuses(incurred, "", /title.*second=incurred/);
    reads(incurred, "second=incurred");
    refuses([n, [["Increases", ...count(7)], ...d.slice(1)], e], "", /second=increase/);
    reads(titled([n, d, e], "New", "Increase on known claims"), "second=decrease");
    reads(titled([n, d, e], "New", "Decrease (increase) in incurred"));
  });

  it("that say cumulative need option cumulative", () => {
    for (const titles of [
      ["Cumulative new claims", "D"],
      ["N", "Cumulative decrease"],
    ]) {
      const ranges = titled(form("cumulative triangles"), ...titles);
      refuses(ranges, "", /title.*cumulative=yes/);
      reads(ranges, "cumulative=yes");
      reads(titled([n, d, e], ...titles), "cumulative=no");
    }
    reads(titled([n, d, e], "Non-cumulative", "Not cumulative"));
  });

  it("that say IBNER, or increase before decrease, get a note on the sign", () => {
    assert.match(notesOf(read(titled([n, d, e], "IBNR", "IBNER"))), /read as decreases/);
    assert.match(notesOf(read(titled([n, d, e], "New", "Increase (decrease)"))), /read as decreases/);
    assert.equal(notesOf(read(titled([n, d, e], "IBNR", "IBNER"), "second=decrease")), "");
  });
});

describe("an exposure", () => {
  const columns = (...names) => [
    ["Year", ...names],
    ...PAPER.exposure.map((amount, i) => [YEARS[i], amount - 900, amount]),
  ];

  it("is refused in a table with two premiums", () => {
    refuses([n, d, columns("Premium", "On-level premium")], "", /row 1, column 3: .*may each be the exposure/);
    refuses([n, d, columns("Exposure", "Adjusted exposure")], "", /may each be the exposure/);
    reads([n, d, columns("Premium", "Exposure")]);
    assert.match(notesOf(read([n, d, columns("Premium", "Exposure")])), /"Exposure", not "Premium"/);
  });

  it("is refused where its total would pass for an origin", () => {
    for (const total of [sum(PAPER.exposure), sum(PAPER.exposure) + 1]) {
      const [fresh, decrease, exposure] = bare(PAPER);
      const ranges = [pad([...fresh, []], 8), pad([...decrease, []], 8), [...exposure, [total]]];
      refuses(ranges, "", /exposure, row 8, column 1: this is the sum/);
      reads(ranges, AGES);
    }
  });

  it("may have a budget year more, but not an origin that the triangles lack", () => {
    reads([n, d, [...e, [2022, 19000]]]);
    assert.match(notesOf(read([n, d, [...e, [2022, 19000]]])), /row 9, column 1: origin 2022 .*left out/);
    refuses(
      both((cells) => cells.slice(0, -1)),
      "",
      /origin 2021 is not in new/,
    );
    refuses([n, d, [...e, [2014, 9000]]], "", /origin 2014 is not in new/);
  });
});

describe("headings and labels", () => {
  const date = serial(2021, 12, 31);
  const cornered = (corner) => both(([[, ...header], ...rows]) => [[corner, ...header], ...rows]);
  const summed = (name) => both((cells) => cells.map((row, i) => [...row, i === 0 ? name : sum(row.slice(1))]));
  const forms = {
    "a valuation date in the corner": cornered(date),
    "a valuation year in the corner": cornered(2021),
    "a valuation date as a title": [n, d, e].map((cells) => [[date], ...cells]),
    "two header rows": both((cells) => [["Months", ...count(7, 12, 12)], ...cells]),
    "Pre-2016": withLabels(PAPER, ["Pre-2016", ...YEARS.slice(1)]),
    "<2016": withLabels(PAPER, ["<2016", ...YEARS.slice(1)]),
    "AY97 to AY03": withLabels(
      PAPER,
      count(7, 1997).map((year) => `AY${String(year).slice(2)}`),
    ),
    "sums headed Latest": summed("Latest"),
    "sums headed To date": summed("To date"),
    "a last period headed Latest": withLabels(PAPER, YEARS, [...count(6), "Latest"]),
  };
  for (const [name, ranges] of Object.entries(forms)) {
    it(`may be ${name}`, () => {
      reads(ranges);
      reads([ranges[0], ranges[1], bare(PAPER)[2]]);
    });
  }
});

describe("the files of a book", () => {
  const book = { ...PAPER, exposure: [950, ...PAPER.exposure.slice(1)] };
  async function readGerman(quoted, options) {
    const field = (cell, column) => (column > 0 && cell !== null ? cell.toLocaleString("de") : String(cell ?? ""));
    const line = (row) =>
      row
        .map(field)
        .map((text) => (quoted || text.includes(",") ? `"${text}"` : text))
        .join(",");
    const files = withLabels(book).map((cells, k) =>
      readFile(`${["new", "decrease", "exposure"][k]}.csv`, Buffer.from(cells.map(line).join("\n")), options),
    );
    const { newClaims, decrease, exposure } = findBook((await Promise.all(files)).flat());
    return readBook(newClaims, decrease, exposure, options);
  }

  it("do not take 12.752 for a fraction beside decimal commas", async () => {
    for (const quoted of [true, false]) {
      await assert.rejects(readGerman(quoted, {}), /exposure.*"12\.752".*decimal=comma/);
      assertSameBook(await readGerman(quoted, { decimal: "comma" }), book);
    }
  });
});
