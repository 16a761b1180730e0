import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { parseHTML } from "linkedom";
import { applyCorrections } from "../../src/cli/verify/corrections.js";
import { compareOtherVersion } from "../../src/cli/verify/other-version.js";
import { recompute } from "../../src/cli/verify/recompute.js";
import { decodeRecord } from "../../src/report/record/saved.js";
import { createNodeRunner } from "../../src/runner/node.js";
import { schnieper, useFolder } from "./support.js";

const htmlOf = (name: string) =>
  String(gunzipSync(readFileSync(new URL(`../release/pages/0.2.0-62b088c/${name}.html.gz`, import.meta.url))));
const pageOf = (name: string) => parseHTML(htmlOf(name)).document;
const recordOf = (name: string): any => decodeRecord(pageOf(name).querySelector("#record-data").textContent);

const results = new Map();
async function differences(name: string, layout: (block) => any[], edit: (page: Document) => void = () => {}) {
  const [page, record] = [pageOf(name), recordOf(name)];
  if (!results.has(name)) results.set(name, await recompute(applyCorrections(record).request, createNodeRunner(0)));
  const computed = results.get(name);
  // A formula's headers are promised, so its table is never reworded.
  const isKept = (block) => block.title === "As its formula gives it" && layout !== LAYOUTS["split in four"];
  const relaid = (block) => (isKept(block) ? [block] : layout(block));
  const sections = computed.sections.map(({ id, blocks }) => ({ id, blocks: blocks.flatMap(relaid) })).toReversed();
  edit(page);
  return compareOtherVersion(page, record, { ...computed, sections }).differences;
}

const reworded = (text: string) => text.replace(/\p{L}+/gu, (word) => [...word].reverse().join("") + "x");
const reshaped = (block, reshape: (rows: any[][]) => any[][]) => ({
  ...{ ...block, title: reworded(block.title) },
  ...{ text: reshape(block.text), cells: reshape(block.cells) },
});
const tables = (change: (block) => any[]) => (block) => (block.kind === "table" ? change(block) : [block]);
const transpose = (rows) => rows[0].map((_, k) => rows.map((row) => row[k]));
const reverse = ([first, ...others]: any[]) => [first, ...others.toReversed()];
const half = (items: any[], part: number) => items.filter((_, k) => k === 0 || k >= items.length / 2 === (part === 1));

function reword(block) {
  if (block.kind === "figures")
    return [{ ...block, figures: block.figures.map((each) => ({ ...each, label: reworded(each.label) })) }];
  if (block.kind !== "table") return [];
  const text = block.text.map((row, i) => row.map((cell, k) => (i === 0 || k === 0 ? reworded(cell) : cell)));
  return [{ ...block, title: reworded(block.title), text }];
}

const LAYOUTS: Record<string, (block) => any[]> = {
  "as they are": (block) => [block],
  reworded: reword,
  reordered: tables((block) => [reshaped(block, (rows) => reverse(rows).map(reverse))]),
  "reworded and transposed": (block) => reword(block).flatMap(tables((each) => [reshaped(each, transpose)])),
  "split in four": tables((block) =>
    [0, 1, 2, 3].map((part) => reshaped(block, (rows) => half(rows, part >> 1).map((row) => half(row, part & 1)))),
  ),
  "reworded and shortened, beside the full tables": (block) => [
    ...reword(block).flatMap(tables((each) => [reshaped(each, (rows) => rows.map((row) => half(row, 0)))])),
    ...(block.kind === "table" ? [{ ...block, title: "Formula" }] : []),
  ],
  "rounded otherwise": tables((block) => {
    const text = block.text.map((row, i) =>
      row.map((cell, k) => (i && k && /^\d+\.\d\d$/.test(cell) ? `${cell}1` : cell)),
    );
    return [{ ...block, text }];
  }),
};

const rowsIn = (page: Document, section: string, table = 0) =>
  [...page.querySelectorAll(`#${section} table`)[table].querySelectorAll("tr")].map((row) => [...row.children]);
const keyFigure = (page: Document, k: number) => page.querySelectorAll("#headline dd:not(.detail)")[k];
const swap = (a: Element, b: Element) => ([a.textContent, b.textContent] = [b.textContent, a.textContent]);
const copy = (to: Element, from: Element) => (to.textContent = from.textContent);

const EDITS: Record<string, (page: Document) => unknown> = {
  "a changed figure": (page) => (rowsIn(page, "origins")[6][3].textContent = "699.96"),
  "a removed figure": (page) => (rowsIn(page, "origins")[6][3].textContent = ""),
  "a figure from its own row": (page) => copy(rowsIn(page, "origins")[6][3], rowsIn(page, "origins")[6][4]),
  "a figure from another table": (page) => copy(rowsIn(page, "origins")[6][3], rowsIn(page, "origins", 1)[6][1]),
  "a key figure from a table": (page) => copy(keyFigure(page, 0), rowsIn(page, "chainLadder")[6][3]),
  "a key figure from another": (page) => copy(keyFigure(page, 6), keyFigure(page, 5)),
  "an item from another list": (page) => copy(rowsIn(page, "facts")[5][1], rowsIn(page, "claimSize")[5][1]),
  "two key figures swapped": (page) => swap(keyFigure(page, 1), keyFigure(page, 2)),
  "two figures swapped": (page) => swap(rowsIn(page, "origins")[4][3], rowsIn(page, "origins")[5][3]),
  "two rows swapped"(page) {
    const [, a, b] = rowsIn(page, "origins", 2);
    [1, 2].forEach((k) => swap(a[k], b[k]));
  },
  "two columns swapped": (page) => rowsIn(page, "origins").forEach((row, i) => i > 0 && swap(row[6], row[7])),
  "two headers swapped": (page) => swap(rowsIn(page, "origins")[0][6], rowsIn(page, "origins")[0][7]),
  "a column from another table": (page) =>
    rowsIn(page, "origins").forEach((row, i) => i > 0 && copy(row[3], rowsIn(page, "origins", 1)[i][1])),
  "a changed level": (page) => (rowsIn(page, "quantiles")[5][0].textContent = "99.9%"),
  "a changed input": (page) => (rowsIn(page, "record", 1)[1][1].textContent = "76"),
  "a dropped section": (page) => page.querySelector("#backtest").remove(),
};

describe("the figures of an older release's page", () => {
  for (const [how, layout] of Object.entries(LAYOUTS)) {
    describe(`with today's tables ${how}`, () => {
      for (const name of ["reserve", "single", "listing", "tower", "year-end", "portfolio"])
        it(`agree on the page ${name}`, async () => assert.deepEqual(await differences(name, layout), []));

      it("do not agree after an edit", async () => {
        const missed = [];
        for (const [what, edit] of Object.entries(EDITS))
          if ((await differences("reserve", layout, edit)).length === 0) missed.push(what);
        // Where today's tables have neither header, nothing says which of the two belongs where.
        assert.deepEqual(missed, /^reworded( and transposed)?$/.test(how) ? ["two headers swapped"] : []);
      });
    });
  }

  it("agree on the inputs as given and the Record's rows, if today's report lists neither", async () => {
    const isListed = ({ title = "" }) => /as given|^Basis/.test(title);
    for (const name of ["tower", "year-end", "listing-year-end", "portfolio"])
      assert.deepEqual(await differences(name, (block) => (isListed(block) ? [] : [block])), []);
  });
});

describe("schnieper verify, on an older release's page", () => {
  const path = useFolder();
  const verify = (html: string) => {
    writeFileSync(path("saved.html"), html);
    return schnieper("verify", path("saved.html"), "--workers", "1", "--quiet");
  };

  for (const [what, name, from, to, said] of [
    ["a figure", "portfolio", ">701.89<", ">701.98<", /row "Motor", column "Mean": .*"701.98", computed "701.89"/],
    ["a key figure's detail", "portfolio", "± 197.69", "± 19.69", /figure "99.5% quantile": .*19\.69/],
    ["the currency", "portfolio", "Currency: not stated", "Currency: USD", /Currency: the page has "USD"/],
    ["the seed", "portfolio", "seed 1", "seed 2", /Settings: the page has/],
    ["the discount rate", "year-end", /(id="record".*)>3%</s, "$1>4%<", /Discount rate: the page has "4%"/],
    ["the heading and the title", "portfolio", /Year end(?=[^"]*?<\/(h1|title)>)/g, "Plan", /heading is not/],
    ["the title", "portfolio", "</title>", "!</title>", /file's title/],
    ["the carried input, by a little", "portfolio", /,183,/g, ",183.00000001,", /checksum/],
    ["what is hidden", "portfolio", "<tr>", "<tr hidden>", /markup/],
    ["an element's style", "portfolio", "<dd>", '<dd style="opacity: 0">', /markup/],
    ["the scripts", "portfolio", "<main>", "<main><script></script>", /markup/],
    ["the styles", "portfolio", "</style>", "dd::after { content: '0' }</style>", /styles were changed/],
    ["the end of the file", "portfolio", "</html>", "</html>Approved", /outside the page's body/],
  ] as const) {
    it(`catches an edit to ${what}`, async () => {
      const { status, stdout } = await verify(htmlOf(name).replace(from, to));
      assert.match(stdout, said);
      assert.equal(status, 1);
    });
  }

  for (const [name, said] of [
    ["studentised-price", /price ignored .*: interval\. Make the page again\./],
    ["one-segment", /"options" states for segment Motor\. Make the page again\./],
  ] as const) {
    it(`accepts the page ${name}, and names its correction`, async () => {
      const { status, stdout } = await verify(htmlOf(name));
      assert.match(stdout, said);
      assert.equal(status, 0);
    });
  }
});

describe("the corrections of saved pages", () => {
  function corrected(name: string, options: object, ranges = {}, version = "0.2.0") {
    const record = recordOf(name);
    Object.assign(record.input.reading[3], options);
    Object.assign(record.input.reading[1], ranges);
    record.provenance.version = version;
    const { request, lines } = applyCorrections(record);
    const [, kept, , applied] = request.record.input.reading;
    return { count: lines.length, applied, kept, sectionOptions: request.sectionOptions };
  }

  it("leave alone a page without a fault, and a later release's", () => {
    for (const name of ["reserve", "tower", "new-origin", "year-end", "portfolio"])
      assert.equal(corrected(name, {}).count, 0);
    assert.equal(corrected("new-origin", { interval: "plain" }).count, 0);
    assert.equal(corrected("one-segment", { segment: "Fire" }).count, 0);
    assert.equal(corrected("listing-year-end", { law: "gamma" }).count, 0);
    assert.equal(corrected("studentised-price", {}, {}, "0.3.0").count, 0);
  });

  it("leave out what the release ignored", () => {
    assert.deepEqual(corrected("studentised-price", { horizon: 1, EZ: 2 }).applied, { nextExposure: 2000 });
    assert.deepEqual(corrected("year-end", { EZ: 2, law: "gamma", method: "gamma" }).applied, { booked: 1500 });
    assert.ok(!("discount" in corrected("portfolio", {}, { discount: { cells: [[0.03]] } }).kept));
    assert.doesNotMatch(JSON.stringify(corrected("one-segment", { segment: "segment:motor" }).kept), /tail=/);
    const { applied, sectionOptions } = corrected("reserve", { interval: "studentised" });
    assert.deepEqual([applied.interval, sectionOptions], ["studentised", { rate: { interval: undefined } }]);
  });
});
