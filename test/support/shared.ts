import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { createBook } from "../../src/model/data/book.js";

/** Reference data and baselines that are not ours to publish. Whatever reads them is skipped without them. */
export const SHARED = fileURLToPath(new URL("../../../shared/", import.meta.url));
export const hasShared = existsSync(`${SHARED}data`);

export const BOOKS = ["schnieper1991", "lossdb-xs-100k", "splice-xs-2m", "splice-ground-up", "taylor-counts"];

export function describeShared(title: string, body: () => void) {
  if (hasShared) describe(title, body);
  else describe(title, () => it("skipped: the folder of reference data is absent"));
}

/** A plain CSV file as Excel would hold it: numbers, text, and null for a blank. */
export function sharedCells(path: string) {
  const lines = readFileSync(`${SHARED}data/${path}`, "utf8").trim().split(/\r?\n/);
  return lines.map((line) => line.split(",").map((text) => (text === "" ? null : isNaN(+text) ? text : +text)));
}

export const sharedRanges = (name: string) =>
  ["new", "decrease", "exposure"].map((part) => sharedCells(`${name}/${part}.csv`));

export function sharedBook(name: string) {
  const [newClaims, decrease, exposure] = sharedRanges(name).map((cells) =>
    cells.slice(1).map((row) => row.slice(1).filter((cell) => typeof cell === "number")),
  );
  return createBook({ newClaims, decrease, exposure: exposure.flat() });
}

export const sharedExpected = (name: string) => JSON.parse(readFileSync(`${SHARED}data/${name}/expected.json`, "utf8"));
