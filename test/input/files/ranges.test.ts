import assert from "node:assert/strict";
import { TextReader, TextWriter, Uint8ArrayReader, Uint8ArrayWriter, ZipReader, ZipWriter } from "@zip.js/zip.js";
import { readFile } from "../../../src/input/files/read-file.js";
import { xlsx } from "./support.js";

const RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const NAMES = `<definedNames>
  <definedName name="Premium">'O''Brien!'!$F$1:$G$3</definedName>
  <definedName name="Corner" localSheetId="0">'O''Brien!'!$A$1</definedName>
  <definedName name="Corner" localSheetId="1">Other!$A$1:$B$1</definedName>
  <definedName name="Alias">Claims[#All]</definedName>
  <definedName name="Moving">OFFSET(Other!$A$1,0,0,2,2)</definedName>
  <definedName name="Two">Other!$A$1:$A$2,Other!$B$1:$B$2</definedName>
</definedNames>`;

// A listing's reader drops the columns that it does not need, here the exposure's.
const SHEET = [
  ["claim", "origin", "period", "incurred", null, "Year", "Volume"],
  ["A", 2020, 1, 5, null, 2020, 100],
  ["B", 2021, 1, 7, null, 2021, 110],
  ["Total", null, null, 12, null, null, null],
];

/** The library that writes the workbook knows neither names nor tables, so they are added as Excel writes them. */
async function workbook() {
  const plain = await xlsx({
    "O'Brien!": SHEET,
    Other: [
      [1, 2],
      [3, 4],
    ],
  });
  const parts = {};
  for (const entry of await new ZipReader(new Uint8ArrayReader(plain), {
    useWebWorkers: false,
    strictness: "tolerant",
  }).getEntries()) {
    if (!entry.directory) parts[entry.filename] = await entry.getData(new TextWriter());
  }
  parts["xl/workbook.xml"] = parts["xl/workbook.xml"].replace("</sheets>", () => `</sheets>${NAMES}`);
  parts["xl/worksheets/_rels/sheet1.xml.rels"] =
    `<Relationships><Relationship Id="rId1" Type="${RELATIONS}/table" Target="../tables/table1.xml"/></Relationships>`;
  parts["xl/tables/table1.xml"] = '<table name="Table1" displayName="Claims" ref="A1:D4" totalsRowCount="1"/>';
  const zip = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false });
  for (const [name, text] of Object.entries(parts)) await zip.add(name, new TextReader(text));
  return zip.close();
}

const text = (content: string, reference?: string) =>
  readFile("t.txt", new TextEncoder().encode(content), {}, reference).then(([{ range }]) => range);

describe("a part of a workbook", () => {
  let bytes: Uint8Array;
  before(async () => (bytes = await workbook()));
  const range = async (reference: string) => (await readFile("b.xlsx", bytes, {}, reference))[0].range;

  it("is found by address or by name, and knows where it lies", async () => {
    for (const reference of ["O'Brien!!F1:G3", "'o''brien!'!$G$3:$F$1", "O'Brien!!F:G", "premium"]) {
      const { cells, source } = await range(reference);
      assert.deepEqual(
        cells,
        SHEET.slice(0, 3).map((row) => row.slice(5)),
        reference,
      );
      assert.deepEqual(source, { kind: "file", file: "b.xlsx", sheet: "O'Brien!", row: 0, column: 5 });
    }
    assert.deepEqual((await range("Other!Corner")).cells, [[1, 2]]);
  });

  it("is a table with its header and without its totals", async () => {
    for (const reference of ["Claims", "Alias"])
      assert.deepEqual(
        (await range(reference)).cells,
        SHEET.slice(0, 3).map((row) => row.slice(0, 4)),
      );
  });

  it("keeps its empty edges, as in Excel", async () => {
    assert.deepEqual((await range("Other!B2:C3")).cells, [
      [4, null],
      [null, null],
    ]);
  });

  it("is refused with the cause, and a fix that works", async () => {
    await assert.rejects(range("Nowhere"), /no sheet or range "Nowhere".*"Other", and the names "Claims"/);
    await assert.rejects(range("A1:B2"), /no sheet or range/);
    await assert.rejects(range("Moving"), /stands for OFFSET.*Give the address/);
    await assert.rejects(range("Two"), /not one fixed block/);
    await assert.rejects(range("Other!X1:Y2"), /has nothing in "Other!X1:Y2"/);
    const { message } = await range("Corner").catch((error) => error);
    assert.deepEqual((await range(/#(.*)\.$/.exec(message)[1])).cells, [["claim"]]);
  });
});

describe("a text file", () => {
  it("gives the cells at an address, counting empty lines", async () => {
    const { cells, source } = await text("\n\ntitle\nx,1,2\ny,3\nz,9,9\n", "B4:C5");
    assert.deepEqual(cells, [
      [1, 2],
      [3, null],
    ]);
    assert.deepEqual([source.row, source.column], [3, 1]);
    await assert.rejects(text("1,2\n", "Sheet1"), /is a text file.*t\.txt#A1:K11/);
    await assert.rejects(text("1,2\n", "D5:E6"), /nothing at that address/);
  });

  it("may have any sign between its numbers", async () => {
    for (const sign of [" & ", "~", "^", ":", "¦", "\x1f"]) {
      const { cells } = await text(["1,5", "-2", "3\n4", "5,25", "6\n"].join(sign));
      assert.deepEqual(
        cells,
        [
          [1.5, -2, 3],
          [4, 5.25, 6],
        ],
        sign,
      );
    }
    assert.deepEqual((await text("P&C,1,2\nA&H,3,4\n")).cells[1], ["A&H", 3, 4]);
  });

  it("is refused if spaces part its columns, but not if they part thousands", async () => {
    for (const content of ["2019 10 25.5 30\n2020 11 26\n", "120 340 560\n130 350\n140\n"])
      await assert.rejects(text(content), /spaces, which are no separator/);
    assert.deepEqual((await text("10 224\n12 752\n1 014 875\n")).cells.flat(), [10224, 12752, 1014875]);
  });
});
