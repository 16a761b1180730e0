import { readdirSync, readFileSync, statSync } from "node:fs";
import path from "node:path";
import { Lexer } from "marked";
import { isDoc } from "./addresses.js";

/** The checkout's files, named from its root with forward slashes. */
export class Repository {
  /** For a build that watches. */
  filesRead = new Set();

  constructor(root) {
    this.root = root;
  }

  has(file) {
    return !file.startsWith("../") && statSync(path.join(this.root, file), { throwIfNoEntry: false })?.isFile();
  }

  bytes(file) {
    this.filesRead.add(path.join(this.root, file));
    return readFileSync(path.join(this.root, file));
  }

  text(file) {
    return this.bytes(file).toString("utf8");
  }

  /** A Markdown file's headings, paragraphs, tables and so on. */
  blocks(file) {
    return Lexer.lex(this.text(file));
  }

  /** The rows, as Markdown, of the file's tables whose first column has this header. */
  rows(file, header) {
    return this.blocks(file)
      .filter((block) => block.type === "table" && block.header[0].text === header)
      .flatMap(({ rows }) => rows.map((row) => row.map(({ text }) => text)));
  }

  docs() {
    const files = readdirSync(path.join(this.root, "docs")).map((name) => `docs/${name}`);
    return files.filter(isDoc).sort();
  }
}
