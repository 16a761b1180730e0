import path from "node:path";
import Slugger from "github-slugger";
import { Marked, Renderer } from "marked";
import { copyOf, docPage, formulaPage, FRONT_PAGE, isDoc, linkFrom } from "./addresses.js";

export const escaped = (text) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/** A wide table scrolls by itself, also by keyboard. */
export const scrolling = (table) => `<div class="table" tabindex="0">${table}</div>\n`;

/** Writes Markdown as part of one page, with its links led to the site's own pages and files. */
export class PageWriter {
  /** `{ id, html }` of each second-level heading so far. */
  sections = [];

  /** @param site `{ repository, formulas, files }`: files that the text links to are added to `files`. */
  constructor(site, page) {
    this.site = site;
    this.page = page;
    // Anchors are GitHub's, so that one link serves there and here.
    this.slugger = new Slugger();
  }

  link(target) {
    return linkFrom(this.page, target);
  }

  /** @param source the file that the text's links start from */
  blocks(markdown, source) {
    return this.marked(source).parse(markdown);
  }

  inline(markdown, source) {
    return this.marked(source).parseInline(markdown);
  }

  /** The address, on this page, of what `source` calls `href`. */
  resolve(href, source) {
    if (/^([a-z]+:|#)/i.test(href)) return href;
    const [, name, anchor] = /^([^#]*)(.*)$/.exec(href);
    const file = path.posix.join(path.posix.dirname(source), decodeURI(name));
    const { repository, files } = this.site;
    if (!repository.has(file)) throw new Error(`${source} links to ${href}, which is not a file of the repository.`);
    if (isDoc(file)) return this.link(docPage(file)) + anchor;
    if (file === "README.md") return this.link(FRONT_PAGE);
    files.set(copyOf(file), repository.bytes(file));
    return this.link(copyOf(file));
  }

  /** Code that is a formula's name, or starts with a call of one, leads to its entry. */
  code(text) {
    const [, sign, name, rest] = /^(=?)([A-Z]+\.[A-Z]+)(\(.*)?$/.exec(text) ?? [];
    const hasEntry = this.site.formulas.some((formula) => formula.name === name) && formulaPage(name) !== this.page;
    if (!hasEntry) return `<code>${escaped(text)}</code>`;
    return `<code>${sign}<a href="${this.link(formulaPage(name))}">${name}</a><wbr>${escaped(rest ?? "")}</code>`;
  }

  marked(source) {
    const { slugger, sections } = this;
    return new Marked({
      walkTokens: (token) => {
        if (token.type === "link" || token.type === "image") token.href = this.resolve(token.href, source);
      },
      renderer: {
        heading({ tokens, depth }) {
          const id = slugger.slug(this.parser.parseInline(tokens, this.parser.textRenderer));
          const html = this.parser.parseInline(tokens);
          if (depth === 2) sections.push({ id, html });
          return `<h${depth} id="${id}">${html}</h${depth}>\n`;
        },
        table(token) {
          return scrolling(Renderer.prototype.table.call(this, token));
        },
        codespan: ({ text }) => this.code(text),
        html: ({ text }) => (text.startsWith("<!--") ? "" : escaped(text)),
      },
    });
  }
}
