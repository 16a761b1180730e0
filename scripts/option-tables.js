// The docs' tables of options, from their declarations. `npm run docs` writes them, and a test holds the docs to them.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { declarations } from "./declarations.js";

export const PAGES = ["formulas", "input"].map((page) => new URL(`../docs/${page}.md`, import.meta.url));

/** An option in Markdown. `only` are the values that one formula takes. */
export function optionRow({ OPTIONS, writeValue }, name, only = true) {
  const { kind, help, default: fallback } = OPTIONS[name];
  const code = (value) => `\`${writeValue(kind, value)}\``;
  const values = only === true ? kind.expects : only.map(code).join(", ");
  return { name, values, help: fallback === undefined ? help : `${help} Default: ${code(fallback)}.` };
}

/** A page, with the table under each `<!-- options: GROUP -->` written anew. */
export async function withOptionTables(page) {
  const declared = await declarations();
  return page.replace(/^(<!-- options: (\w+) -->\n\n)(?:\|.*\n)*/gm, (_, mark, group) => {
    const rows = Object.keys(declared.OPTION_GROUPS[group]).map((name) => optionRow(declared, name));
    const lines = rows.map(({ name, values, help }) => `| \`${name}\` | ${values} | ${help} |\n`);
    return `${mark}| Option | Values | Meaning |\n|---|---|---|\n${lines.join("")}`;
  });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const page of PAGES) writeFileSync(page, await withOptionTables(readFileSync(page, "utf8")));
}
