// Whole runs of the command on the paper's data, against a Node that does nothing.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeBook } from "../test/cli/support.js";
import { type Measure, quickest } from "./measure.js";

const MAIN = fileURLToPath(new URL("../lib/cli/main.js", import.meta.url));
const IDLE_TRIES = 3;

const node = (args: string[]) => execFileSync(process.execPath, args, { stdio: ["ignore", "ignore", "inherit"] });

/** Taking turns gives both the same share of other load. */
async function againstIdle(rounds: number, ...args: string[]) {
  let [idle, command] = [Infinity, Infinity];
  for (let round = 0; round < rounds; round++) {
    idle = Math.min(idle, await quickest(IDLE_TRIES, () => node(["-e", "0"])));
    command = Math.min(command, await quickest(1, () => node([MAIN, ...args, "--quiet"])));
  }
  const detail = `${Math.round(1000 * command)} ms against ${Math.round(1000 * idle)} ms`;
  return { value: command / idle, unit: "× node -e 0", detail };
}

export default async function (): Promise<Measure[]> {
  const folder = mkdtempSync(join(tmpdir(), "schnieper-bench-"));
  try {
    const book = writeBook(join(folder, "book"));
    return [
      {
        what: "formula SCHNIEPER.RESERVE",
        atMost: 2.5,
        ...(await againstIdle(15, "formula", "SCHNIEPER.RESERVE", book)),
      },
      { what: "report", atMost: 11, ...(await againstIdle(7, "report")) },
      { what: "report --html", ...(await againstIdle(3, "report", "--html", join(folder, "report.html"))) },
      { what: "formula CT.COVERAGE", ...(await againstIdle(3, "formula", "CT.COVERAGE", book)) },
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}
