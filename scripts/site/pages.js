// The site around the add-in: a front page and the manual, made of the README, the docs and the formulas' declarations.
import { CONTENTS_PAGE, docPage, formulaPage, FRONT_PAGE, INSTALL_DOC, STYLE_SHEET } from "./addresses.js";
import { formulaEntry, table } from "./formula-entry.js";
import { EXAMPLE_PANE, framed, manualNavigation } from "./layout.js";
import { escaped, PageWriter } from "./markdown.js";

const README = "README.md";
const PICTURE = "![The task pane: data, results and the report to insert](docs/images/pane.png)";

const titleOf = (blocks) => blocks.find(({ type }) => type === "heading").text;

/** The docs in the order of the README's table, and then any that it leaves out. */
function chaptersOf(repository) {
  const listed = repository.rows(README, "Page").flatMap(([link, topic]) => {
    const [, title, file] = /^\[(.+)\]\((docs\/[^/]+\.md)\)$/.exec(link) ?? [];
    return file ? [{ file, title, topic }] : [];
  });
  const others = repository.docs().filter((file) => !listed.some((chapter) => chapter.file === file));
  return [...listed, ...others.map((file) => ({ file, title: titleOf(repository.blocks(file)), topic: "" }))];
}

function frontPage(writer, url) {
  const { repository } = writer.site;
  const readme = repository.blocks(README);
  const steps = repository.text(INSTALL_DOC).replace(/^# .*/, "");
  return `<h1>${escaped(titleOf(readme))}</h1>
<p class="lead">${writer.inline(readme.find(({ type }) => type === "paragraph").text, README)}</p>
<p class="actions">
<a class="button primary" href="${EXAMPLE_PANE}">Try the example in this browser</a>
<a class="button" href="manifest.xml" download="manifest.xml">Download the manifest</a>
<a class="button" href="${CONTENTS_PAGE}">Read the manual</a>
</p>
<p class="remark">The manifest has Excel load the add-in from <code>${escaped(url)}</code>.</p>
${writer.blocks(PICTURE, README)}
${writer.blocks(steps, INSTALL_DOC)}`;
}

function contentsPage(writer, chapters) {
  const chapterRows = chapters.map(({ file, title, topic }) => [
    `<a href="${writer.link(docPage(file))}">${escaped(title)}</a>`,
    writer.inline(topic, README),
  ]);
  const formulaRows = writer.site.formulas.map(({ name, help }) => [writer.code(name), escaped(help)]);
  return `<h1>Manual</h1>
${table(["Page", "Topic"], chapterRows)}
<h2 id="formulas">Each formula</h2>
${table(["Formula", "Purpose"], formulaRows)}
<p>${writer.inline("The add-in is free to use under its [licence](LICENSE).", README)}</p>`;
}

/**
 * The site's files, as a map from name to content.
 *
 * @param formulas from `declaredFormulas`
 * @param url where the add-in will be hosted
 */
export function siteFiles(repository, formulas, url) {
  const files = new Map([[STYLE_SHEET, repository.bytes("scripts/site/site.css")]]);
  const site = { repository, formulas, files };
  const chapters = chaptersOf(repository);
  const addToManual = (page, title, write) => {
    const writer = new PageWriter(site, page);
    const body = write(writer);
    files.set(page, framed(writer, { title, body, navigation: manualNavigation(writer, chapters) }));
  };

  const front = new PageWriter(site, FRONT_PAGE);
  files.set(FRONT_PAGE, framed(front, { body: frontPage(front, url) }));
  addToManual(CONTENTS_PAGE, "Manual", (writer) => contentsPage(writer, chapters));
  for (const { file, title } of chapters.filter(({ file }) => file !== INSTALL_DOC)) {
    addToManual(docPage(file), title, (writer) => writer.blocks(repository.text(file), file));
  }
  for (const formula of formulas) {
    addToManual(formulaPage(formula.name), formula.name, (writer) => formulaEntry(writer, formula));
  }
  return files;
}
