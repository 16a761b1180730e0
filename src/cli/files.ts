import { readdirSync, readFileSync, type Stats, statSync } from "node:fs";
import { basename, join } from "node:path";
import { checkFileSize, readFile, type Sheet } from "../input/files/read-file.js";
import type { InputRange } from "../input/range.js";
import { type BySlot, entriesOf } from "../input/slots.js";
import { type InputError, refusal } from "../model/findings/findings.js";
import type { ReadingOptions } from "../options/reading.js";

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

function reading<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw fileError("read", path, error);
  }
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

/** Splits `book.xlsx#Sheet!A1:K11`, unless the whole of it names a file. */
function splitSheet(text: string): { path: string; sheet?: string } {
  const match = statOf(text) ? null : /^(.+?\.(?:xls[xm]|csv|tsv|tab|txt))[#!](.+)$/is.exec(text);
  return match ? { path: match[1], sheet: match[2] } : { path: text };
}

/** Whether an argument names a file, or has the ending of one. */
export function looksLikeFile(text: string): boolean {
  const { path } = splitSheet(text);
  return statOf(path) !== undefined || (TABLE_FILE.test(path) && !path.includes("="));
}

/** Reads the user's files, each once, and remembers which they were. */
export class Files {
  /** By path, and then by what follows the #. */
  private readonly sheets = new Map<string, Map<string | undefined, Sheet[]>>();

  constructor(private readonly options: ReadingOptions) {}

  /** Whether a path is a file that was read, under any name or link. */
  hasRead(path: string): boolean {
    const target = identityOf(path);
    return target !== undefined && [...this.sheets.keys()].some((read) => identityOf(read) === target);
  }

  /** A file, a part of one such as `book.xlsx#Sheet`, or a workbook's sheet that is named after the argument. */
  async range(text: string, argument: string): Promise<InputRange> {
    const { path, sheet } = splitSheet(text);
    const sheets = await this.read(path, sheet);
    const found = sheets.length === 1 ? sheets[0] : sheets.find(({ name }) => isNamed(name, argument));
    if (found) return found.range;
    const names = sheets.map(({ name }) => `"${name}"`).join(", ");
    const problem = `${argument}: ${path} has no sheet "${argument}". Name one as ${path}#SHEET; it has ${names}.`;
    throw refusal("missing-sheet", problem);
  }

  /** The tables of a folder or a file. Those in `given` take the place of its own. */
  async tables(text: string, given: BySlot<InputRange> = {}): Promise<Sheet[]> {
    const { path, sheet } = splitSheet(text);
    const { second = "decrease" } = this.options;
    const named = entriesOf(given).map(([part, range]) => ({ name: part === "decrease" ? second : part, range }));
    const isGiven = (name: string): boolean => named.some((each) => isNamed(name, each.name));
    const own: Sheet[] = [];
    if (sheet !== undefined) own.push({ name: sheet, range: await this.range(text, "book") });
    else if (!statOf(path)?.isDirectory()) own.push(...(await this.read(path)));
    else {
      for (const [name, file] of bookFiles(path, second)) {
        if (!isGiven(name)) own.push({ name, range: await this.range(file, name) });
      }
    }
    return [...own.filter(({ name }) => !isGiven(name)), ...named];
  }

  private async read(path: string, reference?: string): Promise<Sheet[]> {
    const known = this.sheets.get(path) ?? new Map<string | undefined, Sheet[]>();
    if (!known.has(reference)) {
      checkFileSize(path, statOf(path)?.size ?? 0);
      const bytes = reading(path, () => readFileSync(path));
      this.sheets.set(path, known.set(reference, await readFile(basename(path), bytes, this.options, reference)));
    }
    return known.get(reference)!;
  }
}

const isNamed = (name: string, part: string): boolean => name.trim().toLowerCase() === part;

/** Returns the files of a folder that are named after a book's parts. Other files are not read. */
function bookFiles(folder: string, second: string): [part: string, path: string][] {
  const tables = reading(folder, () => readdirSync(folder))
    .filter((name) => TABLE_FILE.test(name))
    .map((name): [string, string] => [name.replace(TABLE_FILE, "").toLowerCase(), join(folder, name)]);
  const isSplit = tables.some(([part]) => ["new", "decrease", second].includes(part));
  const parts = isSplit ? ["new", "decrease", second, "exposure"] : ["incurred", "listing", "exposure"];
  const files = tables.filter(([part]) => parts.includes(part));
  if (files.length === 0) {
    const fix = "Put new.csv, decrease.csv and exposure.csv there, or name them with --new, --decrease and --exposure.";
    throw refusal("missing-sheet", `The folder ${folder} holds no book. ${fix}`);
  }
  return files.sort();
}
