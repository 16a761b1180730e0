import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { hasShared, SHARED } from "../test/support/shared.js";

/** Seconds per replicate of the paper's method written out claim by claim in C++. */
export type Baseline = (book: string, replicates: number, meanClaim: number) => number;

/** Undefined without the reference folder or a compiler. */
export function buildBaseline(): Baseline | undefined {
  if (!hasShared) return undefined;
  const folder = mkdtempSync(join(tmpdir(), "schnieper-"));
  process.on("exit", () => rmSync(folder, { recursive: true }));
  const program = join(folder, "literal");
  try {
    execFileSync("g++", ["-O3", "-march=native", "-o", program, `${SHARED}baseline/literal.cpp`]);
  } catch {
    return undefined;
  }
  return (book, replicates, meanClaim) => {
    const output = execFileSync(program, [`${SHARED}data/${book}`, `${replicates}`, `${meanClaim}`], {
      encoding: "utf8",
    });
    return JSON.parse(output).microseconds_per_replicate / 1e6;
  };
}
