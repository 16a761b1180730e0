import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runProgram } from "../../src/cli/program.js";
import { EXAMPLE } from "../../src/model/data/example.js";

/** Runs the command line in this process. */
export async function schnieper(...args: string[]) {
  const result = { status: NaN, stdout: "", stderr: "" };
  const stream = (name) => ({ write: (text) => (result[name] += text) });
  result.status = await runProgram(args, { stdout: stream("stdout"), stderr: stream("stderr") });
  return result;
}

/** Gives each test of the enclosing suite an empty folder, and returns the function that makes paths in it. */
export function useFolder() {
  let folder: string;
  beforeEach(() => (folder = mkdtempSync(join(tmpdir(), "schnieper-cli-"))));
  afterEach(() => rmSync(folder, { recursive: true, force: true }));
  return (...names: string[]) => join(folder, ...names);
}

/** Writes a book as a folder of CSV files, and returns the folder. */
export function writeBook(folder: string, { newClaims, decrease, exposure, origins } = EXAMPLE) {
  const write = (name, header, rows) => {
    const lines = [["origin", ...header], ...rows.map((row, i) => [origins?.[i] ?? 2011 + i, ...row])];
    writeFileSync(join(folder, `${name}.csv`), lines.map((line) => `${line.join(",")}\n`).join(""));
  };
  const periods = newClaims[0].map((_, j) => j + 1);
  mkdirSync(folder, { recursive: true });
  write("new", periods, newClaims);
  write("decrease", periods, decrease);
  write(
    "exposure",
    ["exposure"],
    exposure.map((value) => [value]),
  );
  return folder;
}

/** Its reserve is 4 × 200/100 − 12 × 1/10 = 6.8, and it is too small for a variance in its last period. */
export const TINY = { newClaims: [[10, 4], [12]], decrease: [[0, 1], [0]], exposure: [100, 200] };

export const AWKWARD_LABELS = ["=1+1", "<b>2019</b>", "O'Brien Q4", "@home", "a&amp;b", "</svg><script>", "-x"];
