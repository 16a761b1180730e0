import { escaped, scrolling } from "./markdown.js";

const DOC = "docs/formulas.md";

export function table(headers, rows) {
  const line = (tag, cells) => `<tr>${cells.map((cell) => `<${tag}>${cell}</${tag}>`).join("")}</tr>\n`;
  const body = rows.map((row) => line("td", row)).join("");
  return scrolling(`<table><thead>${line("th", headers)}</thead><tbody>${body}</tbody></table>`);
}

/** A table's cell as a sentence. */
const sentence = (text) => text.replace(/^[a-z]/, (letter) => letter.toUpperCase()).replace(/\.?$/, ".");

/** The body of a formula's page, from one of `declaredFormulas`. */
export function formulaEntry(writer, { name, help, parameters, options, result, example }) {
  const inline = (markdown) => writer.inline(markdown, DOC);
  const spelt = (parameter) => (parameter.optional ? `[${parameter.name}]` : parameter.name);
  const argumentRows = parameters.map((each) => [writer.code(spelt(each)), escaped(each.help)]);
  const optionRows = options.map((each) => [writer.code(each.name), inline(each.values), inline(each.help)]);
  const shared = "[options that formulas share](formulas.md#options), and those for [reading ranges](input.md#options)";
  return `<h1>${name}</h1>
<p class="lead">${escaped(help)}</p>
<pre><code>=${name}(${parameters.map(spelt).join(", ")})</code></pre>
<h2 id="arguments">Arguments</h2>
${table(["Argument", "Meaning"], argumentRows)}
<p>${inline("Those in brackets may be left out. [Input](input.md) describes the forms that ranges may take.")}</p>
<h2 id="result">Result</h2>
<p>${inline(sentence(result))}</p>
<p>${inline("[Results](formulas.md#results) explains the notation and the limits.")}</p>
<h2 id="options">Options</h2>
${options.length > 0 ? table(["Option", "Values", "Meaning"], optionRows) : ""}
<p>${inline(`See ${options.length > 0 ? "also " : ""}the ${shared}.`)}</p>
<h2 id="example">Example</h2>
<pre><code>${escaped(example.formula)}</code></pre>
<p>${inline(`${sentence(example.help)} [Examples](formulas.md#examples) says which ranges the names stand for.`)}</p>`;
}
