import assert from "node:assert/strict";
import { readFileSync, writeFileSync } from "node:fs";
import { parseHTML } from "linkedom";
import { EXAMPLE_PRICING } from "../../src/report/examples/listing.js";
import { VERSION } from "../../src/report/version.js";
import { schnieper, useFolder, writeBook } from "./support.js";

const QUICK = ["--replicates", "200", "--workers", "1", "--quiet"];

describe("a report's record, and schnieper verify", () => {
  const path = useFolder();
  const pageOf = async (...args: string[]) => {
    const { status, stderr } = await schnieper("report", ...args, ...QUICK, "--html", path("page.html"));
    assert.equal(status, 0, stderr);
    return readFileSync(path("page.html"), "utf8");
  };
  const verify = (html: string) => {
    writeFileSync(path("saved.html"), html);
    return schnieper("verify", path("saved.html"), "--workers", "1", "--quiet");
  };
  const agrees = async (html: string) => {
    const { status, stdout } = await verify(html);
    assert.match(stdout, /^\S+ agrees: its [\d,]+ figures/);
    assert.equal(status, 0);
  };
  /** The paper's first three origins make a page that is quick to compute. */
  const small = () =>
    writeBook(path("book"), {
      newClaims: [[7.5, 18.3, 28.5, 23.4], [1.6, 12.6, 18.2], [13.8, 22.7], [2.9]],
      decrease: [[0, -3.1, 4.8, -8.5], [0, -0.6, 0.9], [0, -5.9], [0]],
      exposure: [10224, 12752, 14875, 17365],
    });

  it("has the package's version", () =>
    assert.equal(VERSION, JSON.parse(readFileSync("package.json", "utf8")).version));

  it("says what the user states, as text, and that the rest is not stated", async () => {
    const args = ["report", small(), ...QUICK, "--title", "=1+1 <b>\x1b[2J", "--currency", "EUR"];
    const { stdout } = await schnieper(...args);
    assert.match(stdout, /^=1\+1 <b> \[2J\n/);
    assert.match(stdout, /\nValuation date: not stated · Currency: EUR · Unit: not stated\n/);
    assert.match(stdout, /\nRecord\n.*new\.csv.*M = 200; seed 1.*engine 1.*2013 +13\.8 +22\.7\n/s);
    const { record } = JSON.parse((await schnieper(...args, "--json", "--options", "exclude=2012@2")).stdout);
    assert.deepEqual([record.currency, record.unit, record.sources.decrease], ["EUR", null, "decrease.csv"]);
    assert.match(record.judgement[0], /origin 2012, period 2/);
    assert.deepEqual(record.inputs[0].cells[3], [2013, 13.8, 22.7, "", ""]);
  });

  describe("on a page of triangles", () => {
    const TITLE = "</div><b>&amp; é";
    let html: string;
    beforeEach(async () => (html ??= await pageOf(small(), "--title", TITLE, "--seed", "7", "--options", "tail=1.05")));

    it("agrees, with a title that stays text", async () => {
      const { document } = parseHTML(html);
      assert.equal(document.querySelector("h1").textContent, TITLE);
      assert.equal(document.querySelector("b, script"), null);
      await agrees(html);
    });

    for (const [what, from, to, said] of [
      ["a key figure", /(Reserve<\/dt><dd>)[\d.]+/, "$11.00", /^Reserve, figure "Reserve": the page has "1.00"/],
      [
        "a shown input",
        ">22.7<",
        ">22.8<",
        /^Record, table "New claims \(N\)", row "2013", column "2": .*"22.8".*"22.7"/,
      ],
      ["the carried input", ",22.7", ",32.7", /By origin, table "Closed form.*", row "2014", column "Reserve"/],
      ["the carried input, by a hair", ",22.7", ",22.700000001", /Checksum/],
      ["the carried input, past reading", ",22.7", ',"x', /is damaged\. It is not valid JSON/],
      ["the carried input, past computing", ",22.7", ',"x"', /cannot be computed/],
      ["the carried seed", '"seed":7', '"seed":"7"', /is damaged\. input\.settings\.seed: .*number/],
      ["the carried sections", '"sections":', '"parts":', /is damaged\. sections: It is missing/],
      ["the carried options", '"tail":1.05', '"exclude":7', /is damaged\. input\.reading\.3: .*not valid options/],
      ["the file's title", "</title>", ", approved</title>", /file's title is ".*approved"/],
      ["the head", "</head>", "Approved</head>", /outside the page's body/],
      ["the head's elements", "</head>", "<p>Approved</p></head>", /outside the page's body/],
      ["the start of the file", "<html", "Approved<html", /outside the page's body/],
      ["the gap before the body", "<body>", "Approved<body>", /outside the page's body/],
      ["the gap after the body", "</body>", "</body>Approved", /outside the page's body/],
      ["the end of the file", "</html>", "</html>Approved", /outside the page's body/],
      ["the end of the file, ended again", "</html>", "</html>Approved</body></html>", /outside the page's body/],
      ["a group of marks, by a pixel", "translate(-9,0)", "translate(-8,0)", /chart ".*": not as computed/],
      ["the currency", "Currency: not stated", "Currency: USD", /^Head, text.*USD/],
      ["a chart", /(<path[^>]* d="M)\d+/, "$1999", /chart ".*": not as computed/],
      ["what is hidden", '<tr class="total"', '<tr hidden class="total"', /markup was changed/],
      ["the styles", "</style>", "dd::after { content: '0' }</style>", /styles or scripts were changed/],
    ] as const) {
      it(`catches an edit to ${what}`, async () => {
        const { status, stdout } = await verify(html.replace(from, to));
        assert.match(stdout, said);
        assert.equal(status, 1);
      });
    }

    it("remarks on another version and engine, and sees that the record was changed", async () => {
      const older = html.replace(`"version":"${VERSION}","engine":1`, '"version":"0.0.1","engine":0,"added":1');
      assert.match(
        (await verify(older)).stdout,
        /version 0\.0\.1.*\n.*engine 0.*\nVersion: .*\nThe checksum .*\n.* 2 differences/,
      );
    });
  });

  it("agrees where each group of marks lies half a pixel away, as on another screen", async () => {
    const { document } = parseHTML(await pageOf("--job", "close"));
    const groups = [...document.querySelectorAll("g[data-mark]")];
    assert.ok(groups.some((group) => /\.[5-9]/.test(group.getAttribute("transform"))));
    for (const group of groups) {
      const place = group.getAttribute("transform") ?? "translate(0,0)";
      group.setAttribute(
        "transform",
        place.replace(/-?[\d.]+/g, (number) => String(Number(number) + 0.5)),
      );
    }
    await agrees(`<!doctype html>${document.documentElement.outerHTML}`);
  });

  it("refuses a page without a record, and one of a newer format", async () => {
    const { status, stderr } = await verify(
      "<!doctype html><html><body><h1>Schnieper reserve report</h1></body></html>",
    );
    assert.deepEqual([status, /carries no record/.test(stderr)], [2, true]);
    assert.match((await verify('<html><body><div id="record-data">{"format":99}</div>')).stderr, /newer release/);
  });

  it("carries of a listing only the amounts of the claims that reach the layer, and says so", async () => {
    const rows = [2019, 2020, 2021, 2022].flatMap((origin) =>
      [0, 1, 2, 3].flatMap((claim) =>
        [1, 2, 3, 4]
          .filter((dev) => dev <= 2023 - origin)
          .map((dev) => {
            const incurred = claim === 0 ? 12.34567 : 90 + 17 * claim * dev + (origin % 7) * dev ** 2;
            return `Smith ${origin}-${claim},${origin},${dev},${incurred},7.654321,whiplash\n`;
          }),
      ),
    );
    writeFileSync(path("claims.csv"), `claim,origin,dev,incurred,paid,injury\n${rows.join("")}`);
    writeFileSync(path("e.csv"), "origin,exposure\n2019,10\n2020,11\n2021,12\n2022,13\n");
    const html = await pageOf(path("claims.csv"), "--exposure", path("e.csv"), "--priority", "100");
    assert.doesNotMatch(html, /Smith|whiplash|12\.34567|7\.654321/);
    assert.match(html, /claim-level data: the origin and the incurred amounts of 12 claims/);
    assert.match(html, /Unlimited xs 100/);
    await agrees(html);
  });

  it("agrees on a tower's price, whose terms it shows unrounded", async () => {
    writeFileSync(path("tower.csv"), "priority,limit,reinstatements,reinstatement rate\n1000000,2000000,1,0.125\n");
    const html = await pageOf("--kind", "listing", "--layers", path("tower.csv"), "--options", EXAMPLE_PRICING);
    assert.match(parseHTML(html).document.querySelector("#record .table:last-child").textContent, /0\.125$/);
    await agrees(html);
  });

  it("agrees on a single triangle", async () => {
    writeFileSync(path("paid.csv"), "origin,1,2,3,4\n2018,100,150,170,175\n2019,110,168,185\n2020,80,130\n2021,120\n");
    await agrees(await pageOf(path("paid.csv")));
  });
});
