import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { toCsv } from "../../src/report/csv.js";
import { exampleListing, LISTING_MODEL } from "../../src/report/examples/listing.js";
import { column, formula } from "../support/engine.js";
import { EXAMPLE } from "../../src/model/data/example.js";
import { schnieper, useFolder } from "./support.js";

const report = (...args: string[]) => schnieper("report", "--workers", "1", "--quiet", ...args);

async function json(...args: string[]) {
  const { status, stdout, stderr } = await report("--json", "--replicates", "500", ...args);
  assert.deepEqual([status, stderr], [0, ""]);
  return JSON.parse(stdout);
}

const objects = ([header, ...rows]) => rows.map((row) => Object.fromEntries(header.map((name, k) => [name, row[k]])));

describe("schnieper report on a price", () => {
  const at = useFolder();
  const layers = [
    ["priority", "limit", "reinstatements"],
    [5e5, 5e5, "unlimited"],
    [1e6, 4e6, 1],
  ];
  const index = [[100], [102], [105], [107], [110], [118], [130], [138], [143], [148], [153]];
  let listing: string[];
  beforeEach(() => {
    const { listing: claims, exposure } = exampleListing();
    for (const [name, cells] of Object.entries({ claims: claims.cells, exposure: exposure.cells, layers, index }))
      writeFileSync(at(`${name}.csv`), toCsv(cells.map((row) => row.map((cell) => cell ?? ""))));
    listing = [at("claims.csv"), "--exposure", at("exposure.csv")];
  });

  it("gives CT.PRICE's three tables, by a trend or an index", async () => {
    for (const [flags, named, own] of [
      [[], {}, "trend=5%"],
      [["--index", at("index.csv")], { index }, "modelError=yes"],
    ] as const) {
      const options = `${own}; exposureTrend=2%; excludeOrigins=2019; law=gamma; nextExposure=4e7`;
      const result = await json(...listing, "--layers", at("layers.csv"), ...flags, "--options", options);
      for (const [key, show] of Object.entries({ tower: "", origins: "origins", trend: "trend" })) {
        const given = { ...exampleListing(), ...named, layers, nextExposure: 4e7, M: 500 };
        assert.deepEqual(
          result[key],
          objects(await formula("CT.PRICE", { ...given, options: `${options}; show=${show}` })),
        );
      }
      assert.deepEqual([result.job, result.money, result.reserve], ["price", "As if 2026", undefined]);
    }
  });

  it("keeps the reserve nominal whatever the trend", async () => {
    const layer = [...listing, "--priority", "5e5", "--limit", "5e5"];
    const plain = await json(...layer);
    const note = "These options are for another job, and are not applied to a reserve: trend, nextExposure.";
    assert.deepEqual(await json(...layer, "--job", "reserve", "--options", "trend=9%; nextExposure=4e7"), {
      ...plain,
      notes: [...plain.notes, note],
      record: { ...plain.record, notApplied: "trend=9%; nextExposure=4e7" },
    });
  });

  it("gives a split book's new origin its terms and its exposure trend", async () => {
    const options = "nextExposure=20000; aggregateDeductible=50; aggregateLimit=100; exposureTrend=3%";
    const book = { new: EXAMPLE.newClaims, decrease: EXAMPLE.decrease, exposure: EXAMPLE.exposure, M: 500 };
    const result = await json("--options", options);
    const quantiles = await formula("CT.BOOTSTRAP", { ...book, options });
    assert.deepEqual(result.nextOrigin, objects(quantiles));
    assert.equal(column(quantiles, "Quantile").at(-1), 100);
    assert.deepEqual([[result.rate]], await formula("SCHNIEPER.RATE", { ...book, options: "exposureTrend=3%" }));
    const { stdout } = await report("--replicates", "500", "--options", options);
    assert.match(stdout, /after an aggregate deductible of 50.00 and an aggregate limit of 100.00/);
  });

  it("refuses what it would otherwise leave unused, and names the cell of a bad term", async () => {
    const tower = [...listing, "--layers", at("layers.csv")];
    writeFileSync(at("bad.csv"), "priority,limit\n500000,500000\n900000,1000000\n");
    for (const [message, ...args] of [
      [/nextExposure=/, ...tower],
      [/Give --layers FILE/, ...listing, "--options", "trend=5%; nextExposure=1"],
      [/Drop --priority/, ...tower, "--priority", "5"],
      [/--layers is for the price of a claim listing/, ...tower, "--job", "reserve"],
      [/does not support horizon=1/, ...tower, "--options", "nextExposure=1; horizon=1"],
      [/trend acts on each claim of a listing/, "--options", "trend=5%"],
      [
        /layers, .*row 3, column 1: this layer overlaps/,
        ...listing,
        "--layers",
        at("bad.csv"),
        "--options",
        "nextExposure=1",
      ],
    ] as [RegExp, ...string[]][]) {
      const { status, stdout, stderr } = await report(...args);
      assert.deepEqual([status, stdout], [2, ""]);
      assert.match(stderr, message);
    }
  });
});

describe("the page on pricing", () => {
  const page = readFileSync(new URL("../../docs/pricing.md", import.meta.url), "utf8");
  const shown = (amount: number) => Math.round(amount).toLocaleString("en");
  const row = (name: string) => new RegExp(`^\\| ${name} \\| (.*) \\|$`, "m").exec(page)[1].split(" | ");

  it("has the figures that its command prints", async () => {
    const [, options] = /^schnieper report --kind listing --options "(.*)"$/m.exec(page);
    const { stdout } = await report("--kind", "listing", "--options", options);
    const names = ["Burning cost", "Known claims", "IBNER", "True IBNR", "Claims", "Expected loss", "Deviation"];
    for (const name of [...names, "Chance of loss", "Pure premium", "Rate on line", "3%", "4%", "7%"])
      assert.deepEqual(row(name), new RegExp(`^  ${name}  +(\\d.*)$`, "m").exec(stdout)[1].split(/ +/), name);
    const nominal = await json("--kind", "listing", "--options", options.replace("trend=5%; ", ""));
    assert.deepEqual(
      row("Burning cost with no claims trend"),
      nominal.tower.map((layer) => shown(layer["Burning cost"])),
    );
    assert.match(page, new RegExp(`lists ${exampleListing().listing.cells.length - 1} claims`));
  });

  it("has the true cost of each layer under its model", () => {
    const { claims, smallest, shape } = LISTING_MODEL;
    const above = (amount: number) => (claims * smallest ** shape * amount ** (1 - shape)) / (shape - 1);
    const tops = [5e5, 1e6, 2e6, 5e6];
    assert.deepEqual(
      row("The model's true cost"),
      tops.slice(1).map((top, k) => shown(above(tops[k]) - above(top))),
    );
  });
});
