import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";
import { useFolder } from "./support.js";

const MAIN = fileURLToPath(new URL("../../src/cli/main.ts", import.meta.url));

describe("the schnieper process", () => {
  const at = useFolder();
  let child;
  const start = (...args) => (child = spawn(process.execPath, ["--import", "tsx", MAIN, ...args]));
  afterEach(() => child.kill());

  it("exits with 2 on bad input, and shows no stack", async () => {
    start("report", "--seed", "x");
    const [stdout, stderr, [status]] = await Promise.all([
      text(child.stdout),
      text(child.stderr),
      once(child, "close"),
    ]);
    assert.deepEqual([status, stdout], [2, ""]);
    assert.match(stderr, /^error: --seed: .*\n$/);
  });

  it("is quiet when its reader has left, and still writes the page", async () => {
    start("report", "--replicates", "200", "--quiet", "--html", at("page.html")).stdout.destroy();
    const [stderr, [status]] = await Promise.all([text(child.stderr), once(child, "close")]);
    assert.deepEqual([status, stderr, existsSync(at("page.html"))], [0, "", true]);
  });

  describe("with a limit on the size of files", () => {
    before(function () {
      if (process.platform === "win32") this.skip();
    });
    /** tsx would write its cache under the same limit. */
    const limited = (blocks: string, output: string, ...args: string[]) =>
      spawnSync(
        "sh",
        ["-c", `ulimit -f ${blocks}; exec "$@" > "$0"`, output, process.execPath, "--import", "tsx", MAIN, ...args],
        {
          encoding: "utf8",
          env: { ...process.env, TSX_DISABLE_CACHE: "1" },
        },
      );
    const REPORT = ["report", "--replicates", "200", "--workers", "1", "--quiet"];

    for (const args of [REPORT, ["formula", "--help"]]) {
      it(`fails when the output of ${args[0]} is cut short`, () => {
        const { status, stderr } = limited("2", at("out.txt"), ...args);
        assert.match(stderr, /^error: cannot write the output: .*\n$/);
        assert.equal(status, 1);
      });
    }

    it("fails when the page is cut short, and leaves no part of it", () => {
      const { status, stderr } = limited("40", at("out.txt"), ...REPORT, "--html", at("page.html"));
      assert.match(stderr, /^error: .*page\.html/);
      assert.notEqual(status, 0);
      assert.deepEqual(readdirSync(at()), ["out.txt"]);
      assert.match(readFileSync(at("out.txt"), "utf8"), /^Claims reserve.*Exposure/s);
    });
  });

  it("shows progress on standard error, and stops at Ctrl+C", async function () {
    // Windows cannot send the signal to one process.
    if (process.platform === "win32") this.skip();
    start("report", "--replicates", "1e7", "--workers", "1", "--html", at("page.html"));
    const [progress] = await once(child.stderr, "data");
    assert.match(String(progress), /: \d+%/);
    child.kill("SIGINT");
    const [stdout, [status]] = await Promise.all([text(child.stdout), once(child, "exit")]);
    assert.deepEqual([status, stdout, existsSync(at("page.html"))], [130, "", false]);
  });
});
