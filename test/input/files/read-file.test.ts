import assert from "node:assert/strict";
import { TextReader, Uint8ArrayWriter, ZipWriter } from "@zip.js/zip.js";
import { findBook } from "../../../src/input/files/find-book.js";
import { checkFileSize, readFile, readPasted } from "../../../src/input/files/read-file.js";
import { readBook } from "../../../src/input/read-book.js";
import { FORMS } from "../forms.js";
import {
  assertRefused,
  assertSameBook,
  bare,
  count,
  optionsOf,
  pad,
  PAPER,
  readListing,
  withLabels,
} from "../support.js";
import { delimited, xlsx } from "./support.js";

const NAMES = ["NEW.CSV", "Decrease.csv", "exposure.txt"];
const cellsOf = async (content, options = "", name = "a.csv") =>
  (await readFile(name, Buffer.from(content), optionsOf(options)))[0].range.cells;

async function bookIn(files, text = "") {
  const options = optionsOf(text);
  const sheets = await Promise.all(files.map(([name, content]) => readFile(name, Buffer.from(content), options)));
  const { newClaims, decrease, exposure } = findBook(sheets.flat(), options);
  return readBook(newClaims, decrease, exposure, options);
}
const asFiles = (contents) => contents.map((content, k) => [NAMES[k], content]);
const money = (locale) => (value) =>
  value.toLocaleString(locale, { style: "currency", currency: "EUR", currencySign: "accounting" });

const ENCODINGS = {
  "UTF-8": (text) => Buffer.from(text),
  "UTF-8 with a mark": (text) => Buffer.from(`\uFEFF${text}`),
  "UTF-16": (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  "UTF-16 without a mark": (text) => Buffer.from(text, "utf16le"),
  "UTF-16, big-endian": (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
  "Windows-1252": (text) => Buffer.from(text.replaceAll("€", "\x80").replaceAll("\u202f", "\xa0"), "latin1"),
};

describe("text files", () => {
  for (const [name, encode] of Object.entries(ENCODINGS)) {
    it(`are read in ${name}, with any separator, line ending and way to write amounts`, async () => {
      const origins = count(7, 2015).map((year) => `Année ${year}`);
      const ranges = withLabels(PAPER, origins, count(7).map(String));
      for (const separator of [",", ";", "\t"])
        for (const ending of ["\n", "\r\n", "\r"])
          for (const write of [String, ...["en-US", "de-DE", "fr-FR", "de-CH"].map(money)]) {
            const book = await bookIn(
              asFiles(ranges.map((cells) => encode(delimited(cells, { separator, ending, write })))),
            );
            assertSameBook(book, PAPER);
            assert.deepEqual(book.origins, origins);
          }
    });
  }

  it("give the paper's book in every form, as CSV and as xlsx", async () => {
    for (const [name, [layOut, options]] of Object.entries(FORMS)) {
      const ranges = layOut(PAPER).map((cells) => pad(cells).map((row) => row.map((cell) => cell?.error ?? cell)));
      const workbook = await xlsx({ Notes: [["Motor"]], NEW: ranges[0], "Decrease ": ranges[1], Exposure: ranges[2] });
      for (const files of [asFiles(ranges.map((cells) => delimited(cells))), [["book.xlsx", workbook]]]) {
        await bookIn(files, options)
          .then((book) => assertSameBook(book, PAPER))
          .catch((error) => assert.fail(`${name} in ${files[0][0]}: ${error.message}`));
      }
    }
  });

  it("settle 1,234 and 03/04/2020 by the rest of the file", async () => {
    assert.deepEqual(await cellsOf("1,234;2,5\n03/04/2020;13/04/2020"), [
      [1.234, 2.5],
      ["2020-04-03", "2020-04-13"],
    ]);
    assert.deepEqual(await cellsOf("1,234;2.5\n03/04/2020;04/13/2020"), [
      [1234, 2.5],
      ["2020-03-04", "2020-04-13"],
    ]);
    assert.deepEqual(await cellsOf("1,234;03/04/2020", "decimal=comma; dates=mdy"), [[1.234, "2020-03-04"]]);
    assert.deepEqual(await cellsOf("1.234,5.678"), [[1.234, 5.678]]);
  });

  it("refuse what the file does not settle, naming the cell and the option", async () => {
    const [n, d] = withLabels(PAPER).map((cells) => delimited(cells));
    const files = asFiles([n, d, `\nsep\n${PAPER.exposure.map((e) => e.toLocaleString("de")).join("\n")}`]);
    await assert.rejects(
      bookIn(files),
      /exposure.txt row 3, column 1 .*"10.224" may be 10.224 or 10224.*decimal=comma/,
    );
  });

  it("tell one column with decimal commas from two columns", async () => {
    assert.deepEqual(await cellsOf("10224,5\n12752,25\n14875", "", "exposure.csv"), [[10224.5], [12752.25], [14875]]);
    assert.deepEqual(await cellsOf("1,100\n2,110\n3,120", "", "exposure.csv"), [
      [1, 100],
      [2, 110],
      [3, 120],
    ]);
  });

  it("take a sep= line, ragged rows, error values and guarded text", async () => {
    assert.deepEqual(await cellsOf("sep=|\r\n'=1+1|#N/A|1e-7\r\n12-\r\n\r\n\x1a"), [
      ["=1+1", { error: "#N/A" }, 1e-7],
      [-12, null, null],
    ]);
  });

  it("leave numbers as text if the file has both decimal marks", async () => {
    assert.deepEqual(await cellsOf("2.5;1,234;7\n3,5;１２;8"), [
      ["2.5", "1,234", 7],
      ["3,5", 12, 8],
    ]);
  });

  it("are read in pieces, wherever a piece ends", async () => {
    const line = '"é;\r\n""x""";12,5\r\n';
    const size = Buffer.byteLength(line);
    for (const shift of count(size)) {
      const filler = `${"a".repeat(2 ** 15 - 2 * size - shift)};1\r\n`;
      const cells = await cellsOf(`h;1\r\n${filler}${line.repeat(4)}`);
      assert.deepEqual(cells.slice(2), Array(4).fill(['é;\n"x"', 12.5]));
    }
  });

  it("read pasted cells, blank corner and all", () => {
    assert.deepEqual(readPasted("\t1\t2\r\n2019\t7,5\t\r\n").cells, [
      [null, 1, 2],
      [2019, 7.5, null],
    ]);
    assert.deepEqual(readPasted("7,5\n8,25\n").cells, [[7.5], [8.25]]);
  });

  it("keep claim numbers apart that are equal as numbers", async () => {
    const cells = await cellsOf(
      'Note;Claim;Origin;Valuation;Incurred\n"a;\nb";1.1;2020;31.12.2020;1.000,50\n;1.10;2020;31.12.2020;2.000\n;01;2020;31.12.2020;3\n;1;2020;31.12.2020;4',
    );
    assert.deepEqual(readListing({ cells }, { priority: 0, limit: Infinity }).amounts, [[[1000.5, 2000, 3, 4]]]);
  });

  it("are refused if they are broken, empty or no table", async () => {
    await assert.rejects(
      cellsOf("claim,origin,dev,incurred\n1,2020,1,1,234.50"),
      /a.csv row 2: it has 5 fields but the header has 4/,
    );
    await assert.rejects(
      cellsOf("origin,dev,new\n2020,1,1,234.50"),
      /a.csv row 2: it has 4 fields but the header has 3/,
    );
    await assert.rejects(cellsOf('1,2\n3,"4\n5,6'), /a.csv row 2: a quotation mark is not closed/);
    await assert.rejects(cellsOf("\r\n"), /a.csv is empty/);
    await assert.rejects(cellsOf([0x89, 0x50, 0x4e, 0x47, 13, 10, 26, 10, 0, 1]), /not a text table/);
    await assert.rejects(cellsOf([0xd0, 0xcf, 0x11, 0xe0, 0]), /old .xls workbook/);
  });

  it("are refused past the limits on rows, cells and bytes", async () => {
    await assert.rejects(cellsOf("1\n".repeat(2_100_000)), /2,100,000 rows or more; the limit is 2,000,000/);
    await assert.rejects(cellsOf(`${"1,".repeat(99)}1\n`.repeat(150_000)), /cells or more; the limit is 10,000,000/);
    assertRefused(() => checkFileSize("a.csv", 3e8), /a.csv has 300 MB; the limit is 150/);
  });
});

/** A workbook from its XML, for what the writing library cannot produce. */
async function handMade(sheet, { properties = "", strings = "", styles = "" } = {}) {
  const links = (...pairs) =>
    `<Relationships>${pairs.map(([type, target]) => `<Relationship Id="${type}" Type="http://x/${type}" Target="${target}"/>`).join("")}</Relationships>`;
  const parts = {
    "_rels/.rels": links(["officeDocument", "xl/workbook.xml"]),
    "xl/_rels/workbook.xml.rels": links(["worksheet", "/xl/s.xml"], ["sharedStrings", "t.xml"], ["styles", "u.xml"]),
    "xl/workbook.xml": `<x:workbook>${properties}<x:sheets><x:sheet name="A &amp; B" r:id="worksheet"/></x:sheets></x:workbook>`,
    "xl/s.xml": `<worksheet><sheetData>${sheet}</sheetData></worksheet>`,
    "xl/t.xml": `<sst>${strings}</sst>`,
    "xl/u.xml": `<styleSheet>${styles}</styleSheet>`,
  };
  const writer = new ZipWriter(new Uint8ArrayWriter(), {
    level: 0,
    useWebWorkers: false,
    dataDescriptor: false,
    zip64: false,
  });
  for (const [path, xml] of Object.entries(parts)) await writer.add(path, new TextReader(xml));
  return Buffer.from(await writer.close());
}

describe("xlsx files", () => {
  it("carry dates as ISO text, and name a bad cell by its address", async () => {
    const ranges = withLabels(
      PAPER,
      count(7, 2015).map((year) => new Date(Date.UTC(year, 0, 1))),
    );
    const workbook = () =>
      xlsx({ new: [[], [], ...ranges[0].map((row) => [null, ...row])], decrease: ranges[1], exposure: ranges[2] });
    assert.equal((await bookIn([["b.xlsx", await workbook()]])).origins[6], "2021-01-01");
    ranges[0][2][3] = "x";
    await assert.rejects(
      bookIn([["b.xlsx", await workbook()]]),
      /new, b.xlsx cell new!E5 \(origin 2016-01-01, period 3\)/,
    );
  });

  it("give rich text, errors, formulas' results and the 1904 date system", async () => {
    const row =
      '<row><c t="s"><v>0</v></c><c t="inlineStr"><is><t>a&lt;</t></is></c><c t="e"><v>#REF!</v></c><c><f>1+1</f><v>2</v></c><c><f>1+1</f></c><c t="b"><v>1</v></c><c s="1"><v>42368</v></c><c s="2"><v>42368</v></c></row>';
    const bytes = await handMade(row, {
      properties: '<x:workbookPr date1904="1"/>',
      strings: "<si><r><t>AY </t></r><r><t>2019</t></r><rPh><t>x</t></rPh></si>",
      styles:
        '<numFmts><numFmt numFmtId="164" formatCode="[Red]0 &quot;days&quot;"/></numFmts><cellStyleXfs><xf numFmtId="0"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs>',
    });
    const [{ name, range }] = await readFile("a.xlsx", bytes);
    assert.equal(name, "A & B");
    assert.deepEqual(range.cells, [
      ["AY 2019", "a<", { error: "#REF!" }, 2, { error: "#UNCALCULATED" }, true, "2019-12-31", 42368],
    ]);
  });

  it("are refused if a byte has changed or the end is cut off", async () => {
    const bytes = await handMade("<row><c><v>1234</v></c></row>");
    await assert.rejects(readFile("a.xlsx", bytes.subarray(0, -30)), /a.xlsx is damaged/);
    bytes.write("9", bytes.indexOf("1234"));
    await assert.rejects(readFile("a.xlsx", bytes), /a.xlsx is damaged/);
  });

  it("are refused by their unpacked size before anything is unpacked", async () => {
    const bytes = await handMade("<row><c><v>1</v></c></row>");
    // In the zip's directory, an entry's unpacked size stands 22 bytes before its name.
    bytes.writeUInt32LE(5e8, bytes.lastIndexOf("xl/s.xml") - 22);
    await assert.rejects(readFile("a.xlsx", bytes), /501 MB when unpacked; the limit is 400/);
  });
});

describe("finding a book", () => {
  it("takes one long table for all three ranges", async () => {
    assertSameBook(await bookIn([["motor.csv", delimited(FORMS["one long table"][0](PAPER)[0])]]), PAPER);
  });

  it("takes a sheet of increases only if option second says so", async () => {
    const [n, d, e] = FORMS["increases as the second range"][0](PAPER);
    const files = [["b.xlsx", await xlsx({ "New claims": n, Increases: d, Premium: e })]];
    await assert.rejects(bookIn(files), /decrease: nothing has that name among "New claims", "Increases", "Premium"/);
    assertSameBook(await bookIn(files, "second=increase"), PAPER);
  });

  it("refuses two files of one name", async () => {
    const files = asFiles(bare(PAPER).map((cells) => delimited(cells)));
    await assert.rejects(bookIn([...files, ["new.tsv", files[0][1]]]), /"NEW.CSV", "new.tsv" may each hold it/);
  });
});
