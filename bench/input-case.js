// Reads one file in a process of its own, so that its peak memory can be told.
// input.ts bundles and runs it with the arguments listing|book|sheets FILE.
import { readFileSync } from "node:fs";
import { findBook } from "../src/input/files/find-book.js";
import { readFile } from "../src/input/files/read-file.js";
import { readBook } from "../src/input/read-book.js";
import { readHistories } from "../src/input/read-histories.js";
import { cutToLayer } from "../src/model/data/cut.js";
import { InputError } from "../src/model/findings/findings.js";
import { peakMegabytes } from "./peak-memory.js";

const [kind, path] = process.argv.slice(2);
const start = performance.now();
let refusal;
try {
  const sheets = await readFile("file", readFileSync(path));
  if (kind === "listing") cutToLayer(readHistories(sheets[0].range), { priority: 1000, limit: Infinity });
  if (kind === "book") {
    const { newClaims, decrease, exposure } = findBook(sheets);
    readBook(newClaims, decrease, exposure);
  }
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  refusal = error.message;
}
const seconds = (performance.now() - start) / 1000;
console.log(JSON.stringify({ seconds, megabytes: peakMegabytes(), refusal }));
