import { readdirSync, readFileSync, type Stats, statSync } from "node:fs";
import { basename, join } from "node:path";
import { type BookRanges, findBook } from "../input/files/find-book.js";
import { checkFileSize, readFile, type Sheet } from "../input/files/read-file.js";
import type { InputRange } from "../input/range.js";
import type { ReadingOptions } from "../options/reading.js";
import { type InputError, refusal } from "../model/findings.js";

const TABLE_FILE = /\.(csv|tsv|txt|xlsx|xlsm)$/i;
const CAUSES: Record<string, string> = {
  ENOENT: "there is no such file or folder",
  ENOTDIR: "there is no such file or folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EBUSY: "another program has it open",
  EISDIR: "it is a folder, not a file",
  ENOSPC: "the disk is full",
};

/** A failure of the file system, as bad input that names the path. */
export function fileError(action: string, path: string, error: unknown): InputError {
  const { code = "", message } = error as NodeJS.ErrnoException;
  return refusal("file-access", `Cannot ${action} ${path}: ${CAUSES[code] ?? message}.`);
}

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** The same for every name of a file. NTFS numbers its files with 64 bits, which a double would round together. */
function identityOf(path: string): string | undefined {
  try {
    const { dev, ino } = statSync(path, { bigint: true });
    return `${dev}:${ino}`;
  } catch {
    return undefined;
  }
}

/** Splits `book.xlsx#Sheet`, unless the whole of it names a file. */
function splitSheet(text: string): { path: string; sheet?: string } {
  const match = statOf(text) ? null : /^(.+?\.xls[xm])[#!](.+)$/is.exec(text);
  return match ? { path: match[1], sheet: match[2] } : { path: text };
}

/** Whether an argument names a file, or was plainly meant to. */
export function looksLikeFile(text: string): boolean {
  const { path } = splitSheet(text);
  return statOf(path) !== undefined || (TABLE_FILE.test(path) && !path.includes("="));
}

/** Reads the user's files, each once, and remembers which they were. */
export class Files {
  private readonly sheets = new Map<string, Sheet[]>();

  constructor(private readonly options: ReadingOptions) {}

  /** Whether a path is a file that was read, under any name or link. */
  hasRead(path: string): boolean {
    const target = identityOf(path);
    return target !== undefined && [...this.sheets.keys()].some((read) => identityOf(read) === target);
  }

  /** A file, `book.xlsx#Sheet`, or a workbook's sheet that is named after the argument. */
  async range(text: string, argument: string): Promise<InputRange> {
    const { path, sheet } = splitSheet(text);
    const sheets = await this.read(path);
    if (sheet === undefined && sheets.length === 1) return sheets[0].range;
    const wanted = sheet ?? argument;
    const found = sheets.find(({ name }) => name.trim().toLowerCase() === wanted.trim().toLowerCase());
    if (found) return found.range;
    const names = sheets.map(({ name }) => `"${name}"`).join(", ");
    throw refusal(
      "missing-sheet",
      `${argument}: ${path} has no sheet "${wanted}". Name one as ${path}#SHEET; it has ${names}.`,
    );
  }

  /** The three ranges from a folder, a workbook or a long table. Those in `given` take the place of the book's own. */
  async book(
    text: string,
    given: Partial<Record<"new" | "decrease" | "exposure", InputRange>> = {},
  ): Promise<BookRanges> {
    const { path, sheet } = splitSheet(text);
    const { second = "decrease" } = this.options;
    const named = Object.entries(given).map(([part, range]) => ({ name: part === "decrease" ? second : part, range }));
    const own: Sheet[] = [];
    if (sheet !== undefined) own.push({ name: sheet, range: await this.range(text, "book") });
    else if (!statOf(path)?.isDirectory()) own.push(...(await this.read(path)));
    else {
      for (const [name, file] of bookFiles(path, second)) {
        if (!named.some((each) => each.name === name)) own.push({ name, range: await this.range(file, name) });
      }
    }
    const kept = own.filter(({ name }) => !named.some((each) => each.name === name.trim().toLowerCase()));
    return findBook([...kept, ...named], this.options);
  }

  private async read(path: string): Promise<Sheet[]> {
    if (!this.sheets.has(path)) {
      checkFileSize(path, statOf(path)?.size ?? 0);
      let bytes: Uint8Array;
      try {
        bytes = readFileSync(path);
      } catch (error) {
        throw fileError("read", path, error);
      }
      this.sheets.set(path, await readFile(basename(path), bytes, this.options));
    }
    return this.sheets.get(path)!;
  }
}

/** A folder may hold much else, which is left unread. */
function bookFiles(folder: string, second: string): [part: string, path: string][] {
  let names: string[];
  try {
    names = readdirSync(folder);
  } catch (error) {
    throw fileError("read", folder, error);
  }
  const files = names
    .filter((name) => TABLE_FILE.test(name))
    .map((name): [string, string] => [name.replace(TABLE_FILE, "").toLowerCase(), join(folder, name)])
    .filter(([part]) => ["new", "decrease", second, "exposure"].includes(part));
  if (files.length === 0) {
    const cure =
      "Put new.csv, decrease.csv and exposure.csv there, or name them with --new, --decrease and --exposure.";
    throw refusal("missing-sheet", `The folder ${folder} holds no book. ${cure}`);
  }
  return files.sort();
}
