import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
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
