import { type FileEntry, Uint8ArrayReader, ZipReader } from "@zip.js/zip.js/lib/zip-core-native.js";
import { Parser } from "htmlparser2";
import { InputError, refusal } from "../../model/findings/findings.js";
import { checkLimit, MOST_UNPACKED_BYTES } from "../limits.js";

/** Many programs write xlsx files whose zip headers disagree in ways that do no harm. The checksum decides. */
const OPTIONS = { useWebWorkers: false, checkCrc32: true, strictness: "tolerant" } as const;

/** What to do with a part's XML. Names come without their prefix. */
export interface XmlVisitor {
  open?(name: string, attributes: Record<string, string>): void;
  text?(text: string): void;
  close?(name: string): void;
}

/** The XML parts of an Office file, each unpacked as a stream and checked against its checksum. */
export class PackageParts {
  private constructor(
    private readonly file: string,
    private readonly entries: Map<string, FileEntry>,
  ) {}

  static async open(file: string, bytes: Uint8Array): Promise<PackageParts> {
    const reader = new ZipReader(new Uint8ArrayReader(bytes), OPTIONS);
    const all = await reader.getEntries().catch(() => {
      throw damaged(file);
    });
    const entries = all.filter((entry) => !entry.directory);
    const size = entries.reduce(
      (sum, { filename, uncompressedSize }) => sum + (/\.(xml|rels)$/i.test(filename) ? uncompressedSize : 0),
      0,
    );
    const fix = "Remove the sheets that are not needed, or save the one that is as CSV.";
    checkLimit(file, Math.ceil(size / 1e6), MOST_UNPACKED_BYTES / 1e6, "MB when unpacked", fix);
    return new PackageParts(
      file,
      new Map(entries.map((entry) => [entry.filename.replaceAll("\\", "/").toLowerCase(), entry])),
    );
  }

  has(path: string): boolean {
    return this.entries.has(path.toLowerCase());
  }

  async visit(path: string, visitor: XmlVisitor): Promise<void> {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) throw damaged(this.file);
    const local = (name: string): string => name.slice(name.indexOf(":") + 1);
    const parser = new Parser(
      {
        onopentag: (name, attributes) => visitor.open?.(local(name), attributes),
        ontext: (text) => visitor.text?.(text),
        onclosetag: (name) => visitor.close?.(local(name)),
      },
      { xmlMode: true },
    );
    const decoder = new TextDecoder();
    let size = 0;
    let refusal: InputError | undefined;
    const write = (chunk: Uint8Array): void => {
      try {
        // The limit was checked against the size that the file declares.
        if ((size += chunk.length) > Math.min(entry.uncompressedSize, MOST_UNPACKED_BYTES)) throw damaged(this.file);
        parser.write(decoder.decode(chunk, { stream: true }));
      } catch (error) {
        if (error instanceof InputError) refusal = error;
        throw error;
      }
    };
    await entry.getData(new WritableStream({ write })).catch(() => {
      throw refusal ?? damaged(this.file);
    });
    parser.end();
  }
}

export function damaged(file: string): InputError {
  return refusal(
    "bad-file",
    `${file} is damaged or is no Excel workbook. Open it in Excel and save it as xlsx or CSV.`,
  );
}
