import { accessSync, constants, realpathSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { refusal } from "../model/findings/findings.js";
import type { Page } from "../report/page.js";
import { fileError, type Files, statOf } from "./files.js";

/** Finds out before the long runs whether the page may be written. Of existing files it replaces only a web page. */
export function checkOutput(path: string, files: Files): void {
  const refuse = (cause: string): never => {
    throw refusal("bad-argument", `--html: "${path}" ${cause}. Give the page a name of its own, such as report.html.`);
  };
  const existing = statOf(path);
  if (files.hasRead(path)) refuse("is one of the input files");
  // In `--html --json` the name was forgotten.
  if (/^-|^$|[\\/]$/.test(path) || existing?.isDirectory()) refuse("is not the name of a file");
  // `report --html book.xlsx` is a slip for `report book.xlsx --html …`, and must not cost the workbook.
  if (/\.(csv|tsv|txt|xls[xmb]?|ods)$/i.test(path)) refuse("is the name of a data file");
  if (existing?.isFile() && existing.size > 0 && !/\.html?$/i.test(realpathSync(path))) {
    refuse("exists, and is not an .html file");
  }
  try {
    if (existing) accessSync(path, constants.W_OK);
    if (!existing || existing.isFile()) accessSync(dirname(existing ? realpathSync(path) : path), constants.W_OK);
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** Writes the page once its sections are computed. What draws it is slow to load, and loads meanwhile. */
export async function writePage(path: string, coming: Promise<Page>): Promise<void> {
  const [page, { parseHTML }, { renderPage }] = await Promise.all([
    coming,
    import("linkedom"),
    import("../report/page.js"),
  ]);
  const html = renderPage(parseHTML("<!doctype html><html><head></head><body></body></html>").document, page);
  try {
    writeWhole(path, html);
  } catch (error) {
    throw fileError("write", path, error);
  }
}

/** An earlier file stays as it was until the new one is complete. A pipe or a device is simply written to. */
function writeWhole(path: string, text: string): void {
  const existing = statOf(path);
  if (existing && !existing.isFile()) return writeFileSync(path, text);
  const target = existing ? realpathSync(path) : path;
  const draft = join(dirname(target), `.schnieper-${process.pid}-${Date.now()}.tmp`);
  try {
    writeFileSync(draft, text, { mode: existing?.mode });
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}
