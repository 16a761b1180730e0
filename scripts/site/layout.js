import { CONTENTS_PAGE, docPage, formulaPage, FRONT_PAGE, STYLE_SHEET } from "./addresses.js";
import { escaped } from "./markdown.js";

export const EXAMPLE_PANE = "taskpane.html?example";

const NAME = "Schnieper reserving";
const POLICY = "default-src 'none'; style-src 'self'; img-src 'self'; base-uri 'none'; form-action 'none'";

/** A whole page. Without `navigation` it has one column. */
export function framed(writer, { title, body, navigation = "" }) {
  const icon = writer.link("assets/icon-64.png");
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${title ? `${escaped(title)} · ` : ""}${NAME}</title>
<link rel="icon" href="${icon}">
<link rel="stylesheet" href="${writer.link(STYLE_SHEET)}">
</head>
<body>
<header>
<a class="name" href="${writer.link(FRONT_PAGE)}"><img src="${icon}" alt="" width="24" height="24">${NAME}</a>
<a href="${writer.link(CONTENTS_PAGE)}">Manual</a>
<a href="${writer.link(EXAMPLE_PANE)}">Example</a>
</header>
<div class="page">
<main>
${body}
</main>
${navigation}
</div>
</body>
</html>
`;
}

/** Every doc, with the sections of the one that is open, and then every formula. */
export function manualNavigation(writer, chapters) {
  const list = (items) => `<ul>${items.join("\n")}</ul>`;
  const item = (page, title) => {
    const link = `href="${writer.link(page)}">${escaped(title)}</a>`;
    if (page !== writer.page) return `<li><a ${link}</li>`;
    const sections = writer.sections.map(({ id, html }) => `<li><a href="#${id}">${html}</a></li>`);
    return `<li><a aria-current="page" ${link}${sections.length > 0 ? list(sections) : ""}</li>`;
  };
  return `<nav aria-label="Manual">
${list(chapters.map(({ file, title }) => item(docPage(file), title)))}
<p>Each formula</p>
${list(writer.site.formulas.map(({ name }) => item(formulaPage(name), name)))}
</nav>`;
}
