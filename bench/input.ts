// Reading files: time against size, memory at the limits, and the time to refuse what is past them.
import { execFileSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Uint8ArrayWriter, ZipWriter } from "@zip.js/zip.js";
import { buildSync } from "esbuild";
import { MOST_ORIGINS } from "../src/model/data/book.js";
import { MOST_FILE_CELLS, MOST_LISTING_ROWS, MOST_UNPACKED_BYTES } from "../src/input/limits.js";
import { FOR_NODE } from "../scripts/esbuild.js";
import type { Measure } from "./measure.js";

type Row = (string | number)[];
interface Table {
  rows: number;
  row(index: number): Row;
}
interface Outcome {
  seconds: number;
  megabytes: number;
  refusal?: string;
}

const CASE = fileURLToPath(new URL("input-case.js", import.meta.url));
const amount = (k: number): number => ((k * 7919) % 99_999_989) / 100;

/** Ten origins, with each claim's rows far apart, as when yearly extracts are put one below another. */
function listing(rows: number, valuations: number = 4, digits: number = 8): Table {
  const claims = Math.ceil(rows / valuations);
  const row = (k: number): Row => {
    const [claim, round] = [k % claims, Math.floor(k / claims)];
    const origin = 2010 + (claim % 10);
    const valued = `31/12/${origin + round}`;
    return [
      `CLM-${origin}-${String(claim).padStart(digits, "0")}`,
      origin,
      valued,
      "Motor liability",
      amount(k + 1),
      amount(k),
    ];
  };
  return {
    rows: rows + 1,
    row: (k) => (k === 0 ? ["claim", "origin", "valuation", "line", "paid", "incurred"] : row(k - 1)),
  };
}

/** A row per claim, with an amount at each of ten valuations. */
function wideListing(claims: number): Table {
  const years = Array.from({ length: 10 }, (_, v) => 2010 + v);
  const row = (k: number): Row => [`CLM-${k}`, 2010 - (k % 2), ...years.map((_, v) => 1 + amount(k) + v)];
  return { rows: claims + 1, row: (k) => (k === 0 ? ["claim", "origin", ...years] : row(k)) };
}

function triangle(size: number, cell: (k: number, period: number) => number): Table {
  return { rows: size, row: (i) => Array.from({ length: size - i }, (_, j) => cell(i * size + j, j)) };
}

function* pieces({ rows, row }: Table, write: (row: Row) => string): Generator<string> {
  for (let start = 0; start < rows; start += 10_000) {
    yield Array.from({ length: Math.min(10_000, rows - start) }, (_, k) => write(row(start + k))).join("");
  }
}

function writeCsv(path: string, table: Table): void {
  writeFileSync(path, "");
  for (const piece of pieces(table, (row) => `${row.join(",")}\r\n`)) appendFileSync(path, piece);
}

async function writeXlsx(path: string, sheets: Record<string, Table>): Promise<void> {
  const zip = new ZipWriter(new Uint8ArrayWriter(), { level: 1, useWebWorkers: false });
  const add = (name: string, ...parts: Iterable<string>[]): Promise<unknown> => {
    function* bytes(): Generator<Uint8Array> {
      for (const part of parts) for (const piece of part) yield Buffer.from(piece);
    }
    return zip.add(name, ReadableStream.from(bytes()));
  };
  const link = (id: string, type: string): string => `<Relationship Id="${id}" Type="x/${type}" Target="${id}.xml"/>`;
  const cell = (value: string | number): string =>
    typeof value === "number" ? `<c><v>${value}</v></c>` : `<c t="inlineStr"><is><t>${value}</t></is></c>`;
  const names = Object.keys(sheets);
  await add("_rels/.rels", [`<Relationships>${link("book", "officeDocument")}</Relationships>`]);
  await add("_rels/book.xml.rels", [
    `<Relationships>${names.map((name) => link(name, "worksheet")).join("")}</Relationships>`,
  ]);
  await add("book.xml", [
    `<workbook>${names.map((name) => `<sheet name="${name}" r:id="${name}"/>`).join("")}</workbook>`,
  ]);
  for (const name of names) {
    await add(
      `${name}.xml`,
      ["<sheetData>"],
      pieces(sheets[name], (row) => `<row>${row.map(cell).join("")}</row>`),
      ["</sheetData>"],
    );
  }
  writeFileSync(path, await zip.close());
}

export default async function measureInput(): Promise<Measure[]> {
  const folder = mkdtempSync(join(tmpdir(), "schnieper-"));
  const path = join(folder, "file");
  // The library does not export the readers, and a loader of TypeScript would count towards the peak memory.
  const script = join(folder, "case.mjs");
  buildSync({ ...FOR_NODE, entryPoints: [CASE], outfile: script });
  const read = (kind: string, tries: number = 1, refused: boolean = false): Outcome => {
    const outcomes = Array.from({ length: tries }, (): Outcome =>
      JSON.parse(execFileSync(process.execPath, [script, kind, path], { encoding: "utf8" })),
    );
    if (refused !== /the limit is/.test(outcomes[0].refusal ?? "") || (!refused && outcomes[0].refusal)) {
      throw new Error(outcomes[0].refusal ?? "A file past the limits was read.");
    }
    return outcomes.sort((a, b) => a.seconds - b.seconds)[0];
  };
  const memory = (what: string, kind: string): Measure => {
    const { megabytes, seconds } = read(kind);
    return {
      what: `Peak memory: ${what}`,
      value: megabytes,
      unit: "MB",
      atMost: 1000,
      detail: `read in ${seconds.toFixed(1)} s`,
    };
  };
  const refusal = (what: string): Measure => ({
    what: `Time to refuse ${what}`,
    value: read("listing", 3, true).seconds,
    unit: "s",
    atMost: 1,
  });

  try {
    const [small, large] = [1e5, 1e6].map((rows) => {
      writeCsv(path, listing(rows));
      return read("listing", 2).seconds;
    });
    const measures: Measure[] = [
      {
        what: "A listing's time per row, 1,000,000 rows against 100,000",
        value: large / small / 10,
        unit: "×",
        atMost: 1.5,
        detail: `${large.toFixed(2)} s and ${small.toFixed(2)} s, from CSV`,
      },
    ];
    writeCsv(path, wideListing(MOST_LISTING_ROWS / 10));
    measures.push(memory("a CSV listing of 200,000 claims with a column for each of 10 valuations", "listing"));
    writeCsv(path, listing(MOST_LISTING_ROWS, 1, 12));
    measures.push(memory("a CSV listing of 2,000,000 claims in nearly 150 MB", "listing"));
    writeCsv(path, {
      rows: MOST_FILE_CELLS / 10,
      row: (i) => Array.from({ length: 10 }, (_, j) => `note ${1e7 + i * 10 + j}`),
    });
    measures.push(memory("a CSV file of 10,000,000 different texts", "sheets"));
    await writeXlsx(path, { claims: listing(1_048_575) });
    measures.push(memory("an xlsx listing that fills a sheet", "listing"));
    await writeXlsx(path, {
      new: triangle(MOST_ORIGINS, (k) => 100 + amount(k)),
      decrease: triangle(MOST_ORIGINS, (k, period) => (period === 0 ? 0 : amount(k) % 50)),
      exposure: { rows: MOST_ORIGINS, row: (i) => [1000 + amount(i)] },
    });
    measures.push(memory("an xlsx book of 500 × 500 cells", "book"));

    writeCsv(path, listing(MOST_LISTING_ROWS + 1));
    measures.push(refusal("a CSV listing of 2,000,001 rows"));
    await writeXlsx(path, { claims: { rows: MOST_UNPACKED_BYTES / 1000, row: () => ["x".repeat(1000)] } });
    measures.push(refusal("an xlsx file that unpacks to over 400 MB"));
    return measures;
  } finally {
    rmSync(folder, { recursive: true });
  }
}
