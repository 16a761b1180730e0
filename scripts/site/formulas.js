// The formulas as their entries show them: from their declarations, and their rows in the docs.
import { declarations } from "../declarations.js";
import { optionRow } from "../option-tables.js";

const DOC = "docs/formulas.md";

const codeIn = (markdown) => [...markdown.matchAll(/`([^`]+)`/g)].map(([, code]) => code);

function rowOf(rows, start) {
  const row = rows.find(([first]) => first.startsWith(`\`${start}`));
  if (!row) throw new Error(`${DOC} has no row that starts with \`${start}. Add one.`);
  return row;
}

/**
 * Every formula as `{ name, help, parameters: [{ name, help, optional }], options: [{ name, values, help }], result,
 * example: { formula, help } }`. The help of a formula and of its parameters is plain text, as Excel shows it. The
 * other texts are Markdown, with links as from docs/. `options` leaves out judgement and reading options.
 */
export async function declaredFormulas(repository) {
  const declared = await declarations();
  const [results, examples] = ["Formula", "Example"].map((header) => repository.rows(DOC, header));
  return Object.entries(declared.FORMULAS).map(([name, { help, parameters, honours = {} }]) => {
    const [example, exampleHelp] = rowOf(examples, `=${name}(`);
    const choices = Object.entries(honours).filter(([, values]) => values === true || values.length > 1);
    return {
      name,
      help,
      parameters: parameters.map(({ name, help, isRequired }) => ({ name, help, optional: !isRequired })),
      options: choices.map(([option, values]) => optionRow(declared, option, values)),
      result: rowOf(results, `${name}(`)[1],
      example: { formula: codeIn(example)[0], help: exampleHelp },
    };
  });
}
