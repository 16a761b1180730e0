import { css, lacking, part } from "./support.js";

/** An engine without these loses nothing that it could have shown. */
const HARMLESS = ["forced-color-adjust"];

const KINDS = [
  [/[{;]\s*([a-z][a-z-]*)\s*:(?=[^{}]*[;}])/g, (name) => part(css.properties, name)],
  [/@([a-z-]+)/g, (name) => part(css["at-rules"], name)],
  [/:([a-z][a-z-]*)(?=[^{};]*\{)/g, (name) => part(css.selectors, name)],
  [/([a-z-]+)\(/g, (name) => part(css.types, name) ?? part(css.types.color, name)],
  [/(&)(?=[^{};]*\{)/g, () => css.selectors.nesting],
];

/** The properties, at-rules, selectors and functions of a minified style sheet that the oldest engines lack. */
export function styleFaults(text) {
  return KINDS.flatMap(([pattern, featureOf]) =>
    [...text.matchAll(pattern)]
      .filter(([, name]) => !HARMLESS.includes(name) && lacking(featureOf(name)))
      .map(({ 1: name, index }) => ({ at: index, problem: `${name} is not in ${lacking(featureOf(name))}` })),
  );
}
