// Where each page lies, from the site's root. Excel holds on to those of the manual and the formulas.
import path from "node:path";

export const FRONT_PAGE = "index.html";
export const CONTENTS_PAGE = "manual/index.html";
export const STYLE_SHEET = "manual/site.css";

/** The doc that is the front page's text. */
export const INSTALL_DOC = "docs/install.md";

export const formulaPage = (name) => `manual/${name.toLowerCase().replaceAll(".", "-")}.html`;

export const isDoc = (file) => /^docs\/[^/]+\.md$/.test(file);

export function docPage(file) {
  return file === INSTALL_DOC ? FRONT_PAGE : `manual/${path.posix.basename(file, ".md")}.html`;
}

/** The copy of a file that a doc links to. Hosts hide names that start with a dot, and browsers show only known types. */
export function copyOf(file) {
  const suffix = /\.(png|jpe?g|gif|svg|pdf|txt)$/.test(file) ? "" : ".txt";
  return `manual/files/${file.replace(/(^|\/)\./g, "$1")}${suffix}`;
}

/** Links are relative, so that the site works in any folder. */
export const linkFrom = (page, target) => path.posix.relative(`/${path.posix.dirname(page)}`, `/${target}`);
