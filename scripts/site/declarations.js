// The only part of the site that knows where formulas and options are declared.
import { tsImport } from "tsx/esm/api";

const DOC = "docs/formulas.md";

let catalogue;

const codeIn = (markdown) => [...markdown.matchAll(/`([^`]+)`/g)].map(([, code]) => code);

function rowOf(rows, start) {
  const row = rows.find(([first]) => first.startsWith(`\`${start}`));
  if (!row) throw new Error(`${DOC} has no row that starts with \`${start}. Add one.`);
  return row;
}

/** The options that a formula's help, result or example names, and those for which it offers a choice of values. */
function ownOptions(optionRows, only, mentions) {
  return optionRows.flatMap(([names, values, help]) =>
    codeIn(names).flatMap((name) => {
      const honoured = only[name];
      const isOwn = honoured ? honoured.length > 1 : new RegExp(`\\b${name}=|\`${name}\``).test(mentions);
      return isOwn ? [{ name, values: honoured?.map((value) => `\`${value}\``).join(", ") ?? values, help }] : [];
    }),
  );
}

/**
 * Every formula as `{ name, help, parameters: [{ name, help, optional }], options: [{ name, values, help }], result,
 * example: { formula, help } }`. The help of a formula and of its parameters is plain text, as Excel shows it. The
 * other texts are Markdown, with links as from docs/. `options` leaves out those that most formulas share.
 *
 * @param metadata the built functions.json
 */
export async function declaredFormulas(metadata, repository) {
  const { FORMULAS } = await (catalogue ??= tsImport("../../src/formulas/catalogue.ts", import.meta.url));
  const [results, options, examples] = ["Formula", "Option", "Example"].map((header) => repository.rows(DOC, header));
  return Object.entries(FORMULAS).map(([name, { only }]) => {
    const { description, parameters } = metadata.functions.find((entry) => entry.name === name);
    const [, result] = rowOf(results, `${name}(`);
    const [example, exampleHelp] = rowOf(examples, `=${name}(`);
    // A call within the example has options of its own.
    const mentions = [parameters.at(-1).description, result, example.replace(/\(\w+\.\w+\(.*?\)/, "")].join(" ");
    return {
      name,
      help: description,
      parameters: parameters.map((each) => ({ name: each.name, help: each.description, optional: !!each.optional })),
      options: ownOptions(options, only, mentions),
      result,
      example: { formula: codeIn(example)[0], help: exampleHelp },
    };
  });
}
