import { accessSync, constants, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { InputError } from "../model/findings.js";
import type { Page } from "../report/page.js";
import { fileError, type Files, statOf } from "./files.js";

/** Finds out before the long runs whether the page may be written. */
export function checkOutput(path: string, files: Files): void {
  const cure = "Give the page a name of its own, such as report.html.";
  if (files.hasRead(path)) throw new InputError(`--html: ${path} is one of the input files. ${cure}`);
  // `report --html book.xlsx` is a slip for `report book.xlsx --html …`, and must not cost the workbook.
  if (/\.(csv|tsv|txt|xls[xmb]?|ods)$/i.test(path))
    throw new InputError(`--html: ${path} is the name of a data file. ${cure}`);
  if (path === "" || statOf(path)?.isDirectory()) throw new InputError(`--html: "${path}" is not a file. ${cure}`);
  try {
    accessSync(statOf(path) ? path : dirname(path), constants.W_OK);
  } catch (error) {
    throw fileError("write", path, error);
  }
}

export async function writePage(path: string, page: Page): Promise<void> {
  // Both are slow to load, and only a page needs them.
  const [{ parseHTML }, { renderPage }] = await Promise.all([import("linkedom"), import("../report/page.js")]);
  const html = renderPage(parseHTML("<!doctype html><html><head></head><body></body></html>").document, page);
  try {
    writeFileSync(path, html);
  } catch (error) {
    throw fileError("write", path, error);
  }
}
