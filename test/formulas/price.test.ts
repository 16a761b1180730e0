import assert from "node:assert/strict";
import * as library from "../../src/index.js";
import { Runner } from "../../src/runner/runner.js";
import { assertRefused, cell, column, formula } from "../support/engine.js";
import { describeShared, sharedCells } from "../support/shared.js";
import { assertClose } from "../support/statistics.js";

const HEADER = ["claim", "origin", "period", "incurred"];
const sum = (values) => values.reduce((a, b) => a + b, 0);

/** Four origins. Claims come late, grow, and fall back. */
const listing = [
  HEADER,
  ...[
    ["A", 2021, 1, 150],
    ["A", 2021, 2, 400],
    ["A", 2021, 4, 380],
    ["B", 2021, 2, 120],
    ["G", 2021, 3, 260],
  ],
  ...[
    ["C", 2022, 1, 130],
    ["C", 2022, 2, 140],
    ["D", 2022, 2, 170],
    ["D", 2022, 3, 90],
  ],
  ...[
    ["E", 2023, 1, 110],
    ["E", 2023, 2, 230],
    ["F", 2024, 1, 300],
  ],
];
const exposure = [10, 11, 12, 13];
const tower = (...rows) => [["Priority", "Limit"], ...rows];
const base = { listing, exposure, layers: tower([100, 100]), nextExposure: 14, M: 2000 };
const triangle = async (named) =>
  (await formula("SCHNIEPER.FROMCLAIMS", { listing, ...named }))
    .slice(1)
    .map((row) => row.slice(1).filter((value) => value !== ""));

describe("as-if amounts", () => {
  it("are revalued before the layer is cut, and say whose money they are", async () => {
    const table = await formula("SCHNIEPER.FROMCLAIMS", {
      listing,
      priority: 100,
      limit: 200,
      options: "trend=10%; show=incurred",
    });
    assert.equal(table[0][0], "Origin (as if 2025)");
    assertClose(cell(table, 2023, 1), 110 * 1.21 - 100);
    assertClose(cell(table, 2022, 3), 140 * 1.331 - 100 + 90 * 1.331 - 100);
    assertClose(cell(table, 2021, 2), 200 + 120 * 1.4641 - 100);
  });

  it("are the same by an index, in any of its forms, as by its trend", async () => {
    const values = [0, 1, 2, 3, 4, 5].map((k) => 80 * 1.1 ** k);
    const labelled = [["Year", "Index"], [2019, 1], ...values.map((value, k) => [2021 + k, value])];
    const across = [values.map((_, k) => `AY ${2021 + k}`), values];
    for (const options of ["", "trendTo=2026", "trendTo=2022"]) {
      const expected = (await triangle({ priority: 100, options: `trend=0.1; ${options}` })).flat();
      for (const index of [values, [...values, 0, 0].map((value) => [value]), labelled, across]) {
        (await triangle({ priority: 100, index, options }))
          .flat()
          .forEach((value, k) => assertClose(value, expected[k]));
      }
    }
  });

  it("grow by the year where origins are quarters", async () => {
    const quarters = [HEADER, ["A", "2024Q3", 1, 100], ["A", "2024Q3", 2, 100], ["B", "2024Q4", 1, 100]];
    assertClose((await triangle({ listing: quarters, options: "trend=21%" }))[0][0], 110);
  });

  it("give no reserve to book, through a spill or not", async () => {
    const [fresh, decrease] = await Promise.all(
      ["new", "decrease"].map((show) =>
        formula("SCHNIEPER.FROMCLAIMS", { listing, priority: 100, options: `trend=5%; show=${show}` }),
      ),
    );
    const book = { new: fresh, decrease, exposure, M: 100 };
    for (const name of ["SCHNIEPER.RESERVE", "SCHNIEPER.SUMMARY", "CT.BOOTSTRAP"] as const)
      await assertRefused(name, book, /money of 2025, so they give no reserve to book/);
    await assertRefused("CT.CLAIMS", { listing, exposure, options: "trend=5%" }, /no reserve to book/);
    assert.match(
      `${cell(await formula("CT.INFO", { ...book, options: "trendTo=2025" }), "Outcome")}`,
      /money of 2025, and not to be booked/,
    );
    const [[rate]] = await formula("SCHNIEPER.RATE", { ...book, options: "exposureTrend=2%" });
    const priced = await formula("CT.PRICE", {
      ...base,
      layers: tower([100, null]),
      options: "trend=5%; exposureTrend=2%",
    });
    assertClose(column(priced, "Burning cost")[0], 14 * +rate);
    assert.deepEqual(column(priced, "Money"), ["As if 2025"]);
    await assertRefused(
      "SCHNIEPER.RATE",
      {
        ...book,
        decrease: await formula("SCHNIEPER.FROMCLAIMS", { listing, priority: 100, options: "show=decrease" }),
      },
      /same money/,
    );
  });

  it("add up over adjacent layers", async () => {
    const incurred = async (priority, limit) =>
      (await triangle({ priority, limit, options: "trend=7%; show=incurred" })).flat() as number[];
    const [low, high, both] = [await incurred(100, 120), await incurred(220, 200), await incurred(100, 320)];
    both.forEach((amount, k) => assertClose(low[k] + high[k], amount));
  });

  describeShared("on the reference listings", () => {
    for (const [name, priority, limit] of [
      ["splice", 300_000, 700_000],
      ["lossdb", 50_000, 200_000],
    ] as const) {
      it(`are those of the listing multiplied row by row, to the cent: ${name}`, async () => {
        const [header, ...rows] = sharedCells(`claims/${name}.csv`);
        const [origin, incurred] = ["origin", "incurred"].map((each) => header.indexOf(each));
        const next = Math.max(...rows.map((row) => +row[origin])) + 1;
        const revalued = rows.map((row) => row.with(incurred, +row[incurred] * 1.06 ** (next - +row[origin])));
        for (const show of ["new", "decrease"]) {
          const ours = (
            await triangle({ listing: [header, ...rows], priority, limit, options: `trend=6%; show=${show}` })
          ).flat();
          const expected = (
            await triangle({ listing: [header, ...revalued], priority, limit, options: `show=${show}` })
          ).flat();
          ours.forEach((amount, k) => assert.ok(Math.abs(+amount - +expected[k]) < 0.005));
        }
      });
    }
  });
});

describe("a threshold", () => {
  // At 10% the floors of the four origins are 117.128, 106.48, 96.8 and 88.
  const options = "trend=10%; threshold=80";

  it("refuses a priority below it, and names the origins, the cell and two fixes that work", async () => {
    const message =
      /^layers, row 2, column 1: .* origin 2021, 2022 once .* priority to 117\.2, or set excludeOrigins=2021, 2022\.$/;
    await assertRefused("CT.PRICE", { ...base, options }, message);
    assert.ok(
      column(await formula("CT.PRICE", { ...base, layers: tower([117.2, 100]), options }), "Expected loss")[0] > 0,
    );
    const without = await formula("CT.PRICE", { ...base, options: `${options}; excludeOrigins=2021, 2022` });
    // 2023 goes from 33.1 to 100, and 2024 stands at 100.
    assertClose(column(without, "Burning cost")[0], (14 * 133.1 * (100 / 33.1)) / 25);
    assert.match(`${column(without, "Note")[0]}`, /nothing is known of development after period 2/);
    await formula("CT.CLAIMS", {
      ...base,
      priority: 100,
      options: `${options}; excludeOrigins=2021, 2022; nextExposure=14; lastVariance=zero`,
    });
  });

  it("is asked for where no claim is small", async () => {
    const large = [
      HEADER,
      ...Array.from({ length: 12 }, (_, k) => [k, 2023 + (k % 2), 1, 100 + 20 * k]),
      [0, 2023, 2, 100],
    ];
    const note = async (priority, rows = large) =>
      column(
        await formula("CT.PRICE", {
          ...base,
          listing: rows,
          exposure: [1, 1],
          layers: tower([priority, 100]),
          options: "trend=5%",
        }),
        "Note",
      )[0];
    assert.match(`${await note(105)}`, /no claim is below 100/);
    assert.deepEqual([await note(111), await note(105, [...large, ["small", 2024, 1, 3]])], ["", ""]);
  });
});

describe("a tower", () => {
  it("has a burning cost that is the origins' ultimates over their exposure, split alike", async () => {
    const priced = await formula("CT.PRICE", { ...base, M: 40_000 });
    const { total } = library.summarise(library.readListing(listing, exposure, { priority: 100, limit: 100 }));
    for (const [header, amount] of [
      ["Burning cost", total.ultimate],
      ["Known claims", total.latest],
      ["IBNER", total.ibner],
      ["True IBNR", total.trueIbnr],
    ] as const) {
      assertClose(column(priced, header)[0], (14 * amount) / sum(exposure));
    }
    const [[cost], [mean], [deviation]] = ["Burning cost", "Expected loss", "Deviation"].map((header) =>
      column(priced, header),
    );
    assert.ok(Math.abs(mean - cost) < (4 * deviation) / 200);
    assert.deepEqual(column(priced, "Claims"), [7]);
  });

  it("does not price at 0 a layer that no claim has reached, and prices the others", async () => {
    const priced = await formula("CT.PRICE", { ...base, layers: tower([100, 100], [1000, 1000]) });
    assert.deepEqual(priced[1], (await formula("CT.PRICE", base))[1]);
    assert.deepEqual(
      ["Burning cost", "Expected loss", "Pure premium", "Claims"].map((header) => column(priced, header)[1]),
      ["", "", "", 0],
    );
    assert.match(`${column(priced, "Note")[1]}`, /No claim has reached/);
  });

  it("takes judgement and model error", async () => {
    const figure = async (header, options) => column(await formula("CT.PRICE", { ...base, options }), header)[0];
    assertClose(await figure("Burning cost", "tail=1.1"), 1.1 * (await figure("Burning cost", "")));
    assert.ok((await figure("Deviation", "modelError=yes")) > (await figure("Deviation", "")));
  });

  it("moves with the trend as its own formula does", async () => {
    const table = await formula("CT.PRICE", { ...base, options: "trend=5%; show=trend" });
    assert.deepEqual(column(table, "Trend"), [0.03, 0.04, 0.05, 0.06, 0.07]);
    assertClose(
      column(table, "Pure premium")[4],
      column(await formula("CT.PRICE", { ...base, options: "trend=7%" }), "Pure premium")[0],
      1e-6,
    );
  });

  it("matches Panjer's recursion, with aggregate terms and reinstatements", async () => {
    // 2,000 claims that never move: in the layer, half are 50, 30% are 80 and 20% are 100. The next origin expects 2.
    const sizes = [150, 150, 150, 150, 150, 180, 180, 180, 300, 900];
    const rows = Array.from({ length: 2000 }, (_, k) => ({
      claim: k,
      origin: 2024,
      period: 1,
      incurred: sizes[k % 10],
    }));
    const layers = [{ priority: 100, limit: 100, aggregateDeductible: 60, reinstatements: 2, reinstatementRate: 0.5 }];
    const M = 20_000;
    const [{ quote }] = await library.price(
      { listing: rows, exposure: [1000], layers, nextExposure: 1 },
      { runner: new Runner(), replicates: M },
    );

    const [severity, masses] = [{ 5: 0.5, 8: 0.3, 10: 0.2 }, [Math.exp(-2)]];
    for (let x = 1; x < 200; x++)
      masses[x] = sum(Object.entries(severity).map(([size, p]) => (2 * +size * p * (masses[x - +size] ?? 0)) / x));
    const expectation = (of) => sum(masses.map((mass, x) => mass * of(Math.min(Math.max(10 * x - 60, 0), 300))));
    const assertMean = (found, of) => {
      const error = Math.sqrt((expectation((y) => of(y) ** 2) - expectation(of) ** 2) / M);
      assert.ok(Math.abs(found - expectation(of)) < 4 * error, `${found} for ${expectation(of)}`);
    };
    assertMean(quote.loss.mean, (y) => y);
    assertMean(quote.chanceOfLoss, (y) => +(y > 0));
    assertMean(quote.chanceOfExhaustion, (y) => +(y === 300));
    // The premium, with those for reinstatements, is expected to meet the loss.
    assertMean(quote.purePremium, (y) => y - (quote.purePremium * 0.5 * Math.min(y, 200)) / 100);
    assertClose(quote.rateOnLine, quote.purePremium / 100);
  });
});

describe("aggregate terms on a split book", () => {
  it("cut each replicate of a new origin's loss", async () => {
    const draw = async (terms) =>
      column(await formula("CT.SAMPLE", { options: `nextExposure=20000; ${terms}` }), "Total");
    const [plain, cut] = [await draw(""), await draw("aggregateDeductible=90; aggregateLimit=60")];
    cut.forEach((amount, k) => assert.ok(Math.abs(amount - Math.min(Math.max(plain[k] - 90, 0), 60)) < 1e-9));
    assert.ok(cut.includes(0) && cut.includes(60));
  });

  it("are refused where there is no new origin's loss to cut", async () => {
    for (const name of ["CT.BOOTSTRAP", "SCHNIEPER.RATE"] as const)
      await assertRefused(name, { options: "aggregateLimit=60" }, /nextExposure/);
    await assertRefused(
      "SCHNIEPER.RESERVE",
      { options: "nextExposure=1; aggregateLimit=60" },
      /does not support aggregateLimit/,
    );
    await assertRefused(
      "CT.BOOTSTRAP",
      { options: "nextExposure=1; aggregateLimit=60; method=gamma" },
      /Use a bootstrap/,
    );
  });
});

describe("slips in pricing", () => {
  const onSheet = (cells) => ({ cells, source: { kind: "sheet", sheet: "Terms", row: 1, column: 1 } });
  for (const [what, named, message] of [
    [
      "a missing index year",
      {
        index: onSheet([
          [2021, 1],
          [2022, 1.1],
          [2024, 1.3],
          [2025, 1.4],
        ]),
      },
      /^index, cell Terms!C3: .* origin 2023 has no value\. Give/,
    ],
    [
      "a blank in the index",
      { index: onSheet([[1], [0], [1.2], [1.3], [1.4]]) },
      /^index, cell Terms!B3: here, origin 2022 has no value/,
    ],
    [
      "an index without the priced year",
      { index: onSheet([[1], [1.1], [1.2], [1.3]]) },
      /Terms!B5: .* origin 2025 has no value/,
    ],
    [
      "yearly rates for an index",
      { index: onSheet([[0.05], [0.04], [0.03], [0.06], [0.02]]) },
      /^index, cell Terms!B2: .* yearly rates\. Give the index's level/,
    ],
    ["an index beside a trend", { index: [1, 1, 1, 1, 1], options: "trend=5%" }, /Keep one/],
    [
      "overlapping layers",
      { layers: onSheet(tower([100, 100], [150, 100])) },
      /^layers, cell Terms!B4: .* Raise this priority to 200/,
    ],
    [
      "a negative term",
      { layers: onSheet(tower([100, -100])) },
      /^layers, cell Terms!C3: limit "-100" is negative\. Give/,
    ],
    [
      "a misspelt term",
      {
        layers: onSheet([
          ["priority", "limit", "agg ded"],
          [1, 1, 1],
        ]),
      },
      /Terms!D2: "agg ded" is no term/,
    ],
    [
      "a rate in per cent",
      {
        layers: onSheet([
          ["priority", "limit", "reinstatement rate"],
          [1, 1, 100],
        ]),
      },
      /Terms!D3: .* give 1\./,
    ],
    [
      "a trend of 5 for 5%",
      { options: onSheet([["trend", 5]]) },
      /^options, cell Terms!C2: trend cannot be "5".* 5% or 0\.05/,
    ],
    [
      "a year that is none of the origins' kind",
      { options: "trend=5%; trendTo=next" },
      /trendTo: next cannot be placed/,
    ],
  ] as const) {
    it(`are named with their cell and fix: ${what}`, () => assertRefused("CT.PRICE", { ...base, ...named }, message));
  }
});

describe("CT.PRICE where one claim entered the layer small, and grew", () => {
  const rows = Array.from({ length: 40 }, (_, i) => [
    [`A${i}`, 1981 + i, 1, i === 0 ? 100.01 : 150],
    ...(i < 39 ? [[`A${i}`, 1981 + i, 2, i === 0 ? 200 : 150]] : []),
  ]).flat();

  it("varies no more than claims within the limit can, estimation error aside", async () => {
    const named = {
      listing: [HEADER, ...rows],
      exposure: Array(40).fill(1),
      layers: tower([100, 100]),
      nextExposure: 1,
    };
    const table = await formula("CT.PRICE", { ...named, M: 20_000 });
    const [[cost], [loss], [deviation]] = ["Burning cost", "Expected loss", "Deviation"].map((name) =>
      column(table, name),
    );
    assertClose(loss, cost, (4 * deviation) / Math.sqrt(20_000) / cost);
    // Estimation from 39 origins adds a 39th. A variance from 20,000 draws of kurtosis below 10 has an error of 2.1%.
    assertClose(deviation ** 2, 100 * cost * (1 + 1 / 39), 4 * 0.021);
  });
});

describe("CT.PRICE's next exposure", () => {
  it("is refused in another unit than the past ones", () =>
    assertRefused("CT.PRICE", { ...base, nextExposure: 14_000 }, /^nextExposure: 14000 is over .* same unit/));
});
