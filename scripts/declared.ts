// What the build and the docs take from the source.
export { FORMULAS } from "../src/formulas/catalogue.js";
export { OPTION_GROUPS, OPTIONS } from "../src/options/options.js";
export { writeValue } from "../src/options/kinds.js";
