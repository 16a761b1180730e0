// Reads one file in a process of its own, so that its peak memory can be told: node input-case.js listing|book|sheets FILE
import { readFileSync } from "node:fs";
import { findBook } from "../lib/input/files/find-book.js";
import { readFile } from "../lib/input/files/read-file.js";
import { readBook } from "../lib/input/read-book.js";
import { readListing } from "../lib/input/read-listing.js";
import { InputError } from "../lib/model/findings.js";
import { peakMegabytes } from "./peak-memory.js";

const [kind, path] = process.argv.slice(2);
const start = performance.now();
let refusal;
try {
  const sheets = await readFile("file", readFileSync(path));
  if (kind === "listing") readListing(sheets[0].range, { priority: 1000, limit: Infinity });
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
